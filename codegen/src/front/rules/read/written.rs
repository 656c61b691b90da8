//! Reads a type where it is written: after its name, as a property, or as `items`.

use super::RuleReader;
use super::constraint::Place;
use crate::collect::PushAll;
use crate::front::OverLimit;
use crate::front::rules::types::{Body, TypeId, TypeUse};
use crate::model::{Label, MAX_NESTING};
use crate::source::{Entry, Json, Span, Value};

pub const ABSTRACT: &str = "abstract";

/// A type as it is written, taken apart.
pub struct WrittenType<'a> {
    pub span: Span,
    /// What the type would be without constraints: a name or a `ref`.
    pub base: TypeUse,
    /// The members of a union.
    pub members: Option<&'a [Json]>,
    pub description: Option<&'a str>,
    /// All keys that have not been taken.
    pub constraints: Vec<&'a Entry>,
}

impl<'a> WrittenType<'a> {
    /// Removes a key that is no constraint, and returns its value.
    pub fn take(&mut self, key: &str) -> Option<&'a Json> {
        let index = self.constraints.iter().position(|entry| entry.key == key)?;
        Some(&self.constraints.remove(index).value)
    }
}

impl<'a> RuleReader<'a, '_> {
    pub(super) fn named_type(&mut self, id: TypeId, json: &'a Json) -> Result<(), OverLimit> {
        let mut written = self.written_type(json);
        if let TypeUse::Ref(_) = written.base {
            let message = "only a property or 'items' can be a 'ref'";
            let help = r#"write {"type": NAME} to derive a type from one that is defined above"#;
            self.diagnostics.error(json.span, message).help(help);
            return Ok(());
        }
        self.rules.types[id].abstract_at = self.take_abstract(&mut written);
        self.define(id, &written, Place::Elsewhere)
    }

    /// Takes the key `abstract` of an object type, and returns its span if it is true. If the type
    /// inherits a property of that name, the key sets an expected value instead.
    fn take_abstract(&mut self, written: &mut WrittenType<'a>) -> Option<Span> {
        let base = &self.rules.types[written.base.id()].body;
        if !matches!(base, Body::Object(_)) || base.property(ABSTRACT).is_some() {
            return None;
        }
        let json = written.take(ABSTRACT)?;
        self.boolean(json)?.then_some(json.span)
    }

    /// The type of a property or of `items`. If it adds constraints, it is a new type with `label`.
    pub(super) fn type_use(
        &mut self,
        written: &WrittenType<'a>,
        label: Label,
        place: Place,
    ) -> Result<TypeUse, OverLimit> {
        if written.constraints.is_empty() && written.members.is_none() {
            return Ok(written.base);
        }
        if let TypeUse::Ref(_) = written.base {
            for Entry { key, key_span, .. } in &written.constraints {
                let message = format!("a 'ref' takes no constraints, found '{key}'");
                let error = self.diagnostics.error(*key_span, message);
                error.suggest(key, place.other_keys().iter().copied());
            }
            return Ok(TypeUse::FAULTY);
        }
        let id = self.add_unnamed(written.base.id(), label)?;
        self.define(id, written, place)?;
        if self.rules.types[id].is_sound {
            Ok(TypeUse::Unnamed(id))
        } else {
            Ok(TypeUse::FAULTY)
        }
    }

    pub(super) fn add_unnamed(&mut self, base: TypeId, label: Label) -> Result<TypeId, OverLimit> {
        self.budget.spend(1)?;
        Ok(self.rules.types.derive(base, label))
    }

    pub(super) fn written_type(&mut self, json: &'a Json) -> WrittenType<'a> {
        let mut written = WrittenType {
            span: json.span,
            base: TypeUse::FAULTY,
            members: None,
            description: None,
            constraints: Vec::new(),
        };
        match &json.value {
            Value::String(_) => written.base = TypeUse::Name(self.earlier_type(json)),
            Value::Object(entries) => {
                written.constraints.push_all(entries);
                written.base = self.take_base(&mut written);
                if let Some(description) = written.take("description") {
                    written.description = description.expect_string("a string", self.diagnostics);
                }
            }
            Value::Array(_) => {
                let message = "expected a type, which is a name or an object, found an array";
                let help = r#"a union of types is written {"type": [A, B]}"#;
                self.diagnostics.error(json.span, message).help(help);
            }
            _ => {
                json.unexpected("a type, which is a name or an object", self.diagnostics);
            }
        }
        written
    }

    fn take_base(&mut self, written: &mut WrittenType<'a>) -> TypeUse {
        if let Some(json) = written.take("type") {
            let Value::Array(members) = &json.value else {
                return TypeUse::Name(self.earlier_type(json));
            };
            written.members = Some(members);
            return TypeUse::Name(TypeId::UNION);
        }
        if let Some(name) = written.take("ref") {
            let target = self.lookup(name, TypeId::END);
            return target.map_or(TypeUse::FAULTY, TypeUse::Ref);
        }
        let message = "a type needs the key 'type'";
        let error = self.diagnostics.error(written.span, message);
        for entry in &written.constraints {
            if error.help.is_empty() {
                error.suggest(&entry.key, ["type", "ref"]);
            }
        }
        TypeUse::FAULTY
    }

    /// Gives `id` its base's constraints and those that are written.
    fn define(
        &mut self,
        id: TypeId,
        written: &WrittenType<'a>,
        place: Place,
    ) -> Result<(), OverLimit> {
        let errors_before = self.diagnostics.error_count();
        let body = self.constrain(id, written, place)?;

        let types = &mut self.rules.types;
        let mut rests_on_sound_types = types[written.base.id()].is_sound;
        let mut nesting = 0;
        for part in body.parts() {
            rests_on_sound_types &= types[part.id()].is_sound;
            if let TypeUse::Unnamed(inner) = part {
                nesting = nesting.max(types[inner].nesting + 1);
            }
        }
        if nesting >= MAX_NESTING && rests_on_sound_types {
            let message = format!("unnamed types nest deeper than the limit of {MAX_NESTING}");
            let help = "give one of them a name";
            self.diagnostics.error(written.span, message).help(help);
        }

        let ty = &mut types[id];
        ty.label.description = written.description.map(str::to_owned);
        ty.is_sound = rests_on_sound_types && self.diagnostics.error_count() == errors_before;
        ty.body = body;
        ty.nesting = nesting;
        Ok(())
    }
}
