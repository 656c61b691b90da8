//! `Validator`: its options, and what a definition can reach.

use std::sync::{Arc, Mutex};

use json_shadow::{Error, ErrorKind, Language, Validator, ValidatorBuilder};
use serde_json::json;

fn schema_builder() -> ValidatorBuilder {
    Validator::builder(Language::JsonSchema)
}

fn pointers(errors: &[Error]) -> Vec<&str> {
    errors.iter().map(Error::pointer).collect()
}

fn refusal(builder: &ValidatorBuilder, definition: impl ToString) -> String {
    let error = builder.build(definition.to_string()).unwrap_err();
    error.to_string()
}

/// The names that a resolver is asked for, if it has only these `files`.
fn asked_for(
    builder: ValidatorBuilder,
    definition: impl ToString,
    files: &'static [(&str, &str)],
) -> Vec<String> {
    let asked = Arc::new(Mutex::new(Vec::new()));
    let log = Arc::clone(&asked);
    let builder = builder.resolver(move |name| {
        log.lock().unwrap().push(name.to_owned());
        let file = files.iter().find(|(known, _)| *known == name);
        file.map(|&(_, text)| text).ok_or("not found")
    });
    _ = builder.build(definition.to_string());
    asked.lock().unwrap().clone()
}

#[test]
fn it_takes_each_language() {
    let definitions = [
        (Language::Concepts, r#"{"port": "$port:integer"}"#),
        (
            Language::JsonType,
            r#"{"type": "dict", "args": [{"name": "port", "type": "integer"}]}"#,
        ),
        (
            Language::Rules,
            r#"{"host": {"type": "object", "properties": {"port": "integer"}}}"#,
        ),
        (
            Language::JsonSchema,
            r#"{"properties": {"port": {"type": "integer"}}}"#,
        ),
    ];
    for (language, definition) in definitions {
        let validator = Validator::new(definition, language).unwrap();
        assert!(validator.is_valid(r#"{"port": 22}"#), "{language}");
        let shadow = validator.shadow(r#"{"port": 22}"#).unwrap();
        assert_eq!(shadow, r#"{"port":22}"#, "{language}");

        let wrong = r#"{"port": "22"}"#;
        assert!(!validator.is_valid(wrong), "{language}");
        let errors = [
            validator.validate(wrong).unwrap_err(),
            validator.validate_reader(wrong.as_bytes()).unwrap_err(),
            validator.shadow(wrong).unwrap_err(),
            validator.errors(wrong).remove(0),
        ];
        assert_eq!(pointers(&errors), ["/port"; 4], "{language}");
    }
}

#[test]
fn a_clone_outlives_its_original_on_another_thread() {
    fn shared<T: Send + Sync + 'static>(value: T) -> T {
        value
    }
    let definition = String::from(r#"{"enum": ["a", "b"]}"#);
    let original = Validator::new(&definition, Language::JsonSchema).unwrap();
    let clone = shared(original.clone());
    drop((definition, original));
    let verdicts = std::thread::spawn(move || [r#""b""#, r#""c""#].map(|it| clone.is_valid(it)));
    assert_eq!(verdicts.join().unwrap(), [true, false]);
}

#[test]
fn a_fault_in_the_definition_has_its_name_and_position() {
    let builder = schema_builder().name("order.json");
    let message = refusal(&builder, "{\n  \"minLength\": \"3\"\n}");
    assert!(message.contains("order.json:2:16"), "{message}");
}

#[test]
fn a_library_needs_a_root() {
    let library = r#"{"host": "string", "port": "integer"}"#;
    let builder = Validator::builder(Language::Rules);
    let message = refusal(&builder, library);
    assert!(message.contains(r#"root: "host" or "port""#), "{message}");
    assert!(builder.root("port").build(library).unwrap().is_valid("22"));
}

#[test]
fn the_options_of_json_schema_apply() {
    let load = |builder: ValidatorBuilder, schema: &str| builder.build(schema).unwrap();

    let bound = r#"{"minimum": 1, "exclusiveMinimum": true}"#;
    assert!(!load(schema_builder().draft("4"), bound).is_valid("1"));

    let date = r#"{"format": "date"}"#;
    assert!(load(schema_builder(), date).is_valid(r#""soon""#));
    assert!(!load(schema_builder().formats(true), date).is_valid(r#""soon""#));

    let port = r#"{"properties": {"port": {"default": 22}}}"#;
    let shadow = load(schema_builder().defaults(true), port).shadow("{}");
    assert_eq!(shadow.unwrap(), r#"{"port":22}"#);
    assert!(load(schema_builder(), port).is_valid("7"));
    assert!(!load(schema_builder().assume_types(true), port).is_valid("7"));
}

#[test]
fn the_options_for_documents_apply() {
    let utf_16 = b"1\0";
    let any = schema_builder().build("true").unwrap();
    assert!(any.is_valid(utf_16) && any.errors(utf_16).is_empty());
    let strict = schema_builder().utf8_only(true).build("true").unwrap();
    assert_eq!(strict.errors(utf_16)[0].kind(), ErrorKind::Encoding);

    let shallow = schema_builder().max_depth(2).build("true").unwrap();
    assert!(shallow.is_valid("[[]]"));
    let error = shallow.validate("[[[]]]").unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
}

#[test]
fn the_list_of_errors_ends_at_its_limit() {
    let schema = r#"{"items": {"type": "string"}}"#;
    let document = json!(vec![0; 1500]).to_string();
    let count = |builder: ValidatorBuilder| builder.build(schema).unwrap().errors(&document).len();
    assert_eq!(count(schema_builder()), 1000);
    assert_eq!(count(schema_builder().max_errors(usize::MAX)), 1500);
    assert_eq!(count(schema_builder().max_errors(3)), 3);
    assert_eq!(count(schema_builder().max_errors(0)), 1);
}

#[test]
fn errors_under_a_huge_key_do_not_fill_the_memory() {
    let schema = r#"{"additionalProperties": {"items": {"type": "string"}}}"#;
    let document = json!({"k".repeat(4 << 20): vec![0; 100]}).to_string();
    let errors = schema_builder().build(schema).unwrap().errors(document);
    assert_eq!(errors.len(), 16);
}

#[test]
fn without_a_resolver_no_file_is_read() {
    // This file is there, by a relative path and by an absolute one.
    let relative = "tests/behaviour/schemas/units/count.json";
    let absolute = std::fs::canonicalize(relative).unwrap();
    let absolute = absolute.to_str().unwrap();
    for target in [relative, absolute, &format!("file://{absolute}")] {
        for builder in [schema_builder(), schema_builder().trusted(true)] {
            let message = refusal(&builder, json!({"$ref": target}));
            assert!(message.contains("there is no resolver"), "{message}");
        }
    }
    for target in [relative, absolute] {
        let builder = Validator::builder(Language::Concepts);
        let message = refusal(&builder, json!({"#include": target}));
        assert!(message.contains("there is no resolver"), "{message}");
    }
}

#[test]
fn without_a_resolver_no_server_is_asked() {
    let server = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    server.set_nonblocking(true).unwrap();
    let url = format!("http://{}/a.json", server.local_addr().unwrap());
    let definitions = [
        (Language::JsonSchema, json!({"$ref": url})),
        (Language::JsonSchema, json!({"$schema": url})),
        (Language::Concepts, json!({"#include": url})),
    ];
    for (language, definition) in definitions {
        let message = refusal(&Validator::builder(language), definition);
        assert!(message.contains("there is no resolver"), "{message}");
    }
    assert!(server.accept().is_err());
}

#[test]
fn a_meta_schema_needs_no_resolver() {
    let schema = r#"{"$ref": "http://json-schema.org/draft-07/schema#"}"#;
    let validator = schema_builder().build(schema).unwrap();
    assert!(validator.is_valid(r#"{"type": "string"}"#));
    assert!(!validator.is_valid(r#"{"type": "text"}"#));
}

#[test]
fn a_resolver_is_asked_once_for_each_file_by_its_path_from_the_top() {
    let files = &[
        ("v1/units/a.json", r#"{"$ref": "../../b.json"}"#),
        ("b.json", r#"{"items": {"$ref": "v1/order.json"}}"#),
    ];
    let schema = json!({"allOf": [{"$ref": "units/a.json"}, {"$ref": "./../b.json"}]});
    let asked = asked_for(schema_builder().name("v1/order.json"), schema, files);
    assert_eq!(asked, ["v1/units/a.json", "b.json"]);
}

#[test]
fn no_path_that_a_resolver_gets_leads_out_of_its_folder() {
    let paths = ["../../a/b", "/a/b", "a/../../a/b", r"..\a\b", "//a/b"];
    for path in paths {
        let builder = Validator::builder(Language::Concepts);
        assert_eq!(asked_for(builder, json!({"#include": path}), &[]), ["a/b"]);
    }
    for reference in ["%2e%2e/a/b", "..%2fa%2fb", "file:///a/b"] {
        let asked = asked_for(schema_builder(), json!({"$ref": reference}), &[]);
        assert_eq!(asked, ["a/b"], "{reference}");
    }
    let builder = Validator::builder(Language::Concepts);
    assert!(asked_for(builder, json!({"#include": "C:/a/b"}), &[]).is_empty());
}

#[test]
fn a_resolver_gets_urls_and_urns() {
    let schema = json!({
        "$id": "https://example.com/s/order.json",
        "allOf": [{"$ref": "item.json"}, {"$ref": "urn:example:price#/$defs/net"}]
    });
    let files = &[
        ("https://example.com/s/item.json", "{}"),
        ("urn:example:price", r#"{"$defs": {"net": {}}}"#),
    ];
    let asked = asked_for(schema_builder(), schema, files);
    assert_eq!(asked, ["item.json", files[0].0, files[1].0]);
}

#[test]
fn the_reason_of_a_resolver_is_shown_at_the_reference() {
    let builder = schema_builder().resolver(|_| Err::<String, _>("access denied"));
    let message = refusal(&builder, r#"{"$ref": "a.json"}"#);
    assert!(message.contains("'a.json': access denied"), "{message}");
    assert!(message.contains("definition:1:10"), "{message}");
}

#[test]
fn an_object_of_any_width_misses_no_member() {
    for width in [63, 64, 65, 512, 513, 700] {
        let names: Vec<String> = (0..width).map(|index| format!("m{index:03}")).collect();
        let member = |name: &String| (name.clone(), json!({"type": "integer"}));
        let properties: serde_json::Map<_, _> = names.iter().map(member).collect();
        let last = &names[width - 1];
        let schema = json!({"properties": properties, "required": [last]});
        let validator = schema_builder().build(schema.to_string()).unwrap();

        assert!(validator.is_valid(format!(r#"{{"m000": 0, "{last}": 1}}"#)));
        assert!(!validator.is_valid(r#"{"m000": 0}"#));
        assert!(!validator.is_valid(format!(r#"{{"{last}": "1"}}"#)));
        assert!(!validator.is_valid(format!(r#"{{"{last}": 1, "{last}": 1}}"#)));
    }
}

#[test]
fn a_key_with_an_escape_is_not_taken_for_the_text_that_spells_it() {
    let schema = json!({"properties": {r"a\n": {"type": "integer"}}});
    let validator = schema_builder().build(schema.to_string()).unwrap();
    assert!(!validator.is_valid(r#"{"a\\n": "x"}"#));
    assert!(validator.is_valid(r#"{"a\n": "x"}"#));
}

#[test]
fn only_two_unchecked_numbers_take_the_short_cut_for_points() {
    let verdict = |item: serde_json::Value, length: usize| {
        let schema =
            json!({"type": "array", "items": item, "minItems": length, "maxItems": length});
        let validator = schema_builder().build(schema.to_string()).unwrap();
        validator.is_valid("[1.5,2.5]")
    };
    assert!(verdict(json!({"type": "number"}), 2));
    assert!(!verdict(json!({"type": "number"}), 3));
    assert!(!verdict(json!({"type": "integer"}), 2));
    assert!(!verdict(json!({"type": "number", "maximum": 2}), 2));
    assert!(!verdict(
        json!({"type": "number", "not": {"const": 2.5}}),
        2
    ));
}

#[test]
fn a_first_byte_picks_among_alternatives_within_alternatives() {
    let inner = json!({"#either": {"count": "$count:integer", "flag": "$flag:boolean"}});
    let definition = json!({"a": {"#either": {"text": "$text:string", "other": inner}}});
    let validator = Validator::new(definition.to_string(), Language::Concepts).unwrap();
    let verdict = |value: &str| validator.is_valid(format!(r#"{{"a": {value}}}"#));
    let verdicts = [r#""s""#, "1", "true", "1.5", "[]"].map(verdict);
    assert_eq!(verdicts, [true, true, true, false, false]);
}
