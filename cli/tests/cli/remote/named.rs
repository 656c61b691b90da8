//! What a document's `$schema` may have fetched.

use super::server::Server;
use crate::support::{Folder, Run};

const NEEDS_A: &str = r#"{"required": ["a"]}"#;

/// A folder whose `a.json`, `a.yaml` and `a.toml` all name `schema`, and lack the key `a`.
fn naming(schema: &str) -> Folder {
    Folder::empty()
        .with("a.json", format!(r#"{{"$schema": "{schema}"}}"#))
        .with(
            "a.yaml",
            format!("# yaml-language-server: $schema={schema}\nb: 1"),
        )
        .with("a.toml", format!("#:schema {schema}\nb = 1"))
}

fn check(folder: &Folder, options: &str) -> Run {
    folder.run(&format!("check {options} a.json a.yaml a.toml"))
}

#[test]
fn a_url_is_fetched_only_on_request_and_only_once() {
    let server = Server::http();
    let folder = naming(&server.file("/s", NEEDS_A));
    check(&folder, "")
        .exits(2)
        .says(&["a.json:1:13", "--allow-remote", "a.yaml:1:33"]);
    assert!(server.take_requests().is_empty());
    check(&folder, "--allow-remote")
        .exits(1)
        .prints("a.json: invalid\na.yaml: invalid\na.toml: invalid\n");
    assert_eq!(server.take_requests(), ["/s"]);
}

#[test]
fn a_mapped_url_is_read_from_its_folder_and_no_other() {
    let server = Server::http();
    let map = format!("--map {}=schemas", server.url("/s/"));
    let folder = naming(&server.url("/s/first.json"))
        .with("schemas/first.json", r#"{"$ref": "second.json"}"#)
        .with("schemas/second.json", NEEDS_A);
    check(&folder, &map).exits(1).says(&["missing key"]);

    let folder = naming(&server.url("/s/..%2Fother.json")).with("other.json", NEEDS_A);
    check(&folder, &map)
        .exits(2)
        .says(&["leads out of the folder"]);
    assert!(server.take_requests().is_empty());
}

#[test]
fn a_local_schema_is_trusted_and_keeps_its_lock_file() {
    let server = Server::http();
    let schema = format!(r#"{{"$ref": "{}"}}"#, server.file("/s", NEEDS_A));
    let folder = naming("s.schema.json").with("s.schema.json", schema);
    check(&folder, "").exits(1);
    assert_eq!(server.take_requests(), ["/s"]);

    folder.run("vendor s.schema.json").exits(0);
    server.forget_requests();
    check(&folder, "").exits(1);
    assert!(server.take_requests().is_empty());
}

#[test]
fn a_document_cannot_pass_for_a_trusted_schema() {
    let server = Server::http();
    let url = server.file("/s", NEEDS_A);
    let json = |schema: &str| format!(r#"{{"$schema": "{schema}", "$ref": "{url}"}}"#);
    let yaml = format!("# yaml-language-server: $schema=d/../self.yaml\n$ref: {url}");
    let folder = Folder::empty()
        .with("self.json", json("./self.json"))
        .with("fragment.json", json("#"))
        .with("self.yaml", yaml)
        .with("remote.json", json(&url))
        .with("d/other.json", json("../remote.json"));
    for name in ["self.json", "fragment.json", "self.yaml"] {
        let run = folder.run(&format!("check {name}"));
        run.exits(2).says(&["cannot be its own definition"]);
    }
    folder
        .run("check d/other.json")
        .exits(2)
        .says(&["--allow-remote"]);
    assert!(server.take_requests().is_empty());
}

#[test]
fn no_message_shows_a_secret() {
    let server = Server::http();
    server.file(
        "/s?key=SECRET",
        r#"{"properties": {"$schema": {"const": 1}}}"#,
    );
    server.file("/bad?key=SECRET", r#"{"type": 1}"#);
    let map = format!("--map {}=absent", server.url("/"));
    for url in [
        server.url_as("me:SECRET", "/s?key=SECRET"),
        server.url_as("me:SECRET", "/bad?key=SECRET"),
        server.url_as("SECRET", "/gone?SECRET"),
        server.url("/s?key=SECRET#token=SECRET"),
    ] {
        let folder = naming(&url);
        for options in ["", &map, "--allow-remote", "--allow-remote --format json"] {
            let run = check(&folder, options);
            assert_ne!(run.status, Some(0));
            let text = run.out + &run.err;
            assert!(text.contains("***") && !text.contains("SECRET"), "{text}");
        }
    }
}
