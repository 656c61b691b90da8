//! `json-shadow vendor`.

use std::fs;

use super::project::{DEFINITION, Project, including};
use super::server::Server;

const LOCK: &str = "api.concepts.json.lock";
const COPIES: &str = "api.concepts.json.vendor";
const VENDOR: &[&str] = &["vendor", DEFINITION];
const UPDATE: &[&str] = &["vendor", "--update", DEFINITION];

/// A vendored definition that reaches the literal `first` through a redirect and a relative include.
fn vendored() -> (Server, Project) {
    let server = Server::http();
    server.file("/v1/main.json", &including("leaf.json"));
    server.file("/v1/leaf.json", r#"{"first": 1}"#);
    let project = Project::including(&server.redirect("/main.json", "/v1/main.json"));
    project.expect(VENDOR, 0, &[LOCK, &server.url("/v1/leaf.json")]);
    server.requests();
    (server, project)
}

#[test]
fn the_lock_has_a_version_and_the_hash_of_each_copy() {
    let server = Server::http();
    let (url, final_url) = (
        server.redirect("/a", "/b.json"),
        server.file("/b.json", "{}"),
    );
    let project = Project::including(&url);
    project.expect(VENDOR, 0, &[]);
    let expected = format!(
        r#"{{
  "version": 1,
  "files": [
    {{
      "url": "{url}",
      "final_url": "{final_url}",
      "sha256": "44136fa355b3678a1146ad16f7e8649e94fb4fc21fe77e8310c060f61caaff8a"
    }}
  ]
}}
"#
    );
    assert_eq!(fs::read_to_string(project.path(LOCK)).unwrap(), expected);
    assert_eq!(project.list(COPIES), ["44136fa355b3678a-b.json"]);
}

#[test]
fn nothing_is_fetched_again_until_an_update() {
    let (server, project) = vendored();
    server.file("/v1/leaf.json", r#"{"second": 1}"#);
    project.write(
        "doc.json",
        format!(r#"{{"@concepts": "{DEFINITION}", "first": 1}}"#),
    );
    project.expect(VENDOR, 0, &[]);
    project.expect(&["check", "doc.json"], 0, &[]);
    project.has_literal("first");
    assert!(server.requests().is_empty());

    project.expect(UPDATE, 0, &[]);
    project.has_literal("second");
    assert_eq!(project.list(COPIES).len(), 2);
}

#[test]
fn an_update_mends_a_changed_copy_and_a_broken_lock() {
    let (_server, project) = vendored();
    project.write(&format!("{COPIES}/{}", project.list(COPIES)[0]), "{}");
    project.is_refused(&["does not match"]);
    project.expect(VENDOR, 2, &["does not match"]);
    project.write(LOCK, "<<<<<<<");
    project.expect(UPDATE, 0, &[]);
    project.has_literal("first");
}

#[test]
fn vendoring_again_fetches_what_is_new_and_removes_what_is_unused() {
    let (server, project) = vendored();
    let (old, new) = (
        server.url("/v1/leaf.json"),
        server.file("/new.json", r#"{"new": 1}"#),
    );
    project.write(
        DEFINITION,
        format!(r##"{{"#include": ["{old}", "{new}"]}}"##),
    );
    project.is_refused(&["is not pinned"]);
    project.expect(VENDOR, 0, &[]);
    assert_eq!(server.requests(), ["/new.json"]);
    assert_eq!(project.list(COPIES).len(), 2);

    project.write(DEFINITION, "{}");
    project.expect(VENDOR, 0, &["no remote"]);
    assert_eq!(project.list("."), [DEFINITION]);
}

#[test]
fn standard_input_has_no_place_for_copies() {
    vendored()
        .1
        .expect(&["vendor", "-"], 2, &["standard input cannot be vendored"]);
}

#[test]
fn a_failed_update_changes_nothing() {
    let (server, project) = vendored();
    let copies = project.list(COPIES);
    server.file("/v1/main.json", &including("gone.json"));
    project.expect(UPDATE, 2, &["404"]);
    assert_eq!(project.list(COPIES), copies);
    project.has_literal("first");
}
