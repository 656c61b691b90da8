//! `json-shadow infer`: samples are `read` into a `value` each, their common `shape` is inferred,
//! and a writer for each language turns that into JSON.

mod concepts;
mod json_schema;
mod json_type;
mod keys;
mod names;
mod read;
mod rules;
mod samples;
mod shape;
mod table;
mod value;

use clap::Args;
use json_shadow_codegen::diagnostic::{Report, Severity};
use json_shadow_codegen::interpret::Interpreter;
use json_shadow_codegen::output::Layout;
use json_shadow_codegen::{Definition, LoadOptions};

use crate::console;
use crate::document::Document;
use crate::input::Input;
use crate::options::LanguageName;
use crate::outcome::{Outcome, Status, Stop};
use crate::syntax::SyntaxOption;
use read::SampleReader;
use samples::SampleFile;
use shape::{Inference, Twins};

/// What fits on a line stays on one.
const LAYOUT: Layout = Layout::Fitted { columns: 100 };

const EXAMPLES: &str = "\
Examples:
  json-shadow infer samples/*.json > package.concepts.json
  json-shadow infer --open --language json-type events.jsonl > event.type.json";

/// How many levels of the samples are described. Each takes up to five levels of a definition,
/// which may nest 256 deep.
const MAX_LEVELS: usize = 32;

/// A definition with no more values than this is well within the limit on shapes.
const MAX_VALUES: usize = 20_000;

/// A definition with no more bytes than this is well within the limit on a file's size.
const MAX_BYTES: usize = 8 << 20;

/// Print a definition that the samples match
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The samples; "-" is standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<Input>,

    /// The language to write in
    #[arg(long, default_value = "concepts")]
    language: LanguageName,

    /// Read JSON Lines: each line that is not blank is a sample [default: in *.jsonl and *.ndjson]
    #[arg(long)]
    lines: bool,

    #[command(flatten)]
    syntax: SyntaxOption,

    /// Allow keys that no sample has
    #[arg(long)]
    open: bool,
}

pub fn run(arguments: &Arguments) -> Outcome {
    Input::check_stdin_once(&arguments.files)?;
    arguments.syntax.check_lines(arguments.lines)?;
    let mut files = Vec::new();
    for input in &arguments.files {
        match SampleFile::read(input, arguments.lines, arguments.syntax) {
            Ok(file) => files.push(file),
            Err(refusal) => return Ok(refusal.report(input, 1)),
        }
    }

    let mut reader = SampleReader::default();
    let mut values = Vec::new();
    for sample in files.iter().flat_map(SampleFile::samples) {
        let decoded = sample.decoded();
        match reader.read(&decoded) {
            Ok(value) => values.push(value),
            Err(error) => {
                let refusal = sample.refusal(&decoded, vec![error]);
                return Ok(refusal.report(sample.input, 1));
            }
        }
    }
    if values.is_empty() {
        return Err(Stop::error(
            "there are no samples to infer from: every line is blank",
        ));
    }

    let mut inference = Inference {
        samples: &values,
        twins: Twins::new(&values),
        language: arguments.language,
        is_open: arguments.open,
        max_levels: MAX_LEVELS,
    };
    let definition = write(&mut inference)?;
    let samples = files.iter().flat_map(SampleFile::samples);
    verify(&definition, arguments.language, samples)?;
    warn_of_merged_variants(&inference)?;
    console::print_json(&definition)?;
    Ok(Status::Success)
}

/// Writes a definition of as many levels as it has room for. The outermost level is described
/// whatever its size.
fn write(inference: &mut Inference) -> Outcome<String> {
    loop {
        let root = inference.root();
        let definition = match inference.language {
            LanguageName::Concepts => concepts::write(&root, inference.samples)?,
            LanguageName::JsonType => json_type::write(&root),
            LanguageName::Rules => rules::write(&root),
            LanguageName::JsonSchema => json_schema::write(&root),
        };
        let levels = root.levels().min(inference.max_levels);
        if levels <= 1 {
            return Ok(definition.print(LAYOUT));
        }
        if definition.size() <= MAX_VALUES {
            let text = definition.print(LAYOUT);
            if text.len() <= MAX_BYTES {
                return Ok(text);
            }
        }
        inference.max_levels = levels * 2 / 3;
    }
}

/// Warns if the samples are a tagged union and the language is JSON Concepts, which has none at the
/// root.
fn warn_of_merged_variants(inference: &Inference) -> Outcome<()> {
    if !matches!(inference.language, LanguageName::Concepts) {
        return Ok(());
    }
    let Some(key) = inference.root_tag() else {
        return Ok(());
    };
    let message = format!(
        "{key:?} tells the samples apart, but they share one record, since concepts have no union at the root"
    );
    let mut report = Report::new(Severity::Warning, message);
    report
        .help
        .push("--language rules or --language json-type gives a tagged union".to_owned());
    console::report(&[report])
}

/// Checks every sample against the definition, so that a bug in a writer does not reach the user
/// unnoticed.
fn verify<'a>(
    text: &str,
    language: LanguageName,
    samples: impl Iterator<Item = Document<'a>>,
) -> Outcome<()> {
    let options = LoadOptions {
        language: Some(language.into()),
        ..LoadOptions::default()
    };
    let definition = Definition::read(text.as_bytes(), "the inferred definition", "", &options)?;
    let interpreter = Interpreter::new(&definition.model);
    let root = definition.model.root;
    for sample in samples {
        let decoded = sample.decoded();
        if !root.is_some_and(|root| interpreter.is_valid(root, decoded.text())) {
            let name = sample.name();
            return Err(Stop::with_help(
                format!("the inferred definition refuses '{name}', which is a bug in json-shadow"),
                "another --language may work",
            ));
        }
    }
    Ok(())
}
