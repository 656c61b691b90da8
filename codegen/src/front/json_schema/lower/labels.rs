//! What shapes and fields are called, and what is said of them.

use super::Lowering;
use crate::front::json_schema::schema::{Annotations, SchemaId};
use crate::model::{Label, Naming};

/// A title is a name only if it has no more words and characters than these.
const MAX_TITLE_WORDS: usize = 3;
const MAX_TITLE_CHARS: usize = 40;

/// How many references are followed in search of an annotation.
const MAX_REFERENCES: usize = 8;

impl<'s> Lowering<'s> {
    pub(super) fn label_of_named(&self, id: SchemaId) -> Label {
        let schemas = self.algebra.schemas;
        let name = schemas.all[id].name.as_deref().unwrap_or_default();
        let is_taken = |title: &&str| {
            let mut names = schemas.all.iter().filter_map(|(_, it)| it.name.as_deref());
            names.any(|name| letters(name).eq(letters(title)))
        };
        let label = match name {
            "" => match self.short_title(id).filter(|title| !is_taken(title)) {
                Some(title) => Label::new(title, Naming::Declared),
                None => Label::default(),
            },
            _ => Label::new(name, Naming::Declared),
        };
        self.described(label, &[id])
    }

    /// Gives `label` the description of the `schemas` that stand at its place.
    pub(super) fn described(&self, label: Label, schemas: &[SchemaId]) -> Label {
        Label {
            description: self.description(schemas),
            ..label
        }
    }

    /// The first description among `schemas`. A title stands in for one, unless it is a mere name.
    pub(super) fn description(&self, schemas: &[SchemaId]) -> Option<String> {
        let annotations = || schemas.iter().map(|&id| &self.algebra[id].annotations);
        let long_title = |&id: &SchemaId| {
            let title = self.algebra[id].annotations.title.clone();
            title.filter(|_| self.short_title(id).is_none())
        };
        let description = annotations().find_map(|it| it.description.clone());
        let description = description.or_else(|| schemas.iter().find_map(long_title));
        // A field and its shape each keep a copy.
        self.algebra
            .meter
            .charge(description.as_ref().map_or(0, String::len));
        if !annotations().any(|it| it.is_deprecated) {
            return description;
        }
        Some(match description {
            Some(description) => format!("{}\n\nDeprecated.", description.trim_end()),
            None => "Deprecated.".into(),
        })
    }

    /// The title of a schema, if that can serve as a name.
    pub(super) fn short_title(&self, id: SchemaId) -> Option<&'s str> {
        let title = self.algebra.schemas.all[id]
            .annotations
            .title
            .as_deref()?
            .trim();
        let is_short =
            title.len() <= MAX_TITLE_CHARS && title.split_whitespace().count() <= MAX_TITLE_WORDS;
        let is_plain = |character: char| character.is_alphanumeric() || " _-".contains(character);
        (is_short && title.starts_with(char::is_alphabetic) && title.chars().all(is_plain))
            .then_some(title)
    }

    /// The schema `id`, and then the first of the schemas that each refers to or includes.
    fn references(&self, id: SchemaId) -> impl Iterator<Item = SchemaId> {
        let next = |&id: &SchemaId| self.algebra.schemas.all[id].all_of.first().copied();
        std::iter::successors(Some(id), next).take(MAX_REFERENCES)
    }

    /// The name of the definition that `id` is, or that it only refers to.
    pub(super) fn name_of(&self, id: SchemaId) -> Option<&'s str> {
        self.algebra.of(id).origin?;
        let schemas = &self.algebra.schemas.all;
        let name = self
            .references(id)
            .find_map(|id| schemas[id].name.as_deref());
        name.filter(|name| !name.is_empty())
    }

    /// The first annotation that `pick` finds in `schemas`, or in those that they refer to.
    pub(super) fn annotation<T>(
        &self,
        schemas: &[SchemaId],
        pick: fn(&'s Annotations) -> Option<T>,
    ) -> Option<T> {
        let mut all = schemas.iter().flat_map(|&id| self.references(id));
        all.find_map(|id| pick(&self.algebra.schemas.all[id].annotations))
    }
}

/// What is left of a name without case and punctuation.
fn letters(name: &str) -> impl Iterator<Item = char> {
    name.chars()
        .filter(|it| it.is_alphanumeric())
        .flat_map(char::to_lowercase)
}
