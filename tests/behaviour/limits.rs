//! No document crashes or hangs a matcher. Where one would take exponential time, its test would
//! never end.

use std::fmt::Debug;
use std::thread;

use json_shadow::{ErrorKind, Shadow, Value};

use crate::definitions::{chain, drawing, numbers, queues, recursive, terms};
use crate::support::{assert_says, read, refusal};

mod folders {
    json_shadow::include_concepts!("tests/definitions/folders.concepts.json");
}

mod late {
    json_shadow::include_concepts!("tests/definitions/late.concepts.json");
}

mod wide_block {
    json_shadow::include_concepts!("tests/definitions/wide.concepts.json");
}

mod wide_dict {
    json_shadow::include_json_type!("tests/definitions/wide.type.json");
}

fn nested(open: &str, innermost: &str, close: &str, times: usize) -> String {
    [&open.repeat(times), innermost, &close.repeat(times)].concat()
}

fn on_stack(mebibytes: usize, work: impl FnOnce() + Send) {
    let named = thread::Builder::new().name(thread::current().name().unwrap_or_default().into());
    thread::scope(|scope| {
        named
            .stack_size(mebibytes << 20)
            .spawn_scoped(scope, work)
            .unwrap()
            .join()
            .unwrap()
    });
}

/// Does all that can be done with a value at the nesting limit, and goes past it. `document` takes
/// a depth.
fn holds_at_the_limit<T: Shadow + Clone + PartialEq + Debug>(
    document: impl Fn(usize) -> String + Sync,
) {
    on_stack(2, || {
        let shadow: T = read(document(256));
        assert_eq!(shadow.clone(), shadow);
        assert!(serde_json::to_string(&shadow).unwrap().len() > 256);
        assert!(format!("{shadow:?}").len() > 256);
        let value =
            serde_json::to_value(recursive::Anything::parse(document(256)).unwrap()).unwrap();
        assert_eq!(T::from_value(&value).unwrap(), shadow);
        for depth in [257, 100_000] {
            let error = refusal::<T>(document(depth));
            assert_eq!(error.kind(), ErrorKind::Limit);
            assert_says(&error, "nesting limit of 256");
        }
    });
}

