//! Unions: `{"type": [A, B]}`.

use super::RuleReader;
use super::constraint::Place;
use super::written::WrittenType;
use crate::front::OverLimit;
use crate::front::rules::types::TypeUse;
use crate::model::{Label, Naming};
use crate::source::{Entry, Json};

impl<'a> RuleReader<'a, '_> {
    /// Reads the `members` of the union that has `label`.
    pub(super) fn union(
        &mut self,
        members: &'a [Json],
        written: &WrittenType<'a>,
        label: &Label,
    ) -> Result<Vec<TypeUse>, OverLimit> {
        if members.is_empty() {
            let help = r#"list the types that a value may be of, as in ["null", "string"]"#;
            let message = "a union needs at least one type";
            self.diagnostics.error(written.span, message).help(help);
        }
        self.budget.spend(members.len())?;
        let mut types = Vec::new();
        for member in members {
            let written = self.written_type(member);
            let label = label.of_part(Naming::Alternative);
            types.push(self.type_use(&written, label, Place::Elsewhere)?);
        }
        Ok(types)
    }

    pub(super) fn report_constrained_union(&mut self, entry: &Entry, place: Place) {
        let key = entry.key.as_str();
        let message = format!("a union takes no constraints, found '{key}'");
        let error = self.diagnostics.error(entry.key_span, message);
        error.suggest(key, place.other_keys().iter().copied());
        if matches!(key, "optional" | "default") {
            error.help(format!("only a property can have '{key}'"));
        } else if error.help.is_empty() {
            error.help(format!(
                r#"put it on the type that it is for, as in [{{"type": …, "{key}": …}}, …]"#
            ));
        }
    }
}
