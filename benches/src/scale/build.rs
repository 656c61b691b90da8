//! What json-shadow adds to a user's debug build, and how that grows with the definition.

use std::path::{Path, PathBuf};

use anyhow::Context;
use harness::{Table, verdict};
use serde_json::Value;

use super::library;
use super::user_crate::{Increments, UserCrate, quoted_path};

const THIS_CHECKOUT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");

/// The highest ratio of our clean build's time to serde's.
const HIGHEST_COST: f64 = 2.0;

/// The highest ratio of size or time for ten times the types. Linear growth gives at most 10.
const HIGHEST_GROWTH: f64 = 15.0;

/// The highest ratio of the generated code's size to the baseline's.
const HIGHEST_SIZE_TO_BASELINE: f64 = 0.5;

/// The highest ratio of the build's time to the baseline's.
const HIGHEST_TIME_TO_BASELINE: f64 = 0.7;

/// How many dicts the wide library has.
const WIDE_DICTS: usize = 300;

/// How often each of two builds that are compared is made. The best time counts.
const ROUNDS: usize = 3;

const SIZE_ROW: &str = "generated code without white space, kB";
const TIME_ROW: &str = "debug build of the user's crate, seconds";

const SERDE_DEPENDENCIES: &str = r#"serde = { version = "1", features = ["derive"] }
serde_json = "1""#;

const SERDE_MAIN: &str = r#"pub mod citm;

fn main() {
    let json = std::io::read_to_string(std::io::stdin()).unwrap();
    println!("{}", serde_json::from_str::<citm::Catalog<String>>(&json).is_ok());
}"#;

const LIBRARY_FILE: &str = "library.type.json";

#[derive(clap::Args)]
pub struct Arguments {
    /// Another checkout of this repository, with which the library of 300 types is built too
    #[arg(long, value_name = "DIR")]
    baseline: Option<PathBuf>,
}

pub fn run(arguments: &Arguments) -> anyhow::Result<()> {
    let temporary = tempfile::tempdir()?;
    let folder = temporary.path();
    let current = Checkout::new(Path::new(THIS_CHECKOUT), &folder.join("current"))?;
    let baseline = match &arguments.baseline {
        Some(root) => Some(Checkout::new(root, &folder.join("baseline"))?),
        None => None,
    };

    println!("{}", clean_build_table(&current, folder)?);
    println!("{}", growth_table(&current)?);
    match &baseline {
        Some(baseline) => print!("{}", baseline_table(&current, baseline)?),
        None => print!("{}", wide_table(&current)?),
    }
    Ok(())
}

