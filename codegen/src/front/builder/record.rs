//! Records that stand in the shadow as the object that they matched.

use super::{ModelBuilder, TooLarge};
use crate::model::{
    Annotation, Arena, Constant, Content, Field, Form, Kind, Member, Object, Order, Others,
    Presence, Record, ShapeId, Slot,
};

/// The members of an object so far, and the fields that they fill.
#[derive(Default)]
pub struct RecordBuilder {
    fields: Arena<Field>,
    members: Vec<Member>,
}

impl RecordBuilder {
    /// Adds a member. It gets a field unless the field could tell nothing: a required, unnamed constant.
    pub fn member(
        &mut self,
        builder: &ModelBuilder,
        key: &str,
        shape: ShapeId,
        presence: Presence,
        description: Option<String>,
        annotations: Vec<Annotation>,
    ) {
        let presence = match (presence, builder.model.plain(shape)) {
            (Presence::Required, Some(_)) if annotations.is_empty() => {
                return self.constant(key, shape);
            }
            (Presence::Optional, Some(constant)) if *constant != Constant::Null => Presence::Flag,
            (presence, _) => presence,
        };
        let content = Content::One { shape, presence };
        let field = self.fields.push(Field {
            name: key.to_owned(),
            content,
            description,
            annotations,
        });
        self.members.push(Member {
            key: key.to_owned(),
            slot: Slot::Field { field, shape },
        });
    }

    /// Adds a required member that has only one value.
    pub fn constant(&mut self, key: &str, shape: ShapeId) {
        self.members.push(Member {
            key: key.to_owned(),
            slot: Slot::Discard(shape),
        });
    }

    /// Adds a field that keeps all other keys.
    pub fn rest(&mut self, name: &str) -> Others {
        let field = Field {
            name: name.to_owned(),
            content: Content::Rest,
            description: None,
            annotations: Vec::new(),
        };
        Others::Kept(self.fields.push(field))
    }

    pub fn finish(
        self,
        builder: &mut ModelBuilder,
        order: Order,
        others: Others,
    ) -> Result<Kind, TooLarge> {
        builder.size.grow(1 + self.members.len())?;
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
