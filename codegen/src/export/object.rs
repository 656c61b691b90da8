//! The schemas of objects and their members.

use std::collections::HashMap;

use super::{Exporter, Gap, JsonTree, Part, Schema};
use crate::model::{
    Content, Kind, Object, ObjectId, Order, Others, Presence, Requirement, ShapeId, Slot,
};

impl<'a> Exporter<'a> {
    /// The value in a slot of this record, with what its field says of it.
    pub(super) fn slot(&mut self, record: ShapeId, slot: Slot) -> Schema {
        let (field, shape) = match (slot, &self.model[record].kind) {
            (Slot::Flatten(object), _) => return self.part(Part::Object { record, object }),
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
        let required = match &object.order {
            Order::Fixed => Schema::default().and_items(
                "required",
                properties.iter().map(|(key, _)| &**key).collect(),
            ),
            Order::Free(requirement) => required(object, requirement),
        };
        let others = match &object.others {
            Others::Refused => Schema::with("additionalProperties", false),
            Others::Kept(_) => Schema::default(),
            Others::Wildcards(_) => self.wildcards(object).merge(self.counts(object)),
        };
        let name = if object.admits_null() {
            vec!["object", "null"].into()
        } else {
            JsonTree::from("object")
        };
        Schema::with("type", name)
            .and_entries("properties", properties)
            .merge(required)
            .merge(others)
    }

    /// A validator sees one value of a repeated name, and parsers differ on which.
    fn properties(&mut self, record: ShapeId, object: &'a Object) -> Vec<(String, JsonTree)> {
        let (mut properties, mut places) = (Vec::<(&str, Vec<Schema>)>::new(), HashMap::new());
        for member in &object.members {
            let place = *places.entry(&member.key).or_insert_with(|| {
                properties.push((&member.key, Vec::new()));
                properties.len() - 1
            });
            properties[place]
                .1
                .push(self.at(&member.key, |exporter| exporter.slot(record, member.slot)));
        }
        if properties.len() < object.members.len() {
            self.warn(Gap::RepeatedName);
        }
        if properties.len() > 1 && matches!(object.order, Order::Fixed) {
            self.warn(Gap::Order);
        }
        properties
            .into_iter()
            .map(|(key, schemas)| (key.to_owned(), Schema::any_of(schemas).into()))
            .collect()
    }
}

/// The keys that every set has, and a choice among what is left of each.
fn required(object: &Object, Requirement(sets): &Requirement) -> Schema {
    let is_common: Vec<_> = (0..object.members.len())
        .map(|member| object.requires(member))
        .collect();
    let keys = |set: &[usize], common: bool| {
        let members = set.iter().filter(|&&member| is_common[member] == common);
        Schema::default().and_items(
            "required",
            members
                .map(|&member| object.members[member].key.as_str())
                .collect(),
        )
    };
    let choices: Vec<_> = sets.iter().map(|set| keys(set, false)).collect();
    let is_met = choices.contains(&Schema::default());
    keys(sets.first().map_or(&[], Vec::as_slice), true)
        .and_some("anyOf", (!is_met).then_some(choices))
}
