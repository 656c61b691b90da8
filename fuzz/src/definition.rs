//! Takes arbitrary bytes as a definition, through every stage of the compiler.

use std::fs;
use std::path::Path;
use std::sync::LazyLock;

use json_shadow_codegen::interpret::Interpreter;
use json_shadow_codegen::model::Verified;
use json_shadow_codegen::{
    Definition, Generator, Language, LoadOptions, SchemaOptions, Validator, export,
};
use json_shadow_runtime::private::Decoded;
use serde_core::de::IgnoredAny;

/// The folder in which includes are looked for.
static EMPTY_FOLDER: LazyLock<&Path> = LazyLock::new(|| {
    let folder = Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/target/empty"));
    fs::create_dir_all(folder).expect("the target folder is writable");
    folder
});

/// Panics if a stage does, if the model breaks a promise, or if what a stage prints is malformed.
pub fn compile(bytes: &[u8], language: Language) {
    let decoded = Decoded::new(bytes);
    let mut options = LoadOptions {
        language: Some(language),
        ..LoadOptions::default()
    };
    if language == Language::JsonSchema {
        if may_refer_to_elsewhere(decoded.text()) {
            return;
        }
        options.schema = schema_options(bytes.len());
    } else if may_include_from_elsewhere(decoded.text()) {
        return;
    }
    let definition = match Definition::read(bytes, "fuzz.json", *EMPTY_FOLDER, &options) {
        Ok(definition) => definition,
        Err(error) => {
            let text = error.to_string();
            assert!(!text.starts_with("error: internal error"), "{text}");
            return assert_printable(&text);
        }
    };
    for warning in definition.warnings() {
        assert_printable(&warning.to_string());
    }
    if let Ok(description) = definition.describe() {
        assert_json(&description);
    }
    assert_json(&export::schema(&definition.model).schema);
    interpret(&definition.model, language, bytes);
    let generator = Generator::new("fuzz.json").borrow(bytes.len().is_multiple_of(2));
    match generator.compile_loaded(definition) {
        Ok(generated) => drop(generated.source().expect("generated code is Rust")),
        Err(error) => assert_printable(&error.to_string()),
    }
}

/// Whether `text` could include a URL, or a file outside its folder. It errs towards yes.
fn may_include_from_elsewhere(text: &str) -> bool {
    let has_any = |parts: &[&str]| parts.iter().any(|part| text.contains(part));
    // These escapes can stand for the characters of `#include`, and for those of a path.
    let disguises_either = has_any(&[r"\u002", r"\u005", r"\u006", r"\u007"]);
    disguises_either || (text.contains("#include") && has_any(&["/", r"\\", ".."]))
}

/// Whether a schema could refer to a file outside its folder. It errs towards yes.
fn may_refer_to_elsewhere(text: &str) -> bool {
    let text = text.to_ascii_lowercase();
    let paths = ["\"/", "../", "..\"", "..#", "file:"];
    let escapes = [r"\u00", r"\/", "%2"];
    paths.iter().chain(&escapes).any(|part| text.contains(part))
}

/// Some bits of `choice` turn on an option each. The lowest is left to `borrow`.
fn schema_options(choice: usize) -> SchemaOptions {
    SchemaOptions {
        checks_formats: choice & 2 != 0,
        fills_defaults: choice & 4 != 0,
        assumes_types: choice & 8 != 0,
        ..SchemaOptions::default()
    }
}

/// Matches a few documents, with the plain interpreter and with a validator. The definition itself
/// is one of them, since in JSON Concepts the two look alike.
fn interpret(model: &Verified, language: Language, definition: &[u8]) {
    let Some(root) = model.root else { return };
    let interpreter = Interpreter::new(model);
    let builder = Validator::builder(language).trusted(true).max_errors(10);
    let validator = builder
        .build_model(model.clone())
        .expect("a trusted model compiles");
    for document in [
        definition,
        b"{}",
        b"[]",
        b"null",
        b"1",
        br#""a""#,
        br#"[{"a": {"b": [1, null]}, "b": "a"}]"#,
    ] {
        let errors = interpreter.errors(root, &Decoded::new(document), 10);
        let listed = validator.errors(document);
        assert_eq!(format!("{listed:?}"), format!("{errors:?}"));
        match validator.shadow(document) {
            Ok(shadow) => {
                assert!(errors.is_empty(), "{errors:?}");
                assert_json(&shadow);
            }
            Err(error) => assert!(!errors.is_empty(), "{error}"),
        }
    }
}

fn assert_json(text: &str) {
    if let Err(error) = serde_json::from_str::<IgnoredAny>(text) {
        panic!("{error} in {text}");
    }
}

fn assert_printable(message: &str) {
    let has_control = message.contains(|c: char| c.is_control() && c != '\n');
    assert!(!message.is_empty() && !has_control, "{message:?}");
}
