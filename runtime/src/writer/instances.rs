//! Chooses between `NAME` and `NAME:TAG` for the instances that are written.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use serde_core::Serialize;

use super::ambiguity::{Claim, MemberSpans, Probe, Rivals};
use super::{InstanceKey, Writer, push_string};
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

/// How the key of an instance is written.
#[derive(Clone, Copy, PartialEq, Eq)]
enum KeyForm {
    /// The name, for a wildcard that takes no tag.
    Verbatim,
    Plain,
    /// With the tag, because the name alone would be read as something else.
    TaggedForWildcard,
    /// With the tag, because another instance has the plain name.
    TaggedForUniqueness,
}

impl KeyForm {
    fn is_tagged(self) -> bool {
        matches!(self, Self::TaggedForWildcard | Self::TaggedForUniqueness)
    }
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

    /// The same for wildcards of which several can match one value.
    pub fn finish_overlapping<const COUNT: usize>(
        &self,
        writer: &mut Writer,
        table: &'static WildcardTable<'static, COUNT>,
        probe: Probe,
    ) {
        let rivals = Rivals {
            wildcards: &table.wildcards,
            fits: table.fits,
            probe,
        };
        self.write_claimed(writer, rivals);
    }

    pub(crate) fn write_all<'t>(
        &'t self,
        writer: &mut Writer,
        wildcards: &Wildcards<'_>,
        fits: &dyn Fn(usize, &str, &mut Budget) -> Fit,
        attempt: Attempt<Text<'t>>,
    ) {
        for (held, key) in self.0.iter().zip(self.keys(wildcards, fits, attempt)) {
            held.write(writer, wildcards, key);
        }
    }

    /// Writes each instance with the claim that its own wildcard takes it.
    fn write_claimed(&self, writer: &mut Writer, rivals: Rivals) {
        let keys = self.keys(rivals.wildcards, &rivals.fits, rivals.probe);
        let twice = self.repeated();
        let mut namesakes = HashMap::new();
        for (held, key) in self.0.iter().zip(keys) {
            let member = held.write(writer, rivals.wildcards, key);
            writer.claim(Claim::Instance {
                member: member.clone(),
                index: held.wildcard,
                rivals,
            });
            if twice.contains(&held.id())
                && let Some(first) = namesakes.insert(held.id(), member.clone())
            {
                writer.claim(Claim::DifferentKeys(first, member));
            }
        }
    }

    /// Gives each instance its plain name, unless that is taken or would be matched as something
    /// else.
    fn keys<'t>(
        &'t self,
        wildcards: &Wildcards<'_>,
        fits: &dyn Fn(usize, &str, &mut Budget) -> Fit,
        attempt: Attempt<Text<'t>>,
    ) -> Vec<KeyForm> {
        // One wildcard can have a name twice, once plain and once tagged. It then needs the plain
        // name, so no other wildcard may take that.
        let twice = self.repeated();
        let mut reserved: HashSet<&str> = twice.iter().map(|&(_, name)| name).collect();
        // So does a wildcard that takes no tag.
        let untaggable = self.0.iter().filter(|it| !wildcards.takes_tag(it.wildcard));
        reserved.extend(untaggable.map(|held| &*held.name));

        let mut taken = HashSet::new();
        let mut keys = Vec::new();
        for held in &self.0 {
            let name: &str = &held.name;
            let is_free = twice.contains(&held.id()) || !reserved.contains(name);
            let owner = || wildcards.owner(name, &held.value.text, fits, attempt);
            let key = if !wildcards.takes_tag(held.wildcard) {
                KeyForm::Verbatim
            } else if owner() != Some(held.wildcard) {
                KeyForm::TaggedForWildcard
            } else if is_free && taken.insert(name) {
                KeyForm::Plain
            } else {
                KeyForm::TaggedForUniqueness
            };
            keys.push(key);
        }
        keys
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

    fn write(&self, writer: &mut Writer, wildcards: &Wildcards<'_>, form: KeyForm) -> MemberSpans {
        let instance = || InstanceKey {
            name: self.name.to_string(),
            tag: wildcards.each[self.wildcard].tag.into(),
            takes_tag: form != KeyForm::Verbatim,
            needs_tag: form == KeyForm::TaggedForWildcard,
        };
        writer.item();
        let key_start = writer.text.len();
        if let Some(marks) = &mut writer.marks {
            marks.instances.push((key_start, instance()));
        }
        if form.is_tagged() {
            push_string(&mut writer.text, &instance().tagged());
        } else {
            push_string(&mut writer.text, &self.name);
        }
        let key = key_start..writer.text.len();
        if writer.notes.is_some() && form != KeyForm::Verbatim {
            note_other_key(writer, wildcards, &instance(), form);
        }
        writer.raw(": ");

        let value_start = writer.text.len();
        if form == KeyForm::Verbatim {
            writer.variant(self.wildcard);
        }
        writer.append(&self.value);
        let value = value_start..writer.text.len();
        MemberSpans { key, value }
    }
}

/// Notes that the key which has just been written could also gain or lose its tag.
fn note_other_key(
    writer: &mut Writer,
    wildcards: &Wildcards<'_>,
    instance: &InstanceKey,
    form: KeyForm,
) {
    let tagged = instance.tagged();
    let (written, other) = if form.is_tagged() {
        (&tagged, &instance.name)
    } else {
        (&instance.name, &tagged)
    };
    let (name, _) = wildcards.untag(other);
    if name == instance.name && wildcards.keys.find(other).is_none() {
        writer.synonym(&quoted(written), &quoted(other));
    }
}

fn quoted(text: &str) -> String {
    let mut json = String::new();
    push_string(&mut json, text);
    json
}
