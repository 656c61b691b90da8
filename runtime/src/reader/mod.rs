//! The strict JSON reader that matchers are made of.
//!
//! The cursor is no part of the reader. Each function takes the offset at which a value starts,
//! past any white space, and returns the offset at which it ends, so that the cursor stays in a
//! register.
//!
//! Hot functions are inlined by force only in optimised builds: without optimisation, inlining adds
//! up their stack frames, and the nesting limit has to hold on a small stack.

mod array;
mod blame;
mod choice;
mod escape;
mod field;
mod first_of;
mod float;
mod guard;
mod key;
mod keyed;
mod limits;
mod map;
mod members;
mod number;
mod numeral;
mod object;
mod opaque;
mod ordered;
mod promoted;
mod respell;
mod seen_keys;
mod sieve;
mod space;
mod starts;
mod string;
mod unique;
mod wildcard;
mod work;

pub use array::Items;
pub use blame::{Tag, TagValue};
pub use choice::{Alternative, Choice, Chosen};
pub use field::{finish, into_array};
pub(crate) use first_of::{Build, Candidates};
pub use guard::{Seen, Watch, tally};
pub use key::Key;
pub use keyed::Keyed;
pub use limits::MAX_DEPTH;
pub use members::Members;
pub use number::{is_integer, spells_number, to_number};
pub use object::{MAX_CHAIN, Object, no_member};
pub(crate) use respell::Respellings;
pub use seen_keys::Name;
pub use sieve::{MAX_SIEVED_CHOICES, Sieve, TagSieve};
pub use starts::Starts;
pub use string::Fit;
pub(crate) use wildcard::Fits;
pub use wildcard::{Instance, Wildcard, WildcardTable, Wildcards};
pub use work::{BACKTRACKING_STEPS, BYTE_STEPS, MATCH_STEPS};

use crate::error::{Failure, Fault, Place};
use crate::input::{At, Input};
use crate::pattern::Budget;
use crate::scan::Stops;
use first_of::Decision;
use guard::Trail;
use limits::{Limits, Open};
use seen_keys::SeenKeys;
use work::Work;

/// A match gave up. The reader knows why.
#[derive(Clone, Copy, Debug)]
pub struct Failed;

pub type Step<T = At> = Result<T, Failed>;

// Generated code hands over its functions as pointers. What takes them is then compiled once for
// each input, and not once for each caller; an optimised build inlines it, and calls them directly.

/// Validates the value at an offset.
pub type Check<I> = fn(&mut Reader<I>, At) -> Step;

/// Reads the value at an offset.
pub type Read<I, T> = fn(&mut Reader<I>, At) -> Step<(At, T)>;

/// Validates the value at an offset as the alternative with an index.
pub type Attempt<I> = fn(&mut Reader<I>, usize, At) -> Step;

/// Tests the text of a string, or a number as it is written.
pub type Test = fn(&str, &mut Budget) -> Fit;

/// What a run of the reader is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// Failures get no messages. Even a valid document has failures, in the alternatives that it
    /// is not, and wording them would be wasted.
    Judge,
    /// Failures get their messages.
    Explain,
    /// Like `Explain`, but a float passes if another spelling of it would. See `respell`.
    Respell,
    /// The text is a default from the definition. An integer that is too large to be exact is
    /// rounded, because the compiler has warned of it.
    Default,
}

impl Mode {
    /// Runs `attempt` to judge. Only if that fails does it run again, to explain the failure.
    #[inline]
    pub fn judge_then_explain<T, E>(mut attempt: impl FnMut(Self) -> Result<T, E>) -> Result<T, E> {
        let outcome = attempt(Self::Judge);
        if outcome.is_ok() {
            return outcome;
        }
        attempt(Self::Explain)
    }

    #[inline]
    fn explains(self) -> bool {
        matches!(self, Self::Explain | Self::Respell)
    }
}

pub struct Reader<I> {
    input: I,
    limits: Limits,
    /// How many attempts are under way that may come back to where they started.
    undecided: usize,
    mode: Mode,
    indents: space::Indents,
    stops: Stops,
    /// The text of the last string that had escapes.
    unescaped: String,
    seen_keys: SeenKeys,
    memo: Option<Box<choice::Memo>>,
    /// The length of all the matches that could have gone into the memo.
    unremembered: usize,
    decision: Decision,
    budget: Budget,
    work: Work,
    respellings: Option<Box<Respellings>>,
    /// Why the last match failed.
    failure: Failure,
    trail: Trail,
}

/// The state of a reader between two values, to come back to after a failure.
#[derive(Clone, Copy)]
pub struct Checkpoint {
    open: Open,
    seen_keys: usize,
}

impl<I: Input> Reader<I> {
    #[inline]
    pub fn new(input: I, max_depth: usize, mode: Mode) -> Self {
        Self {
            input,
            limits: Limits::new(max_depth),
            undecided: 0,
            mode,
            indents: space::Indents::NONE,
            stops: Stops::NONE,
            unescaped: String::new(),
            seen_keys: SeenKeys::new(I::FORGETS || mode.explains()),
            memo: None,
            unremembered: 0,
            decision: Decision::NONE,
            budget: Budget::default(),
            work: Work::UNLIMITED,
            respellings: None,
            failure: Failure::syntax(0),
            trail: Trail::EMPTY,
        }
    }

    pub fn mode(&self) -> Mode {
        self.mode
    }

    pub(crate) fn into_input(self) -> I {
        self.input
    }

