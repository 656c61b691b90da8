//! The interpreter's own work: lists of errors, the text of shadows, and its use of the stack.

use std::fmt::Debug;

use json_shadow_codegen::interpret::Interpreter;
use json_shadow_codegen::model::ShapeId;
use json_shadow_codegen::output::Indented;
use json_shadow_codegen::{Definition, Language, LoadOptions};
use json_shadow_runtime::private::{Decoded, MAX_DEPTH};
use json_shadow_runtime::{Error, ErrorKind};
use serde_json::{Value, json};

const SERVICES: &str = r#"{"owner": "$owner:string", "$service{1,2}": {"port": "$port:integer", "hosts?": [["$hosts:string"]]}}"#;

/// Calls `then` on a stack of just the size that the interpreter asks for: first with the plain
/// walk, and then with the model compiled. Both must give the same.
fn with<T: Send + Debug>(
    language: Language,
    text: impl ToString,
    then: impl Fn(&Interpreter<'_>, ShapeId) -> T + Sync,
) -> T {
    let root = (language != Language::Concepts).then(|| "root".into());
    let options = LoadOptions {
        language: Some(language),
        root,
        ..LoadOptions::default()
    };
    let model = Definition::read(text.to_string().as_bytes(), "definition", "", &options)
        .unwrap()
        .model;
    let thread = std::thread::Builder::new().stack_size(Interpreter::stack_size(MAX_DEPTH));
    let work = || {
        let root = model.root.unwrap();
        let arena = bumpalo::Bump::new();
        let walked = then(&Interpreter::new(&model), root);
        let compiled = then(&Interpreter::new(&model).compiled(&arena), root);
        assert_eq!(format!("{compiled:?}"), format!("{walked:?}"));
        compiled
    };
    std::thread::scope(|scope| thread.spawn_scoped(scope, work).unwrap().join().unwrap())
}

/// The errors of a document, whose first is also that of every other entry point.
fn errors(language: Language, definition: impl ToString, document: &str) -> Vec<Error> {
    with(language, definition, |interpreter, root| {
        let errors = interpreter.errors(root, &Decoded::from(document), 10);
        let others = [
            interpreter.validate(root, document).err(),
            interpreter.validate_reader(root, document.as_bytes()).err(),
            interpreter.shadow(root, document).err(),
        ];
        others.iter().for_each(|other| {
            assert_eq!(
                format!("{other:?}"),
                format!("{:?}", errors.first()),
                "{document}"
            )
        });
        assert_eq!(interpreter.is_valid(root, document), errors.is_empty());
        errors
    })
}

fn pointers(definition: &str, document: &str) -> Vec<String> {
    errors(Language::Concepts, definition, document)
        .iter()
        .map(|error| error.pointer().into())
        .collect()
}

fn shadow(language: Language, definition: impl ToString, document: &str) -> Result<String, Error> {
    with(language, definition, |interpreter, root| {
        interpreter.shadow(root, document)
    })
}

#[test]
fn errors_are_found_in_each_member_and_item() {
    let document = r#"{"owner": 1, "a": {"port": {"x": 1}, "extra": [], "hosts": [[1, "h", [2]], 3]}, "b": {}}"#;
    let expected = [
        "/owner",
        "/a/port",
        "/a/extra",
        "/a/hosts/0/0",
        "/a/hosts/0/2",
        "/a/hosts/1",
        "/b",
    ];
    assert_eq!(pointers(SERVICES, document), expected);
}

#[test]
fn a_misspelt_key_is_one_error() {
    assert_eq!(
        pointers(SERVICES, r#"{"owner": "o", "a": {"prot": 1}}"#),
        ["/a/prot"]
    );
    assert_eq!(
        pointers(SERVICES, r#"{"owner": "o", "a": {"prot": 1, "port": 2}}"#),
        ["/a/prot"]
    );
    assert_eq!(
        pointers(
            SERVICES,
            r#"{"ownr": {"first": 1, "last": 2}, "a": {"port": 1}}"#
        ),
        ["/ownr/first"]
    );
}

#[test]
fn a_bad_instance_is_not_also_missed_and_a_surplus_is_told_once() {
    assert_eq!(pointers(SERVICES, r#"{"owner": "o", "a": 1}"#), ["/a"]);
    let four =
        r#"{"owner": "o", "a": {"port": 1}, "b": {"port": 1}, "c": {"port": 1}, "d": {"port": 1}}"#;
    assert_eq!(pointers(SERVICES, four), ["/c"]);
}

#[test]
fn a_repeated_key_is_skipped() {
    let document = r#"{"owner": "o", "owner": 1, "a": {"port": 1}, "a": 1, "b": 1}"#;
    assert_eq!(pointers(SERVICES, document), ["/owner", "/a", "/b"]);
}

#[test]
fn an_open_choice_fails_as_a_whole() {
    let definition = r#"{"$a*": {"x": 1, "y": 1}, "$b*": {"x": 2, "y": 2, "z": 2}}"#;
    assert_eq!(
        pointers(
            definition,
            r#"{"p": {"x": 2, "y": 0, "z": 0}, "q": {"x": 1, "y": 0}}"#
        ),
        ["/p/y", "/q/y"]
    );
}

#[test]
fn advice_may_come_from_any_of_the_alternatives_that_got_furthest() {
    let list = json!({"type": "list", "args": [{"plain": "fast"}, {"plain": "safe"}, "number"]});
    let errors = errors(
        Language::JsonType,
        json!([{"name": "root", "type": list}]),
        r#""sfae""#,
    );
    assert_eq!(
        errors[0].message(),
        r#"expected "fast", "safe" or a number, found "sfae"; did you mean "safe"?"#
    );
}

#[test]
fn a_syntax_error_ends_the_list() {
    for document in [
        r#"{"owner": 1, "a": {"port": NaN}, "b": 1}"#,
        r#"{"owner": [1, oops], "b": 1}"#,
    ] {
        let kinds: Vec<_> = errors(Language::Concepts, SERVICES, document)
            .iter()
            .map(Error::kind)
            .collect();
        assert_eq!(
            kinds,
            [ErrorKind::Mismatch, ErrorKind::Syntax],
            "{document}"
        );
    }
}

#[test]
fn entry_points_agree_on_a_document_with_any_byte_cut_out_or_changed() {
    let document =
        r#"{"owner": "é\n", "a": {"port": -10, "hosts": [["h"], "i"]}, "b:service": {"port": 0}}"#;
    let mut refused = 0;
    for (at, character) in document.char_indices() {
        let (before, after) = (&document[..at], &document[at + character.len_utf8()..]);
        for changed in [
            before.to_owned(),
            format!("{before}{after}"),
            format!("{before}7{after}"),
        ] {
            refused += usize::from(!errors(Language::Concepts, SERVICES, &changed).is_empty());
        }
    }
    assert!(refused > document.len());
}

#[test]
fn a_shadow_has_the_order_of_the_definition_and_the_numbers_of_the_document() {
    let long = "h".repeat(5000);
    let document = format!(
        r#"{{"a": {{"hosts": ["{long}"], "port": 123456789012345678901234567890}}, "owner": "o"}}"#
    );
    let expected =
        format!(r#"{{"name":"a","port":123456789012345678901234567890,"hosts":[["{long}"]]}}"#);
    let shadow = shadow(Language::Concepts, SERVICES, &document).unwrap();
    assert_eq!(shadow, format!(r#"{{"owner":"o","service":[{expected}]}}"#));
}

#[test]
fn an_ordered_object_keeps_repeated_names_and_constants() {
    let members = [
        json!({"name": "a", "type": {"plain": 1}}),
        json!({"name": "a", "type": "type"}),
    ];
    let library = json!([{"name": "root", "type": {"type": "object", "args": members}}]);
    let shadow = shadow(
        Language::JsonType,
        library,
        r#"{"a": 1.0, "a": { "b c\\" : [ 1e999 , "\" ]" ] }}"#,
    );
    assert_eq!(shadow.unwrap(), r#"{"a":1.0,"a":{"b c\\":[1e999,"\" ]"]}}"#);
}

#[test]
fn indenting_leaves_empty_containers_and_strings_alone() {
    let value = json!({"a": [], "b": [{}, [1, "x, [y]: \"z\\"]], "c": {"d": null}});
    assert_eq!(
        Indented(&value.to_string()).to_string(),
        format!("{value:#}")
    );
}

/// Rules for an array of objects whose `a` has a default that nests `levels` deep once it is filled
/// in.
fn nested_defaults(levels: usize, innermost: &str) -> String {
    let object = |kind: &str, default: &str| {
        format!(
            r#"{{"type": "object", "properties": {{"a": {{"type": "{kind}", "optional": true, "default": {default}}}}}}}"#
        )
    };
    let types = (1..=levels).map(|level| {
        format!(
            r#""t{level}": {},"#,
            object(&format!("t{}", level - 1), "{}")
        )
    });
    let (first, types) = (
        object("string", &format!("\"{innermost}\"")),
        types.collect::<String>(),
    );
    format!(r#"{{"t0": {first}, {types} "root": {{"type": "array", "items": "t{levels}"}}}}"#)
}

#[test]
fn defaults_are_filled_in_at_every_level() {
    let expected = format!("[{}\"x\"{}]", r#"{"a":"#.repeat(251), "}".repeat(251));
    assert_eq!(
        shadow(Language::Rules, nested_defaults(250, "x"), "[{}]").unwrap(),
        expected
    );
}

#[test]
fn defaults_may_not_dwarf_the_document() {
    let document = format!("[{}]", vec!["{}"; 1000].join(","));
    let error = shadow(
        Language::Rules,
        nested_defaults(0, &"x".repeat(500_000)),
        &document,
    )
    .unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit, "{error}");
}

#[test]
fn the_stack_holds_at_the_nesting_limit() {
    let definition = r##"{"#block": {"$one*": ["#block"], "$two*": ["#block"], "in?": ["#block"]}, "$top*": ["#block"]}"##;
    for key in ["in", "k", "k:two"] {
        let nest = |core| {
            format!(
                "{}{core}{}",
                format!("{{\"{key}\":").repeat(MAX_DEPTH),
                "}".repeat(MAX_DEPTH)
            )
        };
        assert_eq!(
            errors(Language::Concepts, definition, &nest("null")).len(),
            0
        );
        assert_eq!(errors(Language::Concepts, definition, &nest("1")).len(), 1);
    }
}

#[test]
fn lists_within_lists_at_each_level_meet_a_limit_before_the_stack_ends() {
    let array = |item: Value| json!({"type": "array", "args": item});
    let library = |lists: usize| {
        let name = |list: usize| {
            if list == lists {
                "root".into()
            } else {
                format!("list{list}")
            }
        };
        let mut library = vec![json!({"name": name(0), "type": array(json!({"ref": "root"}))})];
        for list in 1..=lists {
            let alternatives = json!([{"ref": name(list - 1)}, array(json!("null"))]);
            library
                .push(json!({"name": name(list), "type": {"type": "list", "args": alternatives}}));
        }
        Value::from(library)
    };
    let document = "[".repeat(MAX_DEPTH) + &"]".repeat(MAX_DEPTH);
    assert_eq!(errors(Language::JsonType, library(2), &document).len(), 0);

    // Which limit is met first, that on choices or that on the stack, depends on the build.
    let kinds = with(Language::JsonType, library(50), |interpreter, root| {
        let errors = [
            interpreter
                .errors(root, &Decoded::from(&*document), 1)
                .pop(),
            interpreter.validate(root, &document).err(),
            interpreter.validate_reader(root, document.as_bytes()).err(),
            interpreter.shadow(root, &document).err(),
        ];
        errors.map(|error| error.map(|error| error.kind()))
    });
    assert_eq!(kinds, [Some(ErrorKind::Limit); 4]);
}
