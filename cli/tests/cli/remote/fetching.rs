//! What is fetched, and what never is.

use super::project::{DEFINITION, Project, including};
use super::server::{Answer, Server};

const LEAF: &str = r#"{"leaf": "$leaf"}"#;

#[test]
fn includes_resolve_against_the_url_that_a_redirect_ends_at() {
    let server = Server::http();
    server.file("/v2/deep/main.json", &including("../leaf é.json"));
    server.file("/v2/leaf%20%C3%A9.json", LEAF);
    Project::including(&server.redirect("/latest.json", "v2/deep/main.json"))
        .assert_literal("leaf");
    assert_eq!(
        server.take_requests(),
        [
            "/latest.json",
            "/v2/deep/main.json",
            "/v2/leaf%20%C3%A9.json"
        ]
    );
}

#[test]
fn a_url_that_is_included_twice_is_fetched_once() {
    let server = Server::http();
    server.file("/leaf.json", LEAF);
    let url = server.file(
        "/both.json",
        r##"{"#include": ["leaf.json", "./leaf.json#part"]}"##,
    );
    Project::including(&url).assert_literal("leaf");
    assert_eq!(server.take_requests(), ["/both.json", "/leaf.json"]);
}

#[test]
fn a_failure_names_the_url_the_status_and_the_chain() {
    let server = Server::http();
    let url = server.file("/main.json", &including("gone.json"));
    let chain = format!("{DEFINITION} -> {url} -> gone.json");
    Project::including(&url).assert_refused(&[&server.url("/gone.json"), "404 Not Found", &chain]);
}

#[test]
fn a_remote_cycle_is_an_error() {
    let server = Server::http();
    let url = server.file("/a.json", &including("a.json"));
    Project::including(&url).assert_refused(&[&format!("{url} -> {url}")]);
}

#[test]
fn redirects_and_size_have_limits() {
    let server = Server::http();
    Project::including(&server.redirect("/loop", "/loop"))
        .assert_refused(&["limit of 10 redirects"]);
    assert_eq!(server.take_requests().len(), 11);
    Project::including(&server.answer("/endless", Answer::Endless))
        .assert_refused(&["limit of 16 MiB"]);
}

#[test]
fn a_status_is_a_success_a_redirect_or_an_error() {
    let server = Server::http();
    server.file("/leaf.json", LEAF);
    let project = Project::including(&server.url("/a"));
    let answer = |head: &str, body: &str| server.answer("/a", Answer::new(head, body));
    answer("203 Non-Authoritative Information", LEAF);
    project.assert_literal("leaf");
    for status in [300, 301, 302, 303, 307, 308] {
        answer(&format!("{status} Moved\r\nLocation: /leaf.json"), "");
        project.assert_literal("leaf");
    }
    server.forget_requests();
    for status in [204, 206, 304, 305, 306] {
        for location in ["", "\r\nLocation: /leaf.json"] {
            answer(&format!("{status} Other{location}"), "");
            project.assert_refused(&[&format!("the server answered {status}")]);
            assert_eq!(server.take_requests(), ["/a"]);
        }
    }
}

#[test]
fn the_identity_encoding_is_asked_for_and_any_other_is_named() {
    let server = Server::http();
    let project = Project::including(&server.url("/a"));
    let answer = |header: &str| {
        let head = format!("200 OK\r\n{header}");
        server.answer("/a", Answer::new(&head, LEAF))
    };
    answer("Content-Encoding: Identity");
    project.assert_literal("leaf");
    assert_eq!(server.headers("Accept-Encoding"), ["identity"]);
    for (header, named) in [
        ("Content-Encoding: gzip", "'gzip'"),
        ("Content-Encoding: identity, br", "'br'"),
        ("Transfer-Encoding: deflate, chunked", "'deflate'"),
    ] {
        answer(header);
        project.assert_refused(&["encoding", named]);
    }
}

#[test]
fn a_remote_file_never_includes_a_local_one() {
    let server = Server::http();
    let project = Project::including(&server.url("/main.json"));
    project.write("local.json", LEAF);
    let path = project.path("local.json");
    let path = path.display().to_string().replace('\\', "/");
    for target in ["local.json", &path, &format!("file://{path}")] {
        server.file("/main.json", &including(target));
        project.assert_refused(&["local.json"]);
    }
    server.redirect("/main.json", &format!("file://{path}"));
    project.assert_refused(&["not an http or https URL"]);
}

#[test]
fn https_needs_a_trusted_certificate() {
    let (server, certificate) = Server::https();
    let (_, stranger) = Server::https();
    let mut project = Project::including(&server.file("/leaf.json", LEAF));
    project.trust(&stranger);
    project.assert_refused(&["certificate"]);
    project.trust(&certificate);
    project.assert_literal("leaf");
}

#[test]
fn a_redirect_goes_up_to_https_but_never_down() {
    let plain = Server::http();
    let (secure, certificate) = Server::https();
    let mut project = Project::including(&plain.redirect("/up", &secure.url("/next")));
    project.trust(&certificate);
    secure.file("/next", LEAF);
    project.assert_literal("leaf");
    secure.redirect("/next", &plain.file("/down", LEAF));
    project.assert_refused(&["from https down to"]);
    assert_eq!(plain.take_requests(), ["/up", "/up"]);
}

#[test]
fn the_proxy_of_the_scheme_is_used_unless_the_host_is_exempt() {
    let server = Server::http();
    let proxy = Server::http();
    proxy.file("/a.json", r#"{"proxied": 1}"#);
    let mut project = Project::including(&server.file("/a.json", r#"{"direct": 1}"#));
    project.set_variable("HTTPS_PROXY", proxy.url(""));
    project.assert_literal("direct");
    project.set_variable("http_proxy", proxy.url(""));
    project.assert_literal("proxied");
    project.set_variable("NO_PROXY", "127.0.0.1");
    project.assert_literal("direct");
    project.set_variable("NO_PROXY", "");
    project.set_variable("no_proxy", "example.com, 127.0.0.0/8");
    project.assert_literal("direct");
}

#[test]
fn a_socks_proxy_is_an_error_and_is_not_bypassed() {
    let server = Server::http();
    let proxy = Server::http();
    let mut project = Project::including(&server.file("/leaf.json", LEAF));
    project.set_variable("ALL_PROXY", proxy.url("").replace("http", "socks5"));
    project.assert_refused(&["not SOCKS"]);
    assert!(server.take_requests().is_empty());
}

#[test]
fn a_url_in_a_document_is_fetched_only_on_request() {
    let server = Server::http();
    let url = server.file("/leaf.json", LEAF);
    let project = Project::including(&url);
    for declaration in [format!("\"{url}\""), including(&url)] {
        project.write(
            "doc.json",
            format!(r#"{{"@concepts": {declaration}, "leaf": 1}}"#),
        );
        project.expect(&["check", "doc.json"], 2, &["--allow-remote"]);
        assert!(server.take_requests().is_empty());
        project.expect(&["check", "--allow-remote", "doc.json"], 0, &[]);
        assert_eq!(server.take_requests(), ["/leaf.json"]);
    }
}
