use serde_json::json;

use super::{assert_read_as, assert_refused, folder, places};

#[test]
fn scalars_have_the_types_of_the_core_schema() {
    assert_read_as(
        "a.yaml",
        &[
            (
                "[on, yes, No, True, FALSE, tRue]",
                r#"["on","yes","No",true,false,"tRue"]"#,
            ),
            (
                "- ~\n- Null\n-\n- ''\n- 'null'",
                r#"[null,null,null,"","null"]"#,
            ),
            ("[+1, 007, -0, 0o14, 0x1F, 0x0]", "[1,7,-0,12,31,0]"),
            (
                "[1.10, .5, -.5, 1., 1e3, +1.E-03]",
                "[1.10,0.5,-0.5,1.0,1e3,1.0E-03]",
            ),
            (
                "[1_000, 1.2.3, 0b1, -0x1, 0x, 0o8, ., 1e, e1, 12:30, inf]",
                r#"["1_000","1.2.3","0b1","-0x1","0x","0o8",".","1e","e1","12:30","inf"]"#,
            ),
            (
                "[+123456789012345678901234567890, 0x100000000000000000000000000000000]",
                "[123456789012345678901234567890,340282366920938463463374607431768211456]",
            ),
            ("- 0x3B9ACA01", "[1000000001]"),
            ("day: 2001-12-14", r#"{"day":"2001-12-14"}"#),
            ("if: ${{ a == 'b' }}", r#"{"if":"${{ a == 'b' }}"}"#),
            (
                "a: |\n  1\n  \"2\"\nb: >-\n  3\n  4\n",
                r#"{"a":"1\n\"2\"\n","b":"3 4"}"#,
            ),
            ("a:\t\"\\ud83d\\ude00\\x41\"", r#"{"a":"😀A"}"#),
        ],
    );
}

#[test]
fn a_standard_tag_gives_the_type_and_any_other_is_ignored() {
    assert_read_as(
        "a.yaml",
        &[
            (
                "[!!str 1, !!float 1, !!int '2', ! 3, !!null '']",
                r#"["1",1.0,2,"3",null]"#,
            ),
            ("a: !!str\nb: !!binary 1234", r#"{"a":"","b":"1234"}"#),
            (
                "- !Ref a\n- !Ref 1\n- !reference [a]\n- !vault |\n  2\n",
                r#"["a",1,["a"],"2\n"]"#,
            ),
        ],
    );
}

#[test]
fn keys_are_their_text() {
    assert_read_as(
        "a.yml",
        &[
            (
                "{3.10: a, null: b, True: c, .inf: d, ~: e, : f}",
                r#"{"3.10":"a","null":"b","True":"c",".inf":"d","~":"e","":"f"}"#,
            ),
            ("a: &k 0x10\n*k : b", r#"{"a":16,"0x10":"b"}"#),
        ],
    );
}

#[test]
fn aliases_and_merge_keys_are_expanded() {
    assert_read_as(
        "a.yaml",
        &[
            ("[&a [1], *a, &a 2, *a]", "[[1],[1],2,2]"),
            (
                "- &a {x: 1, y: 1}\n- &b {y: 2, z: 2, w: 2}\n- {x: 3, <<: [*a, *b], w: 3}",
                r#"[{"x":1,"y":1},{"y":2,"z":2,"w":2},{"x":3,"y":1,"z":2,"w":3}]"#,
            ),
            ("- <<: &a {<<: {x: 1}}\n- *a", r#"[{"x":1},{"x":1}]"#),
            ("{'<<': {x: 1}, a: <<}", r#"{"<<":{"x":1},"a":"<<"}"#),
        ],
    );
}

#[test]
fn empty_documents_are_left_out_and_an_empty_file_is_null() {
    assert_read_as(
        "a.yaml",
        &[
            ("", "null"),
            ("# nothing\n", "null"),
            ("%YAML 1.2\n---\na: 1\n...\n", r#"{"a":1}"#),
            ("---\n# none\n---\na: 1\n---\n~\n---\n", "{\"a\":1}\nnull"),
        ],
    );
}

#[test]
fn what_is_not_yaml_or_does_not_fit_json_is_an_error_in_its_place() {
    assert_refused(
        "a.yaml",
        &[
            ("é: [é, -.inf]", "JSON cannot hold the number -.inf", "1:8"),
            ("a: .NaN", "JSON cannot hold the number .NaN", "1:4"),
            (
                "a: 1\n[b]: 2",
                "a key that is a mapping or a sequence",
                "2:1",
            ),
            ("a: {{ name }}", "put it in quotes", "1:5"),
            ("a: &a [*a]", "contains itself", "1:8"),
            ("a: 1\nb: 2\n'a': 3", "the key \"a\" is repeated", "3:1"),
            ("<<: {}\n<<: {}", "<<: [*a, *b]", "2:1"),
            ("<<: [{}, 1]", "takes a mapping", "1:10"),
            (
                "a: !!int 1.5",
                "does not have the type that its tag names",
                "1:10",
            ),
            ("a: &a 1\n---\nb: *a", "not valid YAML", "3:4"),
            ("a:\n  b: 1\n\tc: 2", "a tab cannot indent a line", "3:1"),
            ("é: 1\nb: c: d", "not valid YAML", "2:5"),
        ],
    );
}

#[test]
fn an_error_shows_the_line_of_the_yaml() {
    let expected = "\
error: at /jobs/test/os: expected a string, found 3.10
 --> ci.yml:4:9
  |
4 |     os: 3.10 # not a version
  |         ^^^^

";
    let run = folder()
        .with(
            "ci.yml",
            "# CI\njobs:\n  test:\n    os: 3.10 # not a version\n",
        )
        .run("check -d job.schema.json ci.yml")
        .exits(1)
        .prints("ci.yml: invalid\n");
    assert_eq!(run.err, expected);
}

#[test]
fn errors_point_at_keys_values_and_the_first_line_of_a_mapping() {
    let yaml = "\
jobs:
  a:
    # no os
    steps:
    - 1
    - x
  b:
    os:

    size: 1
";
    let expected = [
        "4:5 /jobs/a",
        "6:7 /jobs/a/steps/1",
        "8:5 /jobs/b/os",
        "10:5 /jobs/b/size",
    ];
    let mut found = places("a.yaml", yaml);
    found.sort_by_key(|place| place.split(':').next().unwrap().parse::<u32>().unwrap());
    assert_eq!(found, expected);
}

#[test]
fn an_error_points_at_an_alias_and_one_inside_it_at_the_anchored_text() {
    let yaml = "n: &n 1\nbase: &base {os: 2}\njobs:\n  a: {os: *n}\n  b: *base\n  c: {<<: *base}\n";
    let expected = ["4:11 /jobs/a/os", "2:18 /jobs/b/os", "2:18 /jobs/c/os"];
    assert_eq!(places("a.yaml", yaml), expected);
}

#[test]
fn each_of_several_documents_is_checked() {
    let yaml = "jobs: {}\n---\n# second\njobs: {a: {os: 1}}\n---\njobs: {}\n";
    let folder = folder().with("a.yaml", yaml);
    let verdicts = folder
        .run("check --format json -d job.schema.json a.yaml")
        .exits(1)
        .json_lines();
    let summary: Vec<_> = verdicts
        .iter()
        .map(|verdict| json!([verdict["line"], verdict["valid"]]))
        .collect();
    assert_eq!(json!(summary), json!([[1, true], [4, false], [6, true]]));

    folder
        .run("check -d job.schema.json a.yaml")
        .exits(1)
        .prints("a.yaml: invalid\n")
        .says(&["a.yaml:4:16"]);
    folder
        .run("shadow --compact -d job.schema.json a.yaml")
        .exits(1)
        .prints("{\"jobs\":{}}\n")
        .says(&["a.yaml:4:16"]);
}

#[test]
fn a_position_is_right_far_into_a_file() {
    let yaml = format!(
        "{}jobs: {{{}: 1, a: {{os: 1}}}}",
        "# é\n".repeat(5000),
        "é".repeat(600)
    );
    assert_eq!(places("a.yaml", yaml), ["5001:621 /jobs/a/os"]);
}

#[test]
fn each_kind_of_line_end_counts_as_one() {
    // There are enough comments for a CRLF to lie across a remembered position.
    let text = "#\n".repeat(600) + "jobs:\n  a:\n    os: 1\n  b: {os: x}\n";
    for line_end in ["\n", "\r\n", "\r"] {
        let text = text.replace('\n', line_end);
        assert_eq!(places("a.yaml", &text), ["603:9 /jobs/a/os"]);
        let folder = folder().with("a.yaml", text);
        let run = folder.run("check -d job.schema.json a.yaml");
        run.says(&["603 |     os: 1\n"]);
    }
    assert_refused("a.yaml", &[("a: b\r\tc: d\r", "a tab", "2:1")]);
}
