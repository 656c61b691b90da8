//! Each of these crates is recognised by the names of its types, and some by the words of an error.
//! It does not promise to keep those. If one changes, a key or a scalar loses its text, a merge key
//! stops working or a number stays a string, and a test here fails.

use json_shadow::Shadow;
use serde_json::json;

json_shadow::include_json_type!("../../docs/samples/any.type.json");

mod rules {
    json_shadow::include_rules!("../definitions/text.rules.json");
}

mod json_type {
    json_shadow::include_json_type!("../definitions/text.type.json");
}

mod concepts {
    json_shadow::include_concepts!("../definitions/flat.concepts.json");
}

use json_type::Search;
use rules::{Port, Server, Version};

#[track_caller]
fn parsed<T: Shadow>(json: &str) -> T {
    T::parse(json).unwrap()
}

#[track_caller]
fn assert_says(error: impl ToString, part: &str) {
    let text = error.to_string();
    assert!(text.contains(part), "{part:?} is not in {text:?}");
}

macro_rules! yaml_crates {
    ($($yaml:ident),*) => {$(
        mod $yaml {
            use super::*;

            #[test]
            fn a_key_is_the_text_that_was_written() {
                for key in ["3.10", "007", "0x10", "+44", "True", "~", "null"] {
                    let document: Document = ::$yaml::from_str(&format!("{key}: a")).unwrap();
                    assert_eq!(document.0, json!({key: "a"}));
                }
            }

            #[test]
            fn a_merge_key_brings_the_members_of_a_map() {
                let text = "base: &base {a: 1, b: 2}\nderived: {<<: *base, b: 3}";
                let document: Document = ::$yaml::from_str(text).unwrap();
                assert_eq!(document.0["derived"], json!({"a": 1, "b": 3}));
            }

            #[test]
            fn a_scalar_is_its_text_where_only_a_string_will_do() {
                for text in ["1.10", "true", "007", "0x10"] {
                    let yaml = format!("name: &it {text}\nbackups: [{{port: 22, tags: [*it]}}]");
                    let server: Server = ::$yaml::from_str(&yaml).unwrap();
                    let backups = format!(r#"[{{"port": 22, "tags": ["{text}"]}}]"#);
                    let json = format!(r#"{{"name": "{text}", "backups": {backups}}}"#);
                    assert_eq!(server, parsed(&json));
                }
                let version: Version = ::$yaml::from_str("1.10").unwrap();
                assert_eq!(version.as_str(), "1.10");
            }

            #[test]
            fn null_stays_null_where_it_is_allowed() {
                let read = |yaml| ::$yaml::from_str::<Search>(yaml).unwrap();
                assert_eq!(read("note: ~"), parsed(r#"{"note": null}"#));
                assert_eq!(read("note: 1.10"), parsed(r#"{"note": "1.10"}"#));
                assert_eq!(read("note: !!str 1"), parsed(r#"{"note": "1"}"#));
            }

            #[test]
            fn a_value_of_the_wrong_kind_has_its_pointer() {
                let error = |yaml| ::$yaml::from_str::<Server>(yaml).unwrap_err();
                assert_says(error("port: '22'"), "at /port: expected an integer");
                assert_says(error("name: [a]"), "at /name: expected a string, found an ");
                assert_says(error("name: {a: }"), "at /name: expected a string, found an ");
            }
        }
    )*};
}

yaml_crates!(
    noyalib,
    serde_norway,
    serde_saphyr,
    serde_yaml,
    serde_yaml_ng
);

#[test]
fn a_date_from_toml_edit_is_a_string() {
    let deserializer = toml_edit::de::Deserializer::parse("since = 2020-02-29").unwrap();
    let document = Document::from_deserializer(deserializer).unwrap();
    assert_eq!(document.0, json!({"since": "2020-02-29"}));
}

#[test]
fn a_tilde_is_a_string_except_in_serde_saphyr() {
    let expected: Server = parsed(r#"{"name": "~"}"#);
    assert_eq!(expected, ::noyalib::from_str("name: ~").unwrap());
    assert_eq!(expected, ::serde_yaml::from_str("name: ~").unwrap());
    let error = ::serde_saphyr::from_str::<Server>("name: ~").unwrap_err();
    assert_says(error, "at /name: expected a string, found null");
}

#[test]
fn serde_html_form_has_arrays_of_one_item_or_more() {
    let server: Server = serde_html_form::from_str("name=1&ports=2&tags=3&ports=4").unwrap();
    let json = r#"{"name": "1", "ports": [2, 4], "tags": ["3"]}"#;
    assert_eq!(server, parsed(json));
}

#[test]
fn serde_qs_has_nested_objects() {
    let query = "backups[0][port]=22&backups[0][name]=22&backups[1][debug]=true";
    let json = r#"{"backups": [{"port": 22, "name": "22"}, {"debug": true}]}"#;
    assert_eq!(serde_qs::from_str::<Server>(query).unwrap(), parsed(json));
}

#[test]
fn envy_splits_an_array_at_its_commas() {
    let variables = [("NAME", "1,2"), ("PORTS", "1,2"), ("DEBUG", "true")];
    let variables = variables.map(|(name, value)| (name.to_owned(), value.to_owned()));
    let json = r#"{"name": "1,2", "ports": [1, 2], "debug": true}"#;
    assert_eq!(
        envy::from_iter::<_, Server>(variables).unwrap(),
        parsed(json)
    );
}

fn rows<T: serde::de::DeserializeOwned>(text: &str) -> csv::Result<Vec<T>> {
    csv::Reader::from_reader(text.as_bytes())
        .deserialize()
        .collect()
}

#[test]
fn a_row_of_csv_is_an_object_without_the_empty_cells_that_do_not_fit() {
    let servers: Vec<Server> = rows("name,port,debug\n1.10,22,true\n,,\n").unwrap();
    let first = r#"{"name": "1.10", "port": 22, "debug": true}"#;
    assert_eq!(servers, [parsed(first), parsed(r#"{"name": ""}"#)]);
    assert_says(rows::<Server>("port\nabc\n").unwrap_err(), "at /port");

    let error = rows::<rules::Build>("kind,id,retries\nbuild,,1\n").unwrap_err();
    assert_says(error, r#"at /id: expected an integer, found """#);
}

#[test]
fn a_cell_of_csv_is_a_scalar() {
    let cells: Vec<(Version, Port)> = rows("version,port\n1.10,22\n").unwrap();
    assert_eq!(cells, [(parsed(r#""1.10""#), parsed("22"))]);
}

#[test]
fn a_row_of_csv_is_a_shadow_of_concepts() {
    let shadows: Vec<concepts::Document> = rows("name,port,ratio\n1.10,22,0.5\n").unwrap();
    let json = r#"{"name": "1.10", "port": 22, "ratio": 0.5}"#;
    assert_eq!(shadows, [parsed(json)]);
}

#[test]
fn a_row_of_csv_is_an_array_by_position() {
    let pins: Vec<json_type::Pin> = rows("name,number\n1.10,22\n").unwrap();
    assert_eq!(pins, [parsed(r#"["1.10", 22]"#)]);
}
