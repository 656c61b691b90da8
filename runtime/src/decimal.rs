//! Compares JSON numbers exactly, by their text.

use std::cmp::Ordering;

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
    use super::compare_numbers;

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
}
