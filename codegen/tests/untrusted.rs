//! The limits on a definition from a stranger: on loading it, and on the work that it asks for.

use json_shadow_codegen::{Language, Validator};
use json_shadow_runtime::{Error, ErrorKind};
use serde_json::{Map, Value, json};

const STEPS_TO_LOAD: &str = "250000000 steps to load it";

/// An object with so many members.
fn members(count: usize, member: impl Fn(usize) -> (String, Value)) -> Map<String, Value> {
    (0..count).map(member).collect()
}

fn load(language: Language, definition: &Value) -> Validator {
    let mut builder = Validator::builder(language);
    if language == Language::Rules {
        builder = builder.root("root");
    }
    builder.build(definition.to_string()).unwrap()
}

#[track_caller]
fn assert_over(limit: &str, outcome: Result<Validator, json_shadow_codegen::Error>) {
    let message = outcome.unwrap_err().to_string();
    assert!(message.contains(limit), "{message}");
    assert!(message.contains("trusted(true)"), "{message}");
}

#[track_caller]
fn assert_refused(limit: &str, language: Language, definition: &Value) {
    assert_over(limit, Validator::new(definition.to_string(), language));
}

#[track_caller]
fn assert_limit<T>(words: &str, outcome: Result<T, Error>) {
    let error = outcome.err().expect("there is an error");
    assert_eq!(error.kind(), ErrorKind::Limit, "{error}");
    assert!(error.message().contains(words), "{error}");
}

/// Runs `work` on a stack of the size that Rust gives a new thread.
fn on_a_usual_stack(work: impl FnOnce() + Send + 'static) {
    let thread = std::thread::Builder::new().stack_size(2 << 20);
    thread.spawn(work).unwrap().join().unwrap();
}

/// Types of which the last, `t{count}`, has so many patterns that each accept a text at its start.
fn type_with_patterns(count: usize) -> Map<String, Value> {
    let mut types = members(count, |index| {
        let derived = json!({"type": format!("t{index}"), "regex": "^"});
        (format!("t{}", index + 1), derived)
    });
    types.insert("t0".into(), json!({"type": "string"}));
    types
}

#[test]
fn the_size_of_all_files_together_is_limited() {
    let padded = format!("{{}}{}", " ".repeat(600_000));
    let builder = Validator::builder(Language::Concepts);
    let builder = builder.resolver(move |_| Ok::<_, String>(padded.clone()));
    let definition = r##"{"#include": ["a.json", "b.json"]}"##;

    assert_over("1 MiB for all its files", builder.build(definition));
    assert!(builder.trusted(true).build(definition).is_ok());
}

