//! A limit is no mismatch, and guards keep within the stack.

use std::thread;

use json_shadow::{ErrorKind, Shadow};

use crate::guarded::{Tree, UnlikeANest, UnlikeAPattern};
use crate::support::read;

/// The default limit on nesting.
const MAX_DEPTH: usize = 256;

#[test]
fn not_never_turns_too_much_backtracking_into_a_success() {
    read::<UnlikeAPattern>(r#""aaa""#);

    let costly = format!(r#""{}""#, "a".repeat(60));
    let error = UnlikeAPattern::validate(costly).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
}

#[test]
fn not_never_turns_too_much_nesting_into_a_success() {
    let nest = |depth| format!("{}1{}", "[".repeat(depth), "]".repeat(depth));
    UnlikeANest::validate(nest(MAX_DEPTH)).unwrap();

    let too_deep = nest(MAX_DEPTH + 1);
    assert!(!UnlikeANest::is_valid(&too_deep));
    let error = UnlikeANest::parse(&too_deep).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
}

/// A document of objects that are nested `depth` deep, the innermost of which is `leaf`.
fn tree(depth: usize, leaf: &str) -> String {
    let opening = r#"{"next": "#.repeat(depth - 1);
    let closing = "}".repeat(depth - 1);
    format!("{opening}{leaf}{closing}")
}

/// Two guards of each level match the next level again, so this would not end if they multiplied.
#[test]
fn recursive_guards_reach_the_nesting_limit_on_the_stack_of_a_new_thread() {
    let check = || {
        let deepest = tree(MAX_DEPTH, r#"{"end": true}"#);
        assert!(Tree::is_valid(&deepest));
        Tree::validate_reader(deepest.as_bytes()).unwrap();
        let value = Tree::parse(&deepest).unwrap();
        assert_eq!(value.rewrite(&deepest).unwrap(), deepest);

        let error = Tree::validate(tree(MAX_DEPTH, "{}")).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Mismatch);
        assert_eq!(error.pointer(), "/next".repeat(MAX_DEPTH - 1));

        let error = Tree::validate(tree(MAX_DEPTH + 1, r#"{"end": true}"#)).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Limit);
    };
    let thread = thread::Builder::new().stack_size(2 << 20);
    thread.spawn(check).unwrap().join().unwrap();
}
