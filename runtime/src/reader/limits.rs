//! Keeps a document from overflowing the stack.
//!
//! Matching recurs, and three limits bound how far:
//!
//! - The **nesting limit** counts arrays and objects.
//! - The **choice limit** counts alternatives that overlap, which nest without consuming any input.
//! - The **stack limit** is for wide types, whose frames grow with their number of fields. It
//!   measures the stack that the match has taken. It also adds up the sizes of the open records,
//!   because cloning or writing the value later takes stack in proportion to those, and nothing can
//!   stop it then.

use super::{Reader, Step};
use crate::error::{Fault, Place, too_deep};
use crate::input::{At, Input};

/// How deep a document may nest, unless the caller says otherwise.
pub const MAX_DEPTH: usize = 256;

/// The stack that a match may take for each level of the nesting limit.
///
/// At the default limit that is 1.75 MiB. A new thread has 2 MiB, and the rest is left for the
/// caller.
const STACK_PER_LEVEL: usize = 7 << 10;

/// The stack is not measured in this many outermost levels, which is as deep as most documents go.
const UNMEASURED_LEVELS: usize = 8;

/// Nor is it measured for this many outermost choices.
const UNMEASURED_CHOICES: usize = 32;

/// Records with a lower [`weight`] are not counted: they cannot fill the stack within the nesting
/// limit.
const LIGHT: usize = 2 << 10;

/// How many copies of a value may be on the stack while it is finished and stored, in an
/// unoptimised build.
const COPIES: usize = 8;

pub(super) struct Limits {
    max_depth: usize,
    /// How many more arrays and objects may open.
    pub room: usize,
    /// With this much room or less, opening an array or object takes a closer look.
    low_room: usize,
    /// How many choices are open, one inside the other.
    choices: usize,
    /// With this many choices open, opening another takes a closer look.
    many_choices: usize,
    /// The sum of the weights of the open records.
    weight: usize,
    /// Where the stack was at the start, if it is guarded.
    stack_start: Option<usize>,
}

/// What is open at one point of a match.
#[derive(Clone, Copy)]
pub(super) struct Open {
    room: usize,
    choices: usize,
    weight: usize,
}

/// How many choices are open at one point of a match.
#[derive(Clone, Copy)]
pub struct OpenChoices(usize);

impl Limits {
    #[inline]
    pub fn new(max_depth: usize) -> Self {
        Self {
            max_depth,
            room: max_depth,
            low_room: 0,
            choices: 0,
            many_choices: max_choices(max_depth),
            weight: 0,
            stack_start: None,
        }
    }

    #[inline]
    pub fn open(&self) -> Open {
        Open {
            room: self.room,
            choices: self.choices,
            weight: self.weight,
        }
    }

    #[inline]
    pub fn rewind(&mut self, open: Open) {
        self.room = open.room;
        self.choices = open.choices;
        self.weight = open.weight;
    }

    fn max_stack(&self) -> usize {
        self.max_depth
            .max(MAX_DEPTH)
            .saturating_mul(STACK_PER_LEVEL)
    }

    /// Whether the match may take `more` bytes of stack.
    fn has_stack_for(&self, more: usize) -> bool {
        let Some(start) = self.stack_start else {
            return true;
        };
        let taken = start.saturating_sub(stack_position());
        taken.max(self.weight).saturating_add(more) <= self.max_stack()
    }
}

/// How many choices may be open, one inside the other.
#[inline]
fn max_choices(max_depth: usize) -> usize {
    max_depth.saturating_mul(2).saturating_add(MAX_DEPTH)
}

/// The stack that one level of a record may take when it is cloned, compared or written.
///
/// `P` holds its fields, and is `()` where nothing is read.
#[inline(always)]
const fn weight<P>(members: usize) -> usize {
    if size_of::<P>() == 0 {
        0
    } else {
        4 * size_of::<P>() + 32 * members
    }
}

/// An address near the top of the stack, which grows downwards.
///
/// All addresses come from this one function. A sanitiser that moves locals elsewhere then keeps
/// them close together.
#[inline(never)]
fn stack_position() -> usize {
    let marker = 0_u8;
    std::ptr::from_ref(std::hint::black_box(&marker)).addr()
}

impl<I: Input> Reader<I> {
    /// Turns the stack limit on, from here.
    #[inline]
    pub(crate) fn guard_stack(&mut self) {
        self.limits.stack_start = Some(stack_position());
        self.limits.low_room = self.limits.max_depth.saturating_sub(UNMEASURED_LEVELS);
    }

