//! Numbers without an exponent, taken apart with one mask of the bytes that are not digits.

use super::float;
use crate::scan::{BLOCK, Block, Scan, across};

/// Bytes that hold one or more numerals, and the non-digits among them that have not been passed yet.
pub(super) struct Window<'w, const N: usize> {
    bytes: &'w [u8; N],
    stops: u64,
}

/// Where the parts of a number are in its [`Window`].
#[derive(Clone, Copy, Default)]
pub(super) struct Numeral {
    negative: bool,
    first_digit: usize,
    /// The end of the whole part, which is `end` if there is no fraction.
    point: usize,
    pub end: usize,
}

impl Numeral {
    #[inline(always)]
    pub fn is_integer(self) -> bool {
        self.point == self.end
    }
}

/// A window for one number.
pub(super) const ONE: usize = 2 * BLOCK;

/// A window for a short array.
pub(super) const SEVERAL: usize = 4 * BLOCK;

/// The most digits that always fit in a `u64`.
const MAX_DIGITS: usize = 19;

impl<'w, const N: usize> Window<'w, N> {
    /// Every byte from here on counts as a non-digit, so the stops never run out, and no digits lie beyond.
    const LIMIT: usize = if N == ONE { N - 1 } else { N - BLOCK };

    #[inline(always)]
    pub fn new<S: Scan>(bytes: &'w [u8; N]) -> Self {
        Self {
            bytes,
            stops: across(bytes, S::non_digits) | u64::MAX << Self::LIMIT,
        }
    }

    /// The remainder spares a bounds check: no index is past the window.
    #[inline(always)]
    pub fn byte(&self, index: usize) -> u8 {
        self.bytes[index % N]
    }

    /// The place of the first `]`.
    #[inline(always)]
    pub fn bracket<S: Scan>(&self) -> usize {
        let brackets = across(self.bytes, |block| S::same(block, &[b']'; BLOCK]));
        (brackets | u64::MAX << Self::LIMIT).trailing_zeros() as usize
    }

    /// Passes the next non-digit.
    #[inline(always)]
    pub fn pass(&mut self) {
        self.stops &= self.stops.wrapping_sub(1);
    }

    /// The numeral at `start`. The caller looks at the byte that ends it, which may start an exponent.
    #[inline(always)]
    pub fn numeral(&mut self, start: usize) -> Option<Numeral> {
        let negative = self.byte(start) == b'-';
        self.stops &= self.stops.wrapping_sub(negative.into());
        let first_digit = start + usize::from(negative);
        let point = self.stops.trailing_zeros() as usize;
        if point == first_digit || (self.byte(first_digit) == b'0' && point != first_digit + 1) {
            return None;
        }
        if self.byte(point) != b'.' {
            return Some(Numeral {
                negative,
                first_digit,
                point,
                end: point,
            });
        }
        self.pass();
        let end = self.stops.trailing_zeros() as usize;
        (end != point + 1).then_some(Numeral {
            negative,
            first_digit,
            point,
            end,
        })
    }

    /// The numeral that the window starts with, if it is a whole number token.
    #[inline(always)]
    pub fn first(&mut self) -> Option<Numeral> {
        self.numeral(0)
            .filter(|numeral| numeral.end < Self::LIMIT && self.byte(numeral.end) | 0x20 != b'e')
    }

    /// The value of an integer, unless it is too long or `-0`.
    #[inline(always)]
    pub fn integer(&self, numeral: Numeral) -> Option<i64> {
        if !numeral.is_integer() || numeral.point - numeral.first_digit >= MAX_DIGITS {
            return None;
        }
        match (
            self.digits(0, numeral.first_digit, numeral.point)? as i64,
            numeral.negative,
        ) {
            (0, true) => None,
            (size, true) => Some(-size),
            (size, false) => Some(size),
        }
    }

    /// The nearest `f64`, unless there are too many digits or it is a close call.
    #[inline(always)]
    pub fn float(&self, numeral: Numeral) -> Option<f64> {
        let decimals = (numeral.end - numeral.point).saturating_sub(1);
        if numeral.point - numeral.first_digit + decimals > MAX_DIGITS {
            return None;
        }
        let mut digits = self.digits(0, numeral.first_digit, numeral.point)?;
        if decimals > 0 {
            digits = self.digits(digits, numeral.point + 1, numeral.end)?;
        }
        let size = float::nearest(digits, decimals)?;
        Some(f64::from_bits(
            size.to_bits() | u64::from(numeral.negative) << 63,
        ))
    }

    /// `value` with the one or more digits of `start..end` appended.
    #[inline(always)]
    fn digits(&self, value: u64, start: usize, end: usize) -> Option<u64> {
        const POWERS: [u64; 8] = [
            10,
            100,
            1_000,
            10_000,
            100_000,
            1_000_000,
            10_000_000,
            100_000_000,
        ];
        let word = |at: usize| Some(u64::from_le_bytes(*self.bytes.get(at..)?.first_chunk()?));
        // The odd digits come first, so that all later words are full.
        let odd = (end - start - 1) % 8;
        let mut value = value * POWERS[odd] + eight_digits(word(start)? << (8 * (7 - odd)));
        let mut at = start + odd + 1;
        while at < end {
            value = value * POWERS[7] + eight_digits(word(at)?);
            at += 8;
        }
        Some(value)
    }
}

/// An integer without a sign that fits in one block, as most do.
pub(super) struct Natural<'w> {
    block: &'w Block,
    pub length: usize,
}

impl<'w> Natural<'w> {
    #[inline(always)]
    pub fn new<S: Scan>(block: &'w Block) -> Option<Self> {
        let length = (u32::from(S::non_digits(block)) | 1 << BLOCK).trailing_zeros() as usize;
        // Whatever ends an integer in valid JSON is below '.', or is a closing bracket.
        let is_whole = *block.get(length)? < b'.' || block[length] | 0x20 == b'}';
        (is_whole && length > 0 && (block[0] != b'0' || length == 1))
            .then_some(Self { block, length })
    }

    #[inline(always)]
    pub fn value(&self) -> u64 {
        // With the digits at the top, the bytes below them are leading zeros.
        let digits = u128::from_le_bytes(*self.block) << (8 * (BLOCK - self.length));
        eight_digits(digits as u64) * 100_000_000 + eight_digits((digits >> 64) as u64)
    }
}

/// Joins neighbours three times over: digits to pairs, pairs to fours, fours to eight. A zero byte counts as `0`.
#[inline(always)]
fn eight_digits(word: u64) -> u64 {
    let pairs = (word & 0x0F0F_0F0F_0F0F_0F0F).wrapping_mul(10 << 8 | 1) >> 8;
    let fours = (pairs & 0x00FF_00FF_00FF_00FF).wrapping_mul(100 << 16 | 1) >> 16;
    (fours & 0x0000_FFFF_0000_FFFF).wrapping_mul(10_000 << 32 | 1) >> 32
}
