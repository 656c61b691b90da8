//! Finds the definition of each document: the one that is given, or the one that it names.

use std::collections::HashMap;
use std::mem;
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use json_shadow_codegen::diagnostic::Report;
use json_shadow_codegen::{LoadOptions, Validator};

use crate::document::Document;
use crate::naming::{Naming, SharedKey};
use crate::options::MatchOptions;
use crate::outcome::{Outcome, Stop};
use crate::refusal::Refusal;

pub struct Catalog<'o> {
    options: &'o MatchOptions,
    /// The definition of `--definition`, which serves for every document.
    given: Option<Validator>,
    /// How the definitions that documents name are loaded.
    loading: LoadOptions,
    /// The files and URLs that documents name. The first thread that needs one loads it, and only
    /// the threads that need the same one wait.
    named: Mutex<HashMap<SharedKey, Arc<OnceLock<NamedDefinition>>>>,
}

/// A definition in a file or at a URL, which all documents that name it share.
struct NamedDefinition {
    /// It is `None` if the definition has errors.
    validator: Option<Validator>,
    reports: PendingReports,
}

/// The warnings or errors of a definition that documents name.
///
/// Each of those documents holds a clone. The first one to be printed takes the reports, so they
/// appear only once.
#[derive(Clone)]
pub struct PendingReports(Arc<Mutex<Vec<Report>>>);

impl<'o> Catalog<'o> {
    pub fn new(options: &'o MatchOptions) -> Outcome<Self> {
        let given = match &options.definition {
            Some(input) => Some(options.validator(options.loading.load(input)?)?),
            None => None,
        };
        Ok(Self {
            options,
            given,
            loading: LoadOptions {
                allow_remote: options.allow_remote,
                ..options.loading.load_options()
            },
            named: Mutex::default(),
        })
    }

    /// Calls `work` with the definition of `document`. That definition's own warnings or errors go
    /// to `pending`.
    pub fn with_validator<T>(
        &self,
        document: &Document<'_>,
        pending: &mut Vec<PendingReports>,
        work: impl FnOnce(&Validator) -> Result<T, Refusal>,
    ) -> Result<T, Refusal> {
        if let Some(validator) = &self.given {
            return work(validator);
        }

        let naming = Naming::find(document, &self.loading)?;
        let Some(key) = naming.shared_key(&self.loading) else {
            let loaded = naming.load(&self.loading);
            let definition = loaded.map_err(|stop| naming.attach(stop, document))?;
            PendingReports::new(definition.warnings()).add_to(pending);
            return work(&self.options.validator(definition)?);
        };

        let cell = Arc::clone(lock(&self.named).entry(key).or_default());
        let named = cell.get_or_init(|| {
            self.load_named(&naming)
                .unwrap_or_else(|stop| NamedDefinition {
                    validator: None,
                    reports: PendingReports::new(stop.reports()),
                })
        });
        named.reports.add_to(pending);
        let Some(validator) = &named.validator else {
            let name = document.name();
            let stop = Stop::error(format!("the definition that '{name}' names cannot be used"));
            return Err(naming.attach(stop, document).into());
        };
        work(validator)
    }

    fn load_named(&self, naming: &Naming) -> Outcome<NamedDefinition> {
        let definition = naming.load(&self.loading)?;
        Ok(NamedDefinition {
            reports: PendingReports::new(definition.warnings()),
            validator: Some(self.options.validator(definition)?),
        })
    }
}

impl PendingReports {
    fn new(reports: &[Report]) -> Self {
        Self(Arc::new(Mutex::new(reports.to_vec())))
    }

    /// Adds a clone to `pending`, unless there is nothing left to print.
    fn add_to(&self, pending: &mut Vec<Self>) {
        if !lock(&self.0).is_empty() {
            pending.push(self.clone());
        }
    }

    pub fn take(&self) -> Vec<Report> {
        mem::take(&mut lock(&self.0))
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
