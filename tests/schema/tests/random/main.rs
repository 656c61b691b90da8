//! Seeded random schemas and documents get the verdicts of the `jsonschema` crate.
//!
//! | variable | says |
//! |---|---|
//! | `SCHEMA_SEED` | the seed of the first schema |
//! | `SCHEMA_COUNT` | how many schemas are interpreted and exported |
//! | `SCHEMA_COMPILED_COUNT` | how many the build script compiles |

mod compiled;
mod documents;
mod fault;
#[path = "../../build/random/mod.rs"]
mod random;
mod regressions;
mod trial;

use fastrand::Rng;
use serde_json::Value;

use compiled::COMPILED;
use documents::documents;
use fault::{Fault, Outcome, shrink};
use random::Case;
use trial::{Trial, load, validator};

const DEFAULT_COUNT: u64 = 2000;

/// A test stops when so many schemas have failed.
const MAX_REPORTS: usize = 20;

/// What a test has seen so far.
#[derive(Default)]
struct Findings {
    documents: usize,
    valid: usize,
    reports: Vec<String>,
}

impl Findings {
    /// Runs `check` on `count` documents for the schema of `seed`, and returns the first that
    /// fails.
    fn try_schema(
        &mut self,
        seed: u64,
        count: usize,
        mut check: impl FnMut(&Trial, &Value) -> Outcome,
    ) -> Result<(), (Value, Fault)> {
        let case = Case::new(seed);
        let without_document = |fault| (Value::Null, fault);
        let oracle = validator(&case.schema, case.checks_formats).map_err(without_document)?;
        let model = load(&case).map_err(without_document)?;
        let trial = Trial::new(&model, &oracle).map_err(without_document)?;
        for document in documents(&case.schema, seed, count, |it| oracle.is_valid(it)) {
            self.documents += 1;
            self.valid += usize::from(oracle.is_valid(&document));
            check(&trial, &document).map_err(|fault| (document, fault))?;
        }
        Ok(())
    }

    fn assert_none(&self) {
        assert!(self.reports.is_empty(), "{}", self.reports.join("\n"));
        let percent = 100 * self.valid / self.documents;
        assert!(
            (25..75).contains(&percent),
            "{percent}% of the documents are valid, so one verdict is hardly tested"
        );
    }
}

#[test]
fn the_interpreter_and_the_export_agree_with_the_crate() {
    let mut findings = Findings::default();
    for seed in random::seeds("SCHEMA_COUNT", DEFAULT_COUNT) {
        let outcome = findings.try_schema(seed, 24, |trial, document| trial.check(document));
        if let Err((document, fault)) = outcome {
            findings.reports.push(shrunk_report(seed, document, &fault));
        }
        if findings.reports.len() == MAX_REPORTS {
            break;
        }
    }
    findings.assert_none();
}

#[test]
fn generated_code_agrees_with_the_crate_and_the_interpreter() {
    let mut findings = Findings::default();
    for compiled in COMPILED {
        let seed = compiled.seed;
        let mut rng = Rng::with_seed(seed);
        let outcome = findings.try_schema(seed, 300, |trial, document| {
            let text = shuffled_text(&mut rng, document);
            let outcome = trial.check_compiled(compiled, document, &text);
            outcome.map_err(|it| Fault::new(it.subject, format!("{} for {text}", it.detail)))
        });
        if let Err((document, fault)) = outcome {
            let report = fault.report(seed, &Case::new(seed), &document);
            findings.reports.push(report);
        }
    }
    findings.assert_none();
}

/// The text of `value`, with its keys in any order, and blanks here and there.
fn shuffled_text(rng: &mut Rng, value: &Value) -> String {
    let blank = if rng.bool() { "" } else { " " };
    let mut parts = Vec::new();
    match value {
        Value::Array(items) => {
            parts.extend(items.iter().map(|item| shuffled_text(rng, item)));
            format!("[{}{blank}]", parts.join(","))
        }
        Value::Object(members) => {
            for (key, member) in members {
                let key = Value::from(key.as_str());
                parts.push(format!("{key}:{blank}{}", shuffled_text(rng, member)));
            }
            rng.shuffle(&mut parts);
            format!("{{{blank}{}}}", parts.join(","))
        }
        scalar => scalar.to_string(),
    }
}

/// Reports `fault` with as little of the schema and the document as shows it.
fn shrunk_report(seed: u64, document: Value, fault: &Fault) -> String {
    let mut case = Case::new(seed);
    let fails = |schema: &Value, document: &Value| {
        let outcome = check_once(schema, case.checks_formats, document);
        outcome.is_err_and(|found| found.subject == fault.subject)
    };
    let document = shrink(document, |it| fails(&case.schema, it));
    case.schema = shrink(case.schema.clone(), |it| fails(it, &document));
    let shrunk = check_once(&case.schema, case.checks_formats, &document).err();
    shrunk
        .as_ref()
        .unwrap_or(fault)
        .report(seed, &case, &document)
}

fn check_once(schema: &Value, checks_formats: bool, document: &Value) -> Outcome {
    let oracle = validator(schema, checks_formats)?;
    let model = load(&Case {
        schema: schema.clone(),
        checks_formats,
    })?;
    Trial::new(&model, &oracle)?.check(document)
}
