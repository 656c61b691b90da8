//! Builds a record that is laid out in the shadow as the object that it matched.

use super::ModelBuilder;
use crate::front::OverLimit;
use crate::model::{
    Annotation, Arena, Constant, Content, Field, FieldId, Form, Kind, Member, Model, Object, Order,
    Others, Presence, Record, ShapeId, Slot,
};

/// What a member and its field cost, besides their text.
const MEMBER_STEPS: usize = 256;

/// The members of an object so far, and the fields that they fill.
#[derive(Default)]
pub struct RecordBuilder {
    fields: Arena<Field>,
    members: Vec<Member>,
}

/// A member as the definition declares it.
pub struct DeclaredMember<'a> {
    pub key: &'a str,
    pub shape: ShapeId,
    pub presence: Presence,
    pub description: Option<&'a str>,
    pub annotations: Vec<Annotation>,
}

/// What the values of the keys that are no member's must be.
#[derive(Clone, Copy)]
pub enum Rest {
    Refused,
    Any,
    Typed(ShapeId),
}

impl RecordBuilder {
    /// Adds a member, and returns its field.
    ///
    /// An unnamed constant tells nothing by its value. If it is required it gets no field, unless
    /// it has annotations to carry, and if it is optional its field is a flag.
    pub fn add_member(&mut self, model: &Model, member: DeclaredMember<'_>) -> Option<FieldId> {
        let DeclaredMember { key, shape, .. } = member;
        let presence = match (member.presence, model.plain(shape)) {
            (Presence::Required, Some(_)) if member.annotations.is_empty() => {
                self.add_without_field(key, shape);
                return None;
            }
            (Presence::Optional, Some(constant)) if *constant != Constant::Null => Presence::Flag,
            (presence, _) => presence,
        };
        let field = self.fields.push(Field {
            name: key.to_owned(),
            content: Content::One { shape, presence },
            description: member.description.map(str::to_owned),
            annotations: member.annotations,
        });
        self.add_slot(key, Slot::Field { field, shape });
        Some(field)
    }

    /// Adds a member that is required and has only one value, or that can have none.
    pub fn add_without_field(&mut self, key: &str, shape: ShapeId) {
        self.add_slot(key, Slot::Discard(shape));
    }

    /// Adds a [tentative](Slot::Tentative) member.
    #[cfg(feature = "json-schema")]
    pub fn add_tentative(&mut self, key: &str, shape: ShapeId, description: Option<String>) {
        let presence = Presence::Optional;
        let field = self.fields.push(Field {
            description,
            ..Field::new(key, Content::One { shape, presence })
        });
        self.add_slot(key, Slot::Tentative { field, shape });
    }

    /// How many members there are so far.
    #[cfg(feature = "json-schema")]
    pub fn len(&self) -> usize {
        self.members.len()
    }

    /// Adds a field that keeps the other keys, if those are allowed.
    fn add_rest(&mut self, rest: Rest) -> Others {
        const NAME: &str = "additional_properties";
        match rest {
            Rest::Refused => Others::Refused,
            Rest::Any => Others::Kept(self.fields.push(Field::new(NAME, Content::Rest))),
            Rest::Typed(value) => {
                let field = self
                    .fields
                    .push(Field::new(NAME, Content::TypedRest(value)));
                Others::Typed { field, value }
            }
        }
    }

    fn add_slot(&mut self, key: &str, slot: Slot) {
        let key = key.to_owned();
        self.members.push(Member { key, slot });
    }

    /// An object with typed other keys and no members is a map.
    pub fn finish(
        mut self,
        builder: &mut ModelBuilder,
        order: Order,
        rest: Rest,
    ) -> Result<Kind, OverLimit> {
        if let (Rest::Typed(value), []) = (rest, &self.members[..]) {
            return Ok(Kind::Map(value));
        }
        builder.budget.spend(1 + self.members.len())?;
        builder.meter.spend(self.members.len() * MEMBER_STEPS)?;
        let others = self.add_rest(rest);
        let object = builder.model.objects.push(Object {
            members: self.members,
            order,
            others,
            null_is_empty: false,
        });
        Ok(Kind::Record(Record {
            fields: self.fields,
            body: Slot::Flatten(object),
            form: Form::Document,
        }))
    }
}
