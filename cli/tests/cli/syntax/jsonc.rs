use super::{assert_read_as, assert_refused, folder};

#[test]
fn comments_and_trailing_commas_are_skipped() {
    assert_read_as(
        "a.jsonc",
        &[
            (
                "// é\n{\"a\": /* , */ [1, 2, /**/ ], // ]\n} // end",
                r#"{"a":[1,2]}"#,
            ),
            (r#"["// /* \" ,]", 1/**/,]"#, r#"["// /* \" ,]",1]"#),
        ],
    );
}

#[test]
fn all_else_is_as_strict_as_json() {
    assert_refused(
        "a.jsonc",
        &[
            ("/* é */ {a: 1}", "unquoted key", "1:10"),
            ("[/**/ 'a']", "single quotes", "1:7"),
            ("[1,,]", "found ','", "1:4"),
            ("[,]", "expected a JSON value", "1:2"),
            ("[1/**/2]", "expected ',' or ']'", "1:7"),
            ("[1] /* open", "not closed", "1:5"),
            ("// nothing", "empty", "1:11"),
        ],
    );
}

#[test]
fn an_excerpt_has_the_comments() {
    folder()
        .with(
            "a.jsonc",
            "/*\n*/ {\"jobs\": {\"a\": /* é */ {\"os\": 1,},},}",
        )
        .run("check -d job.schema.json a.jsonc")
        .exits(1)
        .says(&["a.jsonc:2:34", "/* é */ {\"os\": 1,}"]);
}
