//! The names of generated types. `docs/rust-types.md` states the rule.
//!
//! Names are given in two rounds. The first gives every type the name that version 0.1.0 gave it,
//! whose singulars were sometimes wrong: `Indice`. The second gives such a type a corrected name
//! from those that are left: `Index`.

use std::collections::{HashMap, HashSet};

use proc_macro2::Ident;

use super::ident::{Case, Scope, spellings};
use super::wishes::{ROOT, Wishes, in_context, wishes};
use super::{Derives, Handover, Item, Replacements, released};
use crate::diagnostic::Diagnostics;
use crate::english;
use crate::model::{Model, Naming, ShapeId, ShapeMap};
use crate::rust::path::{Path, parse_name};

/// The options of the user's that bear on names.
pub struct NameOptions<'o> {
    /// Pairs of a generated name and the name that it gets instead.
    pub renames: &'o [(String, String)],
    /// Pairs of a generated name and the user's type that stands in its place.
    pub replacements: &'o [(String, Path)],
    /// Pairs of a format and the user's type that stands for its strings.
    pub format_replacements: &'o [(String, Path)],
    pub derives: &'o Derives,
}

impl NameOptions<'_> {
    /// Takes the names that the options bring into the module of the types, so that no later name
    /// meets them.
    fn reserve_in(&self, scope: &mut Scope) {
        for (from, to) in self.renames {
            if !from.contains('.')
                && let Some(name) = parse_name(to)
            {
                scope.reserve(&name);
            }
        }
        for name in self.derives.imported() {
            scope.reserve(name);
        }
    }
}

#[derive(Default)]
pub struct Names {
    types: ShapeMap<Ident>,
    /// Further names: `Document` for a root that has its own, the definition's nicknames, and the
    /// name in context of a type that won a clash.
    pub aliases: Vec<(Ident, ShapeId)>,
    /// The released name of each type that has a corrected one. It stays as a hidden alias.
    pub former: ShapeMap<Ident>,
}

impl Names {
    pub(super) fn new(model: &Model, items: &ShapeMap<Item>, options: &NameOptions<'_>) -> Self {
        let mut namer = Namer {
            model,
            scope: Scope::new(Case::Type),
            names: Self::default(),
        };
        let mut released = wishes(model, items, released::singular);
        let mut corrected = wishes(model, items, english::singular);
        let is_root = |wishes: &Wishes| Some(wishes.shape) == model.root;
        if let Some(root) = released.iter().find(|wishes| is_root(wishes)) {
            namer.name_root(root);
        }
        for (nickname, shape) in &model.nicknames {
            let name = namer
                .scope
                .take_or_number(&spellings(nickname, Case::Type)[0]);
            namer.names.aliases.push((name, *shape));
        }
        let is_unnamed = |wishes: &Wishes| !namer.names.types.contains(wishes.shape);
        released.retain(is_unnamed);
        corrected.retain(is_unnamed);
        namer.grant(&released);
        namer.alias_winners(&released);

        options.reserve_in(&mut namer.scope);
        namer.correct(&released, corrected);
        namer.names
    }

    pub fn of(&self, shape: ShapeId) -> &Ident {
        &self.types[shape]
    }

    /// The name that the functions of `shape` are called after, if it has a type.
    ///
    /// The module of a definition without a root is called after the functions of its first type.
    /// Those keep the released name, so that two modules which could stand side by side still can.
    pub fn get(&self, shape: ShapeId) -> Option<&Ident> {
        let is_first = || self.types().next().is_some_and(|(first, _)| first == shape);
        match self.former.get(shape) {
            Some(former) if is_first() => Some(former),
            _ => self.types.get(shape),
        }
    }

    /// Every name that a type has.
    pub fn all(&self) -> impl Iterator<Item = &Ident> {
        let aliases = self.aliases.iter().map(|(alias, _)| alias);
        let of_types = self.types.iter().chain(&self.former);
        of_types.map(|(_, name)| name).chain(aliases)
    }

    /// The shapes that have a type, each with its name.
    pub(super) fn types(&self) -> impl Iterator<Item = (ShapeId, &Ident)> {
        self.types.iter()
    }

    /// Takes away the names of replaced types. One that stays as a private type gets a new name.
    pub(super) fn withdraw(&mut self, replacements: &Replacements, options: &NameOptions<'_>) {
        let mut scope = Scope::new(Case::Type);
        self.all().for_each(|name| scope.reserve(name));
        options.reserve_in(&mut scope);

        self.aliases
            .retain(|&(_, shape)| !replacements.contains(shape));
        for (shape, replacement) in replacements.iter() {
            self.former.remove(shape);
            if let Some(name) = self.types.remove(shape)
                && replacement.handover != Handover::Text
            {
                let private = scope.take_or_number(&format!("{name}Shadow"));
                self.types.insert(shape, private);
            }
        }
    }

