//! Remote files in YAML.

use super::project::{Project, VENDOR};
use super::server::Server;

#[test]
fn yaml_is_known_by_its_url_before_or_after_a_redirect_and_is_vendored() {
    let server = Server::http();
    server.file("/blob", "'#include': latest");
    server.redirect("/latest", "/leaf.yml");
    server.file("/leaf.yml", "first: 1");
    let project = Project::including(&server.redirect("/main.yaml?key=1", "/blob"));
    project.assert_literal("first");

    project.expect(VENDOR, 0, &[]);
    server.forget_requests();
    project.assert_literal("first");
    assert!(server.take_requests().is_empty());
}

#[test]
fn an_excerpt_of_remote_yaml_hides_the_query_of_a_relative_url() {
    let server = Server::http();
    let project = Project::including(&server.file("/a.yaml", "'#include': gone.yaml?key=hidden"));
    let run = project.run("check -d api.concepts.json");
    let run = run.exits(2).says(&["a.yaml:1:13", "gone.yaml?***"]);
    assert!(!run.err.contains("hidden"), "{}", run.err);
}
