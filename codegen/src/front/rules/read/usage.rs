//! The places where a type is written: after a name, and as a property or `items`.

use super::Reader;
use super::constraint::Place;
use crate::front::builder::TooLarge;
use crate::front::rules::types::{TypeId, Use};
use crate::model::{Label, MAX_NESTING};
use crate::source::{Entry, Json, Span, Value};

/// A type as it is written, taken apart.
pub struct Written<'a> {
    pub span: Span,
    /// What it would be without constraints: a name or a `ref`.
    pub base: Use,
    pub description: Option<&'a str>,
    /// Its other keys.
    pub constraints: Vec<&'a Entry>,
}

impl<'a> Written<'a> {
    /// Removes a key that is no constraint.
    pub fn take(&mut self, key: &str) -> Option<&'a Json> {
        let index = self.constraints.iter().position(|entry| entry.key == key)?;
        Some(&self.constraints.remove(index).value)
    }
}

impl<'a> Reader<'a, '_> {
    pub(super) fn named(&mut self, id: TypeId, json: &'a Json) -> Result<(), TooLarge> {
        let written = self.written(json);
        if let Use::Ref(_) = written.base {
            let error = self
                .diagnostics
                .error(json.span, "only a property or 'items' can be a 'ref'");
            error.help(r#"write {"type": NAME} to derive a type from one that is defined above"#);
            return Ok(());
        }
        self.build(id, &written, Place::default())
    }

    /// The type of a property or of `items`.
    pub(super) fn usage(
        &mut self,
        written: &Written<'a>,
        label: Label,
        place: Place,
    ) -> Result<Use, TooLarge> {
        match written.base {
            base if written.constraints.is_empty() => Ok(base),
            Use::Ref(_) => {
                for Entry { key, key_span, .. } in &written.constraints {
                    let error = self.diagnostics.error(
                        *key_span,
                        format!("a 'ref' takes no constraints, found '{key}'"),
                    );
                    error.suggest(key, place.other_keys().iter().copied());
                }
                Ok(Use::FAULTY)
            }
            base => {
                let id = self.unnamed(base.id(), label)?;
                self.build(id, written, place)?;
                Ok(if self.rules.types[id].is_sound {
                    Use::Unnamed(id)
                } else {
                    Use::FAULTY
                })
            }
        }
    }

    pub(super) fn unnamed(&mut self, base: TypeId, label: Label) -> Result<TypeId, TooLarge> {
        self.size.grow(1)?;
        Ok(self.rules.types.derive(base, label))
    }

    pub(super) fn written(&mut self, json: &'a Json) -> Written<'a> {
        let mut written = Written {
            span: json.span,
            base: Use::FAULTY,
            description: None,
            constraints: Vec::new(),
        };
        match &json.value {
            Value::String(_) => written.base = Use::Name(self.earlier(json)),
            Value::Object(entries) => {
                written.constraints.extend(entries);
                if let Some(name) = written.take("type") {
                    written.base = Use::Name(self.earlier(name));
                } else if let Some(name) = written.take("ref") {
                    written.base = self.lookup(name, TypeId::ALL).map_or(Use::FAULTY, Use::Ref);
                } else {
                    self.lacks_type(json.span, entries);
                }
                let description = written.take("description");
                written.description =
                    description.and_then(|text| text.expect_string("a string", self.diagnostics));
            }
            _ => {
                json.unexpected("a type, which is a name or an object", self.diagnostics);
            }
        }
        written
    }

    fn lacks_type(&mut self, span: Span, entries: &[Entry]) {
        let error = self.diagnostics.error(span, "a type needs the key 'type'");
        for entry in entries {
            if error.help.is_empty() {
                error.suggest(&entry.key, ["type", "ref"]);
            }
        }
    }

    /// Gives `id` its base's constraints and those that are written.
    fn build(&mut self, id: TypeId, written: &Written<'a>, place: Place) -> Result<(), TooLarge> {
        let errors = self.diagnostics.error_count();
        let body = self.constrain(id, written, place)?;

        let types = &mut self.rules.types;
        let unnamed = body.parts().filter(|part| matches!(part, Use::Unnamed(_)));
        let nesting = unnamed
            .map(|part| types[part.id()].nesting + 1)
            .max()
            .unwrap_or(0);
        let rests_on_sound = body
            .parts()
            .chain([written.base])
            .all(|part| types[part.id()].is_sound);
        if nesting >= MAX_NESTING && rests_on_sound {
            let message = format!("unnamed types nest deeper than the limit of {MAX_NESTING}");
            self.diagnostics
                .error(written.span, message)
                .help("give one of them a name");
        }

        let ty = &mut types[id];
        ty.label.description = written.description.map(str::to_owned);
        ty.is_sound = rests_on_sound && self.diagnostics.error_count() == errors;
        (ty.body, ty.nesting) = (body, nesting);
        Ok(())
    }
}
