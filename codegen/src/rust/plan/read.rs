//! The functions that read values. Shapes that are checked alike and have one type share theirs.

use std::collections::HashMap;

use super::stems::Stems;
use super::{Builtin, Check, CheckPlan, Dispatch, Layout, Names, Plan, Ty};
use crate::model::{
    FieldId, IdMap, Kind, Member, Model, Object, ObjectId, Promise, ShapeId, ShapeMap, Slot,
};

/// A function that validates a value and returns it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Read {
    Builtin(Builtin),
    /// The function that is generated for this shape.
    Generated(ShapeId),
    /// The function that reads the user's type for this shape.
    Replaced(ShapeId),
}

/// What reading a record does with the value of one member.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum MemberRead {
    /// Checks it, and keeps nothing.
    Check(Check),
    Store {
        field: FieldId,
        shape: ShapeId,
    },
    /// Stores the value of the member with this key if it can, and else keeps it among the
    /// `others`.
    Try {
        key: String,
        field: FieldId,
        shape: ShapeId,
        others: FieldId,
    },
    /// Reads the members of this object into the same record.
    Fill(ObjectId),
}

/// The functions that read the shapes whose values are kept.
#[derive(Default)]
pub struct ReadPlan {
    /// The shapes that have a function of their own, each with the stem of its name.
    pub functions: ShapeMap<String>,
    shapes: ShapeMap<Read>,
    objects: IdMap<Object, String>,
}

impl ReadPlan {
    pub(super) fn new(model: &Model, layout: &Layout, names: &Names, checks: &CheckPlan) -> Self {
        let mut plan = Self::default();
        let mut stems = Stems::default();
        for shape in layout.used() {
            if let Some(name) = names.get(shape) {
                plan.add(shape, stems.take(&name.to_string()));
            }
            if layout.is_replaced(shape) {
                plan.shapes.insert(shape, Read::Replaced(shape));
            }
        }

        let mut shared: HashMap<(Ty, Check), Read> = HashMap::new();
        for shape in layout.used().filter(|&shape| layout.is_stored(shape)) {
            let target = unaliased(model, layout, shape);
            let read = match (plan.shapes.get(target), Builtin::of(&model[target])) {
                (Some(&read), _) => read,
                (None, Some(builtin)) => Read::Builtin(builtin),
                (None, None) => {
                    let check = checks.of(target);
                    let known = shared.entry((layout.ty(model, target), check));
                    *known.or_insert_with(|| plan.add(target, stems.take(checks.stem(check))))
                }
            };
            plan.shapes.insert(shape, read);
        }

        for shape in layout.nominal() {
            plan.name_objects(model, shape, &mut stems);
        }
        plan
    }

    pub fn of(&self, shape: ShapeId) -> Read {
        self.shapes[shape]
    }

    /// The stem of the function of a shape that has one of its own, as every named type does.
    pub fn stem(&self, shape: ShapeId) -> &str {
        &self.functions[shape]
    }

    /// The stem of the functions that fill and write `object`. A record's body has the record's.
    pub fn object_stem(&self, object: ObjectId) -> &str {
        &self.objects[object]
    }

    fn add(&mut self, shape: ShapeId, stem: String) -> Read {
        self.functions.insert(shape, stem);
        self.shapes.insert(shape, Read::Generated(shape));
        Read::Generated(shape)
    }

    fn name_objects(&mut self, model: &Model, shape: ShapeId, stems: &mut Stems) {
        let Kind::Record(record) = &model[shape].kind else {
            return;
        };
        let stem = self.stem(shape).to_owned();
        for object in model.objects_of(record) {
            for member in &model[object].members {
                if let Some(inner) = member.slot.object() {
                    let words = format!("{stem} {}", member.key);
                    self.objects.insert(inner, stems.take(&words));
                }
            }
        }
        if let Some(body) = record.body.object() {
            self.objects.insert(body, stem);
        }
    }
}

impl Plan {
    pub fn member_reads(&self, object: ObjectId) -> Dispatch<MemberRead> {
        let object = &self.model[object];
        let read = |member: &Member| match (member.slot, object.rest()) {
            (Slot::Tentative { field, shape }, Some(others)) => MemberRead::Try {
                key: member.key.clone(),
                field,
                shape,
                others,
            },
            (slot, _) => self.member_read(slot),
        };
        object.members.iter().map(read).collect()
    }

    pub fn member_read(&self, slot: Slot) -> MemberRead {
        match slot {
            Slot::Field { field, shape } => MemberRead::Store { field, shape },
            Slot::Tentative { .. } => unreachable!("{}", Promise::Tentative),
            Slot::Discard(shape) => MemberRead::Check(self.checks.of(shape)),
            Slot::Flatten(object) => MemberRead::Fill(object),
        }
    }

    /// The length of an array of a few plain floats, which has a fast path.
    pub fn short_array_of_floats(&self, shape: ShapeId) -> Option<usize> {
        let is_floats = matches!(self.structure(shape), Ty::Array(item, _) if *item == Ty::F64);
        let body = &self.checks.function(shape)?.body;
        body.short_array_of_numbers().filter(|_| is_floats)
    }
}

/// Follows the aliases that have the very type of their targets.
fn unaliased(model: &Model, layout: &Layout, mut shape: ShapeId) -> ShapeId {
    while let Kind::Alias(target) = model[shape].kind
        && !layout.is_nominal(shape)
        && !layout.is_replaced(shape)
        && !layout.is_boxed(shape, target)
    {
        shape = target;
    }
    shape
}
