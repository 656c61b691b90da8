//! References to other files.

use crate::support::Folder;

const PORT: &str =
    r#"{"$id": "https://example.com/s/port.json", "type": "integer", "maximum": 65535}"#;

#[test]
fn a_relative_reference_is_looked_for_beside_the_file_whatever_the_id() {
    let host = r#"{"$id": "https://example.com/s/host.json", "items": {"$ref": "my%20port.json"}}"#;
    let folder = Folder::empty()
        .with("host.schema.json", host)
        .with("my port.json", PORT);
    folder.pipe("[22]", "check -d host.schema.json -").exits(0);
    folder
        .pipe("[70000]", "check -d host.schema.json -")
        .exits(1);
}

#[test]
fn the_id_of_a_file_that_is_read_anyway_needs_no_fetching() {
    let schema =
        r#"{"prefixItems": [{"$ref": "https://example.com/s/port.json"}, {"$ref": "p.json"}]}"#;
    let folder = Folder::empty()
        .with("s.schema.json", schema)
        .with("p.json", PORT);
    folder
        .pipe("[70000]", "check -d s.schema.json -")
        .exits(1)
        .says(&["/0"]);
}

#[test]
fn a_mapped_url_is_read_from_its_folder_and_cannot_leave_it() {
    let folder = Folder::empty()
        .with("copies/port.json", PORT)
        .with("secret.json", "{}");
    let check = "check -d s.schema.json --map https://example.com/s/=copies -";
    folder.write(
        "s.schema.json",
        r#"{"$ref": "https://example.com/s/port.json"}"#,
    );
    folder.pipe("70000", check).exits(1);
    folder.write(
        "s.schema.json",
        r#"{"$ref": "https://example.com/s/..%2Fsecret.json"}"#,
    );
    folder
        .pipe("1", check)
        .exits(2)
        .says(&["leads out of the folder"]);
}

#[test]
fn the_query_of_a_mapped_url_is_no_part_of_the_file_name() {
    let folder = Folder::empty().with("copies/port.json", PORT);
    let check = "check -d s.schema.json --map https://example.com/s/=copies -";
    let refer_to = |name: &str| {
        let schema = format!(r#"{{"$ref": "https://example.com/s/{name}?key=hush"}}"#);
        folder.write("s.schema.json", schema);
    };
    refer_to("port.json");
    folder.pipe("70000", check).exits(1);
    refer_to("gone.json");
    let run = folder.pipe("1", check).exits(2);
    assert!(!run.err.contains("hush"), "{}", run.err);
}

#[test]
fn a_missing_file_is_named_at_its_reference() {
    let folder = Folder::empty().with("s.schema.json", r#"{"$ref": "gone.json#/a"}"#);
    folder
        .run("check -d s.schema.json")
        .exits(2)
        .says(&["cannot read 'gone.json'", ":1:10"]);
}

#[test]
fn the_meta_schemas_are_known_without_a_network() {
    for url in [
        "http://json-schema.org/draft-07/schema#",
        "https://json-schema.org/draft/2020-12/schema",
    ] {
        let folder = Folder::empty().with("s.schema.json", format!(r#"{{"$ref": "{url}"}}"#));
        folder
            .pipe(r#"{"items": {"minLength": 1}}"#, "check -d s.schema.json -")
            .exits(0);
        folder
            .pipe(
                r#"{"items": {"minLength": -1}}"#,
                "check -d s.schema.json -",
            )
            .exits(1);
    }
}
