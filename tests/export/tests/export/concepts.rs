//! The schemas of JSON Concepts.

use json_shadow_codegen::Language::Concepts;
use json_shadow_codegen::export::Gap;

use crate::check;

#[test]
fn null_stands_for_a_block_that_may_be_empty() {
    check(
        Concepts,
        r#"{"a?": {"x?": "$x"}, "b?": {"y": 1}, "c?": {"$z+": "$v"}}"#,
        &[],
        &[
            "{}",
            r#"{"a": null, "b": {"y": 1}, "@concepts": {"any": []}}"#,
        ],
        &[
            "null",
            r#"{"b": null}"#,
            r#"{"c": null}"#,
            r#"{"b": {"y": 2}}"#,
            r#"{"a": {"x": []}}"#,
            r#"{"d": 1}"#,
        ],
    );
}

#[test]
fn an_array_may_be_shallower_than_declared_but_no_deeper() {
    check(
        Concepts,
        r#"{"grid?": [["$cell:number"]], "tags?": ["$tag"]}"#,
        &[],
        &[
            r#"{"grid": 1}"#,
            r#"{"grid": [[1, 2], 3, []]}"#,
            r#"{"tags": null}"#,
        ],
        &[
            r#"{"grid": [[[]]]}"#,
            r#"{"grid": null}"#,
            r#"{"grid": ["1"]}"#,
            r#"{"tags": [[1]]}"#,
        ],
    );
    let deep = format!(
        r#"{{"a": {}"$n:number"{}}}"#,
        "[".repeat(200),
        "]".repeat(200)
    );
    check(
        Concepts,
        &deep,
        &[Gap::Dimensions],
        &[r#"{"a": [[1], 2]}"#],
        &[r#"{"a": [[true]]}"#],
    );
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
        let (accepted, refused) = (accepted.map(document), refused.map(document));
        let (accepted, refused) = (
            accepted.each_ref().map(|text| &**text),
            refused.each_ref().map(|text| &**text),
        );
        check(Concepts, &definition(checks), &[], &accepted, &refused);
    }
}

#[test]
fn a_tag_picks_its_concept_unless_the_key_is_a_literal() {
    check(
        Concepts,
        r#"{"own:n?": "$own:boolean", "$n*": "$v:number", "$s*": "$v:string"}"#,
        &[],
        &[r#"{"a": 1, "b": "x", "c:n": 1, "d:s": "x", "e:f": 1, "own:n": true}"#],
        &[
            r#"{"a": true}"#,
            r#"{"c:n": "x"}"#,
            r#"{"d:s": 1}"#,
            r#"{"own:n": 1}"#,
        ],
    );
}

#[test]
fn a_key_and_its_value_fit_the_same_concept() {
    check(
        Concepts,
        r#"{"id?": "$id", "$a:a*": "$v:number", "$b:b*": "$v:string", "$rest*": "$v:boolean",
            "@types": {"a": "a", "b": {"type": "string", "max": 2}}}"#,
        &[],
        &[
            r#"{"aaa": 1, "b": "x", "a": 1, "ab": "x", "ccc": true, "aaaa": true, "id": 1, "c:b": "x"}"#,
        ],
        &[
            r#"{"aaa": "x"}"#,
            r#"{"b": 1}"#,
            r#"{"ccc": 1}"#,
            r#"{"ccc:a": 1}"#,
            r#"{"a": null}"#,
        ],
    );
}

#[test]
fn three_key_types_are_tied_to_values_only_where_one_fits() {
    check(
        Concepts,
        r#"{"$a:a*": 1, "$b:b*": 2, "$c:c*": 3, "@types": {"a": "a", "b": "b", "c": "c"}}"#,
        &[Gap::KeyAndValue],
        &[r#"{"a": 1, "bc": 2, "ac": 3}"#],
        &[r#"{"a": 2}"#, r#"{"d": 1}"#, r#"{"ab": 4}"#],
    );
}

#[test]
fn the_count_of_one_concept_allows_for_literals() {
    check(
        Concepts,
        r#"{"a": 0, "b?": 0, "$x{1,2}": "$v"}"#,
        &[],
        &[
            r#"{"a": 0, "x": 1}"#,
            r#"{"a": 0, "b": 0, "x": 1, "y": 1, "@concepts": "d"}"#,
        ],
        &[
            r#"{"a": 0, "b": 0}"#,
            r#"{"a": 0, "@concepts": "d"}"#,
            r#"{"a": 0, "x": 1, "y": 1, "z": 1}"#,
        ],
    );
    let many = |count| format!(r#"{{"a?": 0, "b?": 0, "c?": 0, "d?": 0, "$x{count}": "$v"}}"#);
    check(
        Concepts,
        &many("+"),
        &[],
        &[r#"{"x": 1}"#],
        &[r#"{"a": 0}"#],
    );
    check(
        Concepts,
        &many(""),
        &[Gap::Count],
        &[r#"{"a": 0, "b": 0, "c": 0, "d": 0, "x": 1}"#],
        &[r#"{"a": 0}"#],
    );
}

#[test]
fn each_required_concept_needs_something_that_fits_it() {
    check(
        Concepts,
        r#"{"id?": "$id", "$n:n": "$v:number", "$s*": "$v", "@types": {"n": "^n"}}"#,
        &[Gap::Count],
        &[r#"{"n": 1}"#, r#"{"n1:n": 1, "a": "x"}"#],
        &[
            "{}",
            r#"{"n": "x"}"#,
            r#"{"a": 1}"#,
            r#"{"n:s": 1}"#,
            r#"{"id": 1, "a": "x"}"#,
        ],
    );
}

#[test]
fn references_recur() {
    check(
        Concepts,
        r##"{"tree": "#node", "#node": {"size?": "$size:number?", "$child*": "#node"}}"##,
        &[],
        &[r#"{"tree": {"a": {"b": {"size": null}, "size": 1}}}"#],
        &[r#"{"tree": {"a": {"b": {"size": "x"}}}}"#],
    );
}
