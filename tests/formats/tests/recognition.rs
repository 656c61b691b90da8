//! Each of these crates is recognised by the names of its types, which it does not promise to keep.
//! If it renames one, a key loses its text or a merge key stops working, and a test here fails.

use json_shadow::Shadow;
use serde_json::json;

json_shadow::include_json_type!("../../docs/samples/any.type.json");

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
