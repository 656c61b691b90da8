//! Floats are rounded as the standard library rounds them, alone and in short arrays.

use fastrand::Rng;
use json_shadow::{ErrorKind, Shadow};

use crate::numbers::{Amount, Amounts, Point};
use crate::support::{all_damaged, float_of, padded, read, refusal};
use crate::values::{Pair, Pairs, Quad, Real, Reals, Share, Triple};

/// `digits` with a point before the last `decimals` of them.
fn with_point(digits: u128, decimals: usize) -> String {
    let mut text = format!("{digits:0width$}", width = decimals + 1);
    text.insert(text.len() - decimals, '.');
    text
}

/// A float with a fraction or an exponent, of one of the kinds that are rounded differently.
fn random_float(rng: &mut Rng) -> String {
    let magnitude = match rng.u8(..16) {
        // What programs print.
        0..4 => format!("{:?}", rng.f64() * 10_f64.powi(rng.i32(-3..12))),
        // Any digits that fit in 64 bits.
        4..11 => {
            let length = rng.u32(1..=19);
            with_point(rng.u64(..10_u64.pow(length)).into(), rng.usize(1..=19))
        }
        // Halfway between two floats, or next to it. An odd integer of 54 bits is halfway, since a
        // float has 53, and so is that integer divided by 2^n. In decimal, that is the integer
        // times 5^n, with n digits after the point.
        11..14 => {
            let decimals = rng.u32(1..=3);
            let halfway = u128::from(rng.u64(1 << 53..1 << 54) | 1) * 5_u128.pow(decimals);
            with_point(halfway - 1 + u128::from(rng.u8(..3)), decimals as usize)
        }
        // Too many digits for 64 bits, and some too many for the window.
        14 => with_point(rng.u128(..) >> rng.u32(..66), rng.usize(1..=36)),
        _ => format!("{:e}", f64::from_bits(rng.u64(..f64::INFINITY.to_bits()))),
    };
    if rng.bool() {
        format!("-{magnitude}")
    } else {
        magnitude
    }
}

/// A number of up to 18 digits, with or without a short fraction.
fn random_coordinate(rng: &mut Rng) -> String {
    let bound = 10_i64.pow(rng.u32(1..=18));
    let whole = rng.i64(-bound..bound);
    if rng.bool() {
        whole.to_string()
    } else {
        format!("{whole}.{}", rng.u8(..))
    }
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

        let amounts = Amounts::parse(&list).unwrap();
        let floats: Vec<f64> = amounts
            .iter()
            .map(|amount| amount.as_f64().unwrap())
            .collect();
        assert_rounded(&texts, &floats);

        let pair_texts: Vec<_> = texts.chunks(2).map(|pair| pair.join(",")).collect();
        let pairs = Pairs::parse(padded(&format!("[[{}]]", pair_texts.join("],[")))).unwrap();
        let floats: Vec<f64> = pairs.iter().flat_map(|pair| pair.0).collect();
        assert_rounded(&texts, &floats);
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
    for text in all_damaged(&["0.5", "-10.25", "7e1"], "0-+.eE/: é") {
        let expected = float_of(&text);
        let real = read::<Real>(&text).ok();
        assert_eq!(real.map(|real| real.0), expected, "{text}");
        let amount = read::<Amount>(&text).ok();
        assert_eq!(
            amount.and_then(|amount| amount.as_f64()),
            expected,
            "{text}"
        );
    }
}

#[test]
fn a_short_array_is_read_whatever_its_length_and_layout() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..2000 {
        let texts: Vec<_> = (0..4).map(|_| random_coordinate(&mut rng)).collect();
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
    for text in all_damaged(&["[1.5,-2]", "[0, 30.25]", "[1,2,3]"], "0-.e, []}\"") {
        let items = text.trim().trim_matches(['[', ']']).split(',');
        let floats: Vec<_> = items.filter_map(float_of).collect();
        // serde_json judges the grammar, and the standard library rounds.
        let is_pair = serde_json::from_str::<[f64; 2]>(&text).is_ok();
        let expected = is_pair.then(|| [floats[0], floats[1]]);
        assert_eq!(
            read::<Pair>(&text).ok().map(|pair| pair.0),
            expected,
            "{text}"
        );
        assert_eq!(read::<Point>(&text).is_ok(), is_pair, "{text}");
    }
}

#[test]
fn a_short_array_counts_toward_the_depth() {
    let json = padded("[[1,2]]");
    assert!(Pairs::with_max_depth(2).is_valid(&json));
    let shallow = Pairs::with_max_depth(1);
    assert_eq!(
        shallow.validate(&json).unwrap_err().kind(),
        ErrorKind::Limit
    );
    assert_eq!(shallow.parse(&json).unwrap_err().kind(), ErrorKind::Limit);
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
