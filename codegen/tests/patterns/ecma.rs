//! The translation to the dialect of JSON Schema.

use json_shadow_codegen::pattern::Dialect::{JavaScript, Ruby};
use json_shadow_codegen::pattern::{Dialect, Pattern};

fn ecma(source: &str, dialect: Dialect) -> Option<String> {
    Pattern::new(source, dialect).unwrap().to_ecma()
}

#[track_caller]
fn assert_translation(dialect: Dialect, source: &str, expected: &str) {
    assert_eq!(ecma(source, dialect).as_deref(), Some(expected));
}

#[test]
fn lenient_forms_become_strict_and_sets_are_spelt_out() {
    let source = r"^\@{]\d+?[^\-a]$";
    assert_translation(JavaScript, source, r"^@\{\][0-9]+?[^\-a]$");
    let source = r"(?!a$)\uD83D\uDE00\0";
    assert_translation(JavaScript, source, r"(?!a(?![\s\S]))😀\u0000");
}

#[test]
fn ruby_anchors_and_options_are_written_out() {
    let source = r"\A\h{,2}(?i)x\z";
    assert_translation(Ruby, source, r"^[0-9A-Fa-f]{0,2}[Xx]$");
    let source = "^a$";
    assert_translation(Ruby, source, r"(?:^|(?<=\n)(?=[\s\S]))a(?![^\n])");
}

#[test]
fn only_groups_that_a_back_reference_names_capture() {
    let source = r"(a)\k<x>(?<x>b)\2\x30";
    assert_translation(JavaScript, source, r"a(?:\1)(b)(?:\1)0");
    let source = r"(?>a|ab)(c)\1";
    assert_translation(Ruby, source, r"(?=(a|ab))(?:\1)(c)(?:\2)");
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
