//! Plain 64-bit arithmetic on eight bytes at a time, for any processor.

use super::{Block, Scan};

/// The path of processors that have no vector path.
pub struct Portable;

const ONES: u64 = u64::MAX / 0xFF;
const HIGH: u64 = ONES << 7;

/// The high bit of each byte below `bound`, which is at most 128.
#[inline(always)]
fn below(word: u64, bound: u8) -> u64 {
    !(((word | HIGH) - ONES * u64::from(bound)) | word) & HIGH
}

#[inline(always)]
fn equal(word: u64, byte: u8) -> u64 {
    below(word ^ (ONES * u64::from(byte)), 1)
}

/// Gathers the high bits that `mark` sets in each half of a block.
#[inline(always)]
fn gather(block: u128, mark: impl Fn(u64) -> u64) -> u16 {
    let half = |word: u64| (mark(word).wrapping_mul(0x0002_0408_1020_4081) >> 56) as u16;
    half(block as u64) | half((block >> 64) as u64) << 8
}

impl Scan for Portable {
    #[inline(always)]
    fn string_stops(block: &Block) -> u16 {
        gather(u128::from_le_bytes(*block), |word| {
            equal(word, b'"') | equal(word, b'\\') | below(word, 0x20)
        })
    }

    #[inline(always)]
    fn non_digits(block: &Block) -> u16 {
        !gather(u128::from_le_bytes(*block), |word| {
            below(word ^ (ONES * u64::from(b'0')), 10)
        })
    }

    #[inline(always)]
    fn non_spaces(block: &Block) -> u16 {
        let spaces =
            |word| equal(word, b' ') | equal(word, b'\t') | equal(word, b'\r') | equal(word, b'\n');
        !gather(u128::from_le_bytes(*block), spaces)
    }

    #[inline(always)]
    fn same(a: &Block, b: &Block) -> u16 {
        gather(u128::from_le_bytes(*a) ^ u128::from_le_bytes(*b), |word| {
            below(word, 1)
        })
    }
}
