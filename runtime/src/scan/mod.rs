//! Classifies bytes a block at a time. Bit `i` of each mask speaks of byte `i`.
//!
//! This is the only module with `unsafe` code.

#[allow(unsafe_code)]
mod haystack;
mod portable;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[allow(unsafe_code)]
mod sse2;

pub(crate) use haystack::Haystack;
pub use portable::Portable;
#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
pub use portable::Portable as Native;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub use sse2::Sse2 as Native;

pub(crate) const BLOCK: usize = 16;

pub(crate) type Block = [u8; BLOCK];

/// An instruction set.
pub trait Scan {
    /// Quotes, backslashes and control characters.
    fn string_stops(block: &Block) -> u16;

    fn non_digits(block: &Block) -> u16;

    fn non_spaces(block: &Block) -> u16;

    /// The places at which two blocks hold the same byte.
    fn same(a: &Block, b: &Block) -> u16;
}

/// One mask for the whole blocks of `window`, of which there are at most four.
#[inline(always)]
pub(crate) fn across<const N: usize>(window: &[u8; N], classify: impl Fn(&Block) -> u16) -> u64 {
    let (blocks, _) = window.as_chunks::<BLOCK>();
    let (mut mask, mut index) = (0, 0);
    // No iterator, so that an unoptimised build stays usable.
    while index < N / BLOCK {
        mask |= (classify(&blocks[index]) as u64) << (index * BLOCK);
        index += 1;
    }
    mask
}

#[cfg(test)]
mod tests {
    use super::*;

    fn naive(holds: impl Fn(usize) -> bool) -> u16 {
        (0..BLOCK)
            .filter(|&index| holds(index))
            .map(|index| 1 << index)
            .sum()
    }

    /// Every pair of bytes as neighbours, so that no carry from one into the next goes unseen.
    fn agrees_with_its_naive_twin<S: Scan>() {
        for pair in 0..=u16::MAX {
            let [a, b] = pair.to_le_bytes();
            let block: Block = std::array::from_fn(|i| {
                if (i + usize::from(a % 3)) % 3 == 0 {
                    a
                } else {
                    b
                }
            });
            let stops = naive(|i| matches!(block[i], b'"' | b'\\' | 0..0x20));
            assert_eq!(S::string_stops(&block), stops, "{block:?}");
            assert_eq!(
                S::non_digits(&block),
                naive(|i| !block[i].is_ascii_digit()),
                "{block:?}"
            );
            assert_eq!(
                S::non_spaces(&block),
                naive(|i| !b" \t\r\n".contains(&block[i])),
                "{block:?}"
            );
            assert_eq!(
                S::same(&block, &[a; BLOCK]),
                naive(|i| block[i] == a),
                "{block:?}"
            );
        }
    }

    #[test]
    fn the_native_path_agrees_with_its_naive_twin() {
        agrees_with_its_naive_twin::<Native>();
    }

    #[test]
    fn the_portable_path_agrees_with_its_naive_twin() {
        agrees_with_its_naive_twin::<Portable>();
    }
}
