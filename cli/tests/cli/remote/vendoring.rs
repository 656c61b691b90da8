//! `json-shadow vendor`.

use super::project::{COPIES, DEFINITION, LOCK, Project, VENDOR, including};
use super::server::Server;
use crate::support::Folder;

const UPDATE: &[&str] = &["vendor", "--update", DEFINITION];

/// A vendored definition that reaches the literal `first` through a redirect and a relative
/// include.
fn vendored() -> (Server, Project) {
    let server = Server::http();
    server.file("/v1/main.json", &including("leaf.json"));
    server.file("/v1/leaf.json", r#"{"first": 1}"#);
    let project = Project::including(&server.redirect("/main.json", "/v1/main.json"));
    project.expect(VENDOR, 0, &[LOCK, &server.url("/v1/leaf.json")]);
    server.forget_requests();
    (server, project)
}

#[test]
fn the_lock_has_a_version_and_the_hash_of_each_copy() {
    let server = Server::http();
    let url = server.redirect("/a", "/b.json");
    let final_url = server.file("/b.json", "{}");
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
    assert_eq!(project.read(LOCK), expected);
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
    project.assert_literal("first");
    assert!(server.take_requests().is_empty());

    project.expect(UPDATE, 0, &[]);
    project.assert_literal("second");
    assert_eq!(project.list(COPIES).len(), 2);
}

#[test]
fn an_update_mends_a_changed_copy_and_a_broken_lock() {
    let (_server, project) = vendored();
    project.write(&format!("{COPIES}/{}", project.list(COPIES)[0]), "{}");
    project.assert_refused(&["does not match"]);
    project.expect(VENDOR, 2, &["does not match"]);
    project.write(LOCK, "<<<<<<<");
    project.expect(UPDATE, 0, &[]);
    project.assert_literal("first");
}

#[test]
fn vendoring_again_fetches_what_is_new_and_removes_what_is_unused() {
    let (server, project) = vendored();
    let old = server.url("/v1/leaf.json");
    let new = server.file("/new.json", r#"{"new": 1}"#);
    project.write(
        DEFINITION,
        format!(r##"{{"#include": ["{old}", "{new}"]}}"##),
    );
    project.assert_refused(&["is not pinned"]);
    project.expect(VENDOR, 0, &[]);
    assert_eq!(server.take_requests(), ["/new.json"]);
    assert_eq!(project.list(COPIES).len(), 2);

    project.write(DEFINITION, "{}");
    project.expect(VENDOR, 0, &["no remote"]);
    assert_eq!(project.list("."), [DEFINITION]);
}

#[test]
fn standard_input_has_no_place_for_copies() {
    let (_server, project) = vendored();
    project.expect(&["vendor", "-"], 2, &["standard input cannot be vendored"]);
}

#[test]
fn a_failed_update_changes_nothing() {
    let (server, project) = vendored();
    let copies = project.list(COPIES);
    server.file("/v1/main.json", &including("gone.json"));
    project.expect(UPDATE, 2, &["404"]);
    assert_eq!(project.list(COPIES), copies);
    project.assert_literal("first");
}

#[test]
fn the_references_of_a_schema_are_vendored_like_includes() {
    let server = Server::http();
    server.file("/s/port.json", r#"{"type": "integer"}"#);
    let url = server.file("/s/host.json", r#"{"items": {"$ref": "port.json"}}"#);
    let folder = Folder::empty().with("s.schema.json", format!(r#"{{"$ref": "{url}"}}"#));
    folder.run("vendor s.schema.json").exits(0);
    assert_eq!(folder.list("s.schema.json.vendor").len(), 2);

    server.file("/s/port.json", r#"{"type": "string"}"#);
    folder.pipe("[22]", "check -d s.schema.json -").exits(0);
    folder
        .pipe(r#"["22"]"#, "check -d s.schema.json -")
        .exits(1);
}

#[test]
fn a_remote_schema_reaches_no_local_file() {
    let server = Server::http();
    let folder = Folder::empty().with("local.json", "{}");
    let local = folder.path("local.json");
    let target = serde_json::json!({"$ref": format!("file://{}", local.display())});
    let url = server.file("/s.json", &target.to_string());
    folder.write("s.schema.json", format!(r#"{{"$ref": "{url}"}}"#));
    folder.run("check -d s.schema.json").exits(2).says(&["404"]);
}
