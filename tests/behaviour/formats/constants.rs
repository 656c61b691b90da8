//! The numeric constants of a definition are plain numbers in every format.

use json_shadow::{Number, Shadow};

use crate::support::{compact, read};

json_shadow::include_json_type!("tests/definitions/constants.type.json");

const HEADER: &str =
    r#"{"version":3,"offset":-7,"scale":2.50,"level":2,"note":"a","pair":[0,"b"]}"#;

fn numbers_keep_their_text() -> bool {
    "2.50".parse::<Number>().unwrap().to_string() == "2.50"
}

#[test]
fn ron_shows_plain_numbers_and_reads_them_back() {
    let header: Header = read(HEADER);
    let text = ron::to_string(&header).unwrap();
    assert_eq!(
        text,
        r#"{"version":3,"offset":-7,"scale":2.5,"level":2,"note":Some("a"),"pair":(0,"b")}"#
    );
    assert_eq!(ron::from_str::<Header>(&text).unwrap(), header);

    let with_names = ron::ser::PrettyConfig::new().struct_names(true);
    assert_eq!(
        ron::from_str::<Header>(&ron::ser::to_string_pretty(&header, with_names).unwrap()).unwrap(),
        header
    );
}

#[test]
fn yaml_and_message_pack_get_plain_numbers() {
    let header: Header = read(HEADER);
    let text = "version: 3\noffset: -7\nscale: 2.5\nlevel: 2\nnote: a\npair:\n- 0\n- b\n";
    assert_eq!(yaml_serde::to_string(&header).unwrap(), text);
    assert_eq!(
        rmp_serde::from_slice::<Header>(&rmp_serde::to_vec(&header).unwrap()).unwrap(),
        header
    );
}

#[test]
fn to_document_writes_the_digits_of_the_definition() {
    assert_eq!(
        compact(&read::<Header>(HEADER).to_document().unwrap()),
        HEADER
    );
    assert_eq!(
        compact(&read::<Odd>("[18446744073709551617]").to_document().unwrap()),
        "[18446744073709551617]"
    );
    assert_eq!(
        compact(&read::<Huge>("[1e999]").to_document().unwrap()),
        "[1e999]"
    );
}

#[test]
fn serde_json_gets_all_the_digits_that_it_can_keep() {
    let expected = if numbers_keep_their_text() {
        HEADER.to_owned()
    } else {
        HEADER.replace("2.50", "2.5")
    };
    assert_eq!(
        serde_json::to_string(&read::<Header>(HEADER)).unwrap(),
        expected
    );
    assert_eq!(
        serde_json::to_string(&read::<Odd>("[18446744073709551617]")).unwrap(),
        "[18446744073709551617]"
    );
}

#[test]
fn an_integer_past_64_bits_is_a_float_only_where_the_format_has_no_such_integers() {
    let wide: Wide = read("[100000000000000000000]");
    assert_eq!(
        yaml_serde::to_string(&wide).unwrap(),
        "- 100000000000000000000\n"
    );
    assert_eq!(
        rmp_serde::to_vec(&wide).unwrap(),
        rmp_serde::to_vec(&[1e20]).unwrap()
    );
}

#[test]
fn a_constant_past_the_largest_float_keeps_its_digits_only_in_a_document() {
    let huge = read::<Huge>("[1e999]");
    assert_eq!(yaml_serde::to_string(&huge).unwrap(), "- .inf\n");
    assert_eq!(compact(&huge.to_document().unwrap()), "[1e999]");
}
