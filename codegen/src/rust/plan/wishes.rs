//! The names that each generated type could have, before clashes are settled.

use super::Item;
use super::ident::{Case, spellings};
use crate::collect::PushAll;
use crate::model::{Kind, Label, Model, Naming, ShapeId, ShapeMap};

/// The name of the root's type.
pub(super) const ROOT: &str = "Document";

/// The names that one type would like, best first.
pub(super) struct Wishes {
    pub shape: ShapeId,
    pub names: Vec<String>,
}

/// Makes the singular of a name, if it is a plural.
type Singular = fn(&str) -> Option<String>;

/// The wishes of each item, in order. Each has at least one name.
pub(super) fn wishes(model: &Model, items: &ShapeMap<Item>, singular: Singular) -> Vec<Wishes> {
    let inherited = inherited_labels(model, items, singular);
    let mut wishes = Vec::new();
    for (shape, _) in items {
        let label = inherited.get(shape).unwrap_or(&model[shape].label);
        let names = candidates(label, singular);
        wishes.push(Wishes { shape, names });
    }
    wishes
}

/// A label for each alternative that has no name of its own, made from the label of the shape that
/// holds it.
fn inherited_labels(model: &Model, items: &ShapeMap<Item>, singular: Singular) -> ShapeMap<Label> {
    let is_anonymous = |shape: ShapeId| model[shape].label.naming == Naming::Alternative;
    let mut labels: ShapeMap<Label> = ShapeMap::new();
    for (holder, shape) in model.shapes.iter() {
        let label = labels.get(holder).unwrap_or(&shape.label).clone();
        let item = items.get(holder);
        if let Some(Item::Union(variants)) = item {
            // The variant `Circle` of `Figure` holds a `FigureCircle`.
            for variant in variants {
                if is_anonymous(variant.shape) {
                    let suffix = variant.name.to_string();
                    let inherited = with_suffix(&label, &suffix, singular);
                    labels.slot(variant.shape).get_or_insert(inherited);
                }
            }
        } else if let Some(content) = sole_content(model, holder)
            && is_anonymous(content)
        {
            // The content takes over the name, unless the holder needs that for a type of its own.
            let inherited = match item {
                Some(_) => with_suffix(&label, "value", singular),
                None => label,
            };
            labels.slot(content).get_or_insert(inherited);
        }
    }
    labels
}

/// The target of an alias, or the `T` of an `Option<T>`.
fn sole_content(model: &Model, shape: ShapeId) -> Option<ShapeId> {
    match model[shape].kind {
        Kind::Alias(target) => Some(target),
        Kind::FirstOf(_) => model.nullable(shape),
        _ => None,
    }
}

fn with_suffix(label: &Label, suffix: &str, singular: Singular) -> Label {
    Label {
        name: format!("{} {suffix}", nouns(label, singular)[0]),
        naming: Naming::Alternative,
        ..label.clone()
    }
}

/// All names for a label, best first.
fn candidates(label: &Label, singular: Singular) -> Vec<String> {
    let mut names = nouns(label, singular);
    match label.naming {
        Naming::Declared | Naming::Family => {}
        Naming::Checked | Naming::Synonym => names.push(format!("{}Type", names[0])),
        Naming::Place | Naming::Item | Naming::Alternative => {
            let mut worse_nouns = names.split_off(1);
            names.append(&mut in_context(label, &names[0]));
            names.append(&mut worse_nouns);
        }
    }
    names
}

/// The names for a label without its context. There is at least one.
fn nouns(label: &Label, singular: Singular) -> Vec<String> {
    if label.name.is_empty() {
        let is_at_root = label.context.is_empty() && !label.is_own();
        match label.naming {
            Naming::Item => return vec!["Item".into()],
            Naming::Alternative => return vec![ROOT.into()],
            Naming::Family => {}
            _ if is_at_root => return vec![ROOT.into()],
            _ => {}
        }
    }
    let mut nouns = Vec::new();
    for name in spellings(&label.name, Case::Type) {
        match label.naming {
            Naming::Item => {
                nouns.push_all(singular(&name));
                nouns.push(format!("{name}Item"));
            }
            Naming::Family => nouns.push(format!("Any{name}")),
            _ => nouns.push(name),
        }
    }
    nouns
}

/// `name` after more and more of the places around it: `ServerPort`, then `ClusterServerPort`.
pub(super) fn in_context(label: &Label, name: &str) -> Vec<String> {
    let mut names = Vec::new();
    let mut name = name.to_owned();
    for place in label.context.iter() {
        let prefix = Case::Type.convert(place);
        if *place != label.name && !prefix.is_empty() {
            name.insert_str(0, &prefix);
            names.push(name.clone());
        }
    }
    names
}
