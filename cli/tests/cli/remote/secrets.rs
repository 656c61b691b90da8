//! Credentials and queries reach their server, and no message or lock file. Each secret here has
//! `SECRET` in it.

use super::project::{COPIES, DEFINITION, LOCK, Project, VENDOR, including};
use super::server::Server;

const DESCRIBE: &[&str] = &["describe", DEFINITION];
const LEAF: &str = r#"{"leaf": 1}"#;

/// The `Authorization` of `me:SECRET`, and that of `you:SECRET`.
const ME: &str = "Basic bWU6U0VDUkVU";
const YOU: &str = "Basic eW91OlNFQ1JFVA==";

/// Asserts the exit status, and that the output has `words` and no secret.
#[track_caller]
fn assert_discreet(project: &Project, arguments: &[&str], status: i32, words: &str) {
    let run = project.run_with(arguments).exits(status);
    let text = run.out + &run.err;
    assert!(text.contains(words), "no {words:?} in:\n{text}");
    assert!(!text.contains("SECRET"), "{text}");
}

#[track_caller]
fn vendor_discreetly(project: &Project) {
    assert_discreet(project, VENDOR, 0, "pins");
    let stored = project.read(LOCK) + &project.list(COPIES).concat();
    assert!(!stored.contains("SECRET"), "{stored}");
}

/// A definition that includes one URL under the key `a`, and another under `b`.
fn including_both(first: &str, second: &str) -> String {
    format!(
        r#"{{"a": {}, "b": {}}}"#,
        including(first),
        including(second)
    )
}

#[test]
fn credentials_are_sent_percent_decoded() {
    for (credentials, header) in [
        ("me:SECRET", ME),
        ("m%65:p%40%2F%3A%25%FF", "Basic bWU6cEAvOiX/"),
        ("me:p@:%zz", "Basic bWU6cEA6JXp6"),
        ("token", "Basic dG9rZW46"),
    ] {
        let server = Server::http();
        server.file("/a", LEAF);
        Project::including(&server.url_as(credentials, "/a")).assert_literal("leaf");
        assert_eq!(server.headers("Authorization"), [header]);
    }
}

#[test]
fn credentials_follow_redirects_and_includes_on_their_own_server_only() {
    let home = Server::http();
    let away = Server::http();
    home.redirect("/a", &home.url("/b"));
    home.file("/b", &including("c"));
    home.redirect("/c", &away.file("/d", &including("e")));
    away.file("/e", LEAF);
    Project::including(&home.url_as("me:SECRET", "/a")).assert_literal("leaf");
    assert_eq!(home.headers("Authorization"), [ME; 3]);
    assert!(away.headers("Authorization").is_empty());
}