/// Compares clean builds of two programs that read the same document, with serde's derive and with
/// json-shadow.
fn clean_build_table(current: &Checkout, folder: &Path) -> anyhow::Result<Table> {
    let serde_user = UserCrate::new(folder.join("serde"), SERDE_DEPENDENCIES)?;
    serde_user.write("src/citm.rs", include_str!("../../peers/src/citm.rs"))?;

    let definition = include_str!("../../definitions/citm_catalog.concepts.json");
    current.user.write("citm.concepts.json", definition)?;
    let main = parsing_main(r#"include_concepts!("citm.concepts.json")"#);

    let mut table = comparison_table("serde derive", "json-shadow");
    for (row, increments) in [
        (
            "clean debug build, not incremental, seconds",
            Increments::Off,
        ),
        ("clean debug build, seconds", Increments::On),
    ] {
        let mut serde_seconds = f64::INFINITY;
        let mut our_seconds = f64::INFINITY;
        for _ in 0..ROUNDS {
            serde_seconds = serde_seconds.min(serde_user.clean_build(SERDE_MAIN, increments)?);
            our_seconds = our_seconds.min(current.user.clean_build(&main, increments)?);
        }
        table.row(comparison(row, serde_seconds, our_seconds, HIGHEST_COST));
    }
    Ok(table)
}

/// Compares a library with one that has ten times the types.
fn growth_table(current: &Checkout) -> anyhow::Result<Table> {
    let small = library::narrow(100);
    let large = library::narrow(1000);
    let mut table = comparison_table("100 types", "1,000 types");
    table.row(comparison(
        "generated code, kB",
        kilobytes(&current.generate(&small)?),
        kilobytes(&current.generate(&large)?),
        HIGHEST_GROWTH,
    ));
    table.row(comparison(
        TIME_ROW,
        current.time_build(&small)?,
        current.time_build(&large)?,
        HIGHEST_GROWTH,
    ));
    Ok(table)
}

fn wide_table(current: &Checkout) -> anyhow::Result<Table> {
    let [cost] = wide_costs([current])?;
    let mut table = Table::new(["", &format!("{WIDE_DICTS} dicts of ten members")]);
    table.row([SIZE_ROW.to_owned(), format!("{:.1}", cost.kilobytes)]);
    table.row([TIME_ROW.to_owned(), format!("{:.1}", cost.seconds)]);
    Ok(table)
}

fn baseline_table(current: &Checkout, baseline: &Checkout) -> anyhow::Result<Table> {
    let [old, new] = wide_costs([baseline, current])?;
    let mut table = comparison_table(
        &format!("{WIDE_DICTS} dicts of ten members, baseline"),
        "this checkout",
    );
    table.row(comparison(
        SIZE_ROW,
        old.kilobytes,
        new.kilobytes,
        HIGHEST_SIZE_TO_BASELINE,
    ));
    table.row(comparison(
        TIME_ROW,
        old.seconds,
        new.seconds,
        HIGHEST_TIME_TO_BASELINE,
    ));
    Ok(table)
}

/// What a library costs a user.
#[derive(Clone, Copy)]
struct Cost {
    /// The size of the generated code, without white space.
    kilobytes: f64,
    seconds: f64,
}

/// Measures the wide library. The checkouts take turns, so that a busy moment on the machine falls
/// on all alike.
fn wide_costs<const N: usize>(checkouts: [&Checkout; N]) -> anyhow::Result<[Cost; N]> {
    let library = library::wide(WIDE_DICTS);
    let mut costs = [Cost {
        kilobytes: 0.0,
        seconds: f64::INFINITY,
    }; N];
    for (checkout, cost) in checkouts.iter().zip(&mut costs) {
        let code = checkout.generate(&library)?;
        cost.kilobytes = kilobytes(&code.replace(char::is_whitespace, ""));
    }
    for _ in 0..ROUNDS {
        for (checkout, cost) in checkouts.iter().zip(&mut costs) {
            cost.seconds = cost.seconds.min(checkout.time_build(&library)?);
        }
    }
    Ok(costs)
}

/// Two programs that depend on the crates of one checkout of this repository.
struct Checkout {
    /// Uses the macros, and is timed.
    user: UserCrate,
    /// Prints the generated code. It is a crate apart, so that the formatter is no part of a timed
    /// build.
    printer: UserCrate,
}

impl Checkout {
    fn new(root: &Path, folder: &Path) -> anyhow::Result<Self> {
        let root = root
            .canonicalize()
            .with_context(|| format!("cannot find {}", root.display()))?;
        let facade = format!("json-shadow.path = {}", quoted_path(&root));
        let compiler = format!(
            r#"json-shadow-codegen = {{ path = {}, features = ["format"] }}"#,
            quoted_path(&root.join("codegen"))
        );
        Ok(Self {
            user: UserCrate::new(folder.join("user"), &facade)?,
            printer: UserCrate::new(folder.join("printer"), &compiler)?,
        })
    }

    /// The code that this checkout's compiler generates for `library`.
    fn generate(&self, library: &Value) -> anyhow::Result<String> {
        self.printer.write(LIBRARY_FILE, &library.to_string())?;
        self.printer.run(&format!(
            r#"fn main() {{
    let generator = json_shadow_codegen::Generator::new("{LIBRARY_FILE}").root("Type0");
    print!("{{}}", generator.generate().unwrap());
}}"#
        ))
    }

    /// The seconds that it takes to expand the macro for `library` and to build the user's crate.
    fn time_build(&self, library: &Value) -> anyhow::Result<f64> {
        // An empty program builds the dependencies, so that they are not timed.
        self.user.build("fn main() {}")?;
        self.user.write(LIBRARY_FILE, &library.to_string())?;
        let macro_call = format!(r#"include_json_type!("{LIBRARY_FILE}", root = "Type0")"#);
        self.user.rebuild(&parsing_main(&macro_call))
    }
}

/// A program that parses standard input with the code of `macro_call`.
fn parsing_main(macro_call: &str) -> String {
    format!(
        r#"use json_shadow::Shadow;

json_shadow::{macro_call};

fn main() {{
    let json = std::io::read_to_string(std::io::stdin()).unwrap();
    println!("{{}}", Document::parse(&json).is_ok());
}}"#
    )
}

fn kilobytes(code: &str) -> f64 {
    code.len() as f64 / 1e3
}

/// A table for the rows of [`comparison`].
fn comparison_table(base: &str, measured: &str) -> Table {
    Table::new(["", base, measured, "ratio", "at most", ""])
}

fn comparison(what: &str, base: f64, measured: f64, highest_ratio: f64) -> [String; 6] {
    let ratio = measured / base;
    [
        what.to_owned(),
        format!("{base:.1}"),
        format!("{measured:.1}"),
        format!("{ratio:.2}"),
        highest_ratio.to_string(),
        verdict(ratio <= highest_ratio),
    ]
}
