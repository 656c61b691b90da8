//! Exact comparison of JSON numbers, on their text.

use std::cmp::Ordering;

/// Orders two JSON numbers by value: `1.0` equals `1e0`, and no digit is rounded away.
#[inline]
pub fn compare_numbers(a: &str, b: &str) -> Ordering {
    let is_natural = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    if is_natural(a) && is_natural(b) {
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

/// `sign × 0.digits × 10^magnitude`, where the digits are those of `whole` and `fraction` and do not start with 0.
struct Decimal<'a> {
    sign: i8,
    whole: &'a str,
    fraction: &'a str,
    magnitude: i128,
}

impl<'a> Decimal<'a> {
    fn new(text: &'a str) -> Self {
        let (sign, text) = text.strip_prefix('-').map_or((1, text), |rest| (-1, rest));
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let whole = whole.trim_start_matches('0');
        let significant = if whole.is_empty() {
            fraction.trim_start_matches('0')
        } else {
            fraction
        };
        // Definitions keep their exponents to 18 digits, so one that overflows is beyond any of them.
        let exponent = exponent.parse().unwrap_or(if exponent.starts_with('-') {
            i64::MIN
        } else {
            i64::MAX
        });
        Self {
            sign: if whole.is_empty() && significant.is_empty() {
                0
            } else {
                sign
            },
            whole,
            fraction: significant,
            magnitude: i128::from(exponent) + whole.len() as i128
                - (fraction.len() - significant.len()) as i128,
        }
    }

    fn compare(&self, other: &Self) -> Ordering {
        if self.sign != other.sign || self.sign == 0 {
            return self.sign.cmp(&other.sign);
        }
        let length =
            (self.whole.len() + self.fraction.len()).max(other.whole.len() + other.fraction.len());
        let size = self
            .magnitude
            .cmp(&other.magnitude)
            .then_with(|| self.digits(length).cmp(other.digits(length)));
        if self.sign < 0 { size.reverse() } else { size }
    }

    fn digits(&self, length: usize) -> impl Iterator<Item = u8> {
        self.whole
            .bytes()
            .chain(self.fraction.bytes())
            .chain(std::iter::repeat(b'0'))
            .take(length)
    }
}

#[cfg(test)]
mod tests {
    use super::compare_numbers;

    #[test]
    fn numbers_order_by_exact_value() {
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
        for (i, lefts) in ascending.iter().enumerate() {
            for (j, rights) in ascending.iter().enumerate() {
                for (a, b) in lefts
                    .iter()
                    .flat_map(|a| rights.iter().map(move |b| (a, b)))
                {
                    assert_eq!(compare_numbers(a, b), i.cmp(&j), "{a} against {b}");
                }
            }
        }
    }
}
