//! Definitions that are huge, deep or explosive are answered or refused, on the 2 MiB stack of a
//! test.

use json_shadow_codegen::{Definition, LoadOptions};

use crate::support::{Folder, assert_fault, describe_error, load};

const SHAPES: &str = "over the limit of 100000 shapes";

/// `count` entries with commas between them. `entry` gets the number of each, and of the next.
fn chain(count: usize, entry: impl Fn(usize, usize) -> String) -> String {
    let entries: Vec<String> = (0..count).map(|n| entry(n, n + 1)).collect();
    entries.join(",")
}

/// A definition that uses `#r0`. Each of its first `count` references is `body`, in which `NEXT`
/// stands for the next reference. The last reference is an empty block.
fn references(count: usize, body: &str) -> String {
    let links = chain(count, |n, next| {
        let body = body.replace("NEXT", &format!("#r{next}"));
        format!(r##""#r{n}": {body}"##)
    });
    format!(r##"{{"top": "#r0", {links}, "#r{count}": {{}}}}"##)
}

fn nested(open: &str, depth: usize) -> String {
    format!("{}{{}}{}", open.repeat(depth - 1), "}".repeat(depth - 1))
}

#[test]
fn nesting_works_up_to_its_limit() {
    for open in [
        r#"{"a":"#,
        r#"{"$a":"#,
        r##"{"#include":"##,
        r##"{"#inject":"##,
    ] {
        load(&nested(open, 256)).unwrap().describe().unwrap();
        assert_fault(load(&nested(open, 257)), &["256"]);
    }
    assert_fault(load(&nested(r#"{"a":"#, 100_000)), &["256"]);
}

#[test]
fn references_cannot_nest_literals_or_arrays_past_the_limit() {
    load(&references(254, r#"{"a": "NEXT"}"#)).unwrap();
    assert_fault(
        load(&references(5000, r#"{"a": "NEXT"}"#)),
        &["literals nest deeper than the limit of 256"],
    );
    assert_fault(
        load(&references(5000, r#"["NEXT"]"#)),
        &["arrays deeper than the limit of 256"],
    );
}

#[test]
fn references_that_double_through_literals_are_refused() {
    assert_fault(
        load(&references(40, r#"{"a": "NEXT", "b": "NEXT"}"#)),
        &[SHAPES],
    );
}

#[test]
fn references_that_double_through_concepts_are_shared_but_cannot_be_described() {
    let definition = load(&references(40, r#"{"$a*": "NEXT", "$b*": "NEXT"}"#));
    assert!(definition.as_ref().unwrap().model.shapes.len() < 100);
    assert!(describe_error(definition).contains(SHAPES));
}

#[test]
fn a_long_chain_of_concepts_loads_but_cannot_be_described() {
    let definition = load(&references(5000, r#"{"$a*": "NEXT"}"#));
    assert!(describe_error(definition).contains("limit of 256"));
}

#[test]
fn merges_that_double_or_pile_up_are_answered() {
    load(&references(40, r#""NEXT & NEXT""#)).unwrap();
    let links = chain(1000, |n, next| {
        format!(r##""#r{n}": "#r{next} & #e{n}", "#e{n}": {{"k{n}": 1}}"##)
    });
    assert_fault(
        load(&format!(r##"{{{links}, "#r1000": {{}}}}"##)),
        &[SHAPES],
    );
}

#[test]
fn includes_that_double_are_refused() {
    let folder = Folder::with(&[("40.concepts.json", "{}")]);
    for n in 0..40 {
        let include = format!(r##"{{"#include": "{}.concepts.json"}}"##, n + 1);
        folder.write(
            &format!("{n}.concepts.json"),
            format!(r#"{{"$a*": {include}, "$b*": {include}}}"#),
        );
    }
    assert_fault(folder.load("0.concepts.json"), &[SHAPES]);
}

#[test]
fn a_long_name_cannot_be_copied_without_end() {
    let text = references(12, r#"{"a": "NEXT", "b": "NEXT"}"#);
    assert_fault(
        load(&text.replace("{}", &format!(r#"{{"{}": 1}}"#, "k".repeat(100_000)))),
        &[SHAPES],
    );
}

#[test]
fn a_chain_of_fifty_thousand_references_is_followed() {
    let text = references(50_000, r#""NEXT""#);
    load(&text).unwrap();
    assert_fault(
        load(&text.replace("{}", r##""#r0""##)),
        &["stands for itself"],
    );
}

#[test]
fn a_chain_of_fifty_thousand_types_is_followed() {
    let links = chain(50_000, |n, next| {
        format!(r#""t{n}": {{"type": "t{next}", "min": {n}}}"#)
    });
    let ending_in = |last: &str| {
        load(&format!(
            r#"{{"v": "$v:t0", "@types": {{{links}, "t50000": {last}}}}}"#
        ))
    };
    ending_in(r#"{"type": "number"}"#).unwrap();
    assert_fault(ending_in(r#"{"type": "t0"}"#), &["rests on itself"]);
}

#[test]
fn a_large_enum_cannot_be_inherited_without_end() {
    let members = chain(2000, |n, _| n.to_string());
    let heirs = chain(600, |n, _| format!(r#""t{n}": {{"type": "e"}}"#));
    let text = format!(r#"{{"@types": {{"e": [{members}], {heirs}}}}}"#);
    assert_fault(load(&text), &["that its types inherit"]);
}

#[test]
fn paths_cannot_search_without_end() {
    let blocks = chain(2000, |n, _| format!(r#""k{n}": {{}}"#));
    let path = "/**".repeat(2000);
    let text = format!(r##"{{{blocks}, "#inject": {{"@path": "{path}"}}}}"##);
    assert_fault(load(&text), &["steps to follow the paths"]);
}

#[test]
fn a_definition_has_at_most_a_thousand_files() {
    let folder = Folder::with(&[("1000.concepts.json", "{}")]);
    for n in 0..1000 {
        folder.write(
            &format!("{n}.concepts.json"),
            format!(r##"{{"$a*": {{"#include": "{}.concepts.json"}}}}"##, n + 1),
        );
    }
    assert_eq!(folder.load("1.concepts.json").unwrap().files().len(), 1000);
    assert_fault(folder.load("0.concepts.json"), &["limit of 1000 files"]);
}

#[test]
fn an_endless_file_is_cut_off() {
    let endless = Definition::read(
        std::io::repeat(b' '),
        "endless",
        "",
        &LoadOptions::default(),
    );
    assert_fault(endless, &["limit of 16 MiB"]);
}

#[test]
fn an_included_file_has_at_most_sixteen_mebibytes() {
    let folder = Folder::with(&[("main.concepts.json", r##"{"#include": "large.json"}"##)]);
    folder.write("large.json", "{}".to_owned() + &" ".repeat((16 << 20) - 2));
    folder.load("main.concepts.json").unwrap();
    folder.write("large.json", "{}".to_owned() + &" ".repeat((16 << 20) - 1));
    assert_fault(
        folder.load("main.concepts.json"),
        &["large.json' is over the limit of 16 MiB"],
    );
}

#[test]
fn a_definition_has_at_most_two_million_values() {
    assert_fault(
        load(&format!("[{}null]", "null,".repeat(2_000_000))),
        &["limit of 2000000 JSON values"],
    );
}

#[test]
fn an_exponent_has_at_most_eighteen_digits() {
    let with_exponent = |digits: usize| load(&format!(r#"{{"n": 1e-00{}}}"#, "9".repeat(digits)));
    with_exponent(18).unwrap();
    assert_fault(with_exponent(19), &["limit of 18 digits"]);
    assert!(with_exponent(1_000_000).unwrap_err().to_string().len() < 500);
}
