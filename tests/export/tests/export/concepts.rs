//! The schemas of JSON Concepts.

use json_shadow_codegen::Language::Concepts;
use json_shadow_codegen::export::Gap;

use crate::exported;

#[test]
fn null_stands_for_a_block_that_may_be_empty() {
    let definition = r#"{"a?": {"x?": "$x"}, "b?": {"y": 1}, "c?": {"$z+": "$v"}}"#;
    exported(Concepts, definition, &[])
        .accepts(&[
            "{}",
            r#"{"a": null, "b": {"y": 1}, "@concepts": {"any": []}}"#,
        ])
        .refuses(&[
            "null",
            r#"{"b": null}"#,
            r#"{"c": null}"#,
            r#"{"b": {"y": 2}}"#,
            r#"{"a": {"x": []}}"#,
            r#"{"d": 1}"#,
        ]);
}

#[test]
fn an_array_may_be_shallower_than_declared_but_no_deeper() {
    let definition = r#"{"grid?": [["$cell:number"]], "tags?": ["$tag"]}"#;
    exported(Concepts, definition, &[])
        .accepts(&[
            r#"{"grid": 1}"#,
            r#"{"grid": [[1, 2], 3, []]}"#,
            r#"{"tags": null}"#,
        ])
        .refuses(&[
            r#"{"grid": [[[]]]}"#,
            r#"{"grid": null}"#,
            r#"{"grid": ["1"]}"#,
            r#"{"tags": [[1]]}"#,
        ]);
    let deep = format!(
        r#"{{"a": {}"$n:number"{}}}"#,
        "[".repeat(200),
        "]".repeat(200)
    );
    exported(Concepts, &deep, &[Gap::Dimensions])
        .accepts(&[r#"{"a": [[1], 2]}"#])
        .refuses(&[r#"{"a": [[true]]}"#]);
}

#[test]
fn a_key_type_tests_the_name_before_a_tag() {
    let definition =
        |checks| format!(r#"{{"$k:t*": "$v", "@types": {{"t": {{"type": "string", {checks}}}}}}}"#);
    for (checks, accepted, refused) in [
        (
            r#""regex": "^[a-z]+$""#,
            ["ab", "ab:k"],
            ["a1", "a1:k", "ab:x"],
        ),
        (r#""regex": "k""#, ["k", "k:k"], ["a", "a:k", ":k"]),
        (
            r#""regex": "^(?!.*k).{2}$""#,
            ["ab:k", "a::k"],
            [":k", "ak:k", "a:k"],
        ),
        (
            r#""enum": ["a", "b:k"]"#,
            ["a:k", "b:k:k"],
            ["b", "b:k", "c:k"],
        ),
        (
            r#""min": 2, "max": 3"#,
            ["abc", "abc:k"],
            ["a:k", "abcd", "abcd:k"],
        ),
    ] {
        let document = |key| format!(r#"{{"{key}": 1}}"#);
        exported(Concepts, &definition(checks), &[])
            .accepts(&accepted.map(document))
            .refuses(&refused.map(document));
    }
}

#[test]
fn a_tag_picks_its_concept_unless_the_key_is_a_literal() {
    let definition = r#"{"own:n?": "$own:boolean", "$n*": "$v:number", "$s*": "$v:string"}"#;
    exported(Concepts, definition, &[])
        .accepts(&[r#"{"a": 1, "b": "x", "c:n": 1, "d:s": "x", "e:f": 1, "own:n": true}"#])
        .refuses(&[
            r#"{"a": true}"#,
            r#"{"c:n": "x"}"#,
            r#"{"d:s": 1}"#,
            r#"{"own:n": 1}"#,
        ]);
}

#[test]
fn a_key_and_its_value_fit_the_same_concept() {
    let definition = r#"{"id?": "$id", "$a:a*": "$v:number", "$b:b*": "$v:string", "$rest*": "$v:boolean",
            "@types": {"a": "a", "b": {"type": "string", "max": 2}}}"#;
    exported(Concepts, definition, &[]).accepts(&[
            r#"{"aaa": 1, "b": "x", "a": 1, "ab": "x", "ccc": true, "aaaa": true, "id": 1, "c:b": "x"}"#,
        ]).refuses(&[
            r#"{"aaa": "x"}"#,
            r#"{"b": 1}"#,
            r#"{"ccc": 1}"#,
            r#"{"ccc:a": 1}"#,
            r#"{"a": null}"#,
        ]);
}

#[test]
fn three_key_types_are_tied_to_values_only_where_one_fits() {
    let definition =
        r#"{"$a:a*": 1, "$b:b*": 2, "$c:c*": 3, "@types": {"a": "a", "b": "b", "c": "c"}}"#;
    exported(Concepts, definition, &[Gap::KeyAndValue])
        .accepts(&[r#"{"a": 1, "bc": 2, "ac": 3}"#])
        .refuses(&[r#"{"a": 2}"#, r#"{"d": 1}"#, r#"{"ab": 4}"#]);
}

#[test]
fn the_count_of_one_concept_allows_for_literals() {
    let definition = r#"{"a": 0, "b?": 0, "$x{1,2}": "$v"}"#;
    exported(Concepts, definition, &[])
        .accepts(&[
            r#"{"a": 0, "x": 1}"#,
            r#"{"a": 0, "b": 0, "x": 1, "y": 1, "@concepts": "d"}"#,
        ])
        .refuses(&[
            r#"{"a": 0, "b": 0}"#,
            r#"{"a": 0, "@concepts": "d"}"#,
            r#"{"a": 0, "x": 1, "y": 1, "z": 1}"#,
        ]);
    let many = |count| format!(r#"{{"a?": 0, "b?": 0, "c?": 0, "d?": 0, "$x{count}": "$v"}}"#);
    exported(Concepts, &many("+"), &[])
        .accepts(&[r#"{"x": 1}"#])
        .refuses(&[r#"{"a": 0}"#]);
    exported(Concepts, &many(""), &[Gap::Count])
        .accepts(&[r#"{"a": 0, "b": 0, "c": 0, "d": 0, "x": 1}"#])
        .refuses(&[r#"{"a": 0}"#]);
}

#[test]
fn each_required_concept_needs_something_that_fits_it() {
    let definition = r#"{"id?": "$id", "$n:n": "$v:number", "$s*": "$v", "@types": {"n": "^n"}}"#;
    exported(Concepts, definition, &[Gap::Count])
        .accepts(&[r#"{"n": 1}"#, r#"{"n1:n": 1, "a": "x"}"#])
        .refuses(&[
            "{}",
            r#"{"n": "x"}"#,
            r#"{"a": 1}"#,
            r#"{"n:s": 1}"#,
            r#"{"id": 1, "a": "x"}"#,
        ]);
}

#[test]
fn references_recur() {
    let definition =
        r##"{"tree": "#node", "#node": {"size?": "$size:number?", "$child*": "#node"}}"##;
    exported(Concepts, definition, &[])
        .accepts(&[r#"{"tree": {"a": {"b": {"size": null}, "size": 1}}}"#])
        .refuses(&[r#"{"tree": {"a": {"b": {"size": "x"}}}}"#]);
}

#[test]
fn an_either_takes_each_alternative_without_its_name() {
    let definition = r##"{"filter": "#filter",
        "#filter": {"#either": {"word": "$word:string", "off": false, "not": {"not": "#filter"}}}}"##;
    exported(Concepts, definition, &[])
        .accepts(&[
            r#"{"filter": "a"}"#,
            r#"{"filter": {"not": {"not": false}}}"#,
        ])
        .refuses(&[
            r#"{"filter": true}"#,
            r#"{"filter": null}"#,
            r#"{"filter": {"word": "a"}}"#,
            r#"{"filter": {"not": 1}}"#,
        ]);
}

#[test]
fn no_key_names_a_verbatim_concept() {
    let definition = r#"{"$script:whole*": "$command:string", "$flag*": "$on:boolean",
        "@types": {"whole": {"type": "string", "verbatim": true}}}"#;
    exported(Concepts, definition, &[])
        .accepts(&[r#"{"a:script": "x", "b:script": true, "c:flag": true}"#])
        .refuses(&[r#"{"a:flag": "x"}"#, r#"{"a:script": 1}"#]);
}

#[test]
fn the_checks_of_a_verbatim_key_apply_to_all_of_it() {
    let definition = r#"{"$script:short*": "$command",
        "@types": {"short": {"type": "string", "max": 8, "verbatim": true}}}"#;
    exported(Concepts, definition, &[])
        .accepts(&[r#"{"a:script": 1}"#])
        .refuses(&[r#"{"ab:script": 1}"#]);
}
