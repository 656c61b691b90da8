//! The fast path for numbers without an exponent, which has no loop over their digits.
//!
//! One mask marks the bytes of a window that are not digits, which are called its *stops*. The
//! lowest stop is where the current digits end, and clearing it moves on to the next digits. With
//! the lowest bit on the left:
//!
//! ```text
//! window               -12.75,"a"
//! stops                1001001111
//! without the sign     0001001111    3 trailing zeros, so the point is at 3
//! without the point    0000001111    6 trailing zeros, so the number ends at 6
//! ```
//!
//! The digits are then converted eight at a time, by [`eight_digits`].
//!
//! `None` from any function here only means that the fast path does not apply. The caller then
//! reads the number with the whole grammar, which also reports errors.

use super::float;
use crate::scan::{BLOCK, Block, Scan};

/// The size of a window for one number.
pub(super) const ONE: usize = 2 * BLOCK;

/// The size of a window for a short array of numbers.
pub(super) const SEVERAL: usize = 4 * BLOCK;

/// The most digits that always fit in a `u64`.
const MAX_DIGITS: usize = 19;

/// Setting this bit turns `E` into `e`, and `]` into `}`.
const LOWER_CASE_BIT: u8 = 0x20;

/// `N` bytes of the input that hold one or more numbers.
pub(super) struct Window<'w, const N: usize> {
    bytes: &'w [u8; N],
    /// A bit for each byte that is not a digit and has not been passed yet.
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

impl<'w, const N: usize> Window<'w, N> {
    /// Every byte from this index on counts as a stop, whatever it is. So there is always a next
    /// stop, and no number reaches past the window.
    const LIMIT: usize = if N == ONE { N - 1 } else { N - BLOCK };

    /// The bits of a mask from [`LIMIT`](Self::LIMIT) on.
    const BEYOND_LIMIT: u64 = u64::MAX << Self::LIMIT;

    #[inline(always)]
    pub fn new<S: Scan>(bytes: &'w [u8; N]) -> Self {
        Self {
            bytes,
            stops: S::non_digit_mask(bytes) | Self::BEYOND_LIMIT,
        }
    }

    #[inline(always)]
    pub fn byte(&self, index: usize) -> u8 {
        // No index is past the window. Taking the remainder only saves the bounds check.
        self.bytes[index % N]
    }

    /// The index of the first `]`, or [`LIMIT`](Self::LIMIT) if there is none before that.
    #[inline(always)]
    pub fn bracket<S: Scan>(&self) -> usize {
        let brackets = S::byte_mask(self.bytes, b']');
        (brackets | Self::BEYOND_LIMIT).trailing_zeros() as usize
    }

    /// Passes the next stop.
    #[inline(always)]
    pub fn pass(&mut self) {
        // Subtracting 1 clears the lowest set bit, and sets only bits below it.
        self.stops &= self.stops.wrapping_sub(1);
    }

    /// Passes the next stop if `condition` holds, without a branch.
    #[inline(always)]
    fn pass_if(&mut self, condition: bool) {
        self.stops &= self.stops.wrapping_sub(condition.into());
    }

    /// The index of the next stop.
    #[inline(always)]
    fn next_stop(&self) -> usize {
        self.stops.trailing_zeros() as usize
    }

    /// Finds the parts of the number at `start`. All stops before `start` must have been passed.
    ///
    /// The caller must look at the byte that ends the number, because it may start an exponent.
    #[inline(always)]
    pub fn numeral(&mut self, start: usize) -> Option<Numeral> {
        let negative = self.byte(start) == b'-';
        self.pass_if(negative);
        let first_digit = start + usize::from(negative);
        let point = self.next_stop();
        if point == first_digit {
            return None;
        }
        let has_leading_zero = self.byte(first_digit) == b'0' && point != first_digit + 1;
        if has_leading_zero {
            return None;
        }
        let integer = Numeral {
            negative,
            first_digit,
            point,
            end: point,
        };
        if self.byte(point) != b'.' {
            return Some(integer);
        }

        self.pass();
        let end = self.next_stop();
        let has_decimals = end != point + 1;
        has_decimals.then_some(Numeral { end, ..integer })
    }

    /// The number that the window starts with, if it ends within the window and has no exponent.
    #[inline(always)]
    pub fn first(&mut self) -> Option<Numeral> {
        let numeral = self.numeral(0)?;
        let is_complete =
            numeral.end < Self::LIMIT && self.byte(numeral.end) | LOWER_CASE_BIT != b'e';
        is_complete.then_some(numeral)
    }

