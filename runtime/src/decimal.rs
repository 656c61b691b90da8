//! Compares and divides JSON numbers exactly, by their text.

use std::cmp::Ordering;
use std::fmt::Write;

/// The most significant digits of a divisor. Ten times such a number still fits in a `u128`.
pub const MAX_DIVISOR_DIGITS: usize = 37;

/// Orders two JSON numbers by value, without rounding either. So `1.0` equals `1e0`.
#[inline]
pub fn compare_numbers(a: &str, b: &str) -> Ordering {
    let is_natural = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    if is_natural(a) && is_natural(b) {
        // JSON allows no leading zeros, so the longer number is the larger one.
        return a.len().cmp(&b.len()).then_with(|| a.bytes().cmp(b.bytes()));
    }
    Decimal::new(a).compare(&Decimal::new(b))
}

/// Whether `number` has the value of one of `numbers`.
#[inline]
pub fn is_among(number: &str, numbers: &[&str]) -> bool {
    numbers
        .iter()
        .any(|other| compare_numbers(number, other).is_eq())
}

/// Whether the value of `number` is an integer, as that of `1.0` and `1e2` is.
#[inline]
pub fn is_whole(number: &str) -> bool {
    Decimal::new(number).trimmed().exponent() >= 0
}

/// The value of a whole `number`, unless it is too large.
pub(crate) fn whole_value(number: &str) -> Option<i128> {
    let number = Decimal::new(number).trimmed();
    let scale = 10_i128.checked_pow(number.exponent().try_into().ok()?)?;
    let size = i128::try_from(number.significand()?).ok()?;
    let size = size.checked_mul(scale)?;
    Some(if number.sign == Sign::Negative {
        -size
    } else {
        size
    })
}

/// How many digits `number` has, without the zeros at either end.
pub fn significant_digits(number: &str) -> usize {
    Decimal::new(number).trimmed().length()
}

/// Whether `number` is a whole multiple of `divisor`, which is positive and has at most
/// [`MAX_DIVISOR_DIGITS`] significant digits.
///
/// Both are taken as an integer that does not end in 0, times a power of ten. `0.75 / 0.025` is
/// then `75e-2 / 25e-3`, which is whole because 25 divides 750.
pub fn is_multiple(number: &str, divisor: &str) -> bool {
    let number = Decimal::new(number).trimmed();
    let divisor = Decimal::new(divisor).trimmed();
    let Some(modulus @ 1..) = divisor.significand() else {
        return false;
    };
    if number.sign == Sign::Zero {
        return true;
    }
    // With fewer tens than the divisor, the number's digits would have to end in 0.
    let Ok(zeros) = u128::try_from(number.exponent() - divisor.exponent()) else {
        return false;
    };
    // Zeros only add the factors 2 and 5, of which the divisor has fewer than its bits.
    let zeros = zeros.min(u128::BITS.into()) as usize;
    let mut remainder: u128 = 0;
    for digit in number.digits(number.length() + zeros) {
        let shifted = remainder.saturating_mul(10);
        remainder = shifted.saturating_add((digit - b'0').into()) % modulus;
    }
    remainder == 0
}

/// Adds a text to `form` that is the same for all numbers of this value, and for no other.
pub(crate) fn push_canonical(number: &str, form: &mut String) {
    let number = Decimal::new(number).trimmed();
    if number.sign == Sign::Negative {
        form.push('-');
    }
    _ = write!(
        form,
        "0.{}{}e{}",
        number.whole, number.fraction, number.magnitude
    );
}

/// A number in the form `±0.DIGITS × 10^magnitude`, where the first digit is not 0.
///
/// The digits are borrowed from the number's text, and so are in two parts:
///
/// | number | `whole` | `fraction` | `magnitude` |
/// |---|---|---|---|
/// | `12.50` | `12` | `50` | 2 |
/// | `0.05e3` | | `5` | 2 |
struct Decimal<'a> {
    sign: Sign,
    whole: &'a str,
    fraction: &'a str,
    magnitude: i128,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Sign {
    Negative,
    Zero,
    Positive,
}

impl<'a> Decimal<'a> {
    fn new(text: &'a str) -> Self {
        let unsigned = text.strip_prefix('-').unwrap_or(text);
        let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
        let (whole, mut fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));

        let whole = whole.trim_start_matches('0');
        let mut magnitude = i128::from(parse_exponent(exponent)) + whole.len() as i128;
        if whole.is_empty() {
            let significant = fraction.trim_start_matches('0');
            magnitude -= (fraction.len() - significant.len()) as i128;
            fraction = significant;
        }

