//! The schemas of objects and their members.

use std::collections::HashMap;

use super::{Exporter, Gap, Part, Schema};
use crate::model::{
    Content, Kind, Object, ObjectId, Order, Others, Presence, Requirement, ShapeId, Slot,
};
use crate::output::JsonTree;

impl<'a> Exporter<'a> {
    /// The schema of the value in a slot of this record, with what its field says of it.
    pub(super) fn slot(&mut self, record: ShapeId, slot: Slot) -> Schema {
        let (field, shape) = match (slot, &self.model[record].kind) {
            (Slot::Flatten(object), _) => return self.part(Part::Object { record, object }),
            (Slot::Tentative { .. }, _) => return Schema::default(),
            (Slot::Field { field, shape }, Kind::Record(record)) => (&record.fields[field], shape),
            (Slot::Field { shape, .. } | Slot::Discard(shape), _) => {
                return self.part(Part::Shape(shape));
            }
        };
        let default = match &field.content {
            Content::One {
                presence: Presence::Default(json),
                ..
            } => Some(JsonTree::Raw(json.clone())),
            _ => None,
        };
        self.part(Part::Shape(shape))
            .and_some("description", field.description.as_deref())
            .and_some("default", default)
    }

    pub(super) fn object(&mut self, record: ShapeId, id: ObjectId) -> Schema {
        let object = &self.model[id];
        let properties = self.properties(record, object);
        let presence = match &object.order {
            Order::Fixed => required(properties.iter().map(|(key, _)| key.as_str()).collect()),
            Order::Free(requirement) => any_set_required(object, requirement),
        };
        let others = match &object.others {
            Others::Refused => Schema::with("additionalProperties", false),
            Others::Kept(_) => Schema::default(),
            &Others::Typed { value, .. } => self.other_values(record, value),
            Others::Wildcards(_) => self.wildcards(object).merge(self.counts(object)),
        };
        let types = if object.admits_null() {
            vec!["object", "null"].into()
        } else {
            JsonTree::from("object")
        };
        Schema::with("type", types)
            .and_schemas("properties", properties)
            .merge(presence)
            .merge(others)
    }

    /// The schema of each distinct key. A validator sees one value of a repeated key, and parsers
    /// differ on which, so that value may fit any of the key's members.
    fn properties(&mut self, record: ShapeId, object: &'a Object) -> Vec<(String, Schema)> {
        let mut keys = Vec::new();
        let mut schemas: HashMap<&str, Vec<Schema>> = HashMap::new();
        for member in &object.members {
            let key = member.key.as_str();
            if schemas.contains_key(key) {
                self.warn(Gap::RepeatedName);
            } else {
                keys.push(key);
            }
            let schema = self.at(key, |exporter| exporter.slot(record, member.slot));
            schemas.entry(key).or_default().push(schema);
        }
        if keys.len() > 1 && matches!(object.order, Order::Fixed) {
            self.warn(Gap::Order);
        }
        let mut properties = Vec::new();
        for key in keys {
            let alternatives = schemas.remove(key).unwrap_or_default();
            properties.push((key.to_owned(), Schema::any_of(alternatives)));
        }
        properties
    }
}

fn required(keys: Vec<&str>) -> Schema {
    Schema::default().and_items("required", keys)
}

/// Requires the keys that every set of the requirement has, and what is left of any one set.
fn any_set_required(object: &Object, Requirement(sets): &Requirement) -> Schema {
    let mut is_common = Vec::new();
    let mut common = Vec::new();
    for (index, member) in object.members.iter().enumerate() {
        is_common.push(object.requires(index));
        if is_common[index] {
            common.push(member.key.as_str());
        }
    }
    let mut choices = Vec::new();
    for set in sets {
        let rest = set.iter().filter(|&&index| !is_common[index]);
        let keys: Vec<_> = rest
            .map(|&index| object.members[index].key.as_str())
            .collect();
        if keys.is_empty() {
            return required(common);
        }
        choices.push(required(keys));
    }
    required(common).and("anyOf", choices)
}
