//! Encodings, the choice of language, and definitions that documents name.

use json_shadow_codegen::source::Declaration;
use json_shadow_codegen::{Definition, Error, Language, LoadOptions};

use crate::support::{Folder, assert_fault, assert_means, describe_error, load, load_named};

/// The language that a file is taken to be in, or `None` if that cannot be told.
fn language(name: &str, text: &str) -> Option<Language> {
    match load_named(name, text) {
        Ok(definition) => Some(definition.language),
        Err(error) => {
            assert!(
                error.to_string().contains("cannot tell which language"),
                "{error}"
            );
            None
        }
    }
}

fn declared(folder: &Folder, document: &str) -> Result<Definition, Error> {
    let declaration = Declaration::find(document.as_bytes(), "doc.json", &folder.path("docs"))
        .unwrap()
        .unwrap();
    Definition::declared(&declaration, &LoadOptions::default())
}

#[test]
fn definitions_and_errors_can_cross_threads() {
    fn shareable<T: Send + Sync + 'static>(value: T) -> T {
        std::thread::spawn(|| value).join().unwrap()
    }
    assert_eq!(shareable(load("{}")).unwrap().language, Language::Concepts);
}

#[test]
fn every_unicode_encoding_gives_the_same_definition() {
    let plain = "{\r\n\"größe😀\": \"$v\"}";
    let folder = Folder::with(&[]);
    for text in [plain.to_owned(), format!("\u{feff}{plain}")] {
        let utf32 = || text.chars().map(u32::from);
        let encodings: [Vec<u8>; 5] = [
            text.bytes().collect(),
            text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            utf32().flat_map(u32::to_le_bytes).collect(),
            utf32().flat_map(u32::to_be_bytes).collect(),
        ];
        for bytes in encodings {
            folder.write("a.concepts.json", bytes);
            assert_means(folder.load("a.concepts.json"), plain);
        }
    }
}

#[test]
fn malformed_json_names_its_cause_and_place() {
    let folder = Folder::with(&[]);
    for (bytes, words) in [
        (&b"{\n  \"caf\xe9\": 1}"[..], ["UTF-8", ":2:7"]),
        (b"\xef\xbb\xbf{// note\n}", ["comment", ":1:2"]),
        (b"", ["empty", ":1:1"]),
    ] {
        folder.write("a.concepts.json", bytes);
        assert_fault(folder.load("a.concepts.json"), &words);
    }
}

#[test]
fn a_missing_definition_shows_the_path_tried() {
    let folder = Folder::with(&[]);
    assert_fault(
        folder.load("gone.concepts.json"),
        &[&folder.path("gone.concepts.json").display().to_string()],
    );
}

#[test]
fn the_option_goes_before_the_suffix_and_the_suffix_before_the_content() {
    let text = r#"{"plain": 1}"#;
    assert_eq!(language("A.Concepts.JSON", text), Some(Language::Concepts));
    let options = LoadOptions {
        language: Some(Language::JsonType),
        ..LoadOptions::default()
    };
    let definition = Definition::read(text.as_bytes(), "a.concepts.json", "", &options).unwrap();
    assert_eq!(definition.language, Language::JsonType);
}

#[test]
fn the_content_decides_only_where_it_is_unambiguous() {
    for (text, expected) in [
        (r#"{"a": {"b": ["$c"]}}"#, Some(Language::Concepts)),
        (
            r#"{"validate": {"items": ["$item"]}}"#,
            Some(Language::Concepts),
        ),
        (r#""string""#, Some(Language::JsonType)),
        (
            r#"{"type": "dict", "args": [{"name": "$ref", "type": "string"}]}"#,
            Some(Language::JsonType),
        ),
        (
            r#"{"validate": {"title": "names", "items": [{"type": "string"}]}}"#,
            Some(Language::Rules),
        ),
        (r#"{"plain": "$price"}"#, None),
        (r#"{"name": "string"}"#, None),
    ] {
        assert_eq!(language("a.json", text), expected, "{text}");
    }
}

#[test]
fn concepts_take_no_root() {
    let options = LoadOptions {
        root: Some("entry".into()),
        ..LoadOptions::default()
    };
    let definition = Definition::read(&b"{}"[..], "a.concepts.json", "", &options);
    assert_fault(definition, &["'entry' as the root"]);
}

#[test]
fn only_concepts_are_described() {
    let definition = load_named("a.type.json", r#""null""#);
    assert!(describe_error(definition).contains("is in json-type"));
}

#[test]
fn a_document_names_or_holds_its_definition() {
    let plain = r#"{"a": 1}"#;
    let folder = Folder::with(&[("docs/shape.json", plain)]);
    let naming = r#"{"x": [{"@concepts": 1}], "@concepts": "shape.json"}"#;
    assert_means(declared(&folder, naming), plain);
    let holding = r##"{"@concepts": {"#include": "shape.json"}, cut"##;
    assert_means(declared(&folder, holding), plain);
}

#[test]
fn a_bad_declaration_is_shown_in_the_document() {
    let folder = Folder::with(&[("docs/doc.json", r#"{"@concepts": "doc.json"}"#)]);
    assert_fault(
        declared(&folder, "{\"a\": 1,\n \"@concepts\": {\"a\": \"$a:oops\"}}"),
        &["doc.json:2:21"],
    );
    assert_fault(
        declared(&folder, r#"{"@concepts": 7}"#),
        &["a path, a URL or a definition", "doc.json:1:15"],
    );
    assert_fault(
        declared(&folder, r#"{"@concepts": "gone.json"}"#),
        &["cannot read", "doc.json:1:15"],
    );
    assert_fault(
        declared(&folder, r#"{"@concepts": "doc.json"}"#),
        &["so it is a document"],
    );
}

#[test]
fn a_document_without_a_declaration_must_be_well_formed() {
    let find = |text: &str| {
        Declaration::find(text.as_bytes(), "doc.json", "".as_ref()).map(|found| found.is_some())
    };
    assert!(!find(r#"[{"@concepts": "a.json"}]"#).unwrap());
    assert_eq!(
        find(r#"{"a": nope, "@concepts": "a.json"}"#)
            .unwrap_err()
            .column(),
        7
    );
}