        let sign = if whole.is_empty() && fraction.is_empty() {
            Sign::Zero
        } else if text.starts_with('-') {
            Sign::Negative
        } else {
            Sign::Positive
        };
        Self {
            sign,
            whole,
            fraction,
            magnitude,
        }
    }

    /// Drops the zeros at the end of the digits. Zero itself gets the magnitude 0.
    fn trimmed(mut self) -> Self {
        self.fraction = self.fraction.trim_end_matches('0');
        if self.fraction.is_empty() {
            self.whole = self.whole.trim_end_matches('0');
        }
        if self.sign == Sign::Zero {
            self.magnitude = 0;
        }
        self
    }

    /// The digits as an integer, if that fits.
    fn significand(&self) -> Option<u128> {
        let append =
            |value: u128, digit: u8| value.checked_mul(10)?.checked_add((digit - b'0').into());
        self.digits(self.length()).try_fold(0, append)
    }

    /// The power of ten by which the [`significand`](Self::significand) is multiplied.
    fn exponent(&self) -> i128 {
        self.magnitude - self.length() as i128
    }

    fn compare(&self, other: &Self) -> Ordering {
        match (self.sign, other.sign) {
            (Sign::Positive, Sign::Positive) => self.compare_absolute(other),
            (Sign::Negative, Sign::Negative) => other.compare_absolute(self),
            (ours, theirs) => ours.cmp(&theirs),
        }
    }

    fn compare_absolute(&self, other: &Self) -> Ordering {
        if self.magnitude != other.magnitude {
            return self.magnitude.cmp(&other.magnitude);
        }
        let length = self.length().max(other.length());
        self.digits(length).cmp(other.digits(length))
    }

    /// The number of digits.
    fn length(&self) -> usize {
        self.whole.len() + self.fraction.len()
    }

    /// The digits, padded with zeros to `length`.
    fn digits(&self, length: usize) -> impl Iterator<Item = u8> {
        let written = self.whole.bytes().chain(self.fraction.bytes());
        written.chain(std::iter::repeat(b'0')).take(length)
    }
}

/// Reads an exponent, and saturates if it does not fit.
///
/// A definition's exponents have at most 18 digits, so a saturated one is still beyond all of them.
fn parse_exponent(text: &str) -> i64 {
    match text.parse() {
        Ok(exponent) => exponent,
        Err(_) if text.starts_with('-') => i64::MIN,
        Err(_) => i64::MAX,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_order_by_exact_value() {
        // The numbers of each row are equal.
        let ascending: &[&[&str]] = &[
            &["-1e99999999999999999999999"],
            &["-10", "-1e1", "-100.0e-1"],
            &["-0.05", "-5E-2"],
            &["0", "-0", "0.000", "0e99999999999999999999999"],
            &["1e-99999999999999999999999"],
            &["0.1", "0.10", "1e-1"],
            &["0.1000000000000000000000001"],
            &["9007199254740992", "9.007199254740992e+15"],
            &["9007199254740993"],
            &["1e999"],
        ];
        let mut ranked = Vec::new();
        for (rank, row) in ascending.iter().enumerate() {
            ranked.extend(row.iter().map(|number| (number, rank)));
        }
        for (a, a_rank) in &ranked {
            for (b, b_rank) in &ranked {
                assert_eq!(compare_numbers(a, b), a_rank.cmp(b_rank), "{a} against {b}");
            }
        }
    }

    #[test]
    fn a_number_is_whole_by_its_value() {
        let whole = [
            ("1.0", 1),
            ("-1e2", -100),
            ("12.50e1", 125),
            ("0e99", 0),
            ("-0.0", 0),
        ];
        for (number, value) in whole {
            assert!(is_whole(number), "{number}");
            assert_eq!(whole_value(number), Some(value), "{number}");
        }
        for number in ["0.5", "1e-1", "100.001", "1e-99999999999999999999"] {
            assert!(!is_whole(number), "{number}");
        }
        assert!(is_whole("1e308") && whole_value("1e308").is_none());
    }

    #[test]
    fn multiples_agree_with_integer_arithmetic() {
        for thousandths in -300..300_i32 {
            for hundredths in 1..60 {
                let number = format!("{thousandths}e-3");
                let divisor = format!("0.{hundredths:02}");
                let expected = thousandths % (10 * hundredths) == 0;
                assert_eq!(
                    is_multiple(&number, &divisor),
                    expected,
                    "{number} / {divisor}"
                );
            }
        }
    }

    #[test]
    fn multiples_are_exact_at_any_size() {
        assert!(is_multiple("1e999999999999", "0.0009765625"));
        assert!(!is_multiple("1e999999999999", "3"));
        let largest = "9".repeat(MAX_DIVISOR_DIGITS);
        assert!(is_multiple(&largest.repeat(3), &largest));
        assert!(!is_multiple(&format!("{largest}8"), &largest));
    }
}
