//! The names that each generated type could have, before clashes are settled.

use std::collections::{BTreeMap, HashMap};

use super::Item;
use super::ident::{Case, spellings};
use crate::model::{Kind, Label, Model, Naming, ShapeId};

pub(super) const ROOT: &str = "Document";

pub(super) type Wishes = BTreeMap<ShapeId, Vec<String>>;

/// Makes the singular of a name, if it is a plural.
type Singular = fn(&str) -> Option<String>;

/// The names that each type would like, best first. There is at least one.
pub(super) fn wishes(model: &Model, items: &BTreeMap<ShapeId, Item>, singular: Singular) -> Wishes {
    // An alternative is called after its list and its variant; the `T` of an `Option<T>` after the list alone.
    let mut labels: HashMap<ShapeId, Label> = HashMap::new();
    for (list, shape) in model.shapes.iter() {
        let label = labels.get(&list).unwrap_or(&shape.label).clone();
        let is_anonymous = |part: ShapeId| model[part].label.naming == Naming::Alternative;
        let called = |suffix: &dyn ToString| {
            let name = format!(
                "{} {}",
                nouns(&label, singular).swap_remove(0),
                suffix.to_string()
            );
            Label {
                name,
                naming: Naming::Alternative,
                ..label.clone()
            }
        };
        match (items.get(&list), &shape.kind) {
            (Some(Item::Union(variants)), _) => {
                let anonymous = variants
                    .iter()
                    .filter(|variant| is_anonymous(variant.shape));
                labels.extend(anonymous.map(|variant| (variant.shape, called(&variant.name))));
            }
            (item, Kind::FirstOf(_) | Kind::Alias(_)) => {
                let only = if let Kind::Alias(target) = shape.kind {
                    Some(target)
                } else {
                    model.nullable(list)
                };
                let inherited = if item.is_some() {
                    called(&"value")
                } else {
                    label.clone()
                };
                labels.extend(
                    only.filter(|&only| is_anonymous(only))
                        .map(|only| (only, inherited)),
                );
            }
            _ => {}
        }
    }
    let wishes = |shape: ShapeId| {
        let label = labels.get(&shape).unwrap_or(&model[shape].label);
        let mut nouns = nouns(label, singular);
        let best = nouns[0].clone();
        match label.naming {
            Naming::Declared | Naming::Family => {}
            Naming::Checked => nouns.push(format!("{best}Type")),
            Naming::Place | Naming::Item | Naming::Alternative => {
                _ = nouns.splice(1..1, in_context(label, &best))
            }
        }
        nouns
    };
    items.keys().map(|&shape| (shape, wishes(shape))).collect()
}

/// The names for a label without its context. There is at least one.
fn nouns(label: &Label, singular: Singular) -> Vec<String> {
    let names = spellings(&label.name, Case::Type).into_iter();
    match label.naming {
        Naming::Item if label.name.is_empty() => vec!["Item".into()],
        Naming::Item => names
            .flat_map(|name| singular(&name).into_iter().chain([format!("{name}Item")]))
            .collect(),
        Naming::Family => names.map(|name| format!("Any{name}")).collect(),
        Naming::Alternative if label.name.is_empty() => vec![ROOT.into()],
        _ if label.name.is_empty() && label.context.is_empty() && !label.is_own() => {
            vec![ROOT.into()]
        }
        _ => names.collect(),
    }
}

/// `name` after more and more of the places around it.
pub(super) fn in_context(label: &Label, name: &str) -> impl Iterator<Item = String> {
    let places = label
        .context
        .iter()
        .filter(|place| **place != label.name)
        .map(|place| Case::Type.convert(place));
    places
        .filter(|place| !place.is_empty())
        .scan(name.to_owned(), |name, place| {
            name.insert_str(0, &place);
            Some(name.clone())
        })
}
