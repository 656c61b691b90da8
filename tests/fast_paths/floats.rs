//! Floats are rounded as the standard library rounds them, alone and in short arrays.

use fastrand::Rng;
use json_shadow::{ErrorKind, Shadow};

use crate::numbers::{Amount, Amounts, Point};
use crate::support::{damaged, float_of, padded, read, refusal};
use crate::values::{Pair, Pairs, Quad, Real, Reals, Share, Triple};

/// `digits` with a point before the last `decimals` of them.
fn with_point(digits: u128, decimals: usize) -> String {
    let mut text = format!("{digits:0width$}", width = decimals + 1);
    text.insert(text.len() - decimals, '.');
    text
}

/// A float with a fraction or an exponent, of one of the kinds that are rounded differently.
fn random_float(rng: &mut Rng) -> String {
    let size = match rng.u8(..16) {
        // What programs print.
        0..4 => format!("{:?}", rng.f64() * 10_f64.powi(rng.i32(-3..12))),
        // Any digits that fit in 64 bits.
        4..11 => {
            let length = rng.u32(1..=19);
            with_point(rng.u64(..10_u64.pow(length)).into(), rng.usize(1..=19))
        }
        // Halfway between two floats, or next to it.
        11..14 => {
            let decimals = rng.u32(1..=3);
            let halfway = u128::from(rng.u64(1 << 53..1 << 54) | 1) * 5_u128.pow(decimals);
            with_point(halfway - 1 + u128::from(rng.u8(..3)), decimals as usize)
        }
        // Too many digits for 64 bits, and some too many for the window.
        14 => with_point(rng.u128(..) >> rng.u32(..66), rng.usize(1..=36)),
        _ => format!("{:e}", f64::from_bits(rng.u64(..f64::INFINITY.to_bits()))),
    };
    if rng.bool() { format!("-{size}") } else { size }
}

#[track_caller]
fn assert_rounded(texts: &[String], floats: &[f64]) {
    assert_eq!(texts.len(), floats.len());
    for (text, float) in texts.iter().zip(floats) {
        assert!(
            text.parse::<f64>().unwrap().to_bits() == float.to_bits(),
            "{text} was read as {float:?}"
        );
    }
}

#[test]
fn a_million_floats_are_rounded_correctly() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..1000 {
        let texts: Vec<_> = (0..1000).map(|_| random_float(&mut rng)).collect();
        let list = padded(&format!("[{}]", texts.join(",")));
        assert_rounded(&texts, &Reals::parse(&list).unwrap());

        let numbers = Amounts::parse(&list).unwrap();
        assert_rounded(
            &texts,
            &numbers
                .iter()
                .map(|number| number.as_f64().unwrap())
                .collect::<Vec<_>>(),
        );

        let pairs: Vec<_> = texts.chunks(2).map(|pair| pair.join(",")).collect();
        let pairs = Pairs::parse(padded(&format!("[[{}]]", pairs.join("],[")))).unwrap();
        assert_rounded(
            &texts,
            &pairs.iter().flat_map(|pair| pair.0).collect::<Vec<_>>(),
        );
    }
}

#[test]
fn a_number_of_any_length_is_read_to_its_end() {
    let digits = "1234567890".repeat(7);
    for whole in 1..36 {
        for fraction in (0..36).map(|length| &digits[3..3 + length]) {
            let point = if fraction.is_empty() { "" } else { "." };
            for (sign, exponent) in [("", ""), ("-", ""), ("", "E-2")] {
                let text = format!("{sign}{}{point}{fraction}{exponent}", &digits[..whole]);
                assert_eq!(
                    read::<Real>(&text).unwrap().0,
                    text.parse::<f64>().unwrap(),
                    "{text}"
                );
            }
        }
    }
}

#[test]
fn zero_keeps_its_sign() {
    let texts = ["0", "-0", "0.0", "-0.000"].map(String::from);
    let list = format!("[{}]", texts.join(","));
    assert_rounded(&texts, &read::<Reals>(&list).unwrap());
    assert_rounded(&texts, &read::<Quad>(&list).unwrap().0);
    for text in &texts {
        assert_eq!(
            read::<Amount>(text).unwrap().to_string(),
            Amount::parse(text).unwrap().to_string()
        );
    }
}

#[test]
fn a_damaged_float_is_judged_by_the_grammar() {
    for text in ["0.5", "-10.25", "7e1"]
        .iter()
        .flat_map(|text| damaged(text, "0-+.eE/: é"))
    {
        assert_eq!(
            read::<Real>(&text).ok().map(|real| real.0),
            float_of(&text),
            "{text}"
        );
        assert_eq!(
            read::<Amount>(&text)
                .ok()
                .and_then(|amount| amount.as_f64()),
            float_of(&text),
            "{text}"
        );
    }
}

#[test]
fn a_short_array_is_read_whatever_its_length_and_layout() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..2000 {
        let mut number = || {
            let length = rng.u32(1..=18);
            let digits = rng.i64(-10_i64.pow(length)..10_i64.pow(length));
            if rng.bool() {
                digits.to_string()
            } else {
                format!("{digits}.{}", rng.u8(..))
            }
        };
        let texts = [number(), number(), number(), number()];
        let separator = rng
            .choice([",", ",", ", ", ", ", ",  ", " ,", ",\n"])
            .unwrap();
        let array = |length: usize| format!("[{}]", texts[..length].join(separator));
        assert_rounded(&texts[..2], &read::<Pair>(&array(2)).unwrap().0);
        assert_rounded(&texts[..3], &read::<Triple>(&array(3)).unwrap().0);
        assert_rounded(&texts, &read::<Quad>(&array(4)).unwrap().0);
    }
}

#[test]
fn a_damaged_short_array_is_judged_by_the_grammar() {
    for text in ["[1.5,-2]", "[0, 30.25]", "[1,2,3]"]
        .iter()
        .flat_map(|text| damaged(text, "0-.e, []}\""))
    {
        let items = text.trim().trim_matches(['[', ']']).split(',');
        let floats: Vec<_> = items.filter_map(float_of).collect();
        let expected = serde_json::from_str::<[f64; 2]>(&text)
            .ok()
            .map(|_| [floats[0], floats[1]]);
        assert_eq!(
            read::<Pair>(&text).ok().map(|pair| pair.0),
            expected,
            "{text}"
        );
        assert_eq!(read::<Point>(&text).is_ok(), expected.is_some(), "{text}");
    }
}

#[test]
fn a_short_array_counts_toward_the_depth() {
    let json = padded("[[1,2]]");
    assert!(Pairs::with_max_depth(2).is_valid(&json));
    assert_eq!(
        Pairs::with_max_depth(1).validate(&json).unwrap_err().kind(),
        ErrorKind::Limit
    );
    assert_eq!(
        Pairs::with_max_depth(1).parse(&json).unwrap_err().kind(),
        ErrorKind::Limit
    );
}

#[test]
fn a_float_that_rounds_to_a_bound_is_compared_exactly() {
    for text in [
        "0",
        "0.3",
        "-0.1",
        "0.299999999999999999",
        "-0.099999999999999999",
        "25e-2",
    ] {
        assert_eq!(
            read::<Share>(text).map(|share| *share).ok(),
            float_of(text),
            "{text}"
        );
    }
    for text in [
        "0.300000000000000001",
        "-0.100000000000000001",
        "0.31",
        "-0.2",
        "1",
        "0.2e1",
    ] {
        assert_eq!(refusal::<Share>(text).kind(), ErrorKind::Mismatch, "{text}");
    }
}
