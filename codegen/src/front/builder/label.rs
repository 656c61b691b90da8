//! Labels for the shapes inside a named type.

use std::iter;

use crate::collect::CollectVec;
use crate::model::{Label, Naming};

/// Every shape inside another has a copy of its name, so only this many characters are passed on.
const MAX_INHERITED_CHARS: usize = 100;

impl Label {
    /// About how many bytes it takes on the heap when its shape is added.
    pub(in crate::front) fn size(&self) -> usize {
        let mut size = self.name.len() + self.description.as_ref().map_or(0, String::len);
        for name in &self.context {
            size += 2 * size_of::<String>() + name.len();
        }
        size
    }

    /// The label of what this object holds under `key`.
    pub(in crate::front) fn of_member(&self, key: &str) -> Self {
        let context = iter::once(&self.name)
            .chain(&self.context)
            .filter(|name| !name.is_empty())
            .take(Self::MAX_CONTEXT)
            .map(|name| abridge(name))
            .collect_vec();
        Self {
            context,
            ..Self::new(key, Naming::Place)
        }
    }

    /// The label of the values of this object's other keys. Without members, the object is a map,
    /// and they are its items.
    pub(in crate::front) fn of_rest(&self, has_members: bool) -> Self {
        if has_members {
            self.of_member("other")
        } else {
            self.of_part(Naming::Item)
        }
    }

    /// The label of an item of this array, or of an alternative of this list.
    pub(in crate::front) fn of_part(&self, naming: Naming) -> Self {
        Self {
            name: abridge(&self.name),
            naming,
            context: self.context.clone(),
            ..Self::default()
        }
    }
}

fn abridge(name: &str) -> String {
    name.chars().take(MAX_INHERITED_CHARS).collect()
}
