//! A user's program in a temporary folder, built with Cargo.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use anyhow::{Context, ensure};

const LOCK_FILE: &str = include_str!("../../Cargo.lock");

pub struct UserCrate {
    folder: PathBuf,
}

/// Whether rustc keeps increments, which costs time. Cargo has it do so for a dependency on a path,
/// but not for one from a registry or from git.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Increments {
    On,
    Off,
}

impl UserCrate {
    /// Creates the crate, with `dependencies` as that section of its manifest.
    ///
    /// The dependencies are downloaded here, in the versions that the benchmark has, so that no
    /// build waits for the network.
    pub fn new(folder: PathBuf, dependencies: &str) -> anyhow::Result<Self> {
        fs::create_dir_all(folder.join("src"))?;
        let manifest = format!(
            r#"[package]
name = "user"
edition = "2024"

[dependencies]
{dependencies}

[workspace]
"#
        );
        let user = Self { folder };
        user.write("Cargo.toml", &manifest)?;
        user.write("Cargo.lock", LOCK_FILE)?;
        user.write("src/main.rs", "fn main() {}")?;
        user.cargo("fetch", Increments::On)?;
        Ok(user)
    }

    pub fn write(&self, file: &str, text: &str) -> anyhow::Result<()> {
        fs::write(self.folder.join(file), text).with_context(|| format!("cannot write {file}"))
    }

    /// Builds `main` as `src/main.rs`, with whatever else is not built yet, and returns the seconds
    /// that it took.
    pub fn build(&self, main: &str) -> anyhow::Result<f64> {
        self.timed_build(main, Increments::On)
    }

    /// Like [`build`](Self::build), but the dependencies are built anew too.
    pub fn clean_build(&self, main: &str, increments: Increments) -> anyhow::Result<f64> {
        self.cargo("clean", increments)?;
        self.timed_build(main, increments)
    }

    fn timed_build(&self, main: &str, increments: Increments) -> anyhow::Result<f64> {
        self.write("src/main.rs", main)?;
        let start = Instant::now();
        self.cargo("build", increments)?;
        Ok(start.elapsed().as_secs_f64())
    }

    /// Like [`build`](Self::build), but nothing of an earlier `main` is reused. The dependencies
    /// stay built.
    pub fn rebuild(&self, main: &str) -> anyhow::Result<f64> {
        let incremental = self.folder.join("target/debug/incremental");
        if incremental.exists() {
            fs::remove_dir_all(incremental)?;
        }
        self.build(main)
    }

    /// Builds and runs `main`, and returns what it prints.
    pub fn run(&self, main: &str) -> anyhow::Result<String> {
        self.write("src/main.rs", main)?;
        self.cargo("run", Increments::On)
    }

    /// Runs a subcommand of Cargo, and returns its standard output.
    fn cargo(&self, subcommand: &str, increments: Increments) -> anyhow::Result<String> {
        let incremental = u8::from(increments == Increments::On);
        let output = Command::new(env!("CARGO"))
            .args([subcommand, "--quiet"])
            .current_dir(&self.folder)
            .env("CARGO_TARGET_DIR", "target")
            .env("CARGO_INCREMENTAL", incremental.to_string())
            .env("RUSTC_WRAPPER", "")
            .output()?;
        ensure!(
            output.status.success(),
            "cargo {subcommand} failed in {}:\n{}",
            self.folder.display(),
            String::from_utf8_lossy(&output.stderr)
        );
        Ok(String::from_utf8(output.stdout)?)
    }
}

/// `path` as a string in a manifest. TOML reads the escapes of JSON.
pub fn quoted_path(path: &Path) -> String {
    serde_json::Value::from(path.to_string_lossy()).to_string()
}
