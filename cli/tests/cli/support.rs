//! A folder of files, and runs of the command in it.

use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Output, Stdio};
use std::{fs, thread};

use serde_json::Value;
use tempfile::TempDir;

pub const BINARY: &str = env!("CARGO_BIN_EXE_json-shadow");

/// Written to `q.concepts.json` by [`Folder::new`].
pub const QUEUES: &str = r#"{"$queue+": {"size": "$size:integer", "topics?": ["$topics:string"]}}"#;
pub const GOOD: &str = r#"{"orders": {"size": 3, "topics": "eu"}}"#;
pub const BAD: &str = r#"{"orders": {"size": "3"}}"#;

pub struct Folder {
    directory: TempDir,
    /// The whole environment of the command, so that no colour, proxy or certificate of the machine plays a part.
    pub variables: Vec<(&'static str, String)>,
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
        let inherited = ["SystemRoot", "PATH"].map(|name| Some((name, std::env::var(name).ok()?)));
        Self {
            directory: TempDir::new().unwrap(),
            variables: inherited.into_iter().flatten().collect(),
        }
    }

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

    pub fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command
            .current_dir(&self.directory)
            .env_clear()
            .envs(self.variables.clone());
        command
            .stdin(Stdio::null())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        command
    }

    /// `arguments` are separated by spaces.
    pub fn run(&self, arguments: &str) -> Run {
        self.run_with(&Vec::from_iter(arguments.split_whitespace()))
    }

    pub fn run_with(&self, arguments: &[&str]) -> Run {
        self.command(BINARY)
            .args(arguments)
            .output()
            .unwrap()
            .into()
    }

    pub fn pipe(&self, input: impl AsRef<[u8]>, arguments: &str) -> Run {
        let mut child = self
            .command(BINARY)
            .args(arguments.split_whitespace())
            .stdin(Stdio::piped())
            .spawn()
            .unwrap();
        let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref());
        thread::scope(|scope| {
            // The command may well have its verdict before it has read everything.
            scope.spawn(move || _ = stdin.write_all(input));
            child.wait_with_output().unwrap().into()
        })
    }

    /// Runs a script in which `$0` is the command.
    #[cfg(target_os = "linux")]
    pub fn shell(&self, script: &str) -> Run {
        self.command("sh")
            .args(["-c", script, BINARY])
            .output()
            .unwrap()
            .into()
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
        let rest = pieces
            .iter()
            .try_fold(&*self.err, |rest, piece| Some(rest.split_once(piece)?.1));
        assert!(rest.is_some(), "not all of {pieces:?} in:\n{}", self.err);
        self
    }

    #[track_caller]
    pub fn says_nothing(self) -> Self {
        assert_eq!(self.err, "");
        self
    }

    pub fn json_lines(&self) -> Vec<Value> {
        self.out
            .lines()
            .map(|line| serde_json::from_str(line).unwrap())
            .collect()
    }
}

/// `text` in each Unicode encoding, with and without a byte-order mark.
pub fn encodings(text: &str) -> Vec<Vec<u8>> {
    let all = |text: String| {
        [
            text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            text.chars()
                .map(u32::from)
                .flat_map(u32::to_le_bytes)
                .collect(),
            text.chars()
                .map(u32::from)
                .flat_map(u32::to_be_bytes)
                .collect(),
            text.into_bytes(),
        ]
    };
    [text.to_owned(), format!("\u{FEFF}{text}")]
        .into_iter()
        .flat_map(all)
        .collect()
}