    /// Matches one value with nothing but white space around it.
    #[inline]
    pub fn document<T>(
        &mut self,
        value: impl FnOnce(&mut Self, At) -> Step<(At, T)>,
    ) -> Step<(At, T)> {
        let start = self.space(0);
        let (end, value) = value(self, start)?;
        if self.input.ends_at(end) {
            return Ok((end, value));
        }
        let end = self.space(end);
        if !self.input.ends_at(end) {
            return Err(self.malformed(end));
        }
        Ok((end, value))
    }

    /// The byte at `at`. Past the end it is 0, which is valid nowhere in JSON.
    #[inline(always)]
    pub fn peek(&mut self, at: At) -> u8 {
        self.input.byte(at)
    }

    /// The end of `bytes`, if they stand at `at`.
    #[inline(always)]
    pub fn past(&mut self, at: At, bytes: &[u8]) -> Option<At> {
        if self.input.bytes(at, bytes.len()) == Some(bytes) {
            Some(at + bytes.len())
        } else {
            None
        }
    }

    /// Text that has been matched, as it is written.
    #[inline]
    pub fn written(&self, range: std::ops::Range<At>) -> &str {
        self.input.text(range)
    }

    /// `null`, `true` or `false`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn keyword(&mut self, at: At, keyword: &str) -> Step {
        match self.past(at, keyword.as_bytes()) {
            Some(end) => Ok(end),
            None => Err(self.unexpected(at, keyword)),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn null(&mut self, at: At) -> Step {
        self.keyword(at, "null")
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read_null(&mut self, at: At) -> Step<(At, ())> {
        Ok((self.null(at)?, ()))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn boolean(&mut self, at: At) -> Step {
        Ok(self.read_boolean(at)?.0)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read_boolean(&mut self, at: At) -> Step<(At, bool)> {
        if let Some(end) = self.past(at, b"false") {
            return Ok((end, false));
        }
        if let Some(end) = self.past(at, b"true") {
            return Ok((end, true));
        }
        Err(self.unexpected(at, "a boolean"))
    }

    /// Lets a stream drop the text before `at`, unless an attempt may come back to it.
    #[inline(always)]
    fn release(&mut self, at: At) {
        if self.is_streaming() {
            self.input.release(at);
        }
    }

    /// Lets a stream drop a value of an array or object, which has this `end`.
    #[inline(always)]
    fn finish_value(&mut self, end: At) {
        if self.is_streaming() {
            self.input.finish_value(end);
        }
    }

    /// Whether the input is a stream, and the reader passes its text for the last time.
    #[inline(always)]
    fn is_streaming(&self) -> bool {
        I::FORGETS && self.undecided == 0
    }

    #[inline]
    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint {
            open: self.limits.open(),
            seen_keys: self.seen_keys.len(),
        }
    }

    /// Forgets the arrays and objects that a failed match left open.
    #[inline]
    pub fn rewind(&mut self, checkpoint: Checkpoint) {
        self.limits.rewind(checkpoint.open);
        self.seen_keys.truncate(checkpoint.seen_keys);
    }

    /// Makes the reader ready to match its document again, from the `start` that it had.
    pub(crate) fn restart(&mut self, start: Checkpoint) {
        self.rewind(start);
        self.budget.restore(Budget::default());
    }

    /// Runs `look`, and leaves the reader able to match the same text again.
    #[inline]
    pub fn attempt<T>(&mut self, look: impl FnOnce(&mut Self) -> T) -> T {
        let checkpoint = self.checkpoint();
        self.undecided += 1;
        let outcome = look(self);
        self.undecided -= 1;
        self.rewind(checkpoint);
        outcome
    }

    /// Why the last match failed.
    #[inline]
    pub fn take_failure(&mut self) -> Failure {
        std::mem::replace(&mut self.failure, Failure::syntax(0))
    }

    /// Whether the last match failed because it could reach no verdict.
    #[inline]
    pub(crate) fn has_reached_a_limit(&self) -> bool {
        matches!(self.failure.fault, Fault::Limit(_))
    }

    /// Whether the last match failed because a user's type refused a value.
    #[inline]
    pub(crate) fn was_refused(&self) -> bool {
        matches!(self.failure.fault, Fault::Conversion(_))
    }

    /// Fails with a failure that was taken.
    pub fn fail_with(&mut self, failure: Failure) -> Failed {
        self.failure = failure;
        Failed
    }

    /// The value at `at` is not what is `expected`: "a string", say.
    #[cold]
    #[inline(never)]
    pub fn unexpected(&mut self, at: At, expected: &str) -> Failed {
        self.fail(at, Fault::Unexpected, |_| expected.into())
    }

    /// The value at `at` cannot be judged.
    #[cold]
    pub fn over_limit(&mut self, at: At, message: &str) -> Failed {
        self.fail(at, Fault::Limit(Place::Value), |_| message.into())
    }

    #[cold]
    #[inline(never)]
    fn malformed(&mut self, at: At) -> Failed {
        self.fail_with(Failure::syntax(at))
    }

    #[cold]
    fn fail(&mut self, at: At, fault: Fault, message: impl FnOnce(&Self) -> String) -> Failed {
        self.trail.add(at, self.limits.room);
        let message = if self.mode.explains() {
            let message = message(self);
            self.charge_message(message.len());
            message
        } else {
            String::new()
        };
        self.fail_with(Failure {
            fault,
            message,
            ..Failure::syntax(at)
        })
    }

    /// Adds advice to a mismatch that has none.
    #[cold]
    fn hint(&mut self, hint: impl FnOnce(&Self) -> Option<String>) -> Failed {
        if self.mode.explains() && self.failure.hint.is_none() && !self.failure.is_final() {
            self.failure.hint = hint(self).map(Into::into);
        }
        Failed
    }
}
