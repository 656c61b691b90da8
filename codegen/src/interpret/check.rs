//! Matches a value against a shape, up to the first failure.

use std::cell::Cell;

use json_shadow_runtime::private::{
    At, Choice, Chosen, Count, Input, Reader, Starts, Step, max_choices,
};

use super::object::Entry;
use super::tables::Tables;
use crate::model::{Kind, ObjectId, Opaque, ShapeId, Site, Slot};

/// What is done with each part of an array or object.
pub(super) type Visit<'v, I, Part> = &'v mut dyn FnMut(&mut Reader<I>, Part, At) -> Step;

/// The state of one match.
pub(super) struct Checker<'i> {
    pub tables: &'i Tables<'i>,
    /// How many more calls may nest that the reader's own limit does not count, since they consume nothing.
    room: Cell<usize>,
}

/// What is left of a value once names are followed and choices are made.
pub(super) enum Settled {
    /// It had to be matched to make a choice, and ends here.
    Matched(At),
    Object(ObjectId),
    /// An array, a tuple, or a promoted array that is written as one.
    Array(ShapeId),
    /// A scalar, a constant, or JSON that is not looked into.
    Leaf(ShapeId),
}

impl<'i> Checker<'i> {
    pub fn new(tables: &'i Tables<'i>, max_depth: usize) -> Self {
        Self {
            tables,
            room: Cell::new(max_choices(max_depth)),
        }
    }

    pub fn shape<I: Input>(&self, r: &mut Reader<I>, shape: ShapeId, at: At) -> Step {
        match self.settle(r, shape, at)? {
            Settled::Matched(end) => Ok(end),
            Settled::Object(object) => self.object(r, object, at),
            Settled::Array(array) => {
                self.items(r, array, at, &mut |r, item, at| self.shape(r, item, at))
            }
            Settled::Leaf(leaf) => self.leaf(r, leaf, at),
        }
    }

    fn object<I: Input>(&self, r: &mut Reader<I>, object: ObjectId, at: At) -> Step {
        self.entries(r, object, at, &mut |r, entry, at| match entry {
            Entry::Member(_, Slot::Field { shape, .. } | Slot::Discard(shape)) => {
                self.shape(r, shape, at)
            }
            Entry::Member(_, Slot::Flatten(object)) => self.object(r, object, at),
            Entry::Other(..) => r.value(at),
            Entry::Instance(instance, wildcard) => match instance.chosen {
                Chosen::Only(_) => self.shape(r, wildcard.value, at),
                Chosen::Matched(_, end) => Ok(end),
            },
        })
    }

    /// Loops, where a call for each step would let a chain of names overflow the stack.
    pub fn settle<I: Input>(&self, r: &mut Reader<I>, mut shape: ShapeId, at: At) -> Step<Settled> {
        loop {
            shape = match &self.tables.model[shape].kind {
                Kind::Alias(_) => self.tables.target(shape),
                Kind::FirstOf(alternatives) => match self.choose(r, shape, alternatives, at)? {
                    Chosen::Only(index) => alternatives[index],
                    Chosen::Matched(_, end) => return Ok(Settled::Matched(end)),
                },
                Kind::Record(record) => match record.body {
                    Slot::Field { shape, .. } | Slot::Discard(shape) => shape,
                    Slot::Flatten(object) => return Ok(Settled::Object(object)),
                },
                Kind::Promoted { item, .. } if r.peek(at) != b'[' => *item,
                Kind::Promoted { .. } | Kind::Array { .. } | Kind::Tuple(_) => {
                    return Ok(Settled::Array(shape));
                }
                Kind::Opaque(_) | Kind::Scalar(_) | Kind::Constant(_) => {
                    return Ok(Settled::Leaf(shape));
                }
            };
        }
    }

    pub fn choose<I: Input>(
        &self,
        r: &mut Reader<I>,
        id: ShapeId,
        shapes: &[ShapeId],
        at: At,
    ) -> Step<Chosen> {
        let facts = &self.tables.facts;
        if !facts.overlap(shapes) {
            let start = Starts::of(r.peek(at));
            let only = shapes
                .iter()
                .position(|&shape| facts.starts(shape).overlaps(start));
            return only
                .map(Chosen::Only)
                .ok_or_else(|| r.unexpected(at, self.tables.expected(id)));
        }
        let alternatives = self.tables.alternatives(shapes.iter().copied());
        let choice = Choice {
            alternatives: &alternatives,
            memo: facts.memo(Site::FirstOf(id)),
        };
        r.choose(
            at,
            &choice,
            |_, _| Ok(true),
            |r, index, at| self.alternative(r, shapes[index], at),
        )
    }

    pub fn alternative<I: Input>(&self, r: &mut Reader<I>, shape: ShapeId, at: At) -> Step {
        self.descend(r, at)?;
        let outcome = self.shape(r, shape, at);
        self.ascend();
        outcome
    }

    /// Takes room for a call, which [`ascend`](Self::ascend) gives back.
    pub fn descend<I: Input>(&self, r: &mut Reader<I>, at: At) -> Step<()> {
        self.room
            .get()
            .checked_sub(1)
            .map(|room| self.room.set(room))
            .ok_or_else(|| r.too_many_choices(at))
    }

    pub fn ascend(&self) {
        self.room.set(self.room.get() + 1);
    }

    /// Visits the items of what [`Settled::Array`] names.
    pub fn items<I: Input>(
        &self,
        r: &mut Reader<I>,
        array: ShapeId,
        at: At,
        visit: Visit<'_, I, ShapeId>,
    ) -> Step {
        match self.tables.model[array].kind {
            Kind::Array { item, count } => r.array(at, count, |r, at| visit(r, item, at)),
            Kind::Promoted { item, dimensions } => promoted(r, item, dimensions, at, visit),
            Kind::Tuple(ref shapes) => tuple(r, shapes, at, visit),
            _ => visit(r, array, at),
        }
    }

    /// Matches what [`Settled::Leaf`] names.
    pub fn leaf<I: Input>(&self, r: &mut Reader<I>, leaf: ShapeId, at: At) -> Step {
        match &self.tables.model[leaf].kind {
            Kind::Opaque(Opaque::Value) => r.value(at),
            Kind::Opaque(Opaque::Object) => r.any_object(at),
            Kind::Opaque(Opaque::Array) => r.any_array(at),
            Kind::Scalar(scalar) => self.scalar(r, leaf, scalar, at),
            _ => self.one_of(r, leaf, at, |_| Ok(true)),
        }
    }
}

fn promoted<I: Input>(
    r: &mut Reader<I>,
    item: ShapeId,
    dimensions: usize,
    at: At,
    visit: Visit<'_, I, ShapeId>,
) -> Step {
    if dimensions == 0 || r.peek(at) != b'[' {
        return visit(r, item, at);
    }
    r.dimension(at, |r, at| promoted(r, item, dimensions - 1, at, visit))
}

fn tuple<I: Input>(
    r: &mut Reader<I>,
    shapes: &[ShapeId],
    at: At,
    visit: Visit<'_, I, ShapeId>,
) -> Step {
    let length = shapes.len() as u64;
    let mut items = r.items(at, Count::between(length, length))?;
    for &shape in shapes {
        items.check(r, |r, at| visit(r, shape, at))?;
    }
    items.close(r)
}
