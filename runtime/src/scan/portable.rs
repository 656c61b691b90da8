//! Classifies bytes with plain 64-bit arithmetic, eight at a time, on any processor.
//!
//! A test first *marks* bytes, which means that it leaves the high bit set in each byte that passes
//! and clears all other bits. [`gather`] then packs the marks into a mask.

use super::{Block, Scan};

/// The implementation for processors that have no vector one.
pub struct Portable;

/// `0x01` in each byte. Multiplying it by a byte repeats that byte eight times.
const ONES: u64 = u64::MAX / 0xFF;

/// `0x80` in each byte.
const HIGH_BITS: u64 = ONES << 7;

/// Marks each byte that is below `bound`, which must be at most 128.
///
/// With the high bit of each byte set, subtracting the bound never borrows from the next byte. The
/// high bit survives the subtraction unless the low seven bits are below the bound. A byte whose
/// own high bit is set is never below it. For a bound of `0x20`:
///
/// ```text
/// word                  0A   41   8A
/// | HIGH_BITS           8A   C1   8A
/// - bound               6A   A1   6A
/// | word                6A   E1   EA
/// inverted, high bits   80   00   00
/// ```
#[inline(always)]
fn below(word: u64, bound: u8) -> u64 {
    let difference = (word | HIGH_BITS) - ONES * u64::from(bound);
    !(difference | word) & HIGH_BITS
}

/// Marks each byte that equals `byte`. Those are the ones that XOR turns into 0.
#[inline(always)]
fn equal(word: u64, byte: u8) -> u64 {
    below(word ^ (ONES * u64::from(byte)), 1)
}

/// Applies `mark` to both halves of a block, and packs the marks into one bit for each byte.
///
/// The mark of byte `i` is bit `8i + 7`. The multiplier has the bits 0, 7, 14 and so on up to 49,
/// so the product is the sum of eight shifted copies of the marks. The copy that is shifted by
/// `49 - 7i` has the mark of byte `i` at bit `56 + i`, and no two bits of the sum collide. The top
/// byte of the product is therefore the mask. For example, the marks of bytes 0 and 2 are bits 7
/// and 23. Shifts of 49 and 35 take them to bits 56 and 58, which gives the mask `0b101`.
#[inline(always)]
fn gather(block: u128, mark: impl Fn(u64) -> u64) -> u16 {
    const SHIFTS: u64 = 0x0002_0408_1020_4081;
    let mask = |word: u64| (mark(word).wrapping_mul(SHIFTS) >> 56) as u16;
    let low = mask(block as u64);
    let high = mask((block >> 64) as u64);
    low | (high << 8)
}

impl Scan for Portable {
    #[inline(always)]
    fn string_stops(block: &Block) -> u16 {
        let stops = |word| equal(word, b'"') | equal(word, b'\\') | below(word, 0x20);
        gather(u128::from_le_bytes(*block), stops)
    }

    #[inline(always)]
    fn non_digits(block: &Block) -> u16 {
        // XOR with `0` turns the digits, and no other bytes, into the values 0 to 9.
        let digits = |word: u64| below(word ^ (ONES * u64::from(b'0')), 10);
        !gather(u128::from_le_bytes(*block), digits)
    }

    #[inline(always)]
    fn non_spaces(block: &Block) -> u16 {
        let spaces =
            |word| equal(word, b' ') | equal(word, b'\t') | equal(word, b'\r') | equal(word, b'\n');
        !gather(u128::from_le_bytes(*block), spaces)
    }

    #[inline(always)]
    fn same(a: &Block, b: &Block) -> u16 {
        let differences = u128::from_le_bytes(*a) ^ u128::from_le_bytes(*b);
        gather(differences, |word| below(word, 1))
    }
}
