//! Matches a value against a shape, up to the first failure.

use json_shadow_runtime::private::{
    At, Choice, Chosen, Count, Failed, Input, MATCH_STEPS, Mode, Reader, Starts, Step,
};

use super::guard::{Guarded, Watch};
use super::object::{Other, Owner};
use super::tables::Tables;
use crate::model::{Kind, ObjectId, Opaque, ShapeId, Site, Slot};

/// What is done with each part of an array or object.
pub(super) type Visit<'v, I, Part> = &'v mut dyn FnMut(&mut Reader<I>, Part, At) -> Step;

#[derive(Clone, Copy)]
pub(super) struct Checker<'i> {
    pub tables: &'i Tables<'i>,
}

/// What is left of a shape once its aliases are followed and its choices are made.
#[derive(Clone, Copy)]
pub(super) enum Resolved<'i> {
    /// The value had to be matched to make a choice, and ends here.
    Matched(At),
    Object(ObjectId),
    /// An array, a tuple, or a promoted array that is written as one.
    Array(ShapeId),
    /// A map with values of this shape.
    Map(ShapeId),
    /// A scalar, a constant, or JSON that is not looked into.
    Leaf(ShapeId),
    /// A shape with guards, whose kind is yet to be resolved.
    Guarded(Guarded<'i>),
}

impl<'i> Checker<'i> {
    /// Matches a value by the node of `shape` if the model has been compiled, and else by a walk.
    #[inline]
    pub fn shape<I: Input>(self, r: &mut Reader<I>, shape: ShapeId, at: At) -> Step {
        #[cfg(feature = "validator")]
        if let Some(node) = self.tables.nodes.get(shape) {
            return self.call(r, node, at);
        }
        self.walk(r, shape, at)
    }

    /// Matches a value that is read more than once, and counts that work.
    #[inline]
    pub fn again<I: Input>(self, r: &mut Reader<I>, shape: ShapeId, at: At) -> Step {
        r.spend(at, MATCH_STEPS)?;
        let outcome = self.shape(r, shape, at);
        match outcome {
            Ok(end) => r.charge_text(at, end),
            Err(Failed) => r.charge_failure(at),
        }
        outcome
    }

    /// Fails for a value that is of no kind that `shape` allows.
    #[cold]
    pub fn unexpected<I: Input>(self, r: &mut Reader<I>, shape: ShapeId, at: At) -> Failed {
        match r.mode() {
            Mode::Judge => r.unexpected(at, ""),
            _ => r.unexpected(at, self.tables.expected(shape)),
        }
    }

    #[inline(never)]
    fn walk<I: Input>(self, r: &mut Reader<I>, shape: ShapeId, at: At) -> Step {
        let open = r.open_choices();
        let resolved = self.resolve(r, shape, at)?;
        let end = self.resolved(r, resolved, at, None)?;
        r.close_choices(open);
        Ok(end)
    }

    fn resolved<I: Input>(
        self,
        r: &mut Reader<I>,
        resolved: Resolved<'i>,
        at: At,
        watch: Option<&Watch<'i>>,
    ) -> Step {
        match resolved {
            Resolved::Matched(end) => Ok(end),
            Resolved::Object(object) => self.object(r, object, at, watch),
            Resolved::Array(array) => {
                self.items(r, array, at, &mut |r, item, at| self.shape(r, item, at))
            }
            Resolved::Map(value) => self.entries(r, value, at, watch, &mut |r, other, at| {
                self.other(r, other, at)
            }),
            Resolved::Leaf(leaf) => self.leaf(r, leaf, at),
            Resolved::Guarded(guarded) => self.guarded_shape(r, guarded, at),
        }
    }

    fn guarded_shape<I: Input>(self, r: &mut Reader<I>, guarded: Guarded<'i>, at: At) -> Step {
        let check = |r: &mut Reader<I>| {
            self.with_guards(r, guarded, at, &mut |r, watch| {
                let resolved = self.resolve_kind(r, guarded.shape, at)?;
                self.resolved(r, resolved, at, Some(watch))
            })
        };
        match self.tables.facts.memo(Site::Guards(guarded.shape)) {
            Some(number) => r.remembered(number, at, check),
            None => check(r),
        }
    }

    fn object<I: Input>(
        self,
        r: &mut Reader<I>,
        object: ObjectId,
        at: At,
        watch: Option<&Watch<'i>>,
    ) -> Step {
        self.members(r, object, at, watch, &mut |r, owner, at| match owner {
            Owner::Member(_, Slot::Field { shape, .. } | Slot::Discard(shape)) => {
                self.shape(r, shape, at)
            }
            Owner::Member(_, Slot::Tentative { .. }) => r.value(at),
            Owner::Member(_, Slot::Flatten(object)) => self.object(r, object, at, None),
            Owner::Rest(_, other) => self.other(r, other, at),
            Owner::Wildcard(instance, wildcard) => {
                let check = |r: &mut _, _, at| self.shape(r, wildcard.value, at);
                instance.chosen.check(r, at, check)
            }
        })
    }

