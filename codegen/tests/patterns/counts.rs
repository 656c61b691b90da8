//! Counts that are too large to write out. A search that took quadratic time on these texts would
//! meet the step limit.

use json_shadow_codegen::pattern::Dialect::{JavaScript, Ruby};
use json_shadow_codegen::pattern::{Dialect, Pattern, Tables};

fn table_bytes(pattern: &Pattern) -> usize {
    match pattern.tables() {
        Tables::Automaton(automaton) => automaton.table.len(),
        Tables::Program(program) => program.sets.len() + program.steps.len(),
    }
}

/// Asserts the verdicts of a pattern and of its translation, and that its tables are small.
#[track_caller]
fn check(dialect: Dialect, source: &str, matching: &[String], others: &[String]) {
    let pattern = Pattern::new(source, dialect).unwrap();
    assert!(table_bytes(&pattern) < 750, "{source}");
    let translation = Pattern::new(&pattern.to_ecma().unwrap(), JavaScript).unwrap();
    for pattern in [pattern, translation] {
        let assert_verdict = |text: &str, verdict| {
            let length = text.len();
            assert_eq!(
                pattern.is_match(text),
                Ok(verdict),
                "{pattern:?} on {length} bytes"
            );
        };
        for text in matching {
            assert_verdict(text, true);
        }
        for text in others {
            assert_verdict(text, false);
        }
    }
}

#[track_caller]
fn check_both(source: &str, matching: &[String], others: &[String]) {
    check(JavaScript, source, matching, others);
    check(Ruby, source, matching, others);
}

#[test]
fn a_large_count_bounds_a_length_exactly() {
    for source in [
        "^.{0,65535}$",
        r"^[^\n]{0,65535}$",
        "^.{0,65535}?$",
        r"^(.|\t){0,65535}$",
    ] {
        check_both(
            source,
            &[String::new(), "é".repeat(65_535)],
            &["a".repeat(65_536)],
        );
    }
    check(
        Ruby,
        r"\A[a-z]{1,100000}\z",
        &["a".repeat(100_000)],
        &[String::new(), "a".repeat(100_001)],
    );
    check_both(
        r"^[\s\S]{1,1000000}$",
        &["a".repeat(1_000_000)],
        &[String::new()],
    );
    check_both(
        "^a{70000,}$",
        &["a".repeat(70_000), "a".repeat(70_009)],
        &["a".repeat(69_999)],
    );
    check_both(
        "^.{1,99999999999999999999}$",
        &["abc".into()],
        &[String::new()],
    );
}

#[test]
fn a_run_gives_characters_back_to_what_follows() {
    let text = |length| "w".repeat(length) + "-123";
    check_both(
        r"^\w{3,70000}-\d{1,5}$",
        &[text(3), text(70_000)],
        &[text(2), text(70_001), text(9) + "456"],
    );
    check_both(
        r"^.{2,70000}-.{70000}$",
        &[format!("ab-{}", "-".repeat(70_000))],
        &["-".repeat(70_002)],
    );
}

#[test]
fn a_run_that_starts_at_every_offset_takes_linear_time() {
    let short_lines = ("é".repeat(65_534) + "\n").repeat(2);
    check_both(
        ".{65535}",
        &[short_lines.clone() + &"a".repeat(65_535)],
        &[short_lines],
    );
    for source in [
        "a.{0,65535}b",
        "a.{9,65535}?b",
        "a{65535}b",
        "(?<=a{65535})b",
        "(?=a{1,65535}b)a",
    ] {
        check(
            JavaScript,
            source,
            &["a".repeat(70_000) + "b"],
            &["a".repeat(70_000) + "\nb"],
        );
    }
    check(Ruby, r"^[\s\S]{1,65535}!$", &[], &["a\n".repeat(40_000)]);
}

#[test]
fn a_run_that_starts_ever_earlier_takes_linear_time() {
    for source in ["^a*a{30000,40000}b", "^(?:a{1,70000})+b"] {
        check(
            JavaScript,
            source,
            &["a".repeat(50_000) + "b"],
            &["a".repeat(50_000)],
        );
    }
}

#[test]
fn a_group_is_counted_exactly() {
    let pairs = |count| "ab".repeat(count);
    check_both(
        "^(?:ab){0,40000}$",
        &[pairs(0), pairs(40_000)],
        &[pairs(40_001), pairs(7) + "a"],
    );
    check(
        JavaScript,
        "^(?:ab){30000,40000}?$",
        &[pairs(30_000)],
        &[pairs(29_999)],
    );
    check(
        JavaScript,
        "(?:ab){40000}",
        &[pairs(40_000)],
        &[pairs(39_999)],
    );
    check(
        JavaScript,
        "^(?:a?b?){2,40000}$",
        &[pairs(0), pairs(40_000)],
        &["c".into()],
    );
    check(
        JavaScript,
        "^(a{999}){999}$",
        &["a".repeat(999 * 999)],
        &["a".repeat(999 * 999 - 1)],
    );
}

#[test]
fn an_ambiguous_group_with_a_large_count_is_answered() {
    let words = |count| "ab ".repeat(count);
    check(
        JavaScript,
        r"^(?:\w+\s?){1,20000}$",
        &[words(20_000)],
        &[words(20_001), words(5000) + "!"],
    );
}

#[test]
fn the_translation_keeps_the_count() {
    let pattern = Pattern::new(r"\A[a-z]{1,100000}\z", Ruby).unwrap();
    assert_eq!(pattern.to_ecma().unwrap(), "^[a-z]{1,100000}$");
}
