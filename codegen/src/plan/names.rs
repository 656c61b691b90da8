//! The names of generated types. `docs/rust-types.md` states the rule.

use std::collections::{BTreeMap, HashMap, HashSet};

use proc_macro2::Ident;

use super::Item;
use super::ident::{Case, Scope, spellings};
use crate::diagnostic::Diagnostics;
use crate::english::singular;
use crate::model::{Kind, Label, Model, Naming, ShapeId};

const ROOT: &str = "Document";

pub struct Names {
    types: BTreeMap<ShapeId, Ident>,
    /// Further names: `Document` for a root that has its own, and the name in context of a type that won a clash.
    pub aliases: Vec<(Ident, ShapeId)>,
}

impl Names {
    pub(super) fn new(
        model: &Model,
        items: &BTreeMap<ShapeId, Item>,
        renames: &[(String, String)],
        diagnostics: &mut Diagnostics,
    ) -> Self {
        let mut wishes = wishes(model, items);
        let mut scope = Scope::new(Case::Type);
        let mut names = Self { types: BTreeMap::new(), aliases: Vec::new() };
        if let Some(root) = model.root {
            let document = scope.take_or_number(ROOT);
            if matches!(model[root].label.naming, Naming::Declared | Naming::Family) && wishes[&root][0] != ROOT {
                names.aliases.push((document, root));
            } else {
                wishes.remove(&root);
                names.types.insert(root, document);
            }
        }
        let ranked = wishes.iter().map(|(&shape, wishes)| (wishes.clone(), (model[shape].label.naming, shape)));
        names.types.extend(wishes.keys().copied().zip(scope.settle_ranked(ranked.collect())));
        names.alias_winners(model, &wishes, &mut scope);
        names.rename(renames, diagnostics);
        names
    }

    pub fn of(&self, shape: ShapeId) -> &Ident {
        &self.types[&shape]
    }

    pub fn get(&self, shape: ShapeId) -> Option<&Ident> {
        self.types.get(&shape)
    }

    /// Of two places that want one name, the first keeps it, and can be called by its context like the second.
    fn alias_winners(&mut self, model: &Model, wishes: &BTreeMap<ShapeId, Vec<String>>, scope: &mut Scope) {
        let places = || wishes.iter().filter(|(shape, _)| model[**shape].label.naming == Naming::Place);
        let lost: HashSet<_> =
            places().filter(|(shape, wishes)| *self.of(**shape) != wishes[0]).map(|(_, wishes)| &wishes[0]).collect();
        for (&shape, wishes) in places().filter(|(_, wishes)| lost.contains(&wishes[0])) {
            if *self.of(shape) == wishes[0] {
                let alias = in_context(&model[shape].label, &wishes[0]).next().and_then(|name| scope.take(&name));
                self.aliases.extend(alias.map(|alias| (alias, shape)));
            }
        }
    }

    fn rename(&mut self, renames: &[(String, String)], diagnostics: &mut Diagnostics) {
        let mut all: Vec<_> = self.types.values_mut().chain(self.aliases.iter_mut().map(|(alias, _)| alias)).collect();
        let old: Vec<_> = all.iter().map(ToString::to_string).collect();
        for (from, to) in renames {
            match (old.iter().position(|name| name == from), syn::parse_str::<Ident>(to)) {
                (Some(index), Ok(ident)) => *all[index] = ident,
                (None, _) => {
                    let error = diagnostics.error(None, format!("cannot rename '{from}': no such type is generated"));
                    error.suggest(from, old.iter().map(String::as_str));
                }
                (_, Err(_)) => {
                    _ = diagnostics.error(None, format!("cannot rename '{from}': '{to}' is not a Rust name"))
                }
            }
        }
        let mut seen = HashSet::new();
        for name in all.iter().map(ToString::to_string).filter(|name| !seen.insert(name.clone())) {
            diagnostics.error(None, format!("after renaming, two types are called '{name}'"));
        }
    }
}

/// The names that each type would like, best first. There is at least one.
fn wishes(model: &Model, items: &BTreeMap<ShapeId, Item>) -> BTreeMap<ShapeId, Vec<String>> {
    // An alternative is called after its list and its variant; the `T` of an `Option<T>` after the list alone.
    let mut labels: HashMap<ShapeId, Label> = HashMap::new();
    for (list, shape) in model.shapes.iter() {
        let label = labels.get(&list).unwrap_or(&shape.label).clone();
        let is_anonymous = |part: ShapeId| model[part].label.naming == Naming::Alternative;
        let called = |suffix: &dyn ToString| {
            let name = format!("{} {}", nouns(&label).swap_remove(0), suffix.to_string());
            Label { name, naming: Naming::Alternative, ..label.clone() }
        };
        match (items.get(&list), &shape.kind) {
            (Some(Item::Union(variants)), _) => {
                let anonymous = variants.iter().filter(|variant| is_anonymous(variant.shape));
                labels.extend(anonymous.map(|variant| (variant.shape, called(&variant.name))));
            }
            (item, Kind::FirstOf(_) | Kind::Alias(_)) => {
                let only = if let Kind::Alias(target) = shape.kind { Some(target) } else { model.nullable(list) };
                let inherited = if item.is_some() { called(&"value") } else { label.clone() };
                labels.extend(only.filter(|&only| is_anonymous(only)).map(|only| (only, inherited)));
            }
            _ => {}
        }
    }
    let wishes = |shape: ShapeId| {
        let label = labels.get(&shape).unwrap_or(&model[shape].label);
        let mut nouns = nouns(label);
        let best = nouns[0].clone();
        match label.naming {
            Naming::Declared | Naming::Family => {}
            Naming::Checked => nouns.push(format!("{best}Type")),
            Naming::Place | Naming::Item | Naming::Alternative => _ = nouns.splice(1..1, in_context(label, &best)),
        }
        nouns
    };
    items.keys().map(|&shape| (shape, wishes(shape))).collect()
}

/// The names for a label without its context. There is at least one.
fn nouns(label: &Label) -> Vec<String> {
    let names = spellings(&label.name, Case::Type).into_iter();
    match label.naming {
        Naming::Item if label.name.is_empty() => vec!["Item".into()],
        Naming::Item => names.flat_map(|name| singular(&name).into_iter().chain([format!("{name}Item")])).collect(),
        Naming::Family => names.map(|name| format!("Any{name}")).collect(),
        Naming::Alternative if label.name.is_empty() => vec![ROOT.into()],
        _ if label.name.is_empty() && label.context.is_empty() && !label.is_own() => vec![ROOT.into()],
        _ => names.collect(),
    }
}

/// `name` after more and more of the places around it.
fn in_context(label: &Label, name: &str) -> impl Iterator<Item = String> {
    let places = label.context.iter().filter(|place| **place != label.name).map(|place| Case::Type.convert(place));
    places.filter(|place| !place.is_empty()).scan(name.to_owned(), |name, place| {
        name.insert_str(0, &place);
        Some(name.clone())
    })
}