    /// The value of an integer, unless it is `-0` or has more digits than always fit in an `i64`.
    #[inline(always)]
    pub fn integer(&self, numeral: Numeral) -> Option<i64> {
        if !numeral.is_integer() || numeral.point - numeral.first_digit >= MAX_DIGITS {
            return None;
        }
        let magnitude = self.append_digits(0, numeral.first_digit, numeral.point)? as i64;
        match (magnitude, numeral.negative) {
            (0, true) => None,
            (_, true) => Some(-magnitude),
            (_, false) => Some(magnitude),
        }
    }

    /// The nearest `f64`, unless the number has too many digits or is too near a tie.
    #[inline(always)]
    pub fn float(&self, numeral: Numeral) -> Option<f64> {
        let decimals = (numeral.end - numeral.point).saturating_sub(1);
        if numeral.point - numeral.first_digit + decimals > MAX_DIGITS {
            return None;
        }
        let mut digits = self.append_digits(0, numeral.first_digit, numeral.point)?;
        if decimals > 0 {
            digits = self.append_digits(digits, numeral.point + 1, numeral.end)?;
        }
        let magnitude = float::nearest(digits, decimals)?;
        let sign_bit = u64::from(numeral.negative) << 63;
        Some(f64::from_bits(magnitude.to_bits() | sign_bit))
    }

    /// Appends the digits in `start..end`, of which there is at least one, to those of `value`.
    ///
    /// The digits are read in words of eight. The first word takes the digits that are left over,
    /// so that all later words are full: `1234567890` is read as `12` and `34567890`. A shift drops
    /// the bytes that follow the first word's digits, and puts zeros in front of those digits.
    #[inline(always)]
    fn append_digits(&self, value: u64, start: usize, end: usize) -> Option<u64> {
        /// At index `i`, the factor that makes room for `i + 1` more digits.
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

        // This is the index of the last digit in the first word.
        let last = (end - start - 1) % 8;
        let first_word = word(start)? << (8 * (7 - last));
        let mut value = value * POWERS[last] + eight_digits(first_word);
        let mut at = start + last + 1;
        while at < end {
            value = value * POWERS[7] + eight_digits(word(at)?);
            at += 8;
        }
        Some(value)
    }
}

/// An integer that has no sign and ends within one block, as most do.
pub(super) struct Natural<'w> {
    block: &'w Block,
    pub length: usize,
}

impl<'w> Natural<'w> {
    /// The integer that `block` starts with, if there is one.
    #[inline(always)]
    pub fn new<S: Scan>(block: &'w Block) -> Option<Self> {
        let length = S::first_non_digit(block);
        // In valid JSON, an integer is followed by white space or a comma, which are all below `.`,
        // or by a closing bracket. This test therefore rules out a fraction and an exponent.
        let next = *block.get(length)?;
        let is_complete = next < b'.' || next | LOWER_CASE_BIT == b'}';
        let is_valid = is_complete && length > 0 && (block[0] != b'0' || length == 1);
        is_valid.then_some(Self { block, length })
    }

    #[inline(always)]
    pub fn value(&self) -> u64 {
        // The shift drops what follows the digits and puts zeros in front of them, so that `1250,`
        // becomes the sixteen digits `00000000` and `00001250`.
        let digits = u128::from_le_bytes(*self.block) << (8 * (BLOCK - self.length));
        eight_digits(digits as u64) * 100_000_000 + eight_digits((digits >> 64) as u64)
    }
}

/// The value of eight ASCII digits, the first of which is the lowest byte of `word`. A zero byte
/// counts as the digit 0.
///
/// Each step joins neighbours. In the first, multiplying by `(10 << 8) | 1` adds ten times each
/// byte to the byte above it, and the shift moves those sums down. Every other sum joins the wrong
/// pair, and the next step's mask removes it. The later steps do the same with wider lanes:
///
/// ```text
/// digits   1   2   3   4   5   6   7   8
/// pairs    12      34      56      78
/// fours    1234            5678
/// result   12345678
/// ```
#[inline(always)]
fn eight_digits(word: u64) -> u64 {
    let digits = word & 0x0F0F_0F0F_0F0F_0F0F;
    let pairs = digits.wrapping_mul((10 << 8) | 1) >> 8;
    let fours = (pairs & 0x00FF_00FF_00FF_00FF).wrapping_mul((100 << 16) | 1) >> 16;
    (fours & 0x0000_FFFF_0000_FFFF).wrapping_mul((10_000 << 32) | 1) >> 32
}
