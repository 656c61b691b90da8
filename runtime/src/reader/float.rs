//! Rounds a short decimal to `f64` with one multiplication, where that is certain to be right.

/// For each power of ten, `2^scale / power` rounded down, with the scale that makes it fill 64 bits.
const RECIPROCALS: [(u64, u32); 20] = {
    let (mut table, mut decimals) = ([(0, 0); 20], 0);
    while decimals < table.len() {
        let power = 10_u128.pow(decimals as u32);
        let scale = 63 + power.next_power_of_two().ilog2();
        table[decimals] = (((1 << scale) / power) as u64, scale);
        decimals += 1;
    }
    table
};

/// The `f64` nearest to `digits / 10^decimals`; nothing for about one in a thousand, which are too close to call.
#[inline(always)]
pub(super) fn nearest(digits: u64, decimals: usize) -> Option<f64> {
    let &(reciprocal, scale) = RECIPROCALS.get(decimals)?;
    if digits == 0 {
        return Some(0.0);
    }
    let zeros = digits.leading_zeros();
    // Rounding the reciprocal and dropping the low half each lose less than 1, so the truth is in `high..high + 2`.
    let high = ((u128::from(digits << zeros) * u128::from(reciprocal)) >> 64) as u64;
    let excess = 10 + (high >> 63) as u32;
    let rounded = (high >> (excess - 1)).div_ceil(2);
    if (high.wrapping_add(1) ^ 1 << (excess - 1)) & ((1 << excess) - 2) == 0 {
        return None;
    }
    // The leading bit of `rounded` adds one to the exponent, or two if rounding carried.
    let exponent = 1023 + 51 + excess + 64 - zeros - scale;
    Some(f64::from_bits((u64::from(exponent) << 52) + rounded))
}

#[cfg(test)]
mod tests {
    use super::nearest;

    fn agrees(digits: u64, decimals: usize) -> bool {
        let exact: f64 = format!("{digits}e-{decimals}").parse().unwrap();
        nearest(digits, decimals)
            .inspect(|&ours| assert_eq!(ours, exact, "{digits}e-{decimals}"))
            .is_some()
    }

    #[test]
    fn it_rounds_as_the_standard_library_does_and_seldom_gives_up() {
        let mut state = 1_u64;
        let decided = (0..100_000).filter(|round| {
            state = state
                .wrapping_mul(6_364_136_223_846_793_005)
                .wrapping_add(1_442_695_040_888_963_407);
            agrees(state >> (round % 61), round % 20)
        });
        assert!(decided.count() > 99_000);
    }

    #[test]
    fn ties_and_their_neighbours_are_never_misrounded() {
        for odd in (1 << 53..(1 << 53) + 2_000_u64).filter(|whole| whole % 2 == 1) {
            for decimals in 0..4 {
                let tie = odd * 5_u64.pow(decimals as u32);
                assert!(!agrees(tie, decimals), "{tie}e-{decimals} is a tie");
                agrees(tie - 1, decimals);
                agrees(tie + 1, decimals);
            }
        }
    }
}
