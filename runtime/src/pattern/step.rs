//! The instructions of a backtracking program.

use super::Direction;

/// One instruction of a [`Program`](super::Program).
///
/// The fields `next`, `first`, `second`, `body`, `otherwise`, `counts`, `stop` and `retry` are the
/// indices of other steps. A *register* holds an offset in the text, or a count. A *round* is one
/// iteration of a loop. A *run* is one set of characters with a large count, as in `.{0,65535}`.
///
/// Generated files hold encoded steps, so no step may change its meaning.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// Backtracks to the latest fork.
    Fail,
    /// Ends the program, or the body of a [`Look`](Self::Look) or an [`Atomic`](Self::Atomic).
    Accept,
    /// Moves over one character of the set.
    Take {
        set: u16,
        direction: Direction,
        next: u16,
    },
    /// Requires that the adjacent character is in the set, or with `negated` that it is not.
    Peek {
        set: u16,
        direction: Direction,
        negated: bool,
        next: u16,
    },
    /// Tries `first`, and then `second` if that fails.
    ///
    /// The outcome of `first` is remembered under the number `memo`, unless that is
    /// [`NONE`](Self::NONE). It is not remembered either if the register `guard` holds the current
    /// offset, because it then depends on a [`Progress`](Self::Progress) that is still to come.
    Fork {
        first: u16,
        second: u16,
        memo: u16,
        guard: u16,
    },
    /// Requires that the body matches here, or with `negated` that it does not.
    Look { body: u16, negated: bool, next: u16 },
    /// Moves over the first match of the body, and never tries another.
    Atomic { body: u16, next: u16 },
    /// Puts the current offset in a register.
    Save { register: u16, next: u16 },
    /// Empties a register.
    Clear { register: u16, next: u16 },
    /// Goes to `next` if the search has moved since the register was saved, and else to
    /// `otherwise`. This keeps a loop from repeating the empty string.
    Progress {
        register: u16,
        next: u16,
        otherwise: u16,
    },
    /// A back-reference: moves over a repetition of the text between the offsets in `register` and
    /// in the register after it. Goes to `otherwise` if either of them is empty.
    Recall {
        register: u16,
        direction: Direction,
        ignore_case: bool,
        next: u16,
        otherwise: u16,
    },
    /// Like [`Save`](Self::Save), but backtracking does not restore the register's old value.
    Overwrite { register: u16, next: u16 },
    /// Follows a round that matched the empty string, and looks at what it did to the groups.
    ///
    /// The round began when `register` was saved, and the groups are in the first `groups`
    /// registers. Goes to `next` if the round changed a group, fails if it only moved an empty
    /// group, and goes to `otherwise` if it left them all as they were.
    Changed {
        register: u16,
        groups: u16,
        next: u16,
        otherwise: u16,
    },
    /// Holds the bounds of a [`Run`](Self::Run), which has no room for them. It is never executed.
    Counts { min: u32, max: u32 },
    /// Starts a run: moves over as many characters of the set as `counts` allows, or as few if it
    /// is lazy. The opposite extreme, which is the last end to try, is put in the register.
    Run {
        set: u16,
        direction: Direction,
        lazy: bool,
        counts: u16,
        register: u16,
        stop: u16,
    },
    /// Ends a run at the nearest offset that is not known to fail. Tries `next` there, and then
    /// `retry` if that fails.
    Stop {
        register: u16,
        next: u16,
        retry: u16,
    },
    /// Gives up this end of a run, and moves one character toward the last end to try.
    ///
    /// If `remember` is set, the end is recorded as failed. `guard` prevents that as it does for a
    /// [`Fork`](Self::Fork).
    Retry {
        register: u16,
        remember: bool,
        guard: u16,
        stop: u16,
    },
    /// Counts a round of a loop: sets the register to 0 if it is empty, and else adds 1 to it. All
    /// loops share one register for this.
    Tally { register: u16, next: u16 },
    /// Requires that the number of rounds in the register has reached the minimum `count`, or is
    /// still below the maximum `count`.
    Compare {
        register: u16,
        bound: Bound,
        count: u32,
        next: u16,
    },
}

/// One of the two counts of a loop.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bound {
    Min,
    Max,
}

impl Step {
    /// The value of a `memo` or a `guard` where there is none.
    pub const NONE: u16 = u16::MAX;
}
