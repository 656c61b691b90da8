//! The names of generated types. `docs/rust-types.md` states the rule.
//!
//! Names are given in two rounds. The first gives every type the name that version 0.1.0 gave it, whose singulars
//! were sometimes wrong: `Indice`. The second gives such a type a corrected name from those that are left: `Index`.

use std::collections::{BTreeMap, HashSet};

use proc_macro2::Ident;

use super::ident::{Case, Scope};
use super::wishes::{ROOT, Wishes, in_context, wishes};
use super::{Derives, Item, released};
use crate::diagnostic::Diagnostics;
use crate::english;
use crate::model::{Model, Naming, ShapeId};
use crate::rust::path::parse_name;

/// The options of the user's that bear on names.
pub struct NameOptions<'o> {
    /// Pairs of a generated name and the name that it gets instead.
    pub renames: &'o [(String, String)],
    pub derives: &'o Derives,
}

pub struct Names {
    types: BTreeMap<ShapeId, Ident>,
    /// Further names: `Document` for a root that has its own, and the name in context of a type that won a clash.
    pub aliases: Vec<(Ident, ShapeId)>,
    /// The released name of each type that has a corrected one. It stays as a hidden alias.
    pub former: BTreeMap<ShapeId, Ident>,
}

impl Names {
    pub(super) fn new(
        model: &Model,
        items: &BTreeMap<ShapeId, Item>,
        options: &NameOptions<'_>,
        diagnostics: &mut Diagnostics,
    ) -> Self {
        let mut released = wishes(model, items, released::singular);
        let mut scope = Scope::new(Case::Type);
        let mut names = Self {
            types: BTreeMap::new(),
            aliases: Vec::new(),
            former: BTreeMap::new(),
        };
        if let Some(root) = model.root {
            let document = scope.take_or_number(ROOT);
            if matches!(model[root].label.naming, Naming::Declared | Naming::Family)
                && released[&root][0] != ROOT
            {
                names.aliases.push((document, root));
            } else {
                released.remove(&root);
                names.types.insert(root, document);
            }
        }
        names.types.extend(settle(model, &released, &mut scope));
        names.alias_winners(model, &released, &mut scope);

        options.reserve_names(&mut scope);
        let mut corrected = wishes(model, items, english::singular);
        corrected.retain(|shape, wishes| {
            released
                .get(shape)
                .is_some_and(|released| released[0] != wishes[0])
        });
        names.correct(model, corrected, &mut scope);

        names.rename(options.renames, diagnostics);
        names
    }

    pub fn of(&self, shape: ShapeId) -> &Ident {
        &self.types[&shape]
    }

    /// The name that the functions of `shape` are called after, if it has a type.
    ///
    /// The module of a definition without a root is called after the functions of its first type. Those keep the
    /// released name, so that two modules which could stand side by side still can.
    pub fn get(&self, shape: ShapeId) -> Option<&Ident> {
        let is_first = self.types.keys().next() == Some(&shape);
        self.former
            .get(&shape)
            .filter(|_| is_first)
            .or(self.types.get(&shape))
    }

    /// Every name that a type has.
    pub fn all(&self) -> impl Iterator<Item = &Ident> {
        let aliases = self.aliases.iter().map(|(alias, _)| alias);
        self.types
            .values()
            .chain(self.former.values())
            .chain(aliases)
    }

    /// Of two places that want one name, the first keeps it, and can be called by its context like the second.
    fn alias_winners(&mut self, model: &Model, wishes: &Wishes, scope: &mut Scope) {
        let places = || {
            wishes
                .iter()
                .filter(|(shape, _)| model[**shape].label.naming == Naming::Place)
        };
        let lost: HashSet<_> = places()
            .filter(|(shape, wishes)| *self.of(**shape) != wishes[0])
            .map(|(_, wishes)| &wishes[0])
            .collect();
        for (&shape, wishes) in places().filter(|(_, wishes)| lost.contains(&wishes[0])) {
            if *self.of(shape) == wishes[0] {
                let alias = in_context(&model[shape].label, &wishes[0])
                    .next()
                    .and_then(|name| scope.take(&name));
                self.aliases.extend(alias.map(|alias| (alias, shape)));
            }
        }
    }