    /// The same for the interpreter, which also measures the stack where many choices are open. Its
    /// frames for guards are large, and hundreds of them can stand between two levels.
    #[inline]
    pub fn guard_stack_closely(&mut self) {
        self.guard_stack();
        self.limits.many_choices = UNMEASURED_CHOICES;
    }

    /// Shares the stack limit of an `outer` reader, in the middle of whose match this one runs.
    #[inline]
    pub fn share_stack_with<J>(&mut self, outer: &Reader<J>) {
        self.limits.stack_start = outer.limits.stack_start;
        self.limits.max_depth = self.limits.max_depth.max(outer.limits.max_depth);
        self.limits.low_room = usize::MAX;
        self.limits.many_choices = 0;
    }

    /// Passes the bracket at `at`, and returns the start of what follows it, with its first byte.
    #[inline(always)]
    pub(super) fn enter(&mut self, at: At) -> Step<(At, u8)> {
        if self.limits.room <= self.limits.low_room {
            self.check_depth(at)?;
        }
        self.limits.room -= 1;
        if self.is_streaming() {
            self.input.open(at);
        }
        Ok(self.indent(at + 1))
    }

    /// Runs `look`, in which at most `levels` more arrays and objects may open.
    #[inline]
    pub(super) fn within_depth<T>(
        &mut self,
        levels: usize,
        look: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let room = self.limits.room;
        let low_room = self.limits.low_room;
        // The stack is not measured meanwhile, so `look` must take little of it.
        self.limits.room = room.min(levels);
        self.limits.low_room = 0;
        let outcome = look(self);
        self.limits.room = room;
        self.limits.low_room = low_room;
        outcome
    }

    /// Passes the closing bracket at `at`.
    #[inline(always)]
    pub(super) fn leave(&mut self, at: At) -> At {
        self.limits.room += 1;
        if self.is_streaming() {
            self.input.close();
        }
        at + 1
    }

    #[cold]
    #[inline(never)]
    fn check_depth(&mut self, at: At) -> Step<()> {
        if self.limits.room == 0 {
            return Err(self.fail(at, Fault::Limit(Place::Value), |reader| {
                too_deep(reader.limits.max_depth)
            }));
        }
        self.require_stack(at, 0)
    }

    /// Fails unless there is stack enough to read a `T` at `at`.
    #[inline(always)]
    pub(crate) fn require_stack_for<T>(&mut self, at: At) -> Step<()> {
        if size_of::<T>() < LIGHT {
            Ok(())
        } else {
            self.require_stack(at, COPIES * size_of::<T>())
        }
    }

    #[inline(never)]
    fn require_stack(&mut self, at: At, more: usize) -> Step<()> {
        if self.limits.has_stack_for(more) {
            return Ok(());
        }
        let message = "the types of this value are too large to nest so deep within the stack limit, \
            which grows with the nesting limit";
        Err(self.over_limit(at, message))
    }

    /// Counts a record whose fields are being read into a `P`, until
    /// [`close_record`](Self::close_record).
    #[inline(always)]
    pub(super) fn open_record<P>(&mut self, at: At, members: usize) -> Step<()> {
        if weight::<P>(members) < LIGHT {
            return Ok(());
        }
        self.require_stack(at, weight::<P>(members).max(COPIES * size_of::<P>()))?;
        self.limits.weight += weight::<P>(members);
        Ok(())
    }

    #[inline(always)]
    pub(super) fn close_record<P>(&mut self, members: usize) {
        if weight::<P>(members) >= LIGHT {
            self.limits.weight -= weight::<P>(members);
        }
    }

    /// Counts a choice among alternatives that overlap, until
    /// [`close_choices`](Self::close_choices).
    #[inline]
    pub fn open_choice(&mut self, at: At) -> Step<()> {
        if self.limits.choices >= self.limits.many_choices {
            self.check_choices(at)?;
        }
        self.limits.choices += 1;
        Ok(())
    }

    /// Whether so many more choices may open.
    #[inline]
    pub(super) fn has_room_for_choices(&self, count: usize) -> bool {
        self.limits.choices + count <= max_choices(self.limits.max_depth)
    }

    #[inline]
    pub fn open_choices(&self) -> OpenChoices {
        OpenChoices(self.limits.choices)
    }

    /// Closes all choices that have been opened since `open` was taken.
    #[inline]
    pub fn close_choices(&mut self, open: OpenChoices) {
        self.limits.choices = open.0;
    }

    #[cold]
    #[inline(never)]
    fn check_choices(&mut self, at: At) -> Step<()> {
        if self.has_room_for_choices(1) {
            return self.require_stack(at, 0);
        }
        let message =
            "the alternatives of the definition nest deeper here than the nesting limit allows";
        Err(self.over_limit(at, message))
    }
}
