//! Rounds a short decimal to the nearest `f64` with one multiplication.
//!
//! The number is `digits / 10^decimals`. Instead of dividing, this multiplies by a 64-bit
//! reciprocal of the power of ten, as the Eisel-Lemire algorithm does. The top 64 bits of the
//! product are a little too low, by less than 2. An `f64` keeps only 53 of them, so that error
//! matters only if the bits that are dropped are next to the half-way point. In that case the
//! caller uses the standard library instead.
//!
//! For `0.3`, which has the digits 3 and one decimal:
//!
//! ```text
//! digits << 62          0xC000_0000_0000_0000
//! 2^67 / 10             0xCCCC_CCCC_CCCC_CCCC
//! top of the product    0x9999_9999_9999_9999    about 0.3 × 2^(62 + 67 - 64)
//! dropped 11 bits       0x199                    well below the half-way point, 0x400
//! significand           0x13_3333_3333_3333      so 0.3 is this × 2^-54
//! ```

/// The bits of an `f64`'s significand that are stored. One more, the leading 1, is implied.
const STORED_BITS: u32 = 52;

const EXPONENT_BIAS: u32 = 1023;

/// The reciprocal of a power of ten, which is about `fraction / 2^scale`.
#[derive(Clone, Copy)]
struct Reciprocal {
    /// `2^scale / power`, rounded down.
    fraction: u64,
    /// The scale that makes `fraction` fill all of its 64 bits.
    scale: u32,
}

/// The reciprocals of `10^0` to `10^19`.
const RECIPROCALS: [Reciprocal; 20] = {
    let mut table = [Reciprocal {
        fraction: 0,
        scale: 0,
    }; 20];
    let mut decimals = 0;
    while decimals < table.len() {
        let power = 10_u128.pow(decimals as u32);
        let scale = 63 + power.next_power_of_two().ilog2();
        let fraction = ((1 << scale) / power) as u64;
        table[decimals] = Reciprocal { fraction, scale };
        decimals += 1;
    }
    table
};

/// The `f64` that is nearest to `digits / 10^decimals`.
///
/// Returns `None` for about one number in a thousand, which is too near a tie to be sure.
#[inline(always)]
pub(super) fn nearest(digits: u64, decimals: usize) -> Option<f64> {
    let &Reciprocal { fraction, scale } = RECIPROCALS.get(decimals)?;
    if digits == 0 {
        return Some(0.0);
    }
    let zeros = digits.leading_zeros();
    let product = u128::from(digits << zeros) * u128::from(fraction);
    // Rounding the reciprocal and dropping the low half each lose less than 1, so the exact value
    // is in `top..top + 2`.
    let top = (product >> 64) as u64;

    // Both factors fill 64 bits, so `top` has 63 or 64, of which the significand keeps 53.
    let dropped = 10 + (top >> 63) as u32;
    let significand = (top >> (dropped - 1)).div_ceil(2);
    if is_near_tie(top, dropped) {
        return None;
    }

    // The value is `significand × 2^(dropped + 64 - zeros - scale)`. The exponent is made one too
    // low, because adding the significand adds its leading bit to the exponent. If rounding has
    // carried into a 54th bit, that adds two, which is right as well.
    let exponent = EXPONENT_BIAS + (STORED_BITS - 1) + dropped + 64 - zeros - scale;
    let bits = (u64::from(exponent) << STORED_BITS) + significand;
    Some(f64::from_bits(bits))
}

/// Whether the lowest `dropped` bits of `top` are at the half-way point, or one below it.
///
/// For 11 bits, those values are `0x400` and `0x3FF`. Adding 1 and flipping the half-way bit turns
/// them into 1 and 0, which are the only values that have no bit set above the lowest.
#[inline(always)]
fn is_near_tie(top: u64, dropped: u32) -> bool {
    let half = 1 << (dropped - 1);
    let above_lowest = (1 << dropped) - 2;
    (top.wrapping_add(1) ^ half) & above_lowest == 0
}

#[cfg(test)]
mod tests {
    use super::nearest;

    /// Whether `nearest` has an answer. Panics if that is not the standard library's.
    fn is_decided(digits: u64, decimals: usize) -> bool {
        let Some(ours) = nearest(digits, decimals) else {
            return false;
        };
        let text = format!("{digits}e-{decimals}");
        assert_eq!(ours, text.parse::<f64>().unwrap(), "{text}");
        true
    }

    #[test]
    fn it_rounds_as_the_standard_library_does_and_seldom_gives_up() {
        let mut state = 1_u64;
        let mut decided = 0;
        for round in 0..100_000 {
            // This is Knuth's linear congruential generator.
            state = state.wrapping_mul(6_364_136_223_846_793_005);
            state = state.wrapping_add(1_442_695_040_888_963_407);
            if is_decided(state >> (round % 61), round % 20) {
                decided += 1;
            }
        }
        assert!(decided > 99_000);
    }

    #[test]
    fn ties_and_their_neighbours_are_never_misrounded() {
        // An odd number of 54 bits is half-way between two floats, also when it is halved.
        let first: u64 = (1 << 53) + 1;
        for odd in (first..first + 2_000).step_by(2) {
            for decimals in 0..4 {
                let tie = odd * 5_u64.pow(decimals as u32);
                assert!(!is_decided(tie, decimals), "{tie}e-{decimals} is a tie");
                is_decided(tie - 1, decimals);
                is_decided(tie + 1, decimals);
            }
        }
    }
}
