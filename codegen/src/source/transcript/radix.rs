//! Hexadecimal, octal and binary integers of any size, in decimal.

use std::ops::Range;

use super::TranscriptError;

/// The conversion takes time in the square of the number of digits.
const MAX_DIGITS: usize = 1000;

/// A limb holds nine decimal digits.
const LIMB: u64 = 1_000_000_000;

/// The decimal digits of the integer at `span`, which has these `digits` in `radix`.
pub fn to_decimal(
    digits: &str,
    radix: u32,
    span: &Range<usize>,
) -> Result<String, TranscriptError> {
    if digits.len() > MAX_DIGITS {
        let message = format!("this integer is over the limit of {MAX_DIGITS} digits");
        return Err(TranscriptError::limit(span.clone(), message));
    }
    // The least significant limb comes first.
    let mut limbs = Vec::new();
    for digit in digits.chars().filter_map(|digit| digit.to_digit(radix)) {
        let mut carry = u64::from(digit);
        for limb in &mut limbs {
            let product = *limb * u64::from(radix) + carry;
            *limb = product % LIMB;
            carry = product / LIMB;
        }
        if carry > 0 {
            limbs.push(carry);
        }
    }
    let mut decimal = limbs.pop().unwrap_or(0).to_string();
    while let Some(limb) = limbs.pop() {
        decimal += &format!("{limb:09}");
    }
    Ok(decimal)
}
