//! Makes up schemas, and compiles them for `tests/random`. `SCHEMA_COMPILED_COUNT` says how many.

mod random;

use std::error::Error;
use std::fmt::Write;
use std::path::PathBuf;
use std::{env, fs};

use json_shadow_codegen::Generator;

use random::Case;

const DEFAULT_COUNT: u64 = 30;

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-env-changed=SCHEMA_SEED");
    println!("cargo::rerun-if-env-changed=SCHEMA_COMPILED_COUNT");
    let out_dir = PathBuf::from(env::var("OUT_DIR")?);

    let mut modules = String::new();
    let mut entries = String::new();
    for seed in random::seeds("SCHEMA_COMPILED_COUNT", DEFAULT_COUNT) {
        let case = Case::new(seed);
        let path = out_dir.join(format!("{seed}.schema.json"));
        fs::write(&path, case.schema.to_string())?;

        let generator = Generator::new(&path)
            .formats(case.checks_formats)
            .borrow(seed % 4 == 3);
        fs::write(out_dir.join(format!("{seed}.rs")), generator.generate()?)?;

        writeln!(modules, r#"mod case{seed} {{ include!("{seed}.rs"); }}"#)?;
        writeln!(entries, "compiled!({seed}, case{seed}),")?;
    }
    let cases = format!("{modules}\npub const COMPILED: &[Compiled] = &[\n{entries}];\n");
    fs::write(out_dir.join("cases.rs"), cases)?;
    Ok(())
}
