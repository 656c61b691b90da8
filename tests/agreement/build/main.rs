//! Makes up definitions in all three languages, and compiles them.
//!
//! `AGREEMENT_SEED` picks other ones, and `AGREEMENT_COUNT` says how many there are.
//! `AGREEMENT_ONLY`, such as `43` or `7,100-199`, compiles only those with these numbers.

mod concepts;
mod json_type;
mod rules;
mod text;

use std::error::Error;
use std::fmt::Write;
use std::num::ParseIntError;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::{env, fs};

use fastrand::Rng;
use json_shadow_codegen::{Definition, Generator, LoadOptions};

const DEFAULT_COUNT: usize = 30;

/// A random definition can have faults, such as fields that clash, and is then replaced. If this
/// many in a row are refused, the compiler is taken to be wrong.
const ATTEMPTS: usize = 50;

/// How the definitions of one language are made up and loaded.
struct Language {
    suffix: &'static str,
    root: Option<&'static str>,
    definition: fn(&mut Rng) -> String,
}

const ANY_VALUE: Language = Language {
    suffix: "type",
    root: None,
    definition: |_| text::string("type"),
};

const LANGUAGES: [Language; 3] = [
    Language {
        suffix: "concepts",
        root: None,
        definition: concepts::definition,
    },
    Language {
        suffix: "type",
        root: Some(json_type::ENTRIES[0]),
        definition: json_type::definition,
    },
    Language {
        suffix: "rules",
        root: None,
        definition: rules::definition,
    },
];

fn main() -> Result<(), Box<dyn Error>> {
    let mut rng = Rng::with_seed(setting("AGREEMENT_SEED", 0)?);
    let count = setting("AGREEMENT_COUNT", DEFAULT_COUNT)?;
    let Selection(selected) = setting("AGREEMENT_ONLY", Selection(vec![0..=count]))?;
    let out_dir = PathBuf::from(env::var("OUT_DIR")?);

    let mut languages = vec![&ANY_VALUE];
    languages.extend(LANGUAGES.iter().cycle().take(count));

    let mut modules = String::new();
    let mut fixtures = String::new();
    for (index, language) in languages.into_iter().enumerate() {
        let name = format!("{index}.{}.json", language.suffix);
        let path = out_dir.join(&name);
        let text = language.invent(&path, &mut rng)?;
        // The first definition is always compiled, because some tests use no other.
        if index > 0 && !selected.iter().any(|range| range.contains(&index)) {
            continue;
        }

        let root = language.root;
        let mut generator = Generator::new(&path).borrow(index % 4 == 3);
        if let Some(root) = root {
            generator = generator.root(root);
        }
        fs::write(out_dir.join(format!("{index}.rs")), generator.generate()?)?;

        writeln!(modules, r#"mod case{index} {{ include!("{index}.rs"); }}"#)?;
        writeln!(
            fixtures,
            "Fixture {{ number: {index}, name: {name:?}, text: {text:?}, root: {root:?}, compiled: compiled!(case{index}) }},"
        )?;
    }
    let cases = format!("{modules}\npub const FIXTURES: &[Fixture] = &[\n{fixtures}];\n");
    fs::write(out_dir.join("cases.rs"), cases)?;
    Ok(())
}

/// The value of the environment variable `name`.
fn setting<T: FromStr>(name: &str, default: T) -> Result<T, String> {
    println!("cargo::rerun-if-env-changed={name}");
    match env::var(name) {
        Ok(text) => text
            .parse()
            .map_err(|_| format!("{name} cannot be {text:?}")),
        Err(_) => Ok(default),
    }
}

/// The numbers of the definitions to compile.
struct Selection(Vec<RangeInclusive<usize>>);

impl FromStr for Selection {
    type Err = ParseIntError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let mut ranges = Vec::new();
        for range in text.split(',') {
            let (first, last) = range.split_once('-').unwrap_or((range, range));
            ranges.push(first.parse()?..=last.parse()?);
        }
        Ok(Self(ranges))
    }
}

impl Language {
    /// Writes a definition without faults to `path`, and returns its text.
    fn invent(&self, path: &Path, rng: &mut Rng) -> Result<String, Box<dyn Error>> {
        let options = LoadOptions {
            root: self.root.map(String::from),
            ..LoadOptions::default()
        };
        let mut attempts = 0;
        loop {
            let text = (self.definition)(rng);
            fs::write(path, &text)?;
            match Definition::load(path, &options) {
                Ok(_) => return Ok(text),
                Err(error) if attempts == ATTEMPTS => return Err(error.into()),
                Err(_) => attempts += 1,
            }
        }
    }
}