#[test]
fn an_error_about_a_url_shows_no_secret() {
    let server = Server::http();
    server.redirect("/signed", "/gone?signature=SECRET");
    server.redirect("/ftp", "ftp://me:SECRET@127.0.0.1/?SECRET");
    server.file("/chain", &including("gone?key=SECRET SECRET"));
    server.file("/cycle?SECRET", &including("cycle?SECRET"));
    server.file("/malformed", r##"{"#include": "a?key=SECRET",}"##);
    let mine = |path| server.url_as("me:SECRET", path);
    let with_escapes = mine("/gone").replace('/', r"\/").replace('@', r"\u0040");
    for (target, words) in [
        (mine("/gone"), "404"),
        (server.url_as("SECRET", "/gone?key=SECRET"), "404"),
        (server.url_as(&"SECRET".repeat(100), "/gone"), "404"),
        (with_escapes, "404"),
        (mine("/signed"), "/gone?***"),
        (mine("/ftp"), "not an http or https URL"),
        (mine("/chain"), "/chain -> gone?***"),
        (mine("/cycle?SECRET"), "cannot include itself"),
        (mine("/malformed"), "a?***"),
        (server.url_as("me:SECRET/SECRET", "/a"), "percent-encode"),
        (server.url_as("me:SECRET SECRET", "/a"), "percent-encode"),
        (server.url_as(r"me:SECRET\qSECRET", "/a"), "escape"),
        (
            mine("/a").replace("http", "ftp"),
            "not an http or https URL",
        ),
        (mine("/a").replace("//", "/"), "cannot read"),
    ] {
        assert_discreet(&Project::including(&target), DESCRIBE, 2, words);
    }
}

#[test]
fn an_error_beside_a_url_shows_no_secret() {
    let server = Server::http();
    let path = format!("/a?key={}", "SECRET".repeat(200));
    server.file(&path, LEAF);
    let url = server.url_as("me:SECRET", &path);
    let project = Project::including(&url);
    project.write(
        DEFINITION,
        format!(r##"{{"#include": "{url}", "b": 1, "b": 2}}"##),
    );
    assert_discreet(&project, DESCRIBE, 2, "more than once");

    for declaration in [format!("\"{url}\""), including(&url)] {
        project.write(
            "doc.json",
            format!(r#"{{"@concepts": {declaration}, "leaf": 2}}"#),
        );
        assert_discreet(&project, &["check", "doc.json"], 2, "--allow-remote");
        assert_discreet(
            &project,
            &["check", "--allow-remote", "doc.json"],
            1,
            r#""leaf": 2"#,
        );
    }
}

#[test]
fn a_definition_that_refuses_a_declaration_does_not_quote_its_secret() {
    let server = Server::http();
    let project = Project::including(&server.url("/unused"));
    project.write(
        "n.type.json",
        r#"{"type": "dict", "args": [{"name": "@concepts", "type": "number"}]}"#,
    );
    for credentials in ["me:SECRET".to_owned(), "SECRET".repeat(50)] {
        let url = server.url_as(&credentials, "/a");
        project.write("doc.json", format!(r#"{{"@concepts": "{url}"}}"#));
        for format in ["text", "json"] {
            let arguments = ["check", "-d", "n.type.json", "--format", format, "doc.json"];
            assert_discreet(&project, &arguments, 1, "http://***");
        }
    }
}

#[test]
fn a_proxy_gets_its_own_password_and_no_message_does() {
    let server = Server::http();
    let proxy = Server::http();
    let mut project = Project::including(&server.url("/gone"));
    project.set_variable("http_proxy", proxy.url_as("m%65:SECRET", ""));
    assert_discreet(&project, DESCRIBE, 2, "404");
    assert_eq!(proxy.headers("Proxy-Authorization"), [ME]);
    project.set_variable("http_proxy", proxy.url_as("me:SECRET SECRET", ""));
    assert_discreet(&project, DESCRIBE, 2, "http_proxy");
}

#[test]
fn a_lock_has_no_secret_and_outlives_a_password_but_not_a_query() {
    let server = Server::http();
    server.redirect("/a?key=SECRET", "/v1/a?signature=SECRET");
    server.file("/v1/a?signature=SECRET", &including("leaf"));
    server.file(&format!("/v1/leaf {ME}"), LEAF);
    let project = Project::including(&server.url_as("me:SECRET", "/a?key=SECRET"));
    vendor_discreetly(&project);
    server.forget_requests();

    project.assert_literal("leaf");
    project.write(
        DEFINITION,
        including(&server.url_as("NEW-SECRET", "/a?key=SECRET")),
    );
    project.assert_literal("leaf");
    project.write(
        DEFINITION,
        including(&server.url_as("me:SECRET", "/a?key=NEW-SECRET")),
    );
    assert_discreet(&project, DESCRIBE, 2, "is not pinned");
    assert!(server.take_requests().is_empty());
}

#[test]
fn urls_that_differ_only_in_a_secret_keep_their_own_files() {
    let server = Server::http();
    server.file("/a?SECRET1", r#"{"mine": 1}"#);
    server.file("/a?SECRET2", r#"{"yours": 1}"#);
    server.file("/main", &including("leaf"));
    server.file("/leaf", r#"{"yours": 1}"#);
    server.file(&format!("/leaf {ME}"), r#"{"mine": 1}"#);
    for (mine, yours) in [
        (server.url("/a?SECRET1"), server.url("/a?SECRET2")),
        (
            server.url_as("me:SECRET", "/main"),
            server.url_as("you:SECRET", "/main"),
        ),
        (server.url_as("me:SECRET", "/main"), server.url("/main")),
    ] {
        let project = Project::including(&mine);
        project.write(DEFINITION, including_both(&mine, &yours));
        vendor_discreetly(&project);
        server.forget_requests();
        project.write(DEFINITION, including_both(&yours, &mine));
        project.write("doc.json", r#"{"a": {"yours": 1}, "b": {"mine": 1}}"#);
        project.expect(&["check", "-d", DEFINITION, "doc.json"], 0, &[]);
        assert!(server.take_requests().is_empty());
    }
}

#[test]
fn one_pin_never_answers_for_two_users() {
    let server = Server::http();
    server.file(&format!("/a {ME}"), r#"{"mine": 1}"#);
    server.file(&format!("/a {YOU}"), r#"{"yours": 1}"#);
    let mine = server.url_as("me:SECRET", "/a");
    let project = Project::including(&mine);
    vendor_discreetly(&project);
    project.write(
        DEFINITION,
        including_both(&server.url_as("you:SECRET", "/a"), &mine),
    );
    assert_discreet(&project, DESCRIBE, 2, "vendor --update");
    assert_discreet(&project, &["vendor", "--update", DEFINITION], 0, "pins");
    project.assert_literal("yours");
}

#[test]
fn a_lock_with_whole_urls_still_opens_and_vendoring_cleans_it() {
    let server = Server::http();
    let url = server.url_as("me:SECRET", "/a?key=SECRET");
    let final_url = server.url_as("me:SECRET", "/b?signature=SECRET");
    let hash = "44136fa355b3678a1146ad16f7e8649e94fb4fc21fe77e8310c060f61caaff8a";
    let pin = format!(r#"{{"url": "{url}", "final_url": "{final_url}", "sha256": "{hash}"}}"#);
    let project = Project::including(&url);
    project.write(LOCK, format!(r#"{{"version": 1, "files": [{pin}]}}"#));
    let copy = format!("{COPIES}/44136fa355b3678a-b");

    project.write(&copy, "{ }");
    assert_discreet(&project, DESCRIBE, 2, "does not match");
    project.write(&copy, "{}");
    project.expect(DESCRIBE, 0, &[]);
    vendor_discreetly(&project);
    project.expect(DESCRIBE, 0, &[]);
    assert!(server.take_requests().is_empty());
}
