//! Takes arbitrary bytes as a definition, through every stage of the compiler.

use std::fs;
use std::path::Path;
use std::sync::LazyLock;

use json_shadow_codegen::interpret::Interpreter;
use json_shadow_codegen::model::Model;
use json_shadow_codegen::{Definition, Generator, Language, LoadOptions, export};
use json_shadow_runtime::private::Decoded;
use serde_json::de::Deserializer;

/// Where includes are looked for.
static EMPTY_FOLDER: LazyLock<&Path> = LazyLock::new(|| {
    let folder = Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/target/empty"));
    fs::create_dir_all(folder).expect("the target folder is writable");
    folder
});

/// Panics if a stage does, or if what it prints is malformed.
pub fn compile(bytes: &[u8], language: Language) {
    if may_include_from_elsewhere(Decoded::new(bytes).text()) {
        return;
    }
    let options = LoadOptions {
        language: Some(language),
        ..LoadOptions::default()
    };
    let definition = match Definition::read(bytes, "fuzz.json", *EMPTY_FOLDER, &options) {
        Ok(definition) => definition,
        Err(error) => return assert_printable(&error.to_string()),
    };
    definition
        .warnings()
        .iter()
        .for_each(|warning| assert_printable(&warning.to_string()));
    if let Ok(description) = definition.describe() {
        assert_json(&description);
    }
    assert_json(&export::schema(&definition.model).schema);
    interpret(&definition.model, bytes);
    match Generator::new("fuzz.json")
        .borrow(bytes.len().is_multiple_of(2))
        .compile_loaded(definition)
    {
        Ok(generated) => drop(generated.source().expect("generated code is Rust")),
        Err(error) => assert_printable(&error.to_string()),
    }
}

/// Whether `text` could include a URL, or a file outside its folder. It errs towards yes.
fn may_include_from_elsewhere(text: &str) -> bool {
    let has_any = |parts: &[&str]| parts.iter().any(|part| text.contains(part));
    let disguises_either = has_any(&[r"\u002", r"\u005", r"\u006", r"\u007"]);
    disguises_either || (text.contains("#include") && has_any(&["/", r"\\", ".."]))
}

/// A definition in JSON Concepts resembles its documents, so it serves as one.
fn interpret(model: &Model, definition: &[u8]) {
    let Some(root) = model.root else { return };
    let interpreter = Interpreter::new(model);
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
        match interpreter.shadow(root, document) {
            Ok(shadow) => {
                assert!(errors.is_empty(), "{errors:?}");
                assert_json(&shadow);
            }
            Err(error) => assert!(!errors.is_empty(), "{error}"),
        }
    }
}

fn assert_json(text: &str) {
    let ignored = Deserializer::from_str(text).into_iter::<serde_core::de::IgnoredAny>();
    assert_eq!(
        ignored.collect::<Result<Vec<_>, _>>().expect(text).len(),
        1,
        "{text}"
    );
}

fn assert_printable(message: &str) {
    assert!(
        !message.is_empty() && !message.contains(|c: char| c.is_control() && c != '\n'),
        "{message:?}"
    );
}