#[test]
fn a_resolver_that_keeps_giving_new_files_meets_a_limit() {
    let next = |name: &str| {
        let number: usize = name.trim_end_matches(".json").parse().unwrap();
        Ok::<_, String>(json!({"#include": format!("{}.json", number + 1)}).to_string())
    };
    let builder = Validator::builder(Language::Concepts).resolver(next);
    let error = builder.build(r##"{"#include": "1.json"}"##).unwrap_err();
    assert!(error.to_string().contains("limit of 1000 files"), "{error}");
}

#[test]
fn keys_strings_and_numbers_have_a_longest_length() {
    let long_key = format!(r#"{{"{}": 1}}"#, "k".repeat(4097));
    let long_string = format!(r#"{{"a": "{}"}}"#, "s".repeat(32769));
    let long_number = format!(r#"{{"a": {}}}"#, "1".repeat(401));
    let builder = Validator::builder(Language::Concepts);
    for (limit, definition) in [
        ("4096 bytes", long_key),
        ("32768 bytes", long_string),
        ("400 bytes", long_number),
    ] {
        assert_over(limit, builder.build(&definition));
        assert!(builder.clone().trusted(true).build(&definition).is_ok());
    }
}

#[test]
fn patterns_share_the_steps_of_their_definition() {
    // Each is refused at its first character, once its length has been paid for.
    let pattern = format!("){}", "a".repeat(32_000));
    let types = members(31, |index| (format!("t{index}"), json!(pattern)));
    assert_refused(STEPS_TO_LOAD, Language::Concepts, &json!({"@types": types}));
}

#[test]
fn running_patterns_on_the_words_of_an_enum_counts() {
    let words: Vec<String> = (0..30).map(|it| format!("{it:30000}")).collect();
    let mut types = type_with_patterns(300);
    types.insert("word".into(), json!({"type": "t300", "enum": words}));
    let definition = json!({"a": "$a:word", "@types": types});
    assert_refused(STEPS_TO_LOAD, Language::Concepts, &definition);
}

#[test]
fn the_other_checks_of_an_enum_still_rule_words_out() {
    let word = json!({"type": "string", "enum": ["ab", "b", "abc"], "regex": "^(?=a)", "max": 2});
    let definition = json!({"a": "$a:word", "@types": {"word": word}});
    let validator = load(Language::Concepts, &definition);

    assert!(validator.is_valid(r#"{"a": "ab"}"#));
    assert!(!validator.is_valid(r#"{"a": "b"}"#));
    assert!(!validator.is_valid(r#"{"a": "abc"}"#));
}

#[test]
fn a_large_enum_counts_for_each_use_that_goes_through_it() {
    let words: Vec<String> = (0..20).map(|it| format!("{it:30000}")).collect();
    let mut definition = members(200, |index| {
        (format!("a{index}"), json!({format!("$c{index}:word*"): 1}))
    });
    definition.insert("@types".into(), json!({"word": words}));
    assert_refused(STEPS_TO_LOAD, Language::Concepts, &definition.into());
}

#[test]
fn a_large_object_counts_for_each_choice_that_has_it() {
    let member = |index: usize| json!({"name": format!("{index:30000}"), "type": "null"});
    let large = json!({"type": "dict", "args": Vec::from_iter((0..20).map(member))});
    let choice = json!({"type": "list", "args": [{"ref": "large"}, "object"]});
    let choices = json!({"type": "array", "args": vec![choice; 300]});
    let library = json!([{"name": "large", "type": large}, {"name": "all", "type": choices}]);
    assert_refused(STEPS_TO_LOAD, Language::JsonType, &library);
}

#[test]
fn keys_whose_hashes_collide_are_refused() {
    // The hash adds the second word of a short key, rotated by 13 bits, to the first. So 32 more in
    // the second byte make up for 1 less in the ninth, and so on.
    let key = |bits: usize| {
        let mut key = *b"AAAAAAAAbbbbbbbb";
        for bit in (0..6).filter(|bit| bits >> bit & 1 == 1) {
            key[1 + bit] += 32;
            key[8 + bit] -= 1;
        }
        (String::from_utf8(key.into()).unwrap(), json!(1))
    };
    assert_refused("same hash", Language::Concepts, &members(64, key).into());
}

#[test]
fn the_checks_of_all_defaults_share_the_steps_of_their_definition() {
    let mut rules = String::from(r#"{"t0": "string""#);
    for index in 1..=300 {
        let base = index - 1;
        rules += &format!(r#", "t{index}": {{"type": "t{base}", "pattern": "\\A"}}"#);
    }
    let property = json!({"type": "t300", "optional": true, "default": " ".repeat(30_000)});
    let properties = members(20, |index| (format!("p{index}"), property.clone()));
    let root = json!({"type": "object", "properties": properties});
    rules += &format!(r#", "root": {root}}}"#);

    let builder = Validator::builder(Language::Rules).root("root");
    assert_over(STEPS_TO_LOAD, builder.build(rules));
}

#[test]
fn every_way_to_match_meets_the_limit_on_work() {
    let mut definition = members(20, |index| (format!("$c{index}:t300*"), json!(1)));
    definition.insert("@types".into(), type_with_patterns(300).into());
    let definition = Value::from(definition);
    let document = json!({"k".repeat(20_000): 1}).to_string();

    let validator = load(Language::Concepts, &definition);
    assert!(!validator.is_valid(&document));
    assert_limit("trusted(true)", validator.validate(&document));
    assert_limit("more work", validator.validate_reader(document.as_bytes()));
    assert_limit("more work", validator.shadow(&document));
    assert_limit(
        "more work",
        Err::<(), _>(validator.errors(&document).remove(0)),
    );

    let trusted = Validator::builder(Language::Concepts).trusted(true);
    assert!(
        trusted
            .build(definition.to_string())
            .unwrap()
            .is_valid(&document)
    );
}

#[test]
fn a_long_string_counts_for_each_alternative_that_refuses_it() {
    let alternatives = Vec::from_iter((0..1000).map(|it| json!({"plain": format!("w{it}")})));
    let tuples = alternatives
        .iter()
        .map(|it| json!({"type": "array", "args": [it]}));
    let definition = json!({"type": "list", "args": Vec::from_iter(tuples)});
    let document = json!(["s".repeat(50_000)]).to_string();
    let validator = load(Language::JsonType, &definition);
    assert_limit("more work", validator.validate_reader(document.as_bytes()));
}

#[test]
fn the_white_space_after_a_refused_key_counts() {
    let alternatives = members(1000, |index| {
        (format!("a{index}"), json!({"$key:z*": index}))
    });
    let definition = json!({"a": {"#either": alternatives}, "@types": {"z": "^z"}});
    let document = format!(r#"{{"a": {{"k":{}1}}}}"#, " ".repeat(50_000));
    let validator = load(Language::Concepts, &definition);
    assert_limit("more work", validator.validate_reader(document.as_bytes()));
}

#[test]
fn setting_up_a_search_that_backtracks_counts() {
    let references = String::from_iter((1..=2000).map(|group| format!("\\{group}")));
    let pattern = format!("^(?!b{}{references})", "(a)".repeat(2000));
    let definition = json!({"a": ["$a:text"], "@types": {"text": pattern}});
    let document = json!({"a": vec![""; 10_000]}).to_string();
    let validator = load(Language::Concepts, &definition);
    assert_limit("limit", validator.validate_reader(document.as_bytes()));
}

#[test]
fn a_shadow_cannot_be_far_larger_than_its_document() {
    let variable = format!("${}", "v".repeat(20_000));
    let validator = load(Language::Concepts, &json!({"a": [{"b?": variable}]}));
    let document = json!({"a": vec![json!({}); 1000]}).to_string();

    assert!(validator.is_valid(&document));
    assert_limit("more work", validator.shadow(&document));
}

#[test]
fn defaults_count_towards_the_size_of_a_shadow() {
    let property = json!({"type": "string", "optional": true, "default": "d".repeat(20_000)});
    let item = json!({"type": "object", "properties": {"a": property}});
    let validator = load(
        Language::Rules,
        &json!({"root": {"type": "array", "items": item}}),
    );
    assert_limit(
        "more work",
        validator.shadow(json!(vec![json!({}); 1000]).to_string()),
    );
}

#[test]
fn a_stream_stops_looking_for_what_was_meant_and_keeps_its_verdict() {
    let words = Vec::from_iter((0..5000).map(|it| format!("word number {it}")));
    let known = json!({"type": "string", "enum": words});
    let root = json!({"type": "array", "items": {"type": ["known", "string"]}});
    let validator = load(Language::Rules, &json!({"known": known, "root": root}));
    let document = json!(vec!["x".repeat(70); 1000]).to_string();
    validator.validate_reader(document.as_bytes()).unwrap();
}

#[test]
fn the_deepest_definitions_load_on_a_usual_stack() {
    let nested = |open: &str, inside: &str, close: &str, depth| {
        open.repeat(depth) + inside + &close.repeat(depth)
    };
    on_a_usual_stack(move || {
        for key in ["a", "#include", "#inject"] {
            let definition = nested(&format!(r#"{{"{key}":"#), "{}", "}", 255);
            Validator::new(definition, Language::Concepts).unwrap();
        }
        let arrays = nested(r#"{"type":"array","args":"#, r#""null""#, "}", 256);
        Validator::new(arrays, Language::JsonType).unwrap();
        let arrays = nested(r#"{"type":"array","items":"#, r#""string""#, "}", 255);
        Validator::new(format!(r#"{{"root":{arrays}}}"#), Language::Rules).unwrap();
    });
}

#[test]
fn long_chains_of_alternatives_in_a_deep_document_meet_the_stack_limit() {
    let mut definition = members(60, |index| {
        let inner = json!({"#either": {"inner": [format!("#e{index}")]}});
        (format!("#e{}", index + 1), inner)
    });
    definition.insert("#e0".into(), json!({"a?": "#e60"}));
    definition.insert("a".into(), json!("#e60"));
    let document = r#"{"a":"#.repeat(255) + "{}" + &"}".repeat(255);

    on_a_usual_stack(move || {
        let validator = load(Language::Concepts, &definition.into());
        assert_limit("stack limit", validator.shadow(&document));
        // An optimised build has enough stack for these.
        let mut errors = validator.errors(&document);
        errors.extend(validator.validate_reader(document.as_bytes()).err());
        assert!(errors.iter().all(|it| it.kind() == ErrorKind::Limit));
    });
}
