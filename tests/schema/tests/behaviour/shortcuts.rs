//! The sieve and the hashes of unique items only save time, and change no verdict.

use std::sync::LazyLock;

use fastrand::Rng;
use json_shadow::{Language, Shadow, Value};
use json_shadow_runtime::private::{Decoded, MAX_DEPTH};
use jsonschema::Validator;

json_shadow::include_json_schema!("tests/behaviour/schemas/shortcuts.schema.json");

const SCHEMA: &str = include_str!("schemas/shortcuts.schema.json");

static ORACLE: LazyLock<Validator> =
    LazyLock::new(|| jsonschema::validator_for(&SCHEMA.parse().unwrap()).unwrap());

static AT_RUN_TIME: LazyLock<json_shadow::Validator> =
    LazyLock::new(|| json_shadow::Validator::new(SCHEMA, Language::JsonSchema).unwrap());

/// Judges `value` as the `member` of a document in every way, and returns the one verdict.
#[track_caller]
fn verdict(member: &str, value: &str) -> bool {
    let json = format!(r#"{{"{member}": {value}}}"#);
    // A run that explains tries every alternative.
    let unsieved = Decoded::from(&*json).read(MAX_DEPTH, |reader, at| {
        Ok((Document::__check(reader, at)?, ()))
    });
    let is_valid = unsieved.is_ok();
    assert_eq!(Document::is_valid(&json), is_valid, "{json}");
    assert_eq!(Document::parse(&json).is_ok(), is_valid, "{json}");
    let streamed = Document::validate_reader(json.as_bytes());
    assert_eq!(streamed.is_ok(), is_valid, "{json}");
    assert_eq!(AT_RUN_TIME.is_valid(&json), is_valid, "{json}");
    let streamed = AT_RUN_TIME.validate_reader(json.as_bytes());
    assert_eq!(streamed.is_ok(), is_valid, "{json}");
    is_valid
}

/// Like [`verdict`], for a value in which no key repeats, so that the `jsonschema` crate can judge.
#[track_caller]
fn checked_verdict(member: &str, value: &str) -> bool {
    let is_valid = verdict(member, value);
    let document: Value = format!(r#"{{"{member}": {value}}}"#).parse().unwrap();
    assert_eq!(ORACLE.is_valid(&document), is_valid, "{member}: {value}");
    is_valid
}

/// An object with some of the keys that the unions know, in any order.
fn object(rng: &mut Rng, containers: &[&str]) -> String {
    let kinds = [r#""a""#, r#""b""#, r#""\u0063""#, r#""d""#, r#""z""#, "1.0"];
    let choices: [(&str, &[&str]); 6] = [
        ("kind", &kinds),
        ("data", containers),
        ("extra", containers),
        ("id", &["1", r#""i""#]),
        ("name", &[r#""n""#, "2"]),
        ("size", &["3", "null"]),
    ];
    let mut members = Vec::new();
    for (key, values) in choices {
        if rng.bool() {
            members.push(format!(r#""{key}": {}"#, rng.choice(values).unwrap()));
        }
    }
    rng.shuffle(&mut members);
    format!("{{{}}}", members.join(", "))
}

const UNIONS: [&str; 5] = ["tagged", "caught", "keyed", "closed", "nested"];

#[test]
fn tags_and_keys_pick_the_right_alternative_in_any_order() {
    let too_deep_to_pass = "[".repeat(20) + &"]".repeat(20);
    let containers = [
        "[]",
        r#"{"x": 1}"#,
        r#"{"x": "s"}"#,
        r#"{"data": {"x": 1}, "kind": "a"}"#,
        &too_deep_to_pass,
    ];
    let mut rng = Rng::with_seed(1);
    for union in UNIONS {
        let objects = (0..1500).map(|_| object(&mut rng, &containers));
        let valid = objects.filter(|it| checked_verdict(union, it)).count();
        assert!((50..1450).contains(&valid), "{union}: {valid}");
    }
}

#[test]
fn a_repeated_key_counts_even_for_an_alternative_that_the_sieve_rules_out() {
    let repeating = r#"{"x": "s", "x": 1}"#;
    assert!(verdict("keyed", r#"{"data": {"x": "s"}}"#));
    assert!(!verdict("keyed", &format!(r#"{{"data": {repeating}}}"#)));

    let mut rng = Rng::with_seed(2);
    for union in UNIONS {
        for _ in 0..1000 {
            verdict(union, &object(&mut rng, &[repeating, "[]"]));
        }
    }
}

#[test]
fn alternatives_that_share_a_bit_are_told_apart() {
    for kind in 0..70 {
        for size in [0, 1, 3, 64, 66, 67] {
            let json = format!(r#"{{"size": {size}, "more": [], "kind": "k{kind}"}}"#);
            assert_eq!(checked_verdict("many", &json), size <= kind && kind < 67);
        }
    }
}

#[test]
fn equal_items_are_found_however_they_are_written() {
    let equals = [
        ["0", "-0.0"],
        ["100", "1e2"],
        ["1e400", "10e399"],
        [r#""a""#, r#""\u0061""#],
        ["[1, [2]]", "[1.0,[ 2 ]]"],
        [r#"{"a": 1, "b": [2]}"#, r#"{"b": [2], "\u0061": 1}"#],
        [r#"{"a": 0, "a": 3}"#, r#"{"a": 3}"#],
    ];
    for between in [0, 1, 30, 31, 40] {
        let others: String = (0..between).map(|it| format!(r#""{it}", "#)).collect();
        for (index, [first, _]) in equals.iter().enumerate() {
            for (other, [_, last]) in equals.iter().enumerate() {
                let json = format!(r#"{{"distinct": [{first}, {others}{last}]}}"#);
                assert_eq!(Document::is_valid(&json), index != other, "{json}");
            }
        }
    }
}

#[test]
fn items_with_one_hash_may_still_differ() {
    assert!(verdict("distinct", "[9007199254740992, 9007199254740993]"));
}
