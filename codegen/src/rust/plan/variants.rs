//! Telling names for the variants of a list.

use std::collections::HashMap;

use proc_macro2::Ident;

use super::ident::{Case, Scope, spellings};
use crate::model::{Base, Constant, Kind, Member, Model, Naming, Opaque, ShapeId};

/// How many arrays within arrays a name tells of.
const DEPTH: usize = 2;

pub(super) fn names(model: &Model, alternatives: &[ShapeId]) -> Vec<Ident> {
    let mut traits: HashMap<(&str, Option<&str>), usize> = HashMap::new();
    for member in alternatives.iter().flat_map(|&shape| members(model, shape)) {
        *traits.entry((&member.key, None)).or_default() += 1;
        *traits
            .entry((&member.key, Some(tag(model, member).unwrap_or_default())))
            .or_default() += 1;
    }
    let objects = alternatives
        .iter()
        .filter(|&&shape| matches!(model[shape].kind, Kind::Record(_)))
        .count();
    let wishes = alternatives.iter().map(|&shape| {
        // Among objects, one is known by a constant that it alone has, or else by such a key.
        let members = members(model, shape)
            .iter()
            .filter(|_| objects > 1 && !is_named(model, shape));
        let tags = members.clone().filter_map(|member| {
            tag(model, member).filter(|&tag| traits[&(member.key.as_str(), Some(tag))] == 1)
        });
        let keys = members
            .map(|member| member.key.as_str())
            .filter(|&key| traits[&(key, None)] == 1);
        let telling = tags
            .chain(keys)
            .take(2)
            .map(String::from)
            .chain([name(model, shape, DEPTH)]);
        telling
            .flat_map(|text| spellings(&text, Case::Type))
            .collect()
    });
    Scope::new(Case::Type).settle(wishes)
}

fn members(model: &Model, shape: ShapeId) -> &[Member] {
    match &model[shape].kind {
        Kind::Record(record) => record
            .body
            .object()
            .map_or(&[], |object| &model[object].members),
        _ => &[],
    }
}

fn tag<'m>(model: &'m Model, member: &Member) -> Option<&'m str> {
    model.plain(member.slot.shape()?)?.as_str()
}

fn is_named(model: &Model, shape: ShapeId) -> bool {
    let label = &model[shape].label;
    !matches!(label.naming, Naming::Alternative | Naming::Item) && !label.name.is_empty()
}

fn name(model: &Model, shape: ShapeId, depth: usize) -> String {
    match &model[shape].kind {
        _ if is_named(model, shape) => return model[shape].label.name.clone(),
        Kind::Constant(Constant::String(text)) => return text.clone(),
        Kind::Constant(Constant::Number(number)) => {
            return format!(
                "number {}",
                number
                    .as_str()
                    .replace('-', "minus ")
                    .replace('.', " point ")
            );
        }
        Kind::Constant(constant) => return constant.to_string(),
        Kind::Array { item, .. } if depth > 0 => {
            return format!("{} list", name(model, *item, depth - 1));
        }
        Kind::Scalar(scalar) => match scalar.base {
            Base::Any => "scalar",
            Base::Boolean => "boolean",
            Base::String => "string",
            Base::Number | Base::Float => "number",
            Base::Integer => "integer",
        },
        Kind::Opaque(Opaque::Object) | Kind::Record(_) => "object",
        Kind::Opaque(Opaque::Array) | Kind::Array { .. } | Kind::Promoted { .. } => "array",
        Kind::Tuple(items) if items.is_empty() => "empty",
        Kind::Tuple(_) => "tuple",
        Kind::Opaque(Opaque::Value) | Kind::FirstOf(_) | Kind::Alias(_) => "value",
    }
    .into()
}
