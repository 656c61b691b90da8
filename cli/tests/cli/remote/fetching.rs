//! What is fetched, and what never is.

use super::project::{DEFINITION, Project, including};
use super::server::{Answer, Server};

const LEAF: &str = r#"{"leaf": "$leaf"}"#;

#[test]
fn includes_resolve_against_the_url_that_a_redirect_ends_at() {
    let server = Server::http();
    server.file("/v2/deep/main.json", &including("../leaf é.json"));
    server.file("/v2/leaf%20%C3%A9.json", LEAF);
    Project::including(&server.redirect("/latest.json", "v2/deep/main.json")).has_literal("leaf");
    assert_eq!(
        server.requests(),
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
    Project::including(&url).has_literal("leaf");
    assert_eq!(server.requests(), ["/both.json", "/leaf.json"]);
}

#[test]
fn a_failure_names_the_url_the_status_and_the_chain() {
    let server = Server::http();
    let url = server.file("/main.json", &including("gone.json"));
    let chain = format!("{DEFINITION} -> {url} -> gone.json");
    Project::including(&url).is_refused(&[&server.url("/gone.json"), "404 Not Found", &chain]);
}

#[test]
fn a_remote_cycle_is_an_error() {
    let server = Server::http();
    let url = server.file("/a.json", &including("a.json"));
    Project::including(&url).is_refused(&[&format!("{url} -> {url}")]);
}

#[test]
fn redirects_and_size_have_limits() {
    let server = Server::http();
    Project::including(&server.redirect("/loop", "/loop")).is_refused(&["limit of 10 redirects"]);
    assert_eq!(server.requests().len(), 11);
    Project::including(&server.answer("/endless", Answer::Endless))
        .is_refused(&["limit of 16 MiB"]);
}

#[test]
fn a_status_is_a_success_a_redirect_or_an_error() {
    let server = Server::http();
    server.file("/leaf.json", LEAF);
    let project = Project::including(&server.url("/a"));
    let answer = |head: &str, body: &str| {
        server.answer("/a", Answer::Custom(head.to_owned(), body.to_owned()))
    };
    answer("203 Non-Authoritative Information", LEAF);
    project.has_literal("leaf");
    for status in [300, 301, 302, 303, 307, 308] {
        answer(&format!("{status} Moved\r\nLocation: /leaf.json"), "");
        project.has_literal("leaf");
    }
    server.requests();
    for status in [204, 206, 304, 305, 306] {
        for location in ["", "\r\nLocation: /leaf.json"] {
            answer(&format!("{status} Other{location}"), "");
            project.is_refused(&[&format!("the server answered {status}")]);
            assert_eq!(server.requests(), ["/a"]);
        }
    }
}

#[test]
fn the_identity_encoding_is_asked_for_and_any_other_is_named() {
    let server = Server::http();
    let project = Project::including(&server.url("/a"));
    let answer = |header: &str| {
        server.answer(
            "/a",
            Answer::Custom(format!("200 OK\r\n{header}"), LEAF.to_owned()),
        )
    };
    answer("Content-Encoding: Identity");
    project.has_literal("leaf");
    assert_eq!(server.headers("Accept-Encoding"), ["identity"]);
    for (header, named) in [
        ("Content-Encoding: gzip", "'gzip'"),
        ("Content-Encoding: identity, br", "'br'"),
        ("Transfer-Encoding: deflate, chunked", "'deflate'"),
    ] {
        answer(header);
        project.is_refused(&["encoding", named]);
    }
}

#[test]
fn a_remote_file_never_includes_a_local_one() {
    let server = Server::http();
    let project = Project::including(&server.url("/main.json"));
    project.write("local.json", LEAF);
    let path = project
        .path("local.json")
        .display()
        .to_string()
        .replace('\\', "/");
    for target in ["local.json", &path, &format!("file://{path}")] {
        server.file("/main.json", &including(target));
        project.is_refused(&["local.json"]);
    }
    server.redirect("/main.json", &format!("file://{path}"));
    project.is_refused(&["not an http or https URL"]);
}

#[test]
fn https_needs_a_trusted_certificate() {
    let ((server, certificate), (_, stranger)) = (Server::https(), Server::https());
    let mut project = Project::including(&server.file("/leaf.json", LEAF));
    project.trust(&stranger);
    project.is_refused(&["certificate"]);
    project.trust(&certificate);
    project.has_literal("leaf");
}

#[test]
fn a_redirect_goes_up_to_https_but_never_down() {
    let (plain, (secure, certificate)) = (Server::http(), Server::https());
    let mut project = Project::including(&plain.redirect("/up", &secure.url("/next")));
    project.trust(&certificate);
    secure.file("/next", LEAF);
    project.has_literal("leaf");
    secure.redirect("/next", &plain.file("/down", LEAF));
    project.is_refused(&["from https down to"]);
    assert_eq!(plain.requests(), ["/up", "/up"]);
}

#[test]
fn the_proxy_of_the_scheme_is_used_unless_the_host_is_exempt() {
    let (server, proxy) = (Server::http(), Server::http());
    proxy.file("/a.json", r#"{"proxied": 1}"#);
    let mut project = Project::including(&server.file("/a.json", r#"{"direct": 1}"#));
    project.variables.push(("HTTPS_PROXY", proxy.url("")));
    project.has_literal("direct");
    project.variables.push(("http_proxy", proxy.url("")));
    project.has_literal("proxied");
    project.variables.push(("NO_PROXY", "127.0.0.1".to_owned()));
    project.has_literal("direct");
    project.variables.extend([
        ("NO_PROXY", String::new()),
        ("no_proxy", "example.com, 127.0.0.0/8".to_owned()),
    ]);
    project.has_literal("direct");
}

#[test]
fn a_socks_proxy_is_an_error_and_is_not_bypassed() {
    let (server, proxy) = (Server::http(), Server::http());
    let mut project = Project::including(&server.file("/leaf.json", LEAF));
    project
        .variables
        .push(("ALL_PROXY", proxy.url("").replace("http", "socks5")));
    project.is_refused(&["not SOCKS"]);
    assert!(server.requests().is_empty());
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
        assert!(server.requests().is_empty());
        project.expect(&["check", "--allow-remote", "doc.json"], 0, &[]);
        assert_eq!(server.requests(), ["/leaf.json"]);
    }
}
