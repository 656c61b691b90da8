//! A folder with a definition that includes a remote file.

use std::ops::{Deref, DerefMut};

use crate::support::Folder;

pub const DEFINITION: &str = "api.concepts.json";
pub const LOCK: &str = "api.concepts.json.lock";
pub const COPIES: &str = "api.concepts.json.vendor";
pub const VENDOR: &[&str] = &["vendor", DEFINITION];

/// A definition that does nothing but include `target`.
pub fn including(target: &str) -> String {
    format!(r##"{{"#include": "{target}"}}"##)
}

pub struct Project(Folder);

impl Project {
    pub fn including(target: &str) -> Self {
        Self(Folder::empty().with(DEFINITION, including(target)))
    }

    /// Makes `certificate` the only one that the command trusts.
    pub fn trust(&mut self, certificate: &str) {
        self.write("trusted.pem", certificate);
        self.set_variable("SSL_CERT_FILE", "trusted.pem");
    }

    /// Asserts the exit status, and that the output has all of `words`.
    #[track_caller]
    pub fn expect(&self, arguments: &[&str], status: i32, words: &[&str]) {
        let run = self.run_with(arguments).exits(status);
        let text = run.out + &run.err;
        for word in words {
            assert!(text.contains(word), "no {word:?} in:\n{text}");
        }
    }

    /// Asserts that the definition loads, and has the literal `name`.
    #[track_caller]
    pub fn assert_literal(&self, name: &str) {
        self.expect(&["describe", DEFINITION], 0, &[&format!("\"{name}\"")]);
    }

    /// Asserts that the definition does not load, with an error that has all of `words`.
    #[track_caller]
    pub fn assert_refused(&self, words: &[&str]) {
        self.expect(&["check", "-d", DEFINITION], 2, words);
    }
}

impl Deref for Project {
    type Target = Folder;

    fn deref(&self) -> &Folder {
        &self.0
    }
}

impl DerefMut for Project {
    fn deref_mut(&mut self) -> &mut Folder {
        &mut self.0
    }
}
