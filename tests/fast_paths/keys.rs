//! Keys and the words of an enum, which are compared eight bytes at a time if they are shorter than
//! 32.

use std::fmt::Display;

use json_shadow::{ErrorKind, Shadow};
use serde_json::{Value, json};

use crate::support::{all_damaged, damaged, padded, read, refusal, tree};
use crate::values::{Closed, Echo, Nest, Open, Word};

const LETTERS: &str = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

/// The members of `closed`. With the empty string, they are also the words of `word`.
fn names() -> [&'static str; 16] {
    [1, 2, 7, 8, 9, 15, 16, 17, 23, 24, 25, 30, 31, 32, 33, 41].map(|length| &LETTERS[..length])
}

/// The same text, with its first letter as an escape.
fn escaped(name: &str) -> String {
    name.replacen('a', r"\u0061", 1)
}

/// An object in which the value of each key is its index. The keys are written as they are.
fn object(keys: impl IntoIterator<Item = impl Display>) -> String {
    let mut members = Vec::new();
    for (index, key) in keys.into_iter().enumerate() {
        members.push(format!(r#""{key}":{index}"#));
    }
    format!("{{{}}}", members.join(","))
}

#[test]
fn members_are_found_in_any_order_and_spelling() {
    let mut rng = fastrand::Rng::with_seed(4);
    let mut names = names();
    for _ in 0..100 {
        let json = object(names.map(|name| {
            if rng.u8(..8) == 0 {
                escaped(name)
            } else {
                name.to_owned()
            }
        }));
        assert_eq!(
            tree::<Closed>(&json),
            serde_json::from_str(&json).ok(),
            "{json}"
        );
        rng.shuffle(&mut names);
    }
}

#[test]
fn each_word_is_found() {
    for name in names().into_iter().chain([""]) {
        assert_eq!(tree::<Word>(&format!(r#""{name}""#)), Some(json!(name)));
        assert_eq!(
            tree::<Word>(&format!(r#""{}""#, escaped(name))),
            Some(json!(name))
        );
    }
}

#[test]
fn a_key_or_word_that_differs_in_one_place_is_another() {
    // Only a few of these land on the name's slot in the hash table and are compared with it, so
    // there are many.
    for name in names() {
        for text in damaged(name, "0123456789-_") {
            let is_name = names().contains(&text.as_str());
            let word = padded(&format!(r#""{text}""#));
            assert_eq!(Word::is_valid(word), is_name || text.is_empty(), "{text}");
            assert_eq!(
                Closed::is_valid(padded(&object([&text]))),
                is_name,
                "{text}"
            );
        }
    }
}

#[test]
fn a_word_of_one_repeated_letter_is_told_apart_by_its_length() {
    for length in 0..40 {
        let word = format!(r#""{}""#, "o".repeat(length));
        assert_eq!(read::<Echo>(&word).is_ok(), length == 12, "{length}");
    }
}

#[test]
fn a_repeated_member_is_refused() {
    for name in names() {
        for again in [name.to_owned(), escaped(name)] {
            let error = refusal::<Closed>(&object([name, &again]));
            assert!(error.message().starts_with("repeated key"), "{error}");
        }
    }
}

#[test]
fn another_key_is_refused_when_it_repeats_however_it_is_spelt() {
    for name in (0..42).map(|length| &LETTERS[..length]) {
        let escaped = escaped(name);
        for keys in [
            [name, "x", name],
            [name, "x", &escaped],
            [&escaped, "x", name],
        ] {
            let error = refusal::<Open>(&object(keys));
            assert!(error.message().starts_with("repeated key"), "{error}");
        }
    }
}

#[test]
fn other_keys_that_differ_in_one_place_are_all_kept() {
    let mut keys = all_damaged(&names(), "_é");
    keys.sort();
    keys.dedup();
    keys.push("id".into());
    let json = object(&keys);
    assert_eq!(
        tree::<Open>(&json),
        serde_json::from_str::<Value>(&json).ok()
    );
    assert_eq!(read::<Open>(&json).unwrap().id, Some(keys.len() as i64 - 1));
}

#[test]
fn a_key_repeats_only_within_its_own_object() {
    assert!(read::<Nest>(r#"{"a":1,"inner":{"a":2,"b":3},"b":4}"#).is_ok());
    assert_eq!(
        refusal::<Nest>(r#"{"a":1,"inner":{"a":2},"a":4}"#).pointer(),
        "/a"
    );
}

#[test]
fn a_key_with_a_control_character_or_no_quote_is_malformed() {
    for json in ["{\"a\n\":1}", "{\"a\n:1}", r#"{"ab":1,a":1}"#] {
        assert_eq!(refusal::<Closed>(json).kind(), ErrorKind::Syntax, "{json}");
        assert_eq!(refusal::<Open>(json).kind(), ErrorKind::Syntax, "{json}");
    }
    assert!(read::<Word>(r#"'a""#).is_err());
}

#[test]
fn a_repeat_is_noticed_before_and_after_the_keys_are_copied() {
    for count in 1..24 {
        let keys = || (0..count).map(|number| format!("k{number}"));
        let members = object(keys()).replace(['{', '}'], "");
        for inner in ["", &members] {
            let distinct = format!(r#"{members},"inner":{{{inner}}}"#);
            assert!(read::<Nest>(&format!("{{{distinct}}}")).is_ok());
            for again in keys() {
                let error = refusal::<Nest>(&format!(r#"{{{distinct},"{again}":0}}"#));
                assert_eq!(error.pointer(), format!("/{again}"));
            }
        }
    }
}
