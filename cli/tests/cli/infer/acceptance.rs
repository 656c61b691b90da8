//! A definition accepts its own samples, and refuses what they rule out.

use std::fmt::Display;

use fastrand::Rng;
use serde_json::Value;

use super::{LANGUAGES, accepts, assert_verdicts, infer, infer_with};

/// Keys that mean something in one of the languages, or that clash with a name that is made from
/// another key. They are separated by `|`.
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

/// Makes random samples from some keys.
struct Sampler {
    rng: Rng,
    keys: Vec<&'static str>,
}

impl Sampler {
    fn new(seed: u64) -> Self {
        Self {
            rng: Rng::with_seed(seed),
            keys: KEYS.split('|').collect(),
        }
    }

    fn value(&mut self, depth: u32) -> String {
        let choices = if depth == 0 { 1 } else { 4 };
        match self.rng.u32(..choices) {
            0 => self.rng.choice(SCALARS).unwrap().to_owned(),
            1 => {
                let length = self.rng.u32(..4);
                let items: Vec<_> = (0..length).map(|_| self.value(depth - 1)).collect();
                format!("[{}]", items.join(","))
            }
            _ => {
                let mut keys = self.some_keys(5);
                // Now and then, every key repeats.
                if self.rng.u32(..30) == 0 {
                    keys.extend_from_within(..);
                }
                self.object(&keys, depth - 1)
            }
        }
    }

    fn object(&mut self, keys: &[&str], depth: u32) -> String {
        object(keys.iter().map(|key| (key, self.value(depth))))
    }

    /// Up to `max_count` distinct keys, in a random order.
    fn some_keys(&mut self, max_count: usize) -> Vec<&'static str> {
        let count = self.rng.usize(..=max_count);
        let mut keys = self.rng.choose_multiple(self.keys.iter().copied(), count);
        self.rng.shuffle(&mut keys);
        keys
    }
}

/// An object with these keys, and these JSON texts as their values.
fn object(members: impl Iterator<Item = (impl AsRef<str>, impl Display)>) -> String {
    let members: Vec<String> = members
        .map(|(key, value)| format!("{}:{value}", Value::from(key.as_ref())))
        .collect();
    format!("{{{}}}", members.join(","))
}

/// `value` inside `depth` objects.
fn nested(value: &str, depth: usize) -> String {
    format!("{}{value}{}", r#"{"a":"#.repeat(depth), "}".repeat(depth))
}

#[track_caller]
fn assert_accepted(languages: &[&str], samples: &str) {
    for language in languages {
        for flags in ["", "--open"] {
            let definition = infer_with(flags, language, samples);
            assert!(
                accepts(language, &definition, samples),
                "{definition:.2000}\n{samples:.2000}"
            );
        }
    }
}

#[test]
fn random_objects_are_accepted_in_every_language() {
    for seed in 0..100 {
        let mut sampler = Sampler::new(seed);
        sampler.keys = sampler.some_keys(12);
        let mut samples = String::new();
        for _ in 0..sampler.rng.u32(1..4) {
            let keys = sampler.some_keys(8);
            samples += &sampler.object(&keys, 3);
            samples.push('\n');
        }
        assert_accepted(&LANGUAGES, &samples);
    }
}

#[test]
fn random_roots_of_any_kind_are_accepted_where_the_language_has_them() {
    for seed in 0..40 {
        let mut sampler = Sampler::new(seed);
        let count = sampler.rng.u32(1..6);
        let samples: String = (0..count).map(|_| sampler.value(2) + "\n").collect();
        assert_accepted(&["json-type", "rules"], &samples);
    }
}

#[test]
fn any_key_may_be_a_tag_or_lead_to_a_nested_node() {
    for key in KEYS.split('|') {
        let leaf = object([(key, r#""leaf""#), ("size", "1")].into_iter());
        let branch = |child: &str| object([(key, r#""branch""#), ("left", child)].into_iter());
        let tree = branch(&branch(&branch(&leaf)));
        let link = |next: &str| object([("id", "1"), (key, next)].into_iter());
        let chain = link(&link(&link(&link("null"))));
        let sample = format!("{{\"trees\": [{tree}, {leaf}], \"chain\": {chain}}}\n");
        assert_accepted(&LANGUAGES, &sample.repeat(5));
    }
}

#[test]
fn a_key_that_was_only_null_and_an_empty_array_may_hold_anything() {
    let verdicts = [
        (r#"{"a": [], "b": [{"c": 1}]}"#, true),
        (r#"{"a": {"c": 1}, "b": [[1]]}"#, true),
        (r#"{"b": []}"#, false),
    ];
    assert_verdicts("", &LANGUAGES, r#"{"a": null, "b": []}"#, &verdicts);
}

#[test]
fn a_tree_may_be_deeper_than_its_samples() {
    let tree = |depth: usize, label: &str| {
        let branches = r#"{"label": "a", "children": ["#.repeat(depth);
        format!(r#"{branches}{{"label": {label}}}{}"#, "]}".repeat(depth))
    };
    let valid = tree(9, r#""z""#);
    let invalid = tree(9, "1");
    let verdicts = [(valid.as_str(), true), (invalid.as_str(), false)];
    assert_verdicts("", &LANGUAGES, &tree(3, r#""z""#), &verdicts);
}

#[test]
fn every_special_key_is_required_as_itself() {
    let keys: Vec<&str> = KEYS.split('|').filter(|&key| key != "@concepts").collect();
    let sample = |keys: &[&str]| {
        let values = ["1", "true", r#"{"a":{"b":1}}"#];
        object(keys.iter().zip(values.iter().cycle()))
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
    assert_accepted(&LANGUAGES, &nested("1", 256));

    // A different key at each level keeps the objects from being taken for a tree.
    let levels: String = (0..255).map(|level| format!(r#"{{"k{level}": "#)).collect();
    assert_accepted(&LANGUAGES, &format!("{levels}1{}", "}".repeat(255)));

    let arrays = "[".repeat(255) + &"]".repeat(255);
    assert_accepted(&LANGUAGES, &nested(&arrays, 1));

    let nullable: String = (1..=60).map(|depth| nested("null", depth) + "\n").collect();
    assert_accepted(&LANGUAGES, &nullable);
}

#[test]
fn samples_too_large_to_describe_whole_lose_their_inner_levels() {
    // Keys without digits, and values of two kinds, make these fields and not data.
    let word =
        |number: u8| String::from_iter([b'g' + number / 20, b'g' + number % 20].map(char::from));
    let record = |outer: u8| {
        let keys = (0..250).map(|inner| format!("{}_{}", word(outer), word(inner)));
        object(keys.zip(["1", "true"].iter().cycle()))
    };
    let sample = object((0..81).map(|outer| (word(outer), record(outer))));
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
        let other = r#"{"rows": [{"sku": "c"}], "id": 2}"#;
        assert!(accepts(language, &definition, other));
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
