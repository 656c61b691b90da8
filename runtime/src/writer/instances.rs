//! Chooses between `NAME` and `NAME:TAG` for the instances that are written.

use std::collections::HashSet;

use super::{InstanceKey, Writer};
use crate::input::Text;
use crate::reader::{Attempt, Fits, Wildcards};

/// The instances of one object, held back until it is known which of them need a tag.
#[derive(Default)]
pub struct Instances<'s>(Vec<Held<'s>>);

struct Held<'s> {
    wildcard: usize,
    name: &'s str,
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
        let mut value = writer.aside();
        write(&mut value, instance);
        self.0.push(Held {
            wildcard,
            name,
            value,
        });
    }

    /// Writes each under its plain name, unless that is taken or would be matched as something else.
    pub fn write<'t>(
        &'t self,
        writer: &mut Writer,
        wildcards: &Wildcards<'_>,
        fits: Fits,
        attempt: Attempt<Text<'t>>,
    ) {
        // A name can stand twice in one wildcard, once plain and once tagged. Then no other may have it plain.
        let mut seen = HashSet::new();
        let twice: HashSet<_> = self
            .0
            .iter()
            .map(Held::id)
            .filter(|id| !seen.insert(*id))
            .collect();
        let reserved: HashSet<_> = twice.iter().map(|&(_, name)| name).collect();
        let mut taken = HashSet::new();
        for held in &self.0 {
            let tag = wildcards.each[held.wildcard].tag;
            let needs_tag =
                wildcards.taker(held.name, &held.value.text, fits, attempt) != Some(held.wildcard);
            let is_free = twice.contains(&held.id()) || !reserved.contains(held.name);
            let instance = || InstanceKey {
                name: held.name.into(),
                tag: tag.into(),
                needs_tag,
            };
            if is_free && !needs_tag && taken.insert(held.name) {
                writer.instance_key(held.name, instance);
            } else {
                writer.instance_key(&instance().tagged(), instance);
            }
            writer.append(&held.value);
        }
    }
}

impl<'s> Held<'s> {
    fn id(&self) -> (usize, &'s str) {
        (self.wildcard, self.name)
    }
}
