//! Names for the variants of a union that tell its alternatives apart.

use std::collections::HashMap;

use proc_macro2::Ident;

use super::ident::{Case, Scope, spellings};
use crate::model::{Base, Constant, Kind, Label, Member, Model, Naming, Opaque, ShapeId};

/// How many arrays within arrays a name tells of.
const DEPTH: usize = 2;

/// How many of an object's own tags and keys are tried as its name.
const MAX_MARKS: usize = 2;

/// `label` is that of the list, and may have names for its `alternatives`.
pub(super) fn names(model: &Model, alternatives: &[ShapeId], label: &Label) -> Vec<Ident> {
    let census = Census::new(model, alternatives);
    let mut wishes = Vec::new();
    for (index, &shape) in alternatives.iter().enumerate() {
        let mut names = Vec::new();
        if let Some(Some(name)) = label.alternatives.get(index) {
            names.append(&mut spellings(name, Case::Type));
        }
        if census.objects > 1 && !is_named(model, shape) {
            for mark in census.unique_marks(model, shape) {
                names.append(&mut spellings(mark, Case::Type));
            }
        }
        names.append(&mut spellings(&plain_name(model, shape, DEPTH), Case::Type));
        wishes.push(names);
    }
    Scope::new(Case::Type).settle(wishes)
}

/// What the objects among some alternatives have in them.
#[derive(Default)]
struct Census<'m> {
    objects: usize,
    /// For each key, how many members have it.
    keys: HashMap<&'m str, usize>,
    /// For each key and tag, how many members have both.
    tags: HashMap<(&'m str, &'m str), usize>,
}

impl<'m> Census<'m> {
    fn new(model: &'m Model, alternatives: &[ShapeId]) -> Self {
        let mut census = Self::default();
        for &shape in alternatives {
            if matches!(model[shape].kind, Kind::Record(_)) {
                census.objects += 1;
            }
            for member in members(model, shape) {
                let tag = tag(model, member).unwrap_or_default();
                *census.keys.entry(&member.key).or_default() += 1;
                *census.tags.entry((&member.key, tag)).or_default() += 1;
            }
        }
        census
    }

    /// The tags that this object alone has, and then such keys.
    fn unique_marks(&self, model: &'m Model, shape: ShapeId) -> Vec<&'m str> {
        let mut tags = Vec::new();
        let mut keys = Vec::new();
        for member in members(model, shape) {
            let key = member.key.as_str();
            if let Some(tag) = tag(model, member)
                && self.tags[&(key, tag)] == 1
            {
                tags.push(tag);
            }
            if self.keys[key] == 1 {
                keys.push(key);
            }
        }
        let mut marks = [tags, keys].concat();
        marks.truncate(MAX_MARKS);
        marks
    }
}

fn members(model: &Model, shape: ShapeId) -> &[Member] {
    if let Kind::Record(record) = &model[shape].kind
        && let Some(object) = record.body.object()
    {
        return &model[object].members;
    }
    &[]
}

/// The string that `member` must hold, if it is a constant.
fn tag<'m>(model: &'m Model, member: &Member) -> Option<&'m str> {
    model.plain(member.slot.shape()?)?.as_str()
}

fn is_named(model: &Model, shape: ShapeId) -> bool {
    let label = &model[shape].label;
    !matches!(label.naming, Naming::Alternative | Naming::Item) && !label.name.is_empty()
}

/// The words for a shape on its own: its name, its value or its kind.
fn plain_name(model: &Model, shape: ShapeId, depth: usize) -> String {
    if is_named(model, shape) {
        return model[shape].label.name.clone();
    }
    match &model[shape].kind {
        Kind::Constant(Constant::String(text)) => text.clone(),
        Kind::Constant(Constant::Number(number)) => {
            let words = number
                .as_str()
                .replace('-', "minus ")
                .replace('.', " point ");
            format!("number {words}")
        }
        Kind::Constant(constant) => constant.to_string(),
        Kind::Array { item, .. } if depth > 0 => {
            format!("{} list", plain_name(model, *item, depth - 1))
        }
        Kind::Map(_) | Kind::Opaque(Opaque::Entries) => "map".into(),
        Kind::Scalar(scalar) => base_name(scalar.base).into(),
        Kind::Opaque(Opaque::Object) | Kind::Record(_) => "object".into(),
        Kind::Opaque(Opaque::Array) | Kind::Array { .. } | Kind::Promoted { .. } => "array".into(),
        Kind::Tuple(items) if items.is_empty() => "empty".into(),
        Kind::Tuple(_) => "tuple".into(),
        Kind::Opaque(Opaque::Other(_)) => "other".into(),
        Kind::Opaque(Opaque::Value) | Kind::FirstOf(_) | Kind::Alias(_) => "value".into(),
    }
}

fn base_name(base: Base) -> &'static str {
    match base {
        Base::Any => "scalar",
        Base::Boolean => "boolean",
        Base::String => "string",
        Base::Number | Base::Float => "number",
        Base::Integer | Base::Whole(_) => "integer",
    }
}
