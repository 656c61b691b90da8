//! Vectors made of plain 64-bit arithmetic, for any processor. A marked byte is `0x80`, and any
//! other is 0.

use super::Block;
use super::vector::{Vector, join};

#[derive(Clone, Copy)]
pub struct Portable([u64; 2]);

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

/// Packs the marks of a word into one bit for each byte.
///
/// The mark of byte `i` is bit `8i + 7`. The multiplier has the bits 0, 7, 14 and so on up to 49,
/// so the product is the sum of eight shifted copies of the marks. The copy that is shifted by
/// `49 - 7i` has the mark of byte `i` at bit `56 + i`, and no two bits of the sum collide. The top
/// byte of the product is therefore the mask. For example, the marks of bytes 0 and 2 are bits 7
/// and 23. Shifts of 49 and 35 take them to bits 56 and 58, which gives the mask `0b101`.
#[inline(always)]
fn gather(marks: u64) -> u16 {
    const SHIFTS: u64 = 0x0002_0408_1020_4081;
    (marks.wrapping_mul(SHIFTS) >> 56) as u16
}

impl Vector for Portable {
    #[inline(always)]
    fn load(block: &Block) -> Self {
        let bytes = u128::from_le_bytes(*block);
        Self([bytes as u64, (bytes >> 64) as u64])
    }

    #[inline(always)]
    fn splat(byte: u8) -> Self {
        Self([ONES * u64::from(byte); 2])
    }

    #[inline(always)]
    fn xor(self, other: Self) -> Self {
        Self([self.0[0] ^ other.0[0], self.0[1] ^ other.0[1]])
    }

    /// Equal bytes are the ones that XOR turns into 0.
    #[inline(always)]
    fn equal(self, other: Self) -> Self {
        self.xor(other).below(1)
    }

    #[inline(always)]
    fn below(self, bound: u8) -> Self {
        Self([below(self.0[0], bound), below(self.0[1], bound)])
    }

    #[inline(always)]
    fn or(self, marks: Self) -> Self {
        Self([self.0[0] | marks.0[0], self.0[1] | marks.0[1]])
    }

    #[inline(always)]
    fn not(self) -> Self {
        self.xor(Self([HIGH_BITS; 2]))
    }

    #[inline(always)]
    fn mask(marks: &[Self]) -> u64 {
        join(marks, |Self([low, high])| gather(low) | gather(high) << 8)
    }
}
