//! Looks at 16 or 32 bytes at a time.
//!
//! The searches of [`Scan`] are written once, in terms of a [`Vector`]. There are vectors for SSE2
//! and for NEON, and portable ones. Most searches return the index of a byte, which each
//! instruction set finds in its own way:
//!
//! ```text
//! block             1250,"id":77}...
//! marked                ^^^^^^  ^^^^
//! first_non_digit   4
//! ```
//!
//! This is the only module with `unsafe` code.

#[allow(unsafe_code)]
mod haystack;
#[cfg(all(
    target_arch = "aarch64",
    target_feature = "neon",
    target_endian = "little"
))]
#[allow(unsafe_code)]
mod neon;
mod portable;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[allow(unsafe_code)]
mod sse2;
mod stops;
#[allow(unsafe_code)]
mod utf8;
mod vector;

pub(crate) use haystack::{Haystack, Padded, Sliding};
#[cfg(all(
    target_arch = "aarch64",
    target_feature = "neon",
    target_endian = "little"
))]
pub use neon::Neon as Native;
pub use portable::Portable;
#[cfg(not(any(
    all(
        target_arch = "aarch64",
        target_feature = "neon",
        target_endian = "little"
    ),
    all(target_arch = "x86_64", target_feature = "sse2"),
)))]
pub use portable::Portable as Native;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub use sse2::Sse2 as Native;
pub(crate) use stops::Stops;
pub(crate) use utf8::as_text;
use vector::Vector;

/// The number of bytes in a vector.
pub(crate) const BLOCK: usize = 16;

/// The number of bytes that most searches look at.
pub(crate) const WINDOW: usize = 2 * BLOCK;

pub(crate) type Block = [u8; BLOCK];

pub(crate) type Window = [u8; WINDOW];

/// The searches that the reader is made of, with one instruction set.
///
/// A search for the first byte of some kind returns the number of bytes if there is none.
pub trait Scan: Vector {
    /// The first byte that interrupts a string: a quote, a backslash or a control character.
    #[inline(always)]
    fn first_string_stop(window: &Window) -> usize {
        let [low, high] = halves::<Self>(window);
        Self::first(&[string_stops(low), string_stops(high)])
    }

    /// The first byte that is not an ASCII digit.
    #[inline(always)]
    fn first_non_digit(block: &Block) -> usize {
        Self::first(&[non_digits(Self::load(block))])
    }

    /// The first byte that is not JSON's white space.
    #[inline(always)]
    fn first_non_space(window: &Window) -> usize {
        let [low, high] = halves::<Self>(window);
        Self::first(&[non_spaces(low), non_spaces(high)])
    }

    /// The first place at which the windows differ.
    #[inline(always)]
    fn first_difference(a: &Window, b: &Window) -> usize {
        let [a_low, a_high] = halves::<Self>(a);
        let [b_low, b_high] = halves::<Self>(b);
        Self::first(&[a_low.equal(b_low).not(), a_high.equal(b_high).not()])
    }

    /// A bit for each byte that interrupts a string.
    #[inline(always)]
    fn string_stop_mask(window: &Window) -> u64 {
        mask(window, string_stops::<Self>)
    }

    /// A bit for each byte that is not an ASCII digit, as far as the first 48.
    #[inline(always)]
    fn non_digit_mask<const N: usize>(bytes: &[u8; N]) -> u64 {
        mask(bytes, non_digits::<Self>)
    }

    /// A bit for each byte that equals `byte`, as far as the first 48.
    #[inline(always)]
    fn byte_mask<const N: usize>(bytes: &[u8; N], byte: u8) -> u64 {
        mask(bytes, |block: Self| block.equal(Self::splat(byte)))
    }
}

impl<V: Vector> Scan for V {}

#[inline(always)]
fn halves<V: Vector>(window: &Window) -> [V; 2] {
    let (blocks, _) = window.as_chunks();
    [V::load(&blocks[0]), V::load(&blocks[1])]
}

/// A bit for each byte that `mark` marks, in the first two or three blocks.
#[inline(always)]
fn mask<V: Vector, const N: usize>(bytes: &[u8; N], mark: impl Fn(V) -> V) -> u64 {
    const { assert!(N >= 2 * BLOCK) };
    let (blocks, _) = bytes.as_chunks();
    let marks = |index: usize| mark(V::load(&blocks[index]));
    if N < 3 * BLOCK {
        V::mask(&[marks(0), marks(1)])
    } else {
        V::mask(&[marks(0), marks(1), marks(2)])
    }
}

