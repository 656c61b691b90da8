use super::{assert_read_as, assert_refused, folder, places};

#[test]
fn numbers_are_respelt_and_dates_are_strings() {
    assert_read_as(
        "a.toml",
        &[
            ("", "{}"),
            (
                "a = [+1, 1_000, 0xff_FF, 0o17, 0b11, true]",
                r#"{"a":[1,1000,65535,15,3,true]}"#,
            ),
            ("a = [+1.10, -0.0, 1_0e+0_2]", r#"{"a":[1.10,-0.0,10e+02]}"#),
            (
                "a = [1979-05-27 07:32:00.50z, 1979-05-27T07:32-07:00, 1979-05-27, 07:32]",
                r#"{"a":["1979-05-27T07:32:00.50Z","1979-05-27T07:32:00-07:00","1979-05-27","07:32:00"]}"#,
            ),
        ],
    );
}

#[test]
fn tables_keep_the_order_of_the_file() {
    assert_read_as(
        "a.toml",
        &[
            (
                "z.y = 1\n'a b' = 2\n[t.u]\n[[s]]\nk = 1\n[t.a]\n[[s]]\n",
                r#"{"z":{"y":1},"a b":2,"t":{"u":{},"a":{}},"s":[{"k":1},{}]}"#,
            ),
            (
                "a = {\n  c = \"\\x41\", # TOML 1.1\n  b = 1,\n}",
                r#"{"a":{"c":"A","b":1}}"#,
            ),
        ],
    );
}

#[test]
fn what_is_not_toml_or_does_not_fit_json_is_an_error_in_its_place() {
    assert_refused(
        "a.toml",
        &[
            (
                "a = ['é', -inf]",
                "JSON cannot hold the number -inf",
                "1:11",
            ),
            ("a = nan", "JSON cannot hold the number nan", "1:5"),
            ("a = 1\na = 2", "not valid TOML: duplicate key", "2:1"),
            ("a = 1\nb = yes", "not valid TOML", "2:5"),
        ],
    );
}

#[test]
fn a_missing_key_is_reported_at_the_header_of_its_table() {
    let toml = "# jobs\n[jobs.a]\nsteps = []\n\n[jobs.b]\nos = 1\nsize = 2\n";
    let expected = ["2:1 /jobs/a", "6:6 /jobs/b/os", "7:1 /jobs/b/size"];
    assert_eq!(places("a.toml", toml), expected);
}

#[test]
fn a_date_and_time_has_the_format_date_time() {
    let schema = r#"{"additionalProperties": {"type": "string", "format": "date-time"}}"#;
    folder()
        .with("time.schema.json", schema)
        .with("a.toml", "a = 1979-05-27 07:32Z")
        .run("check --formats -d time.schema.json a.toml")
        .exits(0);
}

#[test]
fn a_line_of_a_string_ends_in_a_line_feed_however_the_file_is_saved() {
    assert_read_as(
        "a.toml",
        &[
            ("a = '''\r\n1\r\n2'''\r\n", r#"{"a":"1\n2"}"#),
            ("a = \"\"\"1\r\n2\\r\\n3\"\"\"", r#"{"a":"1\n2\r\n3"}"#),
        ],
    );
}
