//! The translation to the dialect of JSON Schema.

use json_shadow_codegen::pattern::Dialect::{JavaScript, Ruby};
use json_shadow_codegen::pattern::{Dialect, Pattern};

fn ecma(source: &str, dialect: Dialect) -> Option<String> {
    Pattern::new(source, dialect).unwrap().to_ecma()
}

#[test]
fn lenient_forms_become_strict_and_sets_are_spelt_out() {
    assert_eq!(
        ecma(r"^\@{]\d+?[^\-a]$", JavaScript).unwrap(),
        r"^@\{\][0-9]+?[^\-a]$"
    );
    assert_eq!(
        ecma(r"(?!a$)\uD83D\uDE00\0", JavaScript).unwrap(),
        r"(?!a(?![\s\S]))😀\u0000"
    );
}

#[test]
fn ruby_anchors_and_options_are_written_out() {
    assert_eq!(
        ecma(r"\A\h{,2}(?i)x\z", Ruby).unwrap(),
        r"^[0-9A-Fa-f]{0,2}[Xx]$"
    );
    assert_eq!(
        ecma("^a$", Ruby).unwrap(),
        r"(?:^|(?<=\n)(?=[\s\S]))a(?![^\n])"
    );
}

#[test]
fn only_groups_that_a_back_reference_names_capture() {
    assert_eq!(
        ecma(r"(a)\k<x>(?<x>b)\2\x30", JavaScript).unwrap(),
        r"a(?:\1)(b)(?:\1)0"
    );
    assert_eq!(
        ecma(r"(?>a|ab)(c)\1", Ruby).unwrap(),
        r"(?=(a|ab))(?:\1)(c)(?:\2)"
    );
}

#[test]
fn what_would_change_its_meaning_is_not_translated() {
    for source in [
        r"(a)?\1",
        r"(?i)(a)\1",
        r"(?>(?:|a)*)a",
        r"\A(|a\1)+\z",
        r"(?:\1a|())*",
    ] {
        assert_eq!(ecma(source, Ruby), None, "{source}");
    }
}
