//! What json-shadow adds to a user's debug build, and how that grows with the definition.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use anyhow::{Context, ensure};
use harness::{Table, verdict};
use json_shadow_codegen::Generator;
use serde_json::{Value, json};

const BENCHES: &str = env!("CARGO_MANIFEST_DIR");

/// Of our clean build to serde's.
const HIGHEST_COST: f64 = 2.5;

/// For ten times the types. Linear growth gives at most 10.
const HIGHEST_GROWTH: f64 = 15.0;

const SERDE_DEPENDENCIES: &str = r#"serde = { version = "1", features = ["derive"] }
serde_json = "1""#;

const SERDE_MAIN: &str = r#"pub mod citm;

fn main() {
    let json = std::io::read_to_string(std::io::stdin()).unwrap();
    println!("{}", serde_json::from_str::<citm::Catalog<String>>(&json).is_ok());
}"#;

fn our_main(include: &str) -> String {
    format!(
        r#"use json_shadow::Shadow;

json_shadow::{include};

fn main() {{
    let json = std::io::read_to_string(std::io::stdin()).unwrap();
    println!("{{}}", Document::parse(&json).is_ok());
}}"#
    )
}

pub fn run() -> anyhow::Result<()> {
    let folder = tempfile::tempdir()?;
    let theirs = User::new(folder.path().join("serde"), SERDE_DEPENDENCIES)?;
    theirs.write("src/citm.rs", include_str!("../../peers/src/citm.rs"))?;
    let ours = User::new(
        folder.path().join("ours"),
        &format!("json-shadow.path = {}", json!(format!("{BENCHES}/.."))),
    )?;
    ours.write(
        "citm.concepts.json",
        include_str!("../../definitions/citm_catalog.concepts.json"),
    )?;

    let serde = theirs.build(SERDE_MAIN)?;
    let shadow = ours.build(&our_main(r#"include_concepts!("citm.concepts.json")"#))?;
    let mut table = Table::new([
        "",
        "serde derive",
        "json-shadow",
        "ratio",
        &format!("at most {HIGHEST_COST}"),
    ]);
    table.row(comparison(
        "clean debug build, seconds",
        serde,
        shadow,
        HIGHEST_COST,
    ));
    println!("{table}");

    let (few, many) = (ours.build_library(100)?, ours.build_library(1000)?);
    let mut table = Table::new([
        "",
        "100 types",
        "1,000 types",
        "ratio",
        &format!("at most {HIGHEST_GROWTH}"),
    ]);
    table.row(comparison(
        "generated code, kB",
        few.kilobytes,
        many.kilobytes,
        HIGHEST_GROWTH,
    ));
    table.row(comparison(
        "debug build of the user's crate, seconds",
        few.seconds,
        many.seconds,
        HIGHEST_GROWTH,
    ));
    print!("{table}");
    Ok(())
}

fn comparison(what: &str, base: f64, figure: f64, highest: f64) -> [String; 5] {
    let ratio = figure / base;
    [
        what.to_owned(),
        format!("{base:.1}"),
        format!("{figure:.1}"),
        format!("{ratio:.2}"),
        verdict(ratio <= highest),
    ]
}

struct Cost {
    kilobytes: f64,
    seconds: f64,
}

/// A small program in a temporary folder.
struct User(PathBuf);

impl User {
    /// Downloads the dependencies, in the versions that the benchmark has, so that no build waits for the network.
    fn new(folder: PathBuf, dependencies: &str) -> anyhow::Result<Self> {
        fs::create_dir_all(folder.join("src"))?;
        fs::copy(
            Path::new(BENCHES).join("Cargo.lock"),
            folder.join("Cargo.lock"),
        )?;
        let user = Self(folder);
        let package = "[package]\nname = \"user\"\nedition = \"2024\"";
        user.write(
            "Cargo.toml",
            &format!("{package}\n[dependencies]\n{dependencies}\n[workspace]"),
        )?;
        user.write("src/main.rs", "")?;
        user.cargo("fetch")?;
        Ok(user)
    }

    /// The seconds that it takes to build this `main.rs`, and whatever else is not built yet.
    fn build(&self, main: &str) -> anyhow::Result<f64> {
        self.write("src/main.rs", main)?;
        let start = Instant::now();
        self.cargo("build")?;
        Ok(start.elapsed().as_secs_f64())
    }

    fn build_library(&self, types: usize) -> anyhow::Result<Cost> {
        self.write("library.type.json", &library(types).to_string())?;
        let code = Generator::new(self.0.join("library.type.json"))
            .root("Type0")
            .generate()?;
        // Nothing of the previous definition may be reused.
        fs::remove_dir_all(self.0.join("target/debug/incremental"))?;
        let seconds = self.build(&our_main(
            r#"include_json_type!("library.type.json", root = "Type0")"#,
        ))?;
        Ok(Cost {
            kilobytes: code.len() as f64 / 1e3,
            seconds,
        })
    }

    fn write(&self, file: &str, text: &str) -> anyhow::Result<()> {
        fs::write(self.0.join(file), text).with_context(|| format!("cannot write {file}"))
    }

    fn cargo(&self, command: &str) -> anyhow::Result<()> {
        let mut cargo = Command::new(env!("CARGO"));
        cargo
            .args([command, "--quiet"])
            .current_dir(&self.0)
            .env("CARGO_TARGET_DIR", "target")
            .env("RUSTC_WRAPPER", "");
        ensure!(
            cargo.status()?.success(),
            "cargo {command} failed in {}",
            self.0.display()
        );
        Ok(())
    }
}

/// Json-Type dicts that form a binary tree, so that the root reaches them all. No two have the same keys.
fn library(types: usize) -> Value {
    let dict = |index: usize| {
        let mut members = vec![
            json!({"name": format!("id_{index}"), "type": "number"}),
            json!({"name": "title", "type": "string"}),
            json!({"name": "note", "type": {"type": "list", "args": ["null", "string"]}}),
            json!({"name": "active", "type": "boolean"}),
        ];
        for (name, child) in ["left", "right"].into_iter().zip(2 * index + 1..types) {
            members.push(json!({"name": name, "type": {"type": "array", "args": {"ref": format!("Type{child}")}}}));
        }
        json!({"name": format!("Type{index}"), "type": {"type": "dict", "args": members, "expr": "~note"}})
    };
    (0..types).map(dict).collect()
}