    /// Gives each type the best of its `corrected` wishes that is free, unless the name that it has is as good.
    fn correct(&mut self, model: &Model, corrected: Wishes, scope: &mut Scope) {
        let mut misnamed = Wishes::new();
        let mut improvable = Wishes::new();
        for (shape, mut wishes) in corrected {
            match wishes.iter().position(|wish| self.of(shape) == wish) {
                Some(place) => {
                    wishes.truncate(place);
                    improvable.insert(shape, wishes);
                }
                None => _ = misnamed.insert(shape, wishes),
            }
        }
        let mut granted = settle(model, &misnamed, scope);
        for (shape, wishes) in improvable {
            granted.extend(
                wishes
                    .iter()
                    .find_map(|wish| scope.take(wish))
                    .map(|name| (shape, name)),
            );
        }
        for (shape, name) in granted {
            self.former
                .extend(self.types.insert(shape, name).map(|former| (shape, former)));
        }
    }

    /// A type is renamed by its corrected name or by its former one, and then has neither.
    fn rename(&mut self, renames: &[(String, String)], diagnostics: &mut Diagnostics) {
        let types = self
            .types
            .iter()
            .map(|(&shape, name)| (name.to_string(), Holder::Type(shape)));
        let aliases = self
            .aliases
            .iter()
            .enumerate()
            .map(|(at, (name, _))| (name.to_string(), Holder::Alias(at)));
        let shown: Vec<_> = types.chain(aliases).collect();
        let hidden: Vec<_> = self
            .former
            .iter()
            .map(|(&shape, name)| (name.to_string(), Holder::Type(shape)))
            .collect();
        for (from, to) in renames {
            let Some((_, holder)) = shown.iter().chain(&hidden).find(|(name, _)| name == from)
            else {
                let error = diagnostics.error(
                    None,
                    format!("cannot rename '{from}': no such type is generated"),
                );
                error.suggest(from, shown.iter().map(|(name, _)| name.as_str()));
                continue;
            };
            let Some(name) = parse_name(to) else {
                diagnostics.error(
                    None,
                    format!("cannot rename '{from}': '{to}' is not a Rust name"),
                );
                continue;
            };
            match *holder {
                Holder::Type(shape) => {
                    self.types.insert(shape, name);
                    self.former.remove(&shape);
                }
                Holder::Alias(at) => self.aliases[at].0 = name,
            }
        }
        let mut seen = HashSet::new();
        for name in self
            .all()
            .map(Ident::to_string)
            .filter(|name| !seen.insert(name.clone()))
        {
            diagnostics.error(
                None,
                format!("after renaming, two types are called '{name}'"),
            );
        }
    }
}

/// What a name in `rename` belongs to.
enum Holder {
    Type(ShapeId),
    /// An index into `Names::aliases`.
    Alias(usize),
}

impl NameOptions<'_> {
    /// Takes the names that the options bring into the module of the types, so that no corrected name meets them.
    fn reserve_names(&self, scope: &mut Scope) {
        let targets = self.renames.iter().filter_map(|(_, to)| parse_name(to));
        for name in targets.chain(self.derives.imported().cloned()) {
            scope.reserve(&name);
        }
    }
}

/// Gives each shape a name from its wishes, in the order that decides a clash.
fn settle(model: &Model, wishes: &Wishes, scope: &mut Scope) -> Vec<(ShapeId, Ident)> {
    let ranked = wishes
        .iter()
        .map(|(&shape, wishes)| (wishes.clone(), (model[shape].label.naming, shape)));
    wishes
        .keys()
        .copied()
        .zip(scope.settle_ranked(ranked.collect()))
        .collect()
}
