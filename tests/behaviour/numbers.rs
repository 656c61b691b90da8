//! Numbers are compared exactly and rounded correctly.

use json_shadow::{ErrorKind, Number, Shadow};

use crate::definitions::numbers::{
    Extra, Fraction, Long, Price, Real, Safe, Size, Step, Third, Whole,
};
use crate::definitions::{drawing, queues, recursive};
use crate::support::{compact, read};

#[test]
fn integers_are_exact_to_64_bits() {
    assert_eq!(read::<Whole>("-9223372036854775808").0, i64::MIN);
    assert_eq!(read::<Whole>("9223372036854775807").0, i64::MAX);
    assert_eq!(*read::<Size>("18446744073709551615"), u64::MAX);
    assert_eq!(*read::<Size>("-0"), 0);
    assert_eq!(
        read::<drawing::Drawing>(r#"{"id": 9007199254740993}"#)
            .id
            .as_u64(),
        Some((1 << 53) + 1)
    );
}

#[test]
fn an_integer_has_no_fraction_or_exponent() {
    assert_eq!(
        ["1", "1.0", "1e0"].map(Whole::is_valid),
        [true, false, false]
    );
}

#[test]
fn bounds_are_compared_before_rounding() {
    assert_eq!(
        ["9007199254740992", "9007199254740993"].map(Safe::is_valid),
        [true, false]
    );
    let fractions = [
        "0.3",
        "3e-1",
        "-0.0",
        "1e-999",
        "0.30000000000000000001",
        "-1e-999",
    ];
    assert_eq!(
        fractions.map(Fraction::is_valid),
        [true, true, true, true, false, false]
    );
}

#[test]
fn members_of_an_enum_are_compared_by_value() {
    let steps = [
        "0.0",
        "-0",
        "0e7",
        "1e2",
        "1000E-1",
        "100.00000000000000000001",
    ];
    assert_eq!(
        steps.map(Step::is_valid),
        [true, true, true, true, true, false]
    );
}

#[test]
fn a_number_that_its_type_cannot_hold_is_valid_but_cannot_be_read() {
    fn assert_over_limit<T: Shadow + std::fmt::Debug>(json: &str) {
        assert!(T::is_valid(json), "{json}");
        assert_eq!(
            T::parse(json).unwrap_err().kind(),
            ErrorKind::Limit,
            "{json}"
        );
    }
    assert_over_limit::<Whole>("9223372036854775808");
    assert_over_limit::<Whole>("-9223372036854775809");
    assert_over_limit::<Size>("18446744073709551616");
    assert_over_limit::<Real>("1e999");
    assert_over_limit::<Real>("-1.797693134862315808e308");
}

#[test]
fn floats_are_the_nearest_double() {
    let hard = [
        "-0.0",
        "1e23",
        "8.41e21",
        "9007199254740993",
        "9007199254740993.00000000000000000000000001",
        "1.00000000000000011102230246251565404236316680908203125",
        "1.00000000000000011102230246251565404236316680908203126",
        "2.2250738585072011e-308",
        "2.4703282292062328e-324",
        "2.4703282292062327e-324",
        "1.7976931348623158e308",
    ];
    // Bit patterns that are spread over all exponents, and over the range of coordinates.
    let spread = (1..2000_u64).map(|step| step.wrapping_mul(0x9E37_79B9_7F4A_7C15));
    let spread = spread
        .flat_map(|bits| [f64::from_bits(bits), bits as f64 / 1e17])
        .filter(|float| float.is_finite());
    let spelt = spread.flat_map(|float| {
        [
            format!("{float:?}"),
            format!("{float:.18e}"),
            format!("{float:.15}"),
        ]
    });
    for text in hard.map(String::from).into_iter().chain(spelt) {
        assert_eq!(
            Real::parse(&text).unwrap().to_bits(),
            text.parse::<f64>().unwrap().to_bits(),
            "{text}"
        );
    }
}

#[test]
fn a_number_is_rounded_as_well_as_a_float() {
    for text in [
        "2.2250738585072011e-308",
        "51.248178375505404",
        "-93.311370376880330",
    ] {
        let id = read::<drawing::Drawing>(format!(r#"{{"id": {text}}}"#)).id;
        assert_eq!(id.as_f64(), text.parse().ok());
    }
}

mod readings {
    json_shadow::include_rules!("tests/definitions/readings.rules.json");
}

#[test]
fn a_range_is_exact_even_where_a_number_rounds_to_its_bound() {
    // The padding makes room for a whole window, and so for the quick test of a range.
    let padded = |number: &str| format!("{number:80}");
    let shares = [
        "0.099999999999999999",
        "0.1",
        "0.2",
        "0.30",
        "0.300000000000000001",
        "-0.2",
    ];
    assert_eq!(
        shares.map(|share| readings::Share::is_valid(padded(share))),
        [false, true, true, true, false, false]
    );
    let levels = ["-3", "-2", "0", "10", "11", "1.0", "01"];
    let verdicts = levels.map(|level| readings::Level::is_valid(padded(level)));
    assert_eq!(verdicts, [false, true, true, true, false, false, false]);
}

#[test]
fn a_number_too_large_for_an_alternative_that_fails_is_no_error() {
    let document =
        readings::Document::parse(r#"{"value": 100000000000000000000, "unit": "m"}"#).unwrap();
    assert_eq!(
        document,
        readings::Document::Reading(readings::Reading {
            value: 1e20,
            unit: "m".into()
        })
    );
    let error =
        readings::Document::parse(r#"{"value": 100000000000000000000, "of": "m"}"#).unwrap_err();
    assert_eq!(
        (error.kind(), error.pointer()),
        (json_shadow::ErrorKind::Limit, "/value")
    );
}

/// Whether serde_json's `arbitrary_precision` is on.
fn numbers_are_exact() -> bool {
    "1.10".parse::<Number>().unwrap().to_string() == "1.10"
}

#[test]
fn an_integer_is_never_read_as_another() {
    fn assert_kept_or_refused<T: Shadow + std::fmt::Debug>(json: &str) {
        assert!(T::is_valid(json), "{json}");
        match T::parse(json) {
            Ok(shadow) => {
                assert!(numbers_are_exact(), "{json} is read as {shadow:?}");
                assert!(
                    shadow
                        .to_document()
                        .unwrap()
                        .contains("18446744073709551617")
                );
            }
            Err(error) => assert_eq!(error.kind(), ErrorKind::Limit, "{json}"),
        }
    }
    assert_kept_or_refused::<recursive::Anything>("[18446744073709551617]");
    assert_kept_or_refused::<recursive::Nest>("-18446744073709551617");
    assert_kept_or_refused::<queues::Document>(r#"{"q": {"h": 18446744073709551617}}"#);
    assert_kept_or_refused::<Extra>(r#"{"seed": 1, "unknown": 18446744073709551617}"#);

    let round: recursive::Anything = read("100000000000000000000");
    assert_eq!(round.as_f64(), Some(1e20));
}

#[test]
fn a_default_that_is_too_long_to_be_exact_is_still_filled_in() {
    let extra = Extra::parse("{}").unwrap();
    assert_eq!(extra.seed.as_f64(), Some(18_446_744_073_709_551_617.0));
}

#[test]
fn a_float_that_was_read_can_be_written() {
    let long: Long = read("9223372036854775807");
    assert_eq!(long.to_document().unwrap(), "9223372036854775807");
    assert_eq!(Long::try_from(*long).unwrap(), long);
    assert!(Long::try_from(long.next_up()).is_err());

    read::<Third>("0.33333333333333333333333");

    let mut price: Price = read(r#"{"amount": 1.50}"#);
    assert_eq!(compact(&price.to_document().unwrap()), r#"{"amount":1.50}"#);
    price.amount = 2.0;
    let edited = price.rewrite(r#"{"amount": 1.50}"#).unwrap();
    assert_eq!(edited, r#"{"amount": 2.00}"#);
    price.amount = 2.125;
    assert_eq!(price.to_document().unwrap_err().pointer(), "/amount");
}
