//! Patterns: what each dialect means, the two engines, their limits, and the translation for JSON
//! Schema.

mod counts;
mod ecma;
mod engines;
mod javascript;
#[cfg(feature = "json-schema")]
mod json_schema;
mod limits;
mod ruby;

use json_shadow_codegen::pattern::{Dialect, Pattern};

/// Asserts that both engines find `source` in each of the `matching` texts, and in none of the
/// `others`.
#[track_caller]
fn assert_verdicts(dialect: Dialect, source: &str, matching: &[&str], others: &[&str]) {
    for compile in [Pattern::new, Pattern::backtracking] {
        let pattern = compile(source, dialect).unwrap();
        for text in matching {
            assert_eq!(pattern.is_match(text), Ok(true), "{source} on {text:?}");
        }
        for text in others {
            assert_eq!(pattern.is_match(text), Ok(false), "{source} on {text:?}");
        }
    }
}

#[track_caller]
fn assert_refused(dialect: Dialect, source: &str, words: &str) {
    let message = Pattern::new(source, dialect).unwrap_err().to_string();
    assert!(message.contains(words), "no {words:?} in: {message}");
}
