//! A pattern's automaton and its translation for JSON Schema match what plain backtracking does.
//!
//! An input is a pattern and some texts, with tabs between them.

#![no_main]

use json_shadow_codegen::pattern::{Dialect, Pattern};
use libfuzzer_sys::fuzz_target;

fuzz_target!(|input: &str| {
    let (source, texts) = input.split_once('\t').unwrap_or((input, ""));
    let mut texts: Vec<&str> = texts.split('\t').collect();
    texts.extend([source, "", "a\n", "ab É"]);
    for dialect in [Dialect::JavaScript, Dialect::JsonSchema, Dialect::Ruby] {
        match (
            Pattern::new(source, dialect),
            Pattern::backtracking(source, dialect),
        ) {
            (Ok(pattern), Ok(oracle)) => assert_agree(&pattern, &oracle, &texts),
            (Err(error), _) | (_, Err(error)) => {
                assert!(!error.to_string().contains(char::is_control), "{error:?}");
            }
        }
    }
});

fn assert_agree(pattern: &Pattern, oracle: &Pattern, texts: &[&str]) {
    let translation = translated(pattern);
    for text in texts {
        // A pattern that runs out of its budget has no verdict, so only opposite verdicts are a
        // finding.
        let Ok(verdict) = oracle.is_match(text) else {
            break;
        };
        for twin in translation.iter().chain([pattern]) {
            assert_ne!(
                twin.is_match(text),
                Ok(!verdict),
                "{twin:?} from {pattern:?} on {text:?}"
            );
        }
    }
}

/// The pattern as it is exported, compiled again.
fn translated(pattern: &Pattern) -> Option<Pattern> {
    match Pattern::new(&pattern.to_ecma()?, Dialect::JsonSchema) {
        // A translation spells out its sets, so it can be over a limit that its source is not.
        Err(error) if error.to_string().contains("limit") => None,
        compiled => Some(compiled.unwrap()),
    }
}
