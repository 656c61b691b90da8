//! Finds the definition of each document: the one that is given, or the one that its `@concepts` names.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use clap::Args;
use clap::builder::RangedU64ValueParser;
use json_shadow_codegen::diagnostic::Report;
use json_shadow_codegen::interpret::Interpreter;
use json_shadow_codegen::model::{Model, Naming, ShapeId};
use json_shadow_codegen::source::{Declaration, Location};
use json_shadow_codegen::{Definition, LoadOptions};
use json_shadow_runtime::private::{Encodings, MAX_DEPTH, either, quoted};

use crate::definition::DefinitionOptions;
use crate::document::{Document, Refusal};
use crate::input::Input;
use crate::outcome::{Outcome, Stop};

/// The options of the subcommands that match documents.
#[derive(Args)]
pub struct MatchOptions {
    /// The definition [default: what the document's "@concepts" names]
    #[arg(short, long)]
    pub definition: Option<Input>,

    #[command(flatten)]
    pub loading: DefinitionOptions,

    /// Fetch a URL that a document's "@concepts" names or includes
    #[arg(long)]
    pub allow_remote: bool,

    /// How deep a document may nest
    #[arg(long, value_name = "N", default_value_t = MAX_DEPTH, value_parser = up_to_a_million())]
    pub max_depth: usize,

    /// Refuse documents in UTF-16 or UTF-32, and those with a byte-order mark
    #[arg(long)]
    utf8_only: bool,

    /// How many errors to list for one document
    #[arg(long, value_name = "N", default_value_t = 20, value_parser = up_to_a_million())]
    pub max_errors: usize,
}

impl MatchOptions {
    pub fn encodings(&self) -> Encodings {
        if self.utf8_only {
            Encodings::Utf8
        } else {
            Encodings::Any
        }
    }
}

fn up_to_a_million() -> RangedU64ValueParser<usize> {
    (1..=1_000_000).into()
}

/// A definition, ready for documents.
pub struct Judge<'m> {
    pub interpreter: Interpreter<'m>,
    pub root: ShapeId,
}

/// The warnings or errors of a definition that documents name. Whoever comes to print them first takes them.
#[derive(Clone, Default)]
pub struct Remarks(Arc<Mutex<Vec<Report>>>);

/// A definition that documents share. It has no judge if it has errors.
struct Shared {
    judge: Option<Judge<'static>>,
    remarks: Remarks,
}

pub struct Catalog<'o> {
    options: &'o MatchOptions,
    given: Option<Judge<'static>>,
    /// Each is loaded by the first thread that needs it, while only those that need it too wait.
    named: Mutex<HashMap<Location, Arc<OnceLock<Shared>>>>,
}

impl<'o> Catalog<'o> {
    pub fn new(options: &'o MatchOptions) -> Outcome<Self> {
        let load = |input| Judge::new(lasting(options.loading.load(input)?), options);
        Ok(Self {
            options,
            given: options.definition.as_ref().map(load).transpose()?,
            named: Mutex::default(),
        })
    }

    /// Calls `then` with the definition of `document`, and adds to `remarks` what there is to say about that.
    pub fn with_judge<T>(
        &self,
        document: &Document<'_>,
        remarks: &mut Vec<Remarks>,
        then: impl FnOnce(&Judge<'_>) -> Result<T, Refusal>,
    ) -> Result<T, Refusal> {
        if let Some(judge) = &self.given {
            return then(judge);
        }
        let declaration = document.declaration()?;
        let unusable = || {
            Stop::error(format!(
                "the definition that '{}' names cannot be used",
                document.name()
            ))
        };
        let Some(location) = declaration
            .location()
            .filter(|location| self.is_within_reach(location))
        else {
            let definition = self.load(&declaration)?;
            remarks.extend(
                Some(definition.warnings())
                    .filter(|warnings| !warnings.is_empty())
                    .map(Remarks::new),
            );
            return then(&Judge::new(&definition.model, self.options)?);
        };
        let entry = Arc::clone(lock(&self.named).entry(location.identity()).or_default());
        let shared = entry.get_or_init(|| self.share(&declaration));
        remarks.extend(
            Some(&shared.remarks)
                .filter(|remarks| !lock(&remarks.0).is_empty())
                .cloned(),
        );
        then(shared.judge.as_ref().ok_or_else(unusable)?)
    }

    /// If it is not, the fault is that of each document that names it.
    fn is_within_reach(&self, location: &Location) -> bool {
        match location {
            Location::Path(path) => path.is_file(),
            Location::Url(_) => self.options.allow_remote,
        }
    }

    fn load(&self, declaration: &Declaration) -> Outcome<Definition> {
        let options = LoadOptions {
            allow_remote: self.options.allow_remote,
            ..self.options.loading.load_options()
        };
        Ok(Definition::declared(declaration, &options)?)
    }

    fn share(&self, declaration: &Declaration) -> Shared {
        let loaded = self.load(declaration).and_then(|definition| {
            let remarks = Remarks::new(definition.warnings());
            Ok(Shared {
                judge: Some(Judge::new(lasting(definition), self.options)?),
                remarks,
            })
        });
        loaded.unwrap_or_else(|stop| Shared {
            judge: None,
            remarks: Remarks::new(stop.reports()),
        })
    }
}

/// A model that is needed until the process ends.
fn lasting(definition: Definition) -> &'static Model {
    Box::leak(Box::new(definition.model))
}

fn lock<T>(mutex: &Mutex<T>) -> std::sync::MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl<'m> Judge<'m> {
    fn new(model: &'m Model, options: &MatchOptions) -> Outcome<Self> {
        let root = model.root.ok_or_else(|| {
            let labels = model.shapes.iter().map(|(_, shape)| &shape.label);
            let names = labels
                .filter(|label| label.naming == Naming::Declared)
                .map(|label| quoted(&label.name));
            let help = format!("choose one with --root: {}", either(names));
            Stop::with_help(
                "the definition does not say which of its types a document is",
                help,
            )
        })?;
        let interpreter = Interpreter::new(model)
            .with_max_depth(options.max_depth)
            .with_encodings(options.encodings());
        Ok(Self { interpreter, root })
    }
}

impl Remarks {
    fn new(reports: &[Report]) -> Self {
        Self(Arc::new(Mutex::new(reports.to_vec())))
    }

    pub fn take(&self) -> Vec<Report> {
        std::mem::take(&mut lock(&self.0))
    }
}
