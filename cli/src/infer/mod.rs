//! `json-shadow infer`: samples are `read` into one `summary`, which a writer for each language turns into JSON.

mod concepts;
mod json_type;
mod keys;
mod names;
mod read;
mod rules;
mod summary;

use clap::Args;
use json_shadow_codegen::interpret::Interpreter;
use json_shadow_codegen::output::Layout;
use json_shadow_codegen::{Definition, LoadOptions};
use json_shadow_runtime::private::Encodings;

use crate::console;
use crate::definition::LanguageName;
use crate::document::{Document, Part};
use crate::input::Input;
use crate::lines::{Batch, Batches};
use crate::outcome::{Outcome, Status, Stop};
use concepts::Obstacle;
use summary::Summary;

/// What fits on a line stays on one.
const LAYOUT: Layout = Layout::Fitted { columns: 100 };

const EXAMPLES: &str = "\
Examples:
  json-shadow infer samples/*.json > package.concepts.json
  json-shadow infer --language json-type events.jsonl > event.type.json";

/// A level of a sample takes up to five of a definition, which may nest 256 deep.
const MOST_LEVELS: usize = 32;

/// A definition no larger than this is well within the limits on shapes and on a file's size.
const MOST_VALUES: usize = 20_000;
const MOST_BYTES: usize = 8 << 20;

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
}

pub fn run(arguments: &Arguments) -> Outcome {
    let Arguments {
        files,
        language,
        lines,
    } = arguments;
    Input::distinct(files)?;
    let contents = files
        .iter()
        .map(|file| Content::read(file, *lines))
        .collect::<Outcome<Vec<_>>>()?;
    let samples = || {
        files
            .iter()
            .zip(&contents)
            .flat_map(|(file, content)| content.samples(file))
    };

    let mut summary = Summary::default();
    for sample in samples() {
        let decoded = sample.decoded();
        if let Err(error) = read::add(&decoded, &mut summary) {
            return Ok(Status::Invalid.because(
                &sample
                    .refusal(&decoded, vec![error])
                    .reports(sample.input, 1),
            ));
        }
    }
    if summary.is_empty() {
        return Err(Stop::error(
            "there are no samples to infer from: every line is blank",
        ));
    }

    let definition = write(summary, *language)?;
    verify(&definition, *language, samples())?;
    console::print_json(&definition)?;
    Ok(Status::Success)
}

/// A file, which is kept because standard input cannot be read a second time.
enum Content {
    Whole(Vec<u8>),
    Lines(Vec<Batch>),
}

impl Content {
    fn read(file: &Input, lines: bool) -> Outcome<Self> {
        let name = file.name().to_ascii_lowercase();
        if lines || name.ends_with(".jsonl") || name.ends_with(".ndjson") {
            let batches = Batches::new(file.open()?, Encodings::Any).collect::<Result<_, _>>();
            batches
                .map(Self::Lines)
                .map_err(|error| file.unreadable(&error))
        } else {
            file.read().map(Self::Whole)
        }
    }

    fn samples<'a>(&'a self, input: &'a Input) -> impl Iterator<Item = Document<'a>> {
        let (whole, batches) = match self {
            Self::Whole(bytes) => (Some((Part::Whole, &bytes[..])), &[][..]),
            Self::Lines(batches) => (None, &batches[..]),
        };
        let parts = whole
            .into_iter()
            .chain(batches.iter().flat_map(Batch::lines));
        parts.map(move |(part, bytes)| Document {
            input,
            part,
            bytes,
            encodings: Encodings::Any,
        })
    }
}

/// Describes as many levels as a definition has room for.
fn write(mut summary: Summary, language: LanguageName) -> Outcome<String> {
    let mut levels = MOST_LEVELS;
    loop {
        levels = summary.cut(levels);
        let definition = match language {
            LanguageName::Concepts => concepts::write(summary.clone())?,
            LanguageName::JsonType => json_type::write(summary.clone()),
            LanguageName::Rules => rules::write(summary.clone()),
        };
        let text =
            (definition.size() <= MOST_VALUES || levels <= 1).then(|| definition.print(LAYOUT));
        if let Some(text) = text.filter(|text| text.len() <= MOST_BYTES || levels <= 1) {
            return Ok(text);
        }
        levels = levels * 2 / 3;
    }
}

/// A fault in a writer must not reach the user as a definition that refuses the very samples.
fn verify<'a>(
    text: &str,
    language: LanguageName,
    mut samples: impl Iterator<Item = Document<'a>>,
) -> Outcome<()> {
    let options = LoadOptions {
        language: Some(language.into()),
        ..LoadOptions::default()
    };
    let Definition { model, .. } =
        &Definition::read(text.as_bytes(), "the inferred definition", "", &options)?;
    let interpreter = Interpreter::new(model);
    let accepts = |sample: &Document<'_>| {
        model
            .root
            .is_some_and(|root| interpreter.is_valid(root, sample.decoded().text()))
    };
    match samples.find(|sample| !accepts(sample)) {
        Some(sample) => Err(Stop::with_help(
            format!(
                "the inferred definition refuses '{}', which is a bug in json-shadow",
                sample.name()
            ),
            "another --language may work",
        )),
        None => Ok(()),
    }
}

impl From<Obstacle> for Stop {
    fn from(obstacle: Obstacle) -> Self {
        let message = match obstacle {
            Obstacle::Root(kind) => {
                format!(
                    "the root of a concepts document is an object, but a sample is a JSON {}",
                    kind.name()
                )
            }
            Obstacle::RepeatedKeyAtRoot => {
                "a sample repeats a key at its root, which concepts refuse".to_owned()
            }
        };
        Self::with_help(message, "--language json-type can describe it")
    }
}
