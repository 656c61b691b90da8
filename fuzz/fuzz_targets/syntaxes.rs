//! Any text in YAML, TOML or JSONC is refused, or becomes JSON whose map leads into that text.

#![no_main]

// The command line has no library to link with.
#[path = "../../cli/src/syntax/jsonc.rs"]
mod jsonc;
#[path = "../../cli/src/syntax/toml.rs"]
mod toml;

use std::sync::Arc;

use json_shadow_codegen::source::transcript::{Limits, Original, Transcript, TranscriptError};
use json_shadow_codegen::source::yaml;
use libfuzzer_sys::fuzz_target;
use serde_core::de::IgnoredAny;

const LIMITS: Limits = Limits {
    max_depth: 64,
    max_values: 10_000,
    max_repeated: 10_000,
};

fuzz_target!(|text: &str| {
    let original = Arc::new(Original::new(text.to_owned()));
    check(&original, yaml::transcribe(&original, LIMITS));
    check(
        &original,
        toml::transcribe(&original, LIMITS).map(|one| vec![one]),
    );

    let Ok(blanked) = jsonc::transcribe(&original) else {
        return;
    };
    assert_eq!(blanked.json.len(), text.len());
    if is_json(text) {
        assert_eq!(blanked.json, text);
    }
});

fn check(original: &Original, outcome: Result<Vec<Transcript>, TranscriptError>) {
    let transcripts = match outcome {
        Ok(transcripts) => transcripts,
        Err(error) => {
            original.excerpt("a", error.span);
            return;
        }
    };
    for Transcript { json, map } in transcripts {
        assert!(is_json(&json), "{json}");
        for (offset, _) in json.char_indices() {
            let span = map.span(&json, offset..offset);
            assert!(span.start <= span.end && span.end <= original.text().len());
        }
    }
}

fn is_json(text: &str) -> bool {
    serde_json::from_str::<IgnoredAny>(text).is_ok()
}
