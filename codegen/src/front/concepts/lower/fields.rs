//! Names the fields of a record, which come from many blocks and so may clash.
//!
//! A field whose name no other field wants gets it. Otherwise each of them gets its literals as a
//! prefix: in `{"a": {"$x*": 1}, "b": {"$x*": 1}}` the fields are `a.x` and `b.x`.

use std::collections::{HashMap, HashSet};

use super::Name;
use crate::diagnostic::Diagnostics;
use crate::front::{Budget, OverLimit};
use crate::model::{Arena, Content, Field, FieldId, ShapeId};
use crate::source::Span;

/// The fields of a record. They have no names until the list is finished.
#[derive(Default)]
pub struct FieldList<'a> {
    fields: Arena<Field>,
    key: Option<FieldId>,
    requests: Vec<(FieldId, NameRequest<'a>)>,
}

/// The name that a field would like.
pub struct NameRequest<'a> {
    pub name: Name<'a>,
    pub origin: Origin<'a>,
    /// The literals that are flattened above the field, outermost first.
    pub literals: Vec<&'a str>,
}

/// What a field is named after.
#[derive(Clone, Copy)]
pub enum Origin<'a> {
    /// A variable, which stands under the literal or concept `holder`.
    Variable { holder: &'a str },
    /// A concept, or the holder of an object array or of a kept block.
    Record,
}

impl<'a> FieldList<'a> {
    pub fn add_key(&mut self, shape: ShapeId) {
        self.key = Some(self.fields.push(Field::new("", Content::Key(shape))));
    }

    pub fn add(&mut self, request: NameRequest<'a>, content: Content) -> FieldId {
        let field = self.fields.push(Field::new("", content));
        self.requests.push((field, request));
        field
    }

    /// Gives every field its name.
    pub fn finish(
        mut self,
        budget: &mut Budget,
        diagnostics: &mut Diagnostics,
    ) -> Result<Arena<Field>, OverLimit> {
        self.drop_repeated_variables(diagnostics);
        let mut demand: HashMap<&str, usize> = HashMap::new();
        for (_, request) in &self.requests {
            *demand.entry(request.name.text).or_default() += 1;
        }

        let mut taken = HashMap::new();
        for (field, request) in &self.requests {
            let Name { text, span } = request.name;
            let name = match demand[text] {
                1 => text.to_owned(),
                _ => request.prefixed(),
            };
            if name.len() > text.len() {
                budget.spend_one(name.len(), span)?;
            }
            if taken.insert(name.clone(), span).is_some() {
                report_clash(&name, span, diagnostics);
            }
            self.fields[*field].name = name;
        }
        if let Some(key) = self.key {
            self.fields[key].name = key_name(&taken, diagnostics).to_owned();
        }
        Ok(self.fields)
    }

    /// Reports each variable that has the name of an earlier one, and drops its request so that it
    /// causes no clash as well.
    fn drop_repeated_variables(&mut self, diagnostics: &mut Diagnostics) {
        let mut variables = HashSet::new();
        self.requests.retain(|(_, request)| {
            let Name { text, span } = request.name;
            if matches!(request.origin, Origin::Record) || variables.insert(text) {
                return true;
            }
            let message =
                format!("cannot declare the variable '{text}' more than once in a record");
            let help = "what is under literals moves up into one record; \
                        rename a variable, or keep a literal, as in \"!key\"";
            diagnostics.error(span, message).help(help);
            false
        });
    }
}

impl NameRequest<'_> {
    fn prefixed(&self) -> String {
        let mut parts = self.literals.clone();
        // A variable that shares its record with other fields stands under a literal, so its holder
        // is one more of them.
        if let Origin::Variable { holder } = self.origin {
            parts.push(holder);
        }
        parts.push(self.name.text);
        parts.join(".")
    }
}

/// The name for the key of an instance, whose other fields have `taken` theirs.
fn key_name(taken: &HashMap<String, Span>, diagnostics: &mut Diagnostics) -> &'static str {
    if !taken.contains_key("name") {
        return "name";
    }
    if let Some(&span) = taken.get("@name") {
        report_clash("@name", span, diagnostics);
    }
    "@name"
}

fn report_clash(name: &str, span: Span, diagnostics: &mut Diagnostics) {
    let message = format!("two fields of a record would both be called '{name}'");
    diagnostics.error(span, message).help("rename one of them");
}
