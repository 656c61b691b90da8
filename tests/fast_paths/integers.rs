//! Integers of every length, and their ranges.

use fastrand::Rng;
use json_shadow::{ErrorKind, Shadow};

use crate::numbers::Amount;
use crate::support::{all_damaged, float_of, padded, read, refusal};
use crate::values::{Open, Serial, Size, Whole, Wholes};

/// Integers of each length that fits in 64 bits: the least, the greatest, and some between.
fn sizes() -> Vec<u64> {
    let mut rng = Rng::with_seed(3);
    let mut sizes = vec![0];
    for least in (0..20).map(|zeros| 10_u64.pow(zeros)) {
        let greatest = least.checked_mul(10).map_or(u64::MAX, |next| next - 1);
        sizes.extend([least, greatest]);
        sizes.extend((0..30).map(|_| rng.u64(least..=greatest)));
    }
    sizes
}

#[test]
fn an_integer_of_any_length_is_exact() {
    for size in sizes() {
        let text = size.to_string();
        assert_eq!(*read::<Size>(&text).unwrap(), size);
        assert_eq!(read::<Amount>(&text).unwrap().as_u64(), Some(size));

        let Ok(positive) = i64::try_from(size) else {
            continue;
        };
        let negative = -positive;
        let wholes = read::<Wholes>(&format!("[{positive},{negative}]")).unwrap();
        assert_eq!(*wholes, [positive, negative]);
        let object = read::<Open>(&format!(r#"{{"id":{positive}}}"#)).unwrap();
        assert_eq!(object.id, Some(positive));
        let amount = read::<Amount>(&negative.to_string()).unwrap();
        assert_eq!(amount.as_i64(), Some(negative));
    }
}

#[test]
fn an_integer_past_its_type_is_a_limit_and_does_not_wrap() {
    for text in [
        "9223372036854775808",
        "-9223372036854775809",
        "9999999999999999999",
        "18446744073709551617",
    ] {
        assert!(Whole::is_valid(padded(text)), "{text}");
        assert_eq!(
            Whole::parse(padded(text)).unwrap_err().kind(),
            ErrorKind::Limit,
            "{text}"
        );
    }
    assert_eq!(read::<Whole>("-9223372036854775808").unwrap().0, i64::MIN);
}

#[test]
fn a_damaged_integer_is_judged_by_the_grammar() {
    let texts = ["0", "-7", "105", "123456789012345", "-1234567890123456"];
    for text in all_damaged(&texts, "0-+.eE/: ]é") {
        let is_json = float_of(&text).is_some();
        let expected = text.trim().parse::<i64>().ok().filter(|_| is_json);
        assert_eq!(
            read::<Whole>(&text).ok().map(|whole| whole.0),
            expected,
            "{text}"
        );
    }
}

#[test]
fn a_fraction_or_an_exponent_makes_a_mismatch() {
    for text in [
        "1.0",
        "1e0",
        "1E0",
        "-1.5",
        "123456789012345.0",
        "1234567890123456.0",
    ] {
        assert_eq!(refusal::<Whole>(text).kind(), ErrorKind::Mismatch, "{text}");
    }
}

#[test]
fn a_range_holds_its_bounds_and_nothing_beyond() {
    let range = 100..=123_456_789_012;
    let mut sizes = sizes();
    sizes.extend([range.end() - 1, *range.end(), range.end() + 1]);
    for size in sizes {
        assert_eq!(
            read::<Serial>(&size.to_string()).is_ok(),
            range.contains(&size),
            "{size}"
        );
    }
    for text in ["-100", "0100", "100.0", "100e0"] {
        assert!(read::<Serial>(text).is_err(), "{text}");
    }
}