/// The control characters go from `0x00` to `0x1F`, and the quote is `0x22`. Flipping bit 1 makes
/// one range of them, because it swaps the quote with the space and keeps the control characters
/// among themselves:
///
/// ```text
/// byte     0x00   0x1F   '"'    '#'    ' '
/// ^ 0x02   0x02   0x1D   0x20   0x21   0x22      a stop is below 0x21
/// ```
#[inline(always)]
fn string_stops<V: Vector>(bytes: V) -> V {
    let quotes_and_controls = bytes.xor(V::splat(0x02)).below(0x21);
    quotes_and_controls.or(bytes.equal(V::splat(b'\\')))
}

/// XOR with `0` turns the digits, and no other bytes, into the values 0 to 9.
#[inline(always)]
fn non_digits<V: Vector>(bytes: V) -> V {
    bytes.xor(V::splat(b'0')).below(10).not()
}

#[inline(always)]
fn non_spaces<V: Vector>(bytes: V) -> V {
    let is = |byte: u8| bytes.equal(V::splat(byte));
    let blanks = is(b' ').or(is(b'\t'));
    let line_ends = is(b'\r').or(is(b'\n'));
    blanks.or(line_ends).not()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn naive_first(bytes: &[u8], holds: impl Fn(u8) -> bool) -> usize {
        bytes.iter().take_while(|&&byte| !holds(byte)).count()
    }

    fn naive_mask(bytes: &[u8], holds: impl Fn(u8) -> bool) -> u64 {
        let places = (0..bytes.len()).filter(|&place| holds(bytes[place]));
        places.map(|place| 1 << place).sum()
    }

    fn assert_agrees<S: Scan>(bytes: &[u8; 3 * BLOCK]) {
        let window: &Window = bytes.first_chunk().unwrap();
        let block: &Block = bytes.first_chunk().unwrap();
        let is_stop = |byte| matches!(byte, b'"' | b'\\' | 0..0x20);
        let is_no_digit = |byte: u8| !byte.is_ascii_digit();
        let is_no_space = |byte| !b" \t\r\n".contains(&byte);
        let first = bytes[0];

        let found = [
            S::first_string_stop(window),
            S::first_non_digit(block),
            S::first_non_space(window),
            S::first_difference(window, &[first; WINDOW]),
        ];
        let expected = [
            naive_first(window, is_stop),
            naive_first(block, is_no_digit),
            naive_first(window, is_no_space),
            naive_first(window, |byte| byte != first),
        ];
        assert_eq!(found, expected, "{bytes:?}");

        let masks = [
            S::string_stop_mask(window),
            S::non_digit_mask(window),
            S::non_digit_mask(bytes),
            S::byte_mask(bytes, first),
        ];
        let expected = [
            naive_mask(window, is_stop),
            naive_mask(window, is_no_digit),
            naive_mask(bytes, is_no_digit),
            naive_mask(bytes, |byte| byte == first),
        ];
        assert_eq!(masks, expected, "{bytes:?}");
    }

    /// Tries every pair of bytes as neighbours, so that a carry from one into the next would show.
    /// The second byte first stands at a place that changes from pair to pair.
    fn agrees_with_its_naive_twin<S: Scan>() {
        for pair in 0..=u16::MAX {
            let [a, b] = pair.to_le_bytes();
            let start = usize::from(pair) % 49;
            let byte = |place: usize| match place.checked_sub(start) {
                Some(distance) if distance % 3 == 0 => b,
                _ => a,
            };
            assert_agrees::<S>(&std::array::from_fn(byte));
        }
        for filler in *b"a1 " {
            for place in 0..3 * BLOCK {
                for byte in 0..=u8::MAX {
                    let mut bytes = [filler; 3 * BLOCK];
                    bytes[place] = byte;
                    assert_agrees::<S>(&bytes);
                }
            }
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

    #[test]
    #[cfg(any(target_arch = "aarch64", target_arch = "x86_64"))]
    fn the_usual_processors_use_their_own_vectors() {
        use std::any::TypeId;
        assert_ne!(TypeId::of::<Native>(), TypeId::of::<Portable>());
    }
}
