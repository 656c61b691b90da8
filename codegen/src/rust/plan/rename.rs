//! The `rename` option, for types and for their fields and variants.

use std::collections::{HashMap, HashSet};

use proc_macro2::Ident;

use super::directory::Directory;
use super::{Item, Names, Replacements};
use crate::collect::CollectVec;
use crate::diagnostic::Diagnostics;
use crate::model::{ShapeId, ShapeMap};
use crate::rust::path::{parse_name, unraw};

pub(super) struct Renamer<'p> {
    pub directory: &'p Directory,
    pub replacements: &'p Replacements,
    pub diagnostics: &'p mut Diagnostics,
}

/// The new names of some of the fields or variants of one type.
struct MemberRenames<'o> {
    /// What the option calls the type.
    owner: &'o str,
    by_index: HashMap<usize, Ident>,
}

impl Renamer<'_> {
    /// Every rename is looked up before any is applied, so two names can be swapped.
    pub fn apply(
        mut self,
        renames: &[(String, String)],
        names: &mut Names,
        items: &mut ShapeMap<Item>,
    ) {
        let mut of_types = Vec::new();
        let mut of_members = ShapeMap::new();
        for (from, to) in renames {
            let cannot = format!("cannot rename '{from}'");
            let (owner, member) = match from.split_once('.') {
                Some((owner, member)) => (owner, Some(member)),
                None => (from.as_str(), None),
            };
            let Some(shape) = self.generated_type(owner, &cannot, items) else {
                continue;
            };
            let Some(name) = parse_name(to) else {
                let message = format!("{cannot}: '{to}' is not a Rust name");
                self.diagnostics.error(None, message);
                continue;
            };
            let Some(member) = member else {
                of_types.push((owner, name));
                continue;
            };
            let Some(index) = self.member_index(&items[shape], member, &cannot) else {
                continue;
            };
            let by_index = HashMap::new();
            let slot = of_members.slot(shape);
            let members = slot.get_or_insert(MemberRenames { owner, by_index });
            if members.by_index.insert(index, name).is_some() {
                let message = format!("{cannot}: it is renamed twice");
                self.diagnostics.error(None, message);
            }
        }

        names.rename(of_types, self.diagnostics);
        for (shape, members) in &of_members {
            if let Some(item) = items.slot(shape) {
                self.rename_members(item, members);
            }
        }
    }

    /// The shape of the public type that is called `name`.
    fn generated_type(
        &mut self,
        name: &str,
        cannot: &str,
        items: &ShapeMap<Item>,
    ) -> Option<ShapeId> {
        let shape = self.directory.find(name, cannot, self.diagnostics)?;
        let reason = if self.replacements.contains(shape) {
            "is replaced"
        } else if !items.contains(shape) {
            "has no checks, and so no Rust type"
        } else {
            return Some(shape);
        };
        let message = format!("{cannot}: '{name}' {reason}");
        self.diagnostics.error(None, message);
        None
    }

    fn member_index(&mut self, item: &Item, member: &str, cannot: &str) -> Option<usize> {
        let (kind, names) = match item {
            Item::Struct(fields) => ("field", fields.iter().map(|it| &it.name).collect_vec()),
            Item::Words(_) | Item::Union(_) => ("variant", item.variant_names()),
            _ => ("field or variant", Vec::new()),
        };
        let names: Vec<String> = names.into_iter().map(unraw).collect_vec();
        let member = member.strip_prefix("r#").unwrap_or(member);
        let index = names.iter().position(|name| name == member);
        if index.is_none() {
            let message = format!("{cannot}: the type has no such {kind}");
            let error = self.diagnostics.error(None, message);
            error.suggest(member, names.iter().map(String::as_str));
        }
        index
    }

    fn rename_members(&mut self, item: &mut Item, renames: &MemberRenames<'_>) {
        let (kind, names): (_, Vec<&mut Ident>) = match item {
            Item::Struct(fields) => (
                "fields",
                fields.iter_mut().map(|it| &mut it.name).collect_vec(),
            ),
            Item::Words(words) => (
                "variants",
                words.iter_mut().map(|it| &mut it.name).collect_vec(),
            ),
            Item::Union(all) => (
                "variants",
                all.iter_mut().map(|it| &mut it.name).collect_vec(),
            ),
            _ => return,
        };
        let mut seen = HashSet::new();
        for (index, name) in names.into_iter().enumerate() {
            if let Some(new) = renames.by_index.get(&index) {
                *name = new.clone();
            }
            if !seen.insert(unraw(name)) {
                let owner = renames.owner;
                let message =
                    format!("after renaming, two {kind} of '{owner}' are called '{name}'");
                self.diagnostics.error(None, message);
            }
        }
    }
}
