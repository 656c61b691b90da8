//! Files in other syntaxes than JSON. Each of their documents is written down as JSON, with a map
//! that leads its errors back to the file.

mod comments;
mod jsonc;
mod toml;

use std::iter;
use std::sync::Arc;

use clap::{Args, ValueEnum};
use json_shadow_codegen::source::transcript::{Limits, Original, Transcript, TranscriptError};
use json_shadow_codegen::source::{YAML_SUFFIXES, is_json, without_suffix, yaml};
use json_shadow_runtime::private::{Decoded, unplaced_error};
use json_shadow_runtime::{Error, ErrorKind};

use crate::document::{Document, Part};
use crate::outcome::{Outcome, Stop};
use crate::refusal::Refusal;
use crate::resources;
pub use comments::SchemaComment;

/// No token of JSON that is cut short is reported further than this from the cut.
const LONGEST_CUT: usize = r"\ud83d\ude00".len();

const NO_BREAK_SPACE_HELP: &str =
    "this line or the one before it has a no-break space (U+00A0), which does not count as a space";

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Syntax {
    Json,
    Jsonc,
    Yaml,
    Toml,
}

#[derive(Args, Clone, Copy)]
pub struct SyntaxOption {
    /// The documents' syntax; jsonc is JSON with comments [default: by each file's suffix, or else
    /// json]
    #[arg(long)]
    syntax: Option<Syntax>,
}

/// What a file holds.
pub enum Contents {
    /// The file itself is the document.
    Json,
    /// Each document, with the comment that names its schema.
    Transcripts(Vec<(Transcript, Option<SchemaComment>)>),
}

impl SyntaxOption {
    pub fn allows_lines(self) -> bool {
        matches!(self.syntax, None | Some(Syntax::Json))
    }

    /// Fails if JSON `lines` are asked for together with another syntax.
    pub fn check_lines(self, lines: bool) -> Outcome<()> {
        if lines && !self.allows_lines() {
            return Err(Stop::error(
                "--lines reads JSON Lines, so it goes with no other --syntax than json",
            ));
        }
        Ok(())
    }

    /// Reads a `file`, or the head of one that is too large to hold.
    pub fn read(self, file: &Document<'_>, max_depth: usize) -> Result<Contents, Refusal> {
        let syntax = self.syntax.unwrap_or_else(|| by_suffix(&file.input.name()));
        let transcribe: Transcriber = match syntax {
            Syntax::Json => return Ok(Contents::Json),
            Syntax::Jsonc => |original, _| Ok(vec![jsonc::transcribe(original)?]),
            Syntax::Toml => |original, limits| Ok(vec![toml::transcribe(original, limits)?]),
            Syntax::Yaml => yaml::transcribe,
        };
        let decoded = file.decoded();
        if self.syntax.is_none() && passes_as_json(file.part, &decoded, max_depth) {
            return Ok(Contents::Json);
        }

        check_size(file)?;
        let original = Arc::new(Original::new(decoded.text().to_owned()));
        let transcripts = TranscriptError::check_encoding(&decoded)
            .and_then(|()| transcribe(&original, resources::transcript_limits(max_depth)));
        let transcripts = transcripts.map_err(|error| refusal(file, &original, error))?;
        let comments = match syntax {
            Syntax::Json | Syntax::Jsonc => vec![None],
            Syntax::Toml => vec![comments::in_toml(original.text())],
            Syntax::Yaml => comments::in_yaml(original.text(), &transcripts),
        };
        Ok(Contents::Transcripts(
            iter::zip(transcripts, comments).collect(),
        ))
    }
}

type Transcriber = fn(&Arc<Original>, Limits) -> Result<Vec<Transcript>, TranscriptError>;

impl Contents {
    /// The documents of the `file` that has these contents.
    pub fn documents<'d>(
        &'d self,
        file: Document<'d>,
    ) -> Box<dyn Iterator<Item = Document<'d>> + 'd> {
        let Self::Transcripts(transcripts) = self else {
            return Box::new(iter::once(file));
        };
        Box::new(transcripts.iter().map(move |(transcript, comment)| {
            let Transcript { json, map } = transcript;
            let part = if transcripts.len() == 1 {
                Part::Whole
            } else {
                let line = map.original.position(map.start()).line;
                Part::OneOfSeveral { line }
            };
            Document {
                part,
                bytes: json.as_bytes(),
                map: Some(map),
                comment: comment.as_ref(),
                ..file
            }
        }))
    }
}

/// The option that would let a file with this `error` be read.
pub fn advice(error: &Error) -> Option<&'static str> {
    match error.message() {
        "a comment is not JSON" => Some("choose --syntax jsonc, yaml or toml to allow it"),
        "a trailing comma is not JSON" => Some("choose --syntax jsonc to allow it"),
        _ => None,
    }
}

/// A hint for a file that does not even start as JSON does.
pub fn help(error: &Error) -> Option<&'static str> {
    let starts_otherwise = error.kind() == ErrorKind::Syntax
        && error.pointer().is_empty()
        && error.message().starts_with("expected a JSON value");
    starts_otherwise.then_some("if this is YAML or TOML, choose --syntax yaml or --syntax toml")
}

fn by_suffix(name: &str) -> Syntax {
    let ends_in = |suffixes| without_suffix(name, suffixes).is_some();
    if ends_in(&YAML_SUFFIXES) {
        Syntax::Yaml
    } else if ends_in(&[".toml"]) {
        Syntax::Toml
    } else if ends_in(&[".jsonc"]) {
        Syntax::Jsonc
    } else {
        Syntax::Json
    }
}

/// Whether `text` is JSON. A head need only be JSON up to where it is cut.
fn passes_as_json(part: Part, text: &Decoded<'_>, max_depth: usize) -> bool {
    if !matches!(part, Part::Head) {
        return is_json(text, max_depth);
    }
    let Err(error) = text.read(max_depth, |reader, at| Ok((reader.value(at)?, ()))) else {
        return true;
    };
    error.kind() == ErrorKind::Limit || text.offset_of(&error) + LONGEST_CUT >= text.text().len()
}

/// Fails for a file that is too large to hold. Only JSON can be read as a stream.
fn check_size(file: &Document<'_>) -> Result<(), Refusal> {
    let limit = resources::max_document_size();
    if !matches!(file.part, Part::Head) && file.bytes.len() < limit {
        return Ok(());
    }
    let message = format!("the file is over the limit of {limit} bytes for YAML, TOML and JSONC");
    let error = unplaced_error(ErrorKind::Limit, &message);
    let mut located = file.locate_in(&Original::new(String::new()), 0..0, error);
    located.excerpt = None;
    Err(Refusal::Invalid(vec![located]))
}

fn refusal(file: &Document<'_>, original: &Original, error: TranscriptError) -> Refusal {
    let unplaced = unplaced_error(error.kind, &error.message);
    let is_suspect = error.kind == ErrorKind::Syntax
        && has_no_break_space_near(original.text(), error.span.start);
    let mut located = file.locate_in(original, error.span, unplaced);
    located.help = is_suspect.then_some(NO_BREAK_SPACE_HELP);
    Refusal::Invalid(vec![located])
}

/// Looks at the line of `offset` and the one before it, since YAML reports such a space a line
/// late.
fn has_no_break_space_near(text: &str, offset: usize) -> bool {
    let Some((before, after)) = text.split_at_checked(offset) else {
        return false;
    };
    let mut pieces = before.rsplit('\n').take(2).chain(after.lines().next());
    pieces.any(|piece| piece.contains('\u{a0}'))
}
