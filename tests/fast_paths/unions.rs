//! Unions of which one alternative is left. Only an optimised build reads that one directly.

use crate::object_types::Shape;
use crate::support::{refusal, tree};

#[test]
fn the_alternative_that_is_left_is_read() {
    let json =
        r#"{"at": ["a", {"kind": "dot", "at": 1}, {"at": 2, "kind": "dot"}], "kind": "group"}"#;
    assert_eq!(tree::<Shape>(json), json.parse().ok());
}

#[test]
fn its_failure_is_the_error() {
    let json = r#"{"at": [{"at": [], "kind": "dot"}], "kind": "group"}"#;
    assert_eq!(refusal::<Shape>(json).pointer(), "/at/0/at");
}

#[test]
fn many_in_a_row_do_not_count_as_nested() {
    let dots = vec![r#"{"kind": "dot", "at": 1}"#; 2000].join(",");
    let json = format!(r#"{{"kind": "group", "at": [{dots}]}}"#);
    assert_eq!(tree::<Shape>(&json), json.parse().ok());
}
