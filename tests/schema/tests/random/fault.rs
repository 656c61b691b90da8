//! What a failed comparison reports, and how its schema is cut down to what matters.

use std::fmt::Debug;

use serde_json::Value;

use crate::random::Case;

/// A disagreement.
#[derive(Debug)]
pub struct Fault {
    /// What was compared.
    pub subject: &'static str,
    pub detail: String,
}

pub type Outcome = Result<(), Fault>;

impl Fault {
    pub fn new(subject: &'static str, detail: impl ToString) -> Self {
        let detail = detail.to_string();
        Self { subject, detail }
    }

    pub fn report(&self, seed: u64, case: &Case, document: &Value) -> String {
        format!(
            "seed {seed}, {}: {}\n  schema: {}\n  formats: {}\n  document: {document}\n",
            self.subject, self.detail, case.schema, case.checks_formats
        )
    }
}

pub fn same<T: PartialEq + Debug>(subject: &'static str, found: T, expected: T) -> Outcome {
    if found == expected {
        return Ok(());
    }
    let detail = format!("found {found:?}, expected {expected:?}");
    Err(Fault::new(subject, detail))
}

/// Takes members and items out of `value` for as long as it `still_fails`.
pub fn shrink(mut value: Value, still_fails: impl Fn(&Value) -> bool) -> Value {
    while let Some(smaller) = with_one_part_less(&value).into_iter().find(&still_fails) {
        value = smaller;
    }
    value
}

fn with_one_part_less(value: &Value) -> Vec<Value> {
    let mut smaller = Vec::new();
    match value {
        Value::Object(members) => {
            for (key, member) in members.iter().filter(|(key, _)| *key != "$schema") {
                let mut rest = members.clone();
                rest.remove(key);
                smaller.push(rest.into());
                for part in with_one_part_less(member) {
                    let mut changed = value.clone();
                    changed[key] = part;
                    smaller.push(changed);
                }
            }
        }
        Value::Array(items) => {
            for (index, item) in items.iter().enumerate() {
                let mut rest = items.clone();
                rest.remove(index);
                smaller.push(rest.into());
                for part in with_one_part_less(item) {
                    let mut changed = value.clone();
                    changed[index] = part;
                    smaller.push(changed);
                }
            }
        }
        _ => {}
    }
    smaller
}
