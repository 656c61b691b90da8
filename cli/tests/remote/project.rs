//! A folder with a definition in it, and runs of the CLI there.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use tempfile::TempDir;

pub const DEFINITION: &str = "api.concepts.json";

pub fn including(target: &str) -> String {
    format!(r##"{{"#include": "{target}"}}"##)
}

pub struct Project {
    folder: TempDir,
    /// The whole environment of the CLI, so that no proxy or certificate of the machine plays a part.
    pub variables: Vec<(&'static str, String)>,
}

impl Project {
    pub fn including(target: &str) -> Self {
        // Windows has no sockets without it.
        let variables = Vec::from_iter(std::env::var("SystemRoot").map(|root| ("SystemRoot", root)));
        let project = Self { folder: TempDir::new().unwrap(), variables };
        project.write(DEFINITION, &including(target));
        project
    }

    pub fn trust(&mut self, certificate: &str) {
        self.write("trusted.pem", certificate);
        self.variables.push(("SSL_CERT_FILE", "trusted.pem".to_owned()));
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn write(&self, name: &str, text: &str) {
        fs::write(self.path(name), text).unwrap();
    }

    /// The names in a folder, in order.
    pub fn list(&self, folder: &str) -> Vec<String> {
        let entries = fs::read_dir(self.path(folder)).unwrap();
        let mut names: Vec<String> = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    /// Asserts the exit status, and that the output has all of `words`.
    #[track_caller]
    pub fn expect(&self, arguments: &[&str], status: i32, words: &[&str]) {
        let mut command = Command::new(env!("CARGO_BIN_EXE_json-shadow"));
        command.args(arguments).current_dir(&self.folder).env_clear().envs(self.variables.clone());
        let output = command.output().unwrap();
        let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        assert_eq!(output.status.code(), Some(status), "{text}");
        for word in words {
            assert!(text.contains(word), "no {word:?} in:\n{text}");
        }
    }

    #[track_caller]
    pub fn has_literal(&self, name: &str) {
        self.expect(&["describe", DEFINITION], 0, &[&format!("\"{name}\"")]);
    }

    #[track_caller]
    pub fn is_refused(&self, words: &[&str]) {
        self.expect(&["check", "-d", DEFINITION], 2, words);
    }
}
