//! How a document names its definition: in `@concepts`, in a comment, or in `$schema`.

use std::ops::Range;

use json_shadow_codegen::diagnostic::Report;
use json_shadow_codegen::source::{CONCEPTS_KEY, Declaration, Location, SCHEMA_KEY, root_member};
use json_shadow_codegen::{Definition, LoadOptions, SchemaReference};
use json_shadow_runtime::ErrorKind;

use crate::document::{Document, Part};
use crate::outcome::{Outcome, Stop};
use crate::refusal::Refusal;

pub enum Naming {
    Concepts(Declaration),
    Schema(SchemaReference, Spot),
}

/// Where a document has the name of its schema.
pub enum Spot {
    /// The value of `$schema`, which starts at this offset in the document's JSON.
    Member(usize),
    /// These bytes of a comment in the file.
    Comment(Range<usize>),
}

/// What documents have in common if they name the same definition.
#[derive(PartialEq, Eq, Hash)]
pub enum SharedKey {
    Concepts(Location),
    Schema { file: Location, fragment: String },
}

impl Naming {
    pub fn find(document: &Document<'_>, options: &LoadOptions) -> Result<Self, Refusal> {
        document.check_encoding()?;
        let input = document.input;
        let is_head = matches!(document.part, Part::Head);
        let refuse = |error| document.refusal(&document.decoded(), vec![error]);
        let over_limit = match Declaration::find(document.bytes, &input.name(), input.directory()) {
            Ok(Some(declaration)) => return Ok(Self::concepts(declaration, document)),
            Ok(None) => None,
            // A head is cut short, so an error in it says nothing about the document.
            Err(_) if is_head => None,
            // With `--max-depth`, the document may still be valid.
            Err(error) if error.kind() == ErrorKind::Limit => Some(error),
            Err(error) => return Err(refuse(error)),
        };

        if let Some((written, spot)) = schema_name(document)? {
            return match SchemaReference::resolve(&written, input.path(), options) {
                Ok(reference) => Ok(Self::Schema(reference, spot)),
                Err(error) => Err(spot.attach(error.into(), document).into()),
            };
        }
        if let Some(error) = over_limit {
            return Err(refuse(error));
        }

        let name = document.name();
        let searched = if is_head { " near its start" } else { "" };
        let message = format!(
            "'{name}' has no \"{CONCEPTS_KEY}\" or \"{SCHEMA_KEY}\"{searched} to name its definition"
        );
        Err(Stop::with_help(message, "give the definition with -d").into())
    }

    fn concepts(mut declaration: Declaration, document: &Document<'_>) -> Self {
        declaration.map = document.map.cloned();
        if let Part::Line { number, .. } = document.part {
            declaration.lines_before = number as u64 - 1;
        }
        Self::Concepts(declaration)
    }

    /// Returns `None` for a definition that stands in the document. It also does for a missing
    /// file, and for a URL that may not be fetched, because those are faults of each document that
    /// names them.
    pub fn shared_key(&self, options: &LoadOptions) -> Option<SharedKey> {
        let is_reachable = |location: &Location| match location {
            Location::Path(path) => path.is_file(),
            Location::Url(_) => options.allow_remote,
        };
        match self {
            Self::Concepts(declaration) => {
                let location = declaration.location().filter(is_reachable)?;
                Some(SharedKey::Concepts(location.identity()))
            }
            Self::Schema(reference, _) => {
                let is_shared = reference.is_built_in() || is_reachable(&reference.location);
                is_shared.then(|| SharedKey::Schema {
                    file: reference.location.identity(),
                    fragment: reference.fragment.clone(),
                })
            }
        }
    }

    pub fn load(&self, options: &LoadOptions) -> Outcome<Definition> {
        Ok(match self {
            Self::Concepts(declaration) => Definition::declared(declaration, options)?,
            Self::Schema(reference, _) => Definition::referenced(reference, options)?,
        })
    }

    /// Has the reports of `stop` that show no place point at the name of the schema. Those about
    /// `@concepts` have their place already.
    pub fn attach(&self, stop: Stop, document: &Document<'_>) -> Stop {
        match self {
            Self::Concepts(_) => stop,
            Self::Schema(_, spot) => spot.attach(stop, document),
        }
    }
}

impl Spot {
    fn attach(&self, stop: Stop, document: &Document<'_>) -> Stop {
        let excerpt = match self {
            Self::Member(offset) => Some(document.excerpt_at(*offset)),
            Self::Comment(span) => {
                let name = document.input.name();
                document
                    .map
                    .map(|map| map.original.excerpt(&name, span.clone()))
            }
        };
        let mut reports: Vec<Report> = stop.reports().to_vec();
        for report in &mut reports {
            if report.excerpt.is_none() {
                report.excerpt = excerpt.clone();
            }
        }
        Stop::Trouble(reports)
    }
}

/// The path or URL that a document gives for its schema. Its own comment comes before its
/// `$schema`, and that comes before the comment of an earlier document.
fn schema_name(document: &Document<'_>) -> Outcome<Option<(String, Spot)>> {
    let has_own_comment = document
        .comment
        .is_some_and(|comment| !comment.is_inherited);
    let decoded = document.decoded();
    if !has_own_comment && let Ok(Some(value)) = root_member(&decoded, SCHEMA_KEY) {
        let spot = Spot::Member(value.start);
        let Ok(written) = serde_json::from_str(&decoded.text()[value]) else {
            let stop = Stop::error(format!("expected a path or a URL in '{SCHEMA_KEY}'"));
            return Err(spot.attach(stop, document));
        };
        return Ok(Some((written, spot)));
    }

    let (Some(comment), Some(map)) = (document.comment, document.map) else {
        return Ok(None);
    };
    let written = map.original.text()[comment.name.clone()].to_owned();
    Ok(Some((written, Spot::Comment(comment.name.clone()))))
}
