//! Classifies 16 bytes at a time.
//!
//! Each function takes a block of bytes, and returns a mask in which bit `i` is set if byte `i` is
//! of the kind in question. Counting the mask's trailing zeros then finds the first such byte
//! without a loop. With the lowest bit on the left:
//!
//! ```text
//! block        1250,"id":77}...
//! non_digits   0000111111001111     4 trailing zeros, so the number has 4 digits
//! ```
//!
//! There is an implementation for SSE2 and a portable one. This is the only module with `unsafe`
//! code.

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

/// The number of bytes that are classified at once.
pub(crate) const BLOCK: usize = 16;

pub(crate) type Block = [u8; BLOCK];

/// A way to classify bytes, with one instruction set.
pub trait Scan {
    /// Marks the bytes that interrupt a string: quotes, backslashes and control characters.
    fn string_stops(block: &Block) -> u16;

    /// Marks the bytes that are not ASCII digits.
    fn non_digits(block: &Block) -> u16;

    /// Marks the bytes that are not JSON's white space.
    fn non_spaces(block: &Block) -> u16;

    /// Marks the places at which both blocks have the same byte.
    fn same(a: &Block, b: &Block) -> u16;
}

/// Classifies each whole block of `window`, and joins the masks. There may be up to four blocks.
#[inline(always)]
pub(crate) fn across<const N: usize>(window: &[u8; N], classify: impl Fn(&Block) -> u16) -> u64 {
    let (blocks, _) = window.as_chunks::<BLOCK>();
    let mut mask = 0;
    let mut index = 0;
    // This is a `while` loop because an iterator is slow in a debug build.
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

    /// Tries every pair of bytes as neighbours, so that a carry from one into the next would show.
    fn agrees_with_its_naive_twin<S: Scan>() {
        for pair in 0..=u16::MAX {
            let [a, b] = pair.to_le_bytes();
            let phase = usize::from(a % 3);
            let block: Block = std::array::from_fn(|i| if (i + phase) % 3 == 0 { a } else { b });

            let stops = naive(|i| matches!(block[i], b'"' | b'\\' | 0..0x20));
            assert_eq!(S::string_stops(&block), stops, "{block:?}");

            let non_digits = naive(|i| !block[i].is_ascii_digit());
            assert_eq!(S::non_digits(&block), non_digits, "{block:?}");

            let non_spaces = naive(|i| !b" \t\r\n".contains(&block[i]));
            assert_eq!(S::non_spaces(&block), non_spaces, "{block:?}");

            let same = naive(|i| block[i] == a);
            assert_eq!(S::same(&block, &[a; BLOCK]), same, "{block:?}");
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
