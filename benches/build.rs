//! Finds the sets of configuration files, and writes a module for the schema of each.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

/// Names a folder with a `NAME.schema.json` and a `NAME.jsonl` for each set.
const VARIABLE: &str = "BENCH_CONFIGS";

/// Where the sets are looked for without that variable.
const USUAL_FOLDER: &str = "../../shared/bench/configs";

/// Has a schema of our own, whose documents are generated.
const OWN_FOLDER: &str = "configs";

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-env-changed={VARIABLE}");
    let folder = match env::var_os(VARIABLE) {
        Some(folder) => PathBuf::from(folder),
        None if Path::new(USUAL_FOLDER).is_dir() => USUAL_FOLDER.into(),
        None => OWN_FOLDER.into(),
    };
    let folder = folder.canonicalize()?;
    println!("cargo::rerun-if-changed={}", folder.display());

    let mut sets = String::new();
    for (index, name) in set_names(&folder)?.iter().enumerate() {
        let schema = folder.join(format!("{name}.schema.json"));
        let lines = folder.join(format!("{name}.jsonl"));
        let lines = lines.exists().then_some(lines);
        _ = writeln!(sets, "set_{index}: {name:?}, {schema:?}, {lines:?};");
    }
    let output = env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?;
    fs::write(
        Path::new(&output).join("sets.rs"),
        format!("sets! {{\n{sets}}}\n"),
    )
}

fn set_names(folder: &Path) -> io::Result<Vec<String>> {
    let mut names = Vec::new();
    for entry in fs::read_dir(folder)? {
        let file = entry?.file_name();
        if let Some(name) = file.to_string_lossy().strip_suffix(".schema.json") {
            names.push(name.to_owned());
        }
    }
    names.sort();
    Ok(names)
}
