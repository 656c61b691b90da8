//! `json-shadow generate`.

use std::path::{Path, PathBuf};
use std::{fs, io};

use clap::Args;
use json_shadow_codegen::Generator;
use json_shadow_codegen::diagnostic::{Report, Severity};
use json_shadow_codegen::source::write_atomically;

use crate::console;
use crate::input::Input;
use crate::options::DefinitionOptions;
use crate::outcome::{Outcome, Status, Stop};

const EXAMPLES: &str = "\
Examples:
  json-shadow generate queues.concepts.json -o src/queues.rs
  json-shadow generate queues.concepts.json -o src/queues.rs --check
  json-shadow generate github.type.json --root repo --derive Ord --rename Document=Repository
  json-shadow generate host.rules.json --replace Address=std::net::IpAddr --rename Host.type=kind";

/// Print the Rust types and matcher of a definition
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The definition; "-" is standard input
    definition: Input,

    /// Write to this file, in one step, unless it holds the code already
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// Write nothing, and exit with 1 if the output file is stale
    #[arg(long, requires = "output")]
    check: bool,

    #[command(flatten)]
    loading: DefinitionOptions,

    /// Derive these traits too; Default, PartialOrd and Ord go to the types that can have them
    #[arg(long, value_name = "TRAIT", value_delimiter = ',')]
    derive: Vec<String>,

    /// Give other names to types, or to fields and variants, as in Host.type=kind
    #[arg(long, value_name = "FROM=TO", value_delimiter = ',', value_parser = parse_rename)]
    rename: Vec<(String, String)>,

    /// Put a type of your own in the place of a generated one; may be repeated
    #[arg(long, value_name = "NAME=PATH", value_parser = parse_replacement)]
    replace: Vec<(String, String)>,

    /// Put a type of your own in the place of each string with a format, as in uuid=uuid::Uuid
    #[arg(long, value_name = "FORMAT=PATH", value_parser = parse_replacement)]
    replace_format: Vec<(String, String)>,

    /// Make strings Cow<'a, str>, which borrow from the document
    #[arg(long)]
    borrow: bool,

    /// The path of the json-shadow crate, if it is renamed or re-exported
    #[arg(long = "crate", value_name = "PATH")]
    crate_path: Option<String>,
}

fn parse_rename(argument: &str) -> Result<(String, String), &'static str> {
    split_assignment(argument).ok_or("expected two names, as in Document=Config")
}

/// A path can have commas between its generic arguments, so commas do not part replacements.
fn parse_replacement(argument: &str) -> Result<(String, String), &'static str> {
    match split_assignment(argument) {
        Some((_, path)) if path.contains('=') => Err("give each replacement its own --replace"),
        Some(replacement) => Ok(replacement),
        None => Err("expected a name and a path, as in Address=std::net::IpAddr"),
    }
}

fn split_assignment(argument: &str) -> Option<(String, String)> {
    let (left, right) = argument.split_once('=')?;
    Some((left.trim().into(), right.trim().into()))
}

pub fn run(arguments: &Arguments) -> Outcome {
    let definition = arguments.loading.load(&arguments.definition)?;
    let generated = arguments.generator().compile_loaded(definition)?;
    let source = generated.source()?;
    match arguments.output.as_deref() {
        Some(file) if arguments.check => return check_is_current(file, &source),
        Some(file) if file != "-" => write(file, &source, &generated.files)?,
        _ => console::print(source)?,
    }
    Ok(Status::Success)
}

impl Arguments {
    fn generator(&self) -> Generator {
        let mut generator = Generator::new(self.definition.name()).borrow(self.borrow);
        for name in &self.derive {
            generator = generator.derive(name);
        }
        for (from, to) in &self.rename {
            generator = generator.rename(from, to);
        }
        for (name, path) in &self.replace {
            generator = generator.replace(name, path);
        }
        for (format, path) in &self.replace_format {
            generator = generator.replace_format(format, path);
        }
        if let Some(path) = &self.crate_path {
            generator = generator.crate_path(path);
        }
        generator
    }
}

fn write(file: &Path, source: &str, definition_files: &[PathBuf]) -> Outcome<()> {
    let cannot = |reason: &str| Stop::error(format!("cannot write '{}': {reason}", file.display()));
    if definition_files
        .iter()
        .any(|other| is_same_file(file, other))
    {
        return Err(cannot("it is a file of the definition"));
    }
    write_atomically(file, source.as_bytes()).map_err(|error| match error.kind() {
        io::ErrorKind::BrokenPipe => Stop::ClosedPipe,
        _ => cannot(&error.to_string()),
    })
}

fn is_same_file(one: &Path, other: &Path) -> bool {
    match (one.canonicalize(), other.canonicalize()) {
        (Ok(one), Ok(other)) => one == other,
        _ => false,
    }
}

/// Does the work of `--check`: reports `file` as stale unless it holds `source`.
fn check_is_current(file: &Path, source: &str) -> Outcome {
    let fault = match fs::read(file) {
        // Git may have checked the file out with other line ends.
        Ok(old) if String::from_utf8_lossy(&old).replace("\r\n", "\n") == source => {
            return Ok(Status::Success);
        }
        Ok(_) => "is stale",
        Err(error) if error.kind() == io::ErrorKind::NotFound => "is stale: it does not exist",
        Err(error) => return Err(Input::File(file.into()).unreadable(&error)),
    };
    let mut report = Report::new(Severity::Error, format!("'{}' {fault}", file.display()));
    report
        .help
        .push("run the same command without --check".into());
    Ok(Status::Invalid.because(&[report]))
}
