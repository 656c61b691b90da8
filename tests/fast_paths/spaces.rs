//! White space and separators. The reader guesses that each indent is the same as the last one at
//! its depth.

use fastrand::Rng;
use json_shadow::{ErrorKind, Shadow};
use serde_json::Value;

use crate::support::{all_damaged, damaged, padded, refusal, tree};
use crate::values::{Anything, Closed, Pairs, SomeWholes};

#[test]
fn white_space_of_any_length_may_stand_between_tokens() {
    let tokens =
        r#"{ "a" : [ 1 , [ ] , { } , [ 2 , 3 ] ] , "b" : { "c" : null , "d" : "" } , "e" : true }"#;
    let expected = serde_json::from_str::<Value>(tokens).ok();
    let mut rng = Rng::with_seed(5);
    for length in 0..70 {
        let usual: String = (0..length)
            .map(|_| rng.choice([' ', ' ', '\t', '\r', '\n']).unwrap())
            .collect();
        let longer = format!("{usual} ");
        let spaces = [&usual, &usual, &longer, &usual[..length / 2], "", " "];
        for _ in 0..10 {
            let mut json = String::new();
            for token in tokens.split(' ') {
                json += rng.choice(spaces).unwrap();
                json += token;
            }
            assert_eq!(tree::<Anything>(&json), expected, "{json:?}");
        }
    }
}

#[test]
fn a_damaged_layout_is_judged_by_the_grammar() {
    let compact = r#"{"k":[1,2,[]],"mm":{"n":0},"ppp":3}"#;
    let indented = "{\n  \"k\": [\n    1,\n    2\n  ],\n  \"mm\": 3,\n  \"ppp\": 4\n}";
    for json in all_damaged(&[compact, indented], ",:]}\"x \0\x0B\x0C\u{A0}") {
        assert_eq!(
            tree::<Anything>(&json),
            serde_json::from_str(&json).ok(),
            "{json:?}"
        );
    }
}

#[test]
fn a_damaged_layout_around_predicted_keys_is_judged_by_the_grammar() {
    let original = "{\n  \"a\": 1,\n  \"abcdefg\":2,\"abcdefghi\": 3\n}";
    for json in damaged(original, ",:]} \0\x0C") {
        let value = serde_json::from_str::<Value>(&json).ok();
        let is_member =
            |key: &String| ["a", "abcdefg", "abcdefgh", "abcdefghi"].contains(&key.as_str());
        let expected = value.filter(|value| value.as_object().unwrap().keys().all(is_member));
        assert_eq!(tree::<Closed>(&json), expected, "{json:?}");
    }
}

#[test]
fn an_indent_that_differs_from_the_last_in_any_byte_is_not_passed() {
    for length in 1..36 {
        let indent = " ".repeat(length);
        for place in 0..length {
            let other = format!("{}x{}", &indent[..place], &indent[place + 1..]);
            for json in [
                format!("[{indent}1,{other}2]"),
                format!(r#"{{{indent}"a":1,{other}"b":2}}"#),
            ] {
                let error = refusal::<Anything>(&json);
                assert_eq!(error.kind(), ErrorKind::Syntax, "{json:?}");
                assert_eq!(Some(error.offset()), json.find('x'), "{json:?}");
            }
        }
    }
}

#[test]
fn an_empty_array_still_has_a_count_and_a_depth() {
    assert_eq!(refusal::<SomeWholes>("[]").kind(), ErrorKind::Mismatch);
    assert!(Pairs::with_max_depth(1).is_valid(padded("[]")));
    let error = Pairs::with_max_depth(0).validate(padded("[]")).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
}