fn objects(depth: usize) -> String {
    nested(r#"{"next":"#, "{}", "}", depth - 1)
}

/// Each level is only known at its end to be the second alternative.
fn ending_late(depth: usize) -> String {
    nested(r#"{"next":"#, r#"{"end":2}"#, r#","end":2}"#, depth - 1)
}

fn under(key: &str, json: &str) -> String {
    format!(r#"{{"{key}":{json}}}"#)
}

#[test]
fn any_value_holds_at_the_limit() {
    holds_at_the_limit::<recursive::Anything>(objects);
    holds_at_the_limit::<recursive::Anything>(|depth| nested("[", "", "]", depth));
}

#[test]
fn kept_literals_hold_at_the_limit() {
    holds_at_the_limit::<chain::Document>(|depth| under("first", &objects(depth - 1)));
}

#[test]
fn concepts_hold_at_the_limit() {
    holds_at_the_limit::<folders::Document>(objects);
}

#[test]
fn object_arrays_hold_at_the_limit() {
    holds_at_the_limit::<folders::Document>(|depth| {
        under(
            "a",
            &nested(
                r#"{"links":["#,
                &objects(1 + depth % 2),
                "]}",
                depth / 2 - 1,
            ),
        )
    });
}

#[test]
fn a_block_of_40_fields_holds_at_the_limit() {
    holds_at_the_limit::<wide_block::Document>(objects);
}

#[test]
fn a_dict_of_40_fields_holds_at_the_limit() {
    holds_at_the_limit::<wide_dict::Document>(objects);
}

#[test]
fn lists_hold_at_the_limit() {
    holds_at_the_limit::<recursive::Nest>(|depth| nested("[", "1", "]", depth));
}

#[test]
fn deduced_types_hold_at_the_limit() {
    holds_at_the_limit::<terms::Document>(|depth| {
        nested(r#"{"of":"#, r#"{"op":"x"}"#, r#","op":"maybe"}"#, depth - 1)
    });
}

#[test]
fn lists_that_fail_late_hold_at_the_limit() {
    holds_at_the_limit::<recursive::Late>(ending_late);
}

#[test]
fn concepts_that_fail_late_hold_at_the_limit() {
    holds_at_the_limit::<late::Document>(|depth| under("top", &ending_late(depth - 1)));
}

#[test]
fn alternatives_that_fail_late_are_told_apart_at_every_level() {
    let json = under("top", &ending_late(100));
    let document: late::Document = read(&json);
    assert_eq!(
        std::iter::successors(document.y.first(), |level| level.y.first()).count(),
        99
    );
    assert_eq!(
        serde_json::from_str::<Value>(&document.to_document().unwrap()).unwrap(),
        json.parse::<Value>().unwrap()
    );

    let error = refusal::<late::Document>(json.replacen(r#"{"end":2}"#, r#"{"end":3}"#, 1));
    assert_eq!(error.pointer(), format!("/top{}/end", "/next".repeat(99)));
}

#[test]
fn a_million_brackets_are_refused_at_the_limit() {
    let brackets = "[".repeat(1_000_000);
    let error = refusal::<recursive::Nest>(&brackets);
    assert_eq!((error.kind(), error.column()), (ErrorKind::Limit, 257));
    assert_eq!(
        refusal::<drawing::Drawing>(under("data", &brackets)).kind(),
        ErrorKind::Limit
    );
}

#[test]
fn the_limit_can_be_lowered_on_every_path() {
    let (json, shallow) = ("[[[1]]]", recursive::Nest::with_max_depth(2));
    let errors = [
        shallow.validate(json).err(),
        shallow.validate_reader(json.as_bytes()).err(),
        shallow.parse(json).err(),
        shallow.from_value(&json.parse().unwrap()).err(),
        shallow.to_document(&read(json)).err(),
    ];
    for error in errors.map(Option::unwrap) {
        assert_eq!((error.kind(), error.pointer()), (ErrorKind::Limit, "/0/0"));
        assert_says(&error, "limit of 2");
    }
    assert_eq!(
        [json, "[[1]]"].map(|json| shallow.is_valid(json)),
        [false, true]
    );
}

#[test]
fn the_limit_can_be_raised_on_every_path() {
    on_stack(32, || {
        let (json, deep) = (objects(600), folders::Document::with_max_depth(600));
        assert!(deep.is_valid(&json) && !deep.is_valid(objects(601)));
        deep.validate_reader(json.as_bytes()).unwrap();
        let shadow = deep.parse(&json).unwrap();
        assert_eq!(
            crate::support::compact(&deep.to_document(&shadow).unwrap()),
            json
        );
        let value = recursive::Anything::with_max_depth(600)
            .parse(&json)
            .unwrap();
        assert_eq!(deep.from_value(&value).unwrap(), shadow);
    });
}

#[test]
fn a_string_of_50_mb_is_read() {
    let long = "x".repeat(50_000_000);
    let document =
        queues::Document::parse(under("a", &under("topics", &format!("\"{long}\"")))).unwrap();
    assert!(document.queue[0].topics == [long]);
}

#[test]
fn an_exponent_of_a_million_digits_is_answered() {
    let nines = "9".repeat(1_000_000);
    let (huge, tiny) = (format!("1e{nines}"), format!("1e-{nines}"));
    assert_eq!(
        [&huge, &tiny].map(numbers::Fraction::is_valid),
        [false, true]
    );
    assert_eq!(
        [
            format!("0e{nines}"),
            format!("1e{}2", "0".repeat(1_000_000))
        ]
        .map(numbers::Step::is_valid),
        [true; 2]
    );
    assert_eq!(numbers::Real::parse(&tiny).unwrap().0, 0.0);
    assert_eq!(
        numbers::Real::parse(&huge).unwrap_err().kind(),
        ErrorKind::Limit
    );
}

#[test]
fn a_repeat_is_found_among_many_keys() {
    let keys: String = (0..100_000)
        .map(|key| format!(r#""{key}":null,"#))
        .collect();
    assert!(queues::Document::is_valid(format!(
        r#"{{{keys}"last":null}}"#
    )));
    assert_eq!(
        queues::Document::validate(format!(r#"{{{keys}"7":null}}"#))
            .unwrap_err()
            .pointer(),
        "/7"
    );
}

#[test]
fn lists_within_lists_are_refused_before_they_fill_the_stack() {
    json_shadow::include_json_type!("tests/definitions/lists.type.json", root = "t0");
    on_stack(2, || {
        assert!(Document::parse(nested(r#"{"n":"#, "{}", "}", 40)).is_ok());
        let error = refusal::<Document>(nested(r#"{"n":"#, "{}", "}", 255));
        assert_eq!(error.kind(), ErrorKind::Limit);
        assert_says(&error, "alternatives");
    });
}
