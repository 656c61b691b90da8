//! Patterns: what each dialect means, the two engines, their limits, and the translation for JSON Schema.

mod counts;
mod ecma;
mod engines;
mod javascript;
mod limits;
mod ruby;

use json_shadow_codegen::pattern::{Dialect, Pattern};

/// Asserts each verdict of both engines.
#[track_caller]
fn assert_verdicts(dialect: Dialect, source: &str, matching: &[&str], others: &[&str]) {
    for compile in [Pattern::new, Pattern::backtracking] {
        let pattern = compile(source, dialect).unwrap();
        for (texts, verdict) in [(matching, true), (others, false)] {
            texts.iter().for_each(|text| {
                assert_eq!(pattern.is_match(text), Ok(verdict), "{source} on {text:?}")
            });
        }
    }
}

#[track_caller]
fn assert_refused(dialect: Dialect, source: &str, words: &str) {
    let message = Pattern::new(source, dialect).unwrap_err().to_string();
    assert!(message.contains(words), "no {words:?} in: {message}");
}