    /// A type is renamed by its corrected name or by its former one, and then has neither.
    pub(super) fn rename(&mut self, renames: Vec<(&str, Ident)>, diagnostics: &mut Diagnostics) {
        let holders = self.holders();
        for (from, name) in renames {
            match holders[from] {
                Holder::Type(shape) => {
                    self.types.insert(shape, name);
                    self.former.remove(shape);
                }
                Holder::Alias(index) => self.aliases[index].0 = name,
            }
        }
        self.report_clashes(diagnostics);
    }

    /// Every name, with what it belongs to.
    fn holders(&self) -> HashMap<String, Holder> {
        let mut holders = HashMap::new();
        for (shape, name) in &self.types {
            holders.insert(name.to_string(), Holder::Type(shape));
        }
        for (index, (name, _)) in self.aliases.iter().enumerate() {
            holders.insert(name.to_string(), Holder::Alias(index));
        }
        for (shape, name) in &self.former {
            holders.insert(name.to_string(), Holder::Type(shape));
        }
        holders
    }

    fn report_clashes(&self, diagnostics: &mut Diagnostics) {
        let mut seen = HashSet::new();
        for name in self.all() {
            if !seen.insert(name.to_string()) {
                let message = format!("after renaming, two types are called '{name}'");
                diagnostics.error(None, message);
            }
        }
    }
}

/// What a name belongs to.
#[derive(Clone, Copy)]
enum Holder {
    Type(ShapeId),
    /// An index into [`Names::aliases`].
    Alias(usize),
}

/// Gives out the names of one module.
struct Namer<'m> {
    model: &'m Model,
    scope: Scope,
    names: Names,
}

impl Namer<'_> {
    /// Calls the root's type `Document`. If the definition has a name for it, `Document` is an
    /// alias instead.
    fn name_root(&mut self, root: &Wishes) {
        let document = self.scope.take_or_number(ROOT);
        let is_declared = matches!(
            self.model[root.shape].label.naming,
            Naming::Declared | Naming::Family
        );
        if is_declared && root.names[0] != ROOT {
            self.names.aliases.push((document, root.shape));
        } else {
            self.names.types.insert(root.shape, document);
        }
    }

    /// Gives each type a name from its wishes. In a clash the kind of naming decides, and then the
    /// order of the shapes.
    fn grant(&mut self, all: &[Wishes]) {
        let mut ranked = Vec::new();
        for wishes in all {
            ranked.push((wishes.names.clone(), self.model[wishes.shape].label.naming));
        }
        for (wishes, name) in all.iter().zip(self.scope.settle_ranked(ranked)) {
            self.set(wishes.shape, name);
        }
    }

    /// Names a type. If it has a name already, that becomes its former one.
    fn set(&mut self, shape: ShapeId, name: Ident) {
        if let Some(former) = self.names.types.insert(shape, name) {
            self.names.former.insert(shape, former);
        }
    }

    /// Of two places that want one name, the first keeps it, and can be called by its context like
    /// the second.
    fn alias_winners(&mut self, all: &[Wishes]) {
        let mut winners = Vec::new();
        let mut contested = HashSet::new();
        for wishes in all {
            if self.model[wishes.shape].label.naming != Naming::Place {
                continue;
            }
            if *self.names.of(wishes.shape) == wishes.names[0] {
                winners.push(wishes);
            } else {
                contested.insert(wishes.names[0].clone());
            }
        }
        for winner in winners {
            let name = &winner.names[0];
            if contested.contains(name)
                && let Some(longer) = in_context(&self.model[winner.shape].label, name).first()
                && let Some(alias) = self.scope.take(longer)
            {
                self.names.aliases.push((alias, winner.shape));
            }
        }
    }

    /// Gives each type the best of its `corrected` wishes that is free, unless the name that it has
    /// is as good.
    fn correct(&mut self, released: &[Wishes], corrected: Vec<Wishes>) {
        let mut misnamed = Vec::new();
        let mut improvable = Vec::new();
        for (released, mut wishes) in released.iter().zip(corrected) {
            if released.names[0] == wishes.names[0] {
                continue;
            }
            let current = self.names.of(wishes.shape);
            match wishes.names.iter().position(|name| current == name) {
                Some(rank) => {
                    wishes.names.truncate(rank);
                    improvable.push(wishes);
                }
                None => misnamed.push(wishes),
            }
        }
        self.grant(&misnamed);
        for wishes in improvable {
            if let Some(name) = wishes.names.iter().find_map(|name| self.scope.take(name)) {
                self.set(wishes.shape, name);
            }
        }
    }
}
