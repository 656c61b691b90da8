//! A folder of files, and runs of the command in it.

use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Output, Stdio};
use std::{env, fs, thread};

use serde_json::Value;
use tempfile::TempDir;

const BINARY: &str = env!("CARGO_BIN_EXE_json-shadow");

pub const QUEUES: &str = r#"{"$queue+": {"size": "$size:integer", "topics?": ["$topics:string"]}}"#;
pub const GOOD: &str = r#"{"orders": {"size": 3, "topics": "eu"}}"#;
pub const BAD: &str = r#"{"orders": {"size": "3"}}"#;

/// A temporary folder, in which the command runs.
pub struct Folder {
    directory: TempDir,
    /// The whole environment of the command, so that no colour, proxy or certificate of the machine
    /// plays a part.
    variables: Vec<(&'static str, String)>,
}

/// What a command has done.
#[derive(Debug)]
pub struct Run {
    pub status: Option<i32>,
    pub out: String,
    pub err: String,
}

impl Folder {
    pub fn empty() -> Self {
        // Windows has no sockets without the first, and a shell finds nothing without the second.
        let mut variables = Vec::new();
        for name in ["SystemRoot", "PATH"] {
            if let Ok(value) = env::var(name) {
                variables.push((name, value));
            }
        }
        Self {
            directory: TempDir::new().unwrap(),
            variables,
        }
    }

    /// A folder with [`QUEUES`] in `q.concepts.json`, [`GOOD`] in `good.json` and [`BAD`] in
    /// `bad.json`.
    pub fn new() -> Self {
        Self::empty()
            .with("q.concepts.json", QUEUES)
            .with("good.json", GOOD)
            .with("bad.json", BAD)
    }

    pub fn with(self, name: &str, content: impl AsRef<[u8]>) -> Self {
        self.write(name, content);
        self
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.directory.path().join(name)
    }

    /// The names in a folder, in order.
    pub fn list(&self, folder: &str) -> Vec<String> {
        let entries = fs::read_dir(self.path(folder)).unwrap();
        let mut names: Vec<String> = entries
            .map(|entry| entry.unwrap().file_name().into_string().unwrap())
            .collect();
        names.sort();
        names
    }

    pub fn set_variable(&mut self, name: &'static str, value: impl Into<String>) {
        self.variables.push((name, value.into()));
    }

    /// The command, ready to run in this folder. `arguments` are separated by spaces.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = self.program(BINARY);
        command.args(arguments.split_whitespace());
        command
    }

    fn program(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command
            .current_dir(&self.directory)
            .env_clear()
            .envs(self.variables.clone())
            .stdin(Stdio::null())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        command
    }

    /// Runs the command. `arguments` are separated by spaces.
    pub fn run(&self, arguments: &str) -> Run {
        Run::of(&mut self.command(arguments))
    }

    pub fn run_with(&self, arguments: &[&str]) -> Run {
        Run::of(self.program(BINARY).args(arguments))
    }

    /// Runs the command with `input` on its standard input.
    pub fn pipe(&self, input: impl AsRef<[u8]>, arguments: &str) -> Run {
        let mut child = self
            .command(arguments)
            .stdin(Stdio::piped())
            .spawn()
            .unwrap();
        let mut stdin = child.stdin.take().unwrap();
        let input = input.as_ref();
        thread::scope(|scope| {
            // The command may well have its verdict before it has read everything.
            scope.spawn(move || _ = stdin.write_all(input));
            child.wait_with_output().unwrap().into()
        })
    }

    /// Runs a script in which `$0` is the command.
    #[cfg(target_os = "linux")]
    pub fn shell(&self, script: &str) -> Run {
        Run::of(self.program("sh").args(["-c", script, BINARY]))
    }
}

impl From<Output> for Run {
    fn from(output: Output) -> Self {
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self {
            status: output.status.code(),
            out: text(output.stdout),
            err: text(output.stderr),
        }
    }
}

impl Run {
    pub fn of(command: &mut Command) -> Self {
        command.output().unwrap().into()
    }

    #[track_caller]
    pub fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, Some(status), "{}", self.err);
        self
    }

    #[track_caller]
    pub fn prints(self, out: &str) -> Self {
        assert_eq!(self.out, out, "{}", self.err);
        self
    }

    /// Asserts that standard error has these pieces, in this order.
    #[track_caller]
    pub fn says(self, pieces: &[&str]) -> Self {
        let mut rest = self.err.as_str();
        for piece in pieces {
            let Some((_, after)) = rest.split_once(piece) else {
                panic!("no {piece:?} in its place in:\n{}", self.err);
            };
            rest = after;
        }
        self
    }

    #[track_caller]
    pub fn says_nothing(self) -> Self {
        assert_eq!(self.err, "");
        self
    }

    /// Standard output, as one JSON value.
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap()
    }

    pub fn json_lines(&self) -> Vec<Value> {
        self.out
            .lines()
            .map(|line| serde_json::from_str(line).unwrap())
            .collect()
    }
}

/// `text` in each of the five Unicode encodings, first without a byte-order mark and then with one.
pub fn encodings(text: &str) -> Vec<Vec<u8>> {
    let mut all = Vec::new();
    for text in [text.to_owned(), format!("\u{FEFF}{text}")] {
        for to_bytes in [u16::to_le_bytes, u16::to_be_bytes] {
            all.push(text.encode_utf16().flat_map(to_bytes).collect());
        }
        for to_bytes in [u32::to_le_bytes, u32::to_be_bytes] {
            all.push(text.chars().map(u32::from).flat_map(to_bytes).collect());
        }
        all.push(text.into_bytes());
    }
    all
}
