//! Chooses between `NAME` and `NAME:TAG` for the instances that are written.

use std::borrow::Cow;
use std::collections::HashSet;

use serde_core::Serialize;

use super::{InstanceKey, Writer};
use crate::input::Text;
use crate::pattern::Budget;
use crate::reader::{Attempt, Fit, WildcardTable, Wildcards};
use crate::replace::DocumentError;
use crate::token::unquote;

/// The instances of one object, held back until it is known which of them need a tag.
#[derive(Default)]
pub struct Instances<'s>(Vec<Held<'s>>);

struct Held<'s> {
    wildcard: usize,
    name: Cow<'s, str>,
    value: Writer,
}

impl<'s> Instances<'s> {
    pub fn add<T>(
        &mut self,
        writer: &Writer,
        wildcard: usize,
        name: &'s str,
        write: fn(&mut Writer, &T),
        instance: &T,
    ) {
        self.hold(writer, wildcard, name.into(), write, instance);
    }

    /// The same, for a name that serializes as a key, or that does not live as long as the others.
    pub fn add_serialized<T>(
        &mut self,
        writer: &mut Writer,
        wildcard: usize,
        name: &impl Serialize,
        write: fn(&mut Writer, &T),
        instance: &T,
    ) {
        let mut key = Writer::default();
        if let Err(DocumentError(message)) = key.serialize_as_key(name) {
            return writer.refuse(message);
        }
        let name = unquote(&key.text).into_owned();
        self.hold(writer, wildcard, name.into(), write, instance);
    }

    fn hold<T>(
        &mut self,
        writer: &Writer,
        wildcard: usize,
        name: Cow<'s, str>,
        write: fn(&mut Writer, &T),
        instance: &T,
    ) {
        let mut value = writer.aside();
        write(&mut value, instance);
        self.0.push(Held {
            wildcard,
            name,
            value,
        });
    }

    /// Writes the instances of an object that has the wildcards `table`.
    pub fn finish<'t, const COUNT: usize>(
        &'t self,
        writer: &mut Writer,
        table: &WildcardTable<'_, COUNT>,
        attempt: Attempt<Text<'t>>,
    ) {
        self.write_all(writer, &table.wildcards, &table.fits, attempt);
    }

    /// Writes each instance under its plain name, unless that is taken or would be matched as
    /// something else.
    pub(crate) fn write_all<'t>(
        &'t self,
        writer: &mut Writer,
        wildcards: &Wildcards<'_>,
        fits: &dyn Fn(usize, &str, &mut Budget) -> Fit,
        attempt: Attempt<Text<'t>>,
    ) {
        // One wildcard can have a name twice, once plain and once tagged. It then needs the plain
        // name, so no other wildcard may take that.
        let twice = self.repeated();
        let mut reserved: HashSet<&str> = twice.iter().map(|&(_, name)| name).collect();
        // So does a wildcard that takes no tag.
        let untaggable = self.0.iter().filter(|it| !wildcards.takes_tag(it.wildcard));
        reserved.extend(untaggable.map(|held| &*held.name));

        let mut taken = HashSet::new();
        for held in &self.0 {
            let name: &str = &held.name;
            let owner = wildcards.owner(name, &held.value.text, fits, attempt);
            let takes_tag = wildcards.takes_tag(held.wildcard);
            let needs_tag = takes_tag && owner != Some(held.wildcard);
            let instance = || InstanceKey {
                name: name.into(),
                tag: wildcards.each[held.wildcard].tag.into(),
                takes_tag,
                needs_tag,
            };
            let is_free = twice.contains(&held.id()) || !reserved.contains(name);
            if !takes_tag || (is_free && !needs_tag && taken.insert(name)) {
                writer.instance_key(name, instance);
            } else {
                writer.instance_key(&instance().tagged(), instance);
            }
            if !takes_tag {
                writer.variant(held.wildcard);
            }
            writer.append(&held.value);
        }
    }

    /// The pairs of a wildcard and a name that occur more than once.
    fn repeated(&self) -> HashSet<(usize, &str)> {
        let mut seen = HashSet::new();
        let ids = self.0.iter().map(Held::id);
        ids.filter(|&id| !seen.insert(id)).collect()
    }
}

impl Held<'_> {
    fn id(&self) -> (usize, &str) {
        (self.wildcard, &self.name)
    }
}
