//! `json-shadow infer`, through the command line.

mod acceptance;
mod input;
mod wording;

use std::fs;
use std::process::{Command, Output};

use tempfile::TempDir;

const LANGUAGES: [&str; 3] = ["concepts", "json-type", "rules"];

/// A folder that commands run in.
struct Folder(TempDir);

impl Folder {
    fn with(files: &[(&str, &[u8])]) -> Self {
        let folder = TempDir::new().unwrap();
        files.iter().for_each(|(name, bytes)| fs::write(folder.path().join(name), bytes).unwrap());
        Self(folder)
    }

    fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_json-shadow"));
        command.args(arguments).current_dir(self.0.path());
        command
    }

    fn run(&self, arguments: &[&str]) -> Output {
        self.command(arguments).output().unwrap()
    }
}

fn text(bytes: &[u8]) -> &str {
    str::from_utf8(bytes).unwrap()
}

/// The definition of samples that stand one to a line.
#[track_caller]
fn infer(language: &str, samples: &str) -> String {
    let output =
        Folder::with(&[("samples.jsonl", samples.as_bytes())]).run(&["infer", "--language", language, "samples.jsonl"]);
    assert!(output.status.success(), "{language}: {}\n{samples:.2000}", text(&output.stderr));
    text(&output.stdout).to_owned()
}

/// Whether the definition, which must give no warning, accepts every line.
#[track_caller]
fn accepts(language: &str, definition: &str, lines: &str) -> bool {
    let folder = Folder::with(&[("definition", definition.as_bytes()), ("lines", lines.as_bytes())]);
    let output = folder.run(&["check", "-d", "definition", "--language", language, "--lines", "lines"]);
    let stderr = text(&output.stderr);
    assert!(
        matches!(output.status.code(), Some(0 | 1)) && !stderr.contains("warning:"),
        "{stderr}\n{definition:.2000}"
    );
    output.status.success()
}
