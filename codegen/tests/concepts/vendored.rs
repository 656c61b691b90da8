//! Stored copies of remote files, which work with no server and no Cargo feature.

use std::net::TcpListener;
use std::sync::LazyLock;

use crate::support::{Folder, assert_fault, assert_means};

const LOCK: &str = "main.concepts.json.lock";
const COPY: &str = "main.concepts.json.vendor/44136fa355b3678a-empty.json";

/// The SHA-256 of `{}`.
const HASH: &str = "44136fa355b3678a1146ad16f7e8649e94fb4fc21fe77e8310c060f61caaff8a";

/// Holds the port of the URL, and never answers.
static LISTENER: LazyLock<TcpListener> =
    LazyLock::new(|| TcpListener::bind("127.0.0.1:0").unwrap());

fn vendored() -> Folder {
    let url = format!("http://{}/empty.json", LISTENER.local_addr().unwrap());
    let lock = format!(
        r#"{{"version": 1, "files": [{{"url": "{url}", "final_url": "{url}", "sha256": "{HASH}"}}]}}"#
    );
    let main = format!(r##"{{"#include": "{url}", "a": "$a"}}"##);
    Folder::with(&[("main.concepts.json", &main), (LOCK, &lock), (COPY, "{}")])
}

#[test]
fn the_copy_is_used_and_tracked_with_its_lock() {
    let folder = vendored();
    let definition = folder.load("main.concepts.json");
    assert_eq!(
        definition.as_ref().unwrap().files(),
        ["main.concepts.json", LOCK, COPY].map(|name| folder.path(name))
    );
    assert_means(definition, r#"{"a": "$a"}"#);
}

#[test]
fn a_changed_or_missing_copy_is_an_error() {
    let folder = vendored();
    folder.write(COPY, "{ }");
    assert_fault(
        folder.load("main.concepts.json"),
        &["does not match its SHA-256", "vendor --update"],
    );
    std::fs::remove_file(folder.path(COPY)).unwrap();
    assert_fault(
        folder.load("main.concepts.json"),
        &["cannot read", "vendor --update"],
    );
}

#[test]
fn a_url_that_the_lock_lacks_is_not_fetched() {
    let folder = vendored();
    folder.write(LOCK, r#"{"version": 1, "files": []}"#);
    assert_fault(
        folder.load("main.concepts.json"),
        &["is not pinned in", "json-shadow vendor"],
    );
}

#[test]
fn a_lock_of_another_form_is_refused() {
    let folder = vendored();
    let escaping = std::fs::read_to_string(folder.path(LOCK))
        .unwrap()
        .replace(&HASH[..6], "../../");
    for (lock, reason) in [
        (r#"{"version": 2}"#, "version 2"),
        ("[]", "no format version"),
        (&escaping, "'sha256'"),
    ] {
        folder.write(LOCK, lock);
        assert_fault(
            folder.load("main.concepts.json"),
            &["cannot use the lock file", reason],
        );
    }
}

#[cfg(not(feature = "remote"))]
#[test]
fn without_a_lock_or_the_feature_the_error_names_both_ways_out() {
    let folder = vendored();
    std::fs::remove_file(folder.path(LOCK)).unwrap();
    assert_fault(
        folder.load("main.concepts.json"),
        &[r#"features = ["remote"]"#, "json-shadow vendor"],
    );
}
