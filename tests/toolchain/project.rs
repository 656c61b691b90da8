//! Scratch workspaces that depend on this checkout. They share one target directory, and need no
//! network.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// A directory that starts empty.
pub struct Project(pub PathBuf);

/// What a run of Cargo did.
#[derive(Debug)]
pub struct Run {
    pub succeeded: bool,
    /// What Cargo says of each target that it built, or found fresh.
    pub artifacts: Vec<Value>,
    /// The compiler's diagnostics, then all that is not JSON.
    pub output: String,
}

impl Project {
    pub fn new(name: &str) -> Self {
        let directory = Path::new(env!("CARGO_TARGET_TMPDIR"))
            .join("projects")
            .join(name);
        if directory.exists() {
            fs::remove_dir_all(&directory).unwrap();
        }
        Self(directory)
    }

    /// A workspace of `members`, which are names and editions. No two tests may use one name.
    pub fn workspace(members: &[(&str, &str)]) -> Self {
        let names: Vec<_> = members.iter().map(|(name, _)| name).collect();
        let project = Self::new(names[0]);
        project.write(
            "Cargo.lock",
            fs::read(Path::new(ROOT).join("Cargo.lock")).unwrap(),
        );
        project.write(
            "Cargo.toml",
            format!(
                "[workspace]\nmembers = {names:?}\nresolver = '3'\n[profile.dev]\ndebug = false"
            ),
        );
        for (name, edition) in members {
            // With both dependencies everywhere, the compiler is built with one set of features,
            // and so only once.
            let manifest = format!(
                "package = {{ name = '{name}', edition = '{edition}' }}
                dependencies.json-shadow.path = '{ROOT}'
                build-dependencies.json-shadow-codegen.path = '{ROOT}/codegen'"
            );
            project.write(&format!("{name}/Cargo.toml"), manifest);
            project.write(
                &format!("{name}/build.rs"),
                r#"fn main() { println!("cargo::rerun-if-changed=build.rs"); }"#,
            );
        }
        project
    }

    pub fn write(&self, path: &str, content: impl AsRef<[u8]>) {
        let path = self.0.join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }

    /// Runs a command, such as `test --doc`, at the root of the workspace.
    pub fn cargo(&self, command: &str) -> Run {
        let output = Command::new(env!("CARGO"))
            .args(command.split(' '))
            .args(["--offline", "--message-format=json", "--color=never"])
            .env(
                "CARGO_TARGET_DIR",
                Path::new(env!("CARGO_TARGET_TMPDIR")).join("target"),
            )
            .env("CARGO_INCREMENTAL", "0")
            .current_dir(&self.0)
            .output()
            .unwrap();
        let mut run = Run {
            succeeded: output.status.success(),
            artifacts: Vec::new(),
            output: String::new(),
        };
        for line in String::from_utf8_lossy(&output.stdout).lines() {
            match line.parse::<Value>() {
                Ok(event) if event["reason"] == "compiler-artifact" => run.artifacts.push(event),
                Ok(event) => run.output.extend(event["message"]["rendered"].as_str()),
                Err(_) => run.output.extend([line, "\n"]),
            }
        }
        run.output += &String::from_utf8_lossy(&output.stderr);
        run
    }
}

impl Run {
    /// The names of the targets that were not fresh.
    pub fn compiled(&self) -> Vec<&str> {
        let stale = self
            .artifacts
            .iter()
            .filter(|artifact| artifact["fresh"] == false);
        stale
            .filter_map(|artifact| artifact["target"]["name"].as_str())
            .collect()
    }

    #[track_caller]
    pub fn success(self) -> Self {
        assert!(self.succeeded, "{}", self.output);
        self
    }

    #[track_caller]
    pub fn failure(self) -> Self {
        assert!(!self.succeeded, "{}", self.output);
        self
    }

    #[track_caller]
    pub fn assert_says(&self, parts: &[&str]) {
        let output = self.output.replace('\\', "/");
        for part in parts {
            assert!(output.contains(part), "{part:?} is not in:\n{output}");
        }
    }
}
