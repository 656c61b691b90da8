//! Members that a chain expects, or that the loop predicts. Only an optimised build has chains.

use serde_json::Value;

use crate::object_types::{Dense, Long, Sparse};
use crate::support::{damaged, read, refusal, tree};

const ODD_KEYS: [&str; 3] = [
    "a",
    "a key that is longer than any window of the reader",
    r#"say \"no\""#,
];

fn numbered(count: usize) -> Vec<String> {
    (0..count).map(|number| format!("m{number}")).collect()
}

/// An object in which each member has its position as its value.
fn object(keys: &[String], colon: &str) -> String {
    let member = |(index, key)| format!(r#""{key}"{colon}{index}"#);
    let members: Vec<_> = keys.iter().enumerate().map(member).collect();
    format!("{{{}}}", members.join(","))
}

#[test]
fn any_members_of_a_sparse_object_are_read_in_any_order() {
    let mut rng = fastrand::Rng::with_seed(1);
    for round in 0..500 {
        let mut keys = numbered(20);
        keys.extend(ODD_KEYS.map(String::from));
        keys.retain(|key| key == "m7" || rng.u8(..4) > 0);
        if round % 2 == 0 {
            rng.shuffle(&mut keys);
        }
        let json = object(&keys, [":", ": ", " :"][round % 3]);
        assert_eq!(tree::<Sparse>(&json), json.parse().ok(), "{json}");
    }
}

#[test]
fn a_predicted_key_is_still_refused_if_it_repeats() {
    let error = refusal::<Sparse>(r#"{"m7":1,"m6":2,"m7":3}"#);
    assert_eq!(error.message(), r#"repeated key "m7""#);
    let error = refusal::<Dense>(r#"{"m0":1,"m2":2,"m1":3,"m2":4}"#);
    assert_eq!(error.message(), r#"repeated key "m2""#);
}

#[test]
fn a_key_that_is_nearly_the_expected_one_is_not_taken_for_it() {
    let sparse = r#"{"m7":1,"m8":2,"m9":3}"#;
    for json in damaged(sparse, "x\"") {
        assert_eq!(read::<Sparse>(&json).is_ok(), json == sparse, "{json}");
    }
    let dense = r#"{"m0":1,"m1":2,"m2":3,"say \"no\"":4}"#;
    for json in damaged(dense, "x\"") {
        assert_eq!(read::<Dense>(&json).is_ok(), json == dense, "{json}");
    }
}

#[test]
fn a_predicted_key_must_have_its_escapes() {
    let before = format!(r#"{{"m7":1,"{}":2,"#, ODD_KEYS[1]);
    assert!(read::<Sparse>(&format!(r#"{before}"say \"no\"":3}}"#)).is_ok());
    assert!(read::<Sparse>(&format!(r#"{before}"say "no"":3}}"#)).is_err());
}

#[test]
fn an_ordered_object_goes_on_past_the_longest_chain() {
    let mut keys = numbered(70);
    let json = object(&keys, ":");
    assert_eq!(tree::<Long>(&json), json.parse::<Value>().ok());
    for place in [0, 62, 63, 64, 68] {
        keys.swap(place, place + 1);
        let error = refusal::<Long>(&object(&keys, ":"));
        assert_eq!(error.pointer(), format!("/m{}", place + 1));
        keys.swap(place, place + 1);
    }
}
