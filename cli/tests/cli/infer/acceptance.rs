//! A definition accepts its own samples, and refuses what they rule out.

use fastrand::Rng;
use serde_json::Value;

use super::{LANGUAGES, accepts, infer};

/// Keys that mean something in one of the languages, or that the names of others are made into.
const KEYS: &str = "name|@name|@concepts|@types|@path|#include|#inject|$ref|!kept|why?|c++|*|a{2}|{}|/pets/{id}|\\|a\\?|`|\
    a b|a-b|aB|value|entry|x:entry|x:entryGroup|x|items|item|y:item|names|type|properties|string|validate|root|1|20240101|\
    名前|é|\u{1b}[2J|\u{9b}||_|0";

const SCALARS: [&str; 11] = [
    "null",
    "true",
    "0",
    "-0",
    "-7",
    "2.5",
    "1e999",
    "18446744073709551615",
    "99999999999999999999",
    r#""""#,
    r#""$x""#,
];

fn value(random: &mut Rng, keys: &[&str], depth: u32) -> String {
    match random.u32(..if depth == 0 { 1 } else { 4 }) {
        0 => random.choice(SCALARS).unwrap().to_owned(),
        1 => {
            format!(
                "[{}]",
                (0..random.u32(..4))
                    .map(|_| value(random, keys, depth - 1))
                    .collect::<Vec<_>>()
                    .join(",")
            )
        }
        _ => {
            let mut own = some(random, keys, 5);
            if random.u32(..30) == 0 {
                own.extend_from_within(..);
            }
            object(random, &own, keys, depth - 1)
        }
    }
}

fn object(random: &mut Rng, own: &[&str], keys: &[&str], depth: u32) -> String {
    let members = own
        .iter()
        .map(|&key| format!("{}:{}", Value::from(key), value(random, keys, depth)));
    format!("{{{}}}", members.collect::<Vec<_>>().join(","))
}

fn some<'a>(random: &mut Rng, keys: &[&'a str], most: usize) -> Vec<&'a str> {
    let count = random.usize(..=most);
    let mut keys = random.choose_multiple(keys.iter().copied(), count);
    random.shuffle(&mut keys);
    keys
}

#[track_caller]
fn assert_accepted(languages: &[&str], samples: &str) {
    for language in languages {
        let definition = infer(language, samples);
        assert!(
            accepts(language, &definition, samples),
            "{definition:.2000}\n{samples:.2000}"
        );
    }
}

#[test]
fn random_objects_are_accepted_in_every_language() {
    let all: Vec<&str> = KEYS.split('|').collect();
    for seed in 0..100 {
        let random = &mut Rng::with_seed(seed);
        let keys = some(random, &all, 12);
        let samples = (0..random.u32(1..4)).map(|_| {
            let own = some(random, &keys, 8);
            object(random, &own, &keys, 3) + "\n"
        });
        assert_accepted(&LANGUAGES, &samples.collect::<String>());
    }
}

#[test]
fn random_roots_of_any_kind_are_accepted_where_the_language_has_them() {
    let keys: Vec<&str> = KEYS.split('|').collect();
    for seed in 0..40 {
        let random = &mut Rng::with_seed(seed);
        let samples: String = (0..random.u32(1..6))
            .map(|_| value(random, &keys, 2) + "\n")
            .collect();
        assert_accepted(&["json-type", "rules"], &samples);
    }
}

#[test]
fn every_special_key_is_required_as_itself() {
    let keys: Vec<&str> = KEYS.split('|').filter(|&key| key != "@concepts").collect();
    let sample = |keys: &[&str]| {
        let members = keys
            .iter()
            .zip(["1", "true", r#"{"a":{"b":1}}"#].iter().cycle());
        let members: Vec<_> = members
            .map(|(&key, value)| format!("{}:{value}", Value::from(key)))
            .collect();
        format!("{{{}}}", members.join(","))
    };
    for language in LANGUAGES {
        let definition = infer(language, &sample(&keys));
        assert!(accepts(language, &definition, &sample(&keys)));
        assert!(
            !accepts(language, &definition, &sample(&keys[..keys.len() - 1])),
            "{definition}"
        );
    }
}

#[test]
fn samples_at_the_nesting_limit_are_accepted() {
    assert_accepted(
        &LANGUAGES,
        &format!(r#"{}1{}"#, r#"{"a":"#.repeat(256), "}".repeat(256)),
    );
    assert_accepted(
        &LANGUAGES,
        &format!(r#"{{"a":{}{}}}"#, "[".repeat(255), "]".repeat(255)),
    );
    let nullable = (0..60).map(|depth| {
        format!(
            "{}null{}\n",
            r#"{"a":"#.repeat(depth + 1),
            "}".repeat(depth + 1)
        )
    });
    assert_accepted(&LANGUAGES, &nullable.collect::<String>());
}

#[test]
fn samples_too_large_to_describe_whole_lose_their_inner_levels() {
    // Keys without digits, and values of two kinds, make these fields and not data.
    let word =
        |number: u8| String::from_iter([b'g' + number / 20, b'g' + number % 20].map(char::from));
    let record = |outer: u8| {
        let member = |inner: u8| {
            format!(
                r#""{}_{}":{}"#,
                word(outer),
                word(inner),
                ["1", "true"][usize::from(inner % 2)]
            )
        };
        format!(
            r#""{}":{{{}}}"#,
            word(outer),
            (0..250).map(member).collect::<Vec<_>>().join(",")
        )
    };
    let sample = format!("{{{}}}", (0..81).map(record).collect::<Vec<_>>().join(","));
    for language in LANGUAGES {
        let definition = infer(language, &sample);
        assert!(
            definition.contains(r#""gh""#) && !definition.contains("gh_gh"),
            "{definition:.2000}"
        );
        assert!(
            accepts(language, &definition, &sample),
            "{definition:.2000}"
        );
    }
}

#[test]
fn a_wrong_type_a_missing_key_and_an_unknown_key_are_refused() {
    let samples = r#"{"id": 1, "rows": [{"sku": "a", "note": "x"}, {"sku": "b"}]}"#;
    for language in LANGUAGES {
        let definition = infer(language, samples);
        assert!(accepts(
            language,
            &definition,
            r#"{"rows": [{"sku": "c"}], "id": 2}"#
        ));
        for spoilt in [
            r#"{"id": "1", "rows": []}"#,
            r#"{"id": 1, "rows": [{"note": "x"}]}"#,
            r#"{"id": 1, "rows": [], "extra": 1}"#,
        ] {
            assert!(
                !accepts(language, &definition, spoilt),
                "{definition}\n{spoilt}"
            );
        }
    }
}