    #[inline]
    pub fn other<I: Input>(self, r: &mut Reader<I>, other: Other<'i>, at: At) -> Step {
        self.other_value(r, other, at, &mut |r, shape, at| self.shape(r, shape, at))
    }

    /// The choices that this opens stay open, for the caller to close once the value has ended.
    pub fn resolve<I: Input>(
        self,
        r: &mut Reader<I>,
        shape: ShapeId,
        at: At,
    ) -> Step<Resolved<'i>> {
        match self.guarded(shape) {
            Some(guarded) => Ok(Resolved::Guarded(guarded)),
            None => self.resolve_kind(r, shape, at),
        }
    }

    /// Like [`resolve`](Self::resolve), but leaves the guards of `shape` itself aside.
    ///
    /// It is a loop, because a long chain of names would overflow the stack otherwise.
    pub fn resolve_kind<I: Input>(
        self,
        r: &mut Reader<I>,
        mut shape: ShapeId,
        at: At,
    ) -> Step<Resolved<'i>> {
        loop {
            shape = match &self.tables.model[shape].kind {
                Kind::Alias(_) => self.tables.target(shape),
                Kind::FirstOf(alternatives) => match self.choose(r, shape, alternatives, at)? {
                    Chosen::Only(index) => alternatives[index],
                    Chosen::Matched(_, end) => return Ok(Resolved::Matched(end)),
                },
                Kind::Record(record) => match record.body {
                    Slot::Field { shape, .. }
                    | Slot::Tentative { shape, .. }
                    | Slot::Discard(shape) => shape,
                    Slot::Flatten(object) => return Ok(Resolved::Object(object)),
                },
                Kind::Promoted { item, .. } if r.peek(at) != b'[' => *item,
                Kind::Promoted { .. } | Kind::Array { .. } | Kind::Tuple(_) => {
                    return Ok(Resolved::Array(shape));
                }
                Kind::Map(value) => return Ok(Resolved::Map(*value)),
                Kind::Opaque(_) | Kind::Scalar(_) | Kind::Constant(_) => {
                    return Ok(Resolved::Leaf(shape));
                }
            };
            if let Some(guarded) = self.guarded(shape) {
                return Ok(Resolved::Guarded(guarded));
            }
        }
    }

    /// Chooses among the `shapes` of the list `id`. If they overlap, this opens a choice.
    pub fn choose<I: Input>(
        self,
        r: &mut Reader<I>,
        id: ShapeId,
        shapes: &[ShapeId],
        at: At,
    ) -> Step<Chosen> {
        let facts = &self.tables.facts;
        r.spend(at, shapes.len())?;
        if !facts.overlap(shapes) {
            return self.choose_by_first_byte(r, id, shapes, at);
        }
        r.open_choice(at)?;
        r.spend(at, MATCH_STEPS * shapes.len())?;
        let site = Site::FirstOf(id);
        let alternatives = self.tables.alternatives(shapes.iter().copied());
        let tag_table = self.tables.tags(site, r.mode());
        r.charge(tag_table.values());
        let tags = tag_table.borrow();
        let choice = Choice::new(&alternatives)
            .with_memo(facts.memo(site))
            .with_tags(&tags);
        let check = |r: &mut _, index: usize, at| self.again(r, shapes[index], at);
        r.choose(at, &choice, |_, _| Ok(true), check)
    }

    fn choose_by_first_byte<I: Input>(
        self,
        r: &mut Reader<I>,
        id: ShapeId,
        shapes: &[ShapeId],
        at: At,
    ) -> Step<Chosen> {
        let start = Starts::of(r.peek(at));
        let can_start = |&shape: &ShapeId| self.tables.facts.starts(shape).overlaps(start);
        match shapes.iter().position(can_start) {
            Some(index) => Ok(Chosen::Only(index)),
            None => Err(self.unexpected(r, id, at)),
        }
    }

    /// Visits the items of what [`Resolved::Array`] names.
    pub fn items<I: Input>(
        self,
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

    /// Matches what [`Resolved::Leaf`] names.
    pub fn leaf<I: Input>(self, r: &mut Reader<I>, leaf: ShapeId, at: At) -> Step {
        match &self.tables.model[leaf].kind {
            Kind::Opaque(Opaque::Value) => r.value(at),
            Kind::Opaque(Opaque::Object | Opaque::Entries) => r.any_object(at),
            Kind::Opaque(Opaque::Array) => r.any_array(at),
            Kind::Opaque(Opaque::Other(starts)) if starts.overlaps(Starts::of(r.peek(at))) => {
                r.value(at)
            }
            Kind::Scalar(scalar) => self.scalar(r, leaf, scalar, at),
            _ => self.one_of(r, leaf, at, |_, _| Ok(true)),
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
