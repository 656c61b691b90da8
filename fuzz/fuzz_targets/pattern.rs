//! A pattern's automaton and its translation for JSON Schema match what plain backtracking does.
//!
//! An input is a pattern and some texts, with tabs between them.

#![no_main]

use json_shadow_codegen::pattern::{Dialect, Pattern};
use libfuzzer_sys::fuzz_target;

fuzz_target!(|input: &str| {
    let (source, texts) = input.split_once('\t').unwrap_or((input, ""));
    for dialect in [Dialect::JavaScript, Dialect::Ruby] {
        let (pattern, oracle) = match (
            Pattern::new(source, dialect),
            Pattern::backtracking(source, dialect),
        ) {
            (Ok(pattern), Ok(oracle)) => (pattern, oracle),
            (Err(error), _) | (_, Err(error)) => {
                assert!(!error.to_string().contains(char::is_control), "{error:?}");
                continue;
            }
        };
        // A translation spells out its sets, so it can be over a limit that its source is not.
        let translation =
            pattern
                .to_ecma()
                .and_then(|ecma| match Pattern::new(&ecma, Dialect::JavaScript) {
                    Err(error) if error.to_string().contains("limit") => None,
                    compiled => Some(compiled.unwrap()),
                });
        for text in texts.split('\t').chain([source, "", "a\n", "ab É"]) {
            let Ok(verdict) = oracle.is_match(text) else {
                break;
            };
            for twin in translation.iter().chain([&pattern]) {
                assert_ne!(
                    twin.is_match(text),
                    Ok(!verdict),
                    "{twin:?} from {pattern:?} on {text:?}"
                );
            }
        }
    }
});
