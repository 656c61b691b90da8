//! The instructions of a pattern's program, and their form as bytes.

use super::Direction;

/// An instruction. `next`, `first`, `second`, `body`, `otherwise`, `counts`, `stop` and `retry` are the indices of
/// others. Generated files hold encoded steps, so a step keeps its code and its meaning.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// Goes back to the latest fork.
    Fail,
    /// Ends the program, or the body of a [`Look`](Self::Look) or an [`Atomic`](Self::Atomic).
    Accept,
    /// Moves over a character of the set.
    Take {
        set: u16,
        direction: Direction,
        next: u16,
    },
    /// Requires that a character of the set is adjacent, or that none is.
    Peek {
        set: u16,
        direction: Direction,
        negated: bool,
        next: u16,
    },
    /// Tries `first`, then `second`. What came of `first` is kept under the number `memo`, if there is one, unless
    /// the register `guard` holds this offset: then it depends on a [`Progress`](Self::Progress) to come.
    Fork {
        first: u16,
        second: u16,
        memo: u16,
        guard: u16,
    },
    /// Requires that the body matches here, or that it does not.
    Look { body: u16, negated: bool, next: u16 },
    /// Moves over the body's first match, and tries no other.
    Atomic { body: u16, next: u16 },
    /// Puts the offset in a register.
    Save { register: u16, next: u16 },
    /// Empties a register.
    Clear { register: u16, next: u16 },
    /// Goes to `otherwise` if the offset is still the one in the register.
    Progress {
        register: u16,
        next: u16,
        otherwise: u16,
    },
    /// Moves over the text between this register and the one after, or goes to `otherwise` if either is clear.
    Recall {
        register: u16,
        direction: Direction,
        ignore_case: bool,
        next: u16,
        otherwise: u16,
    },
    /// Puts the offset in a register, where it stays when the search goes back to an earlier fork.
    Overwrite { register: u16, next: u16 },
    /// Judges a round that took nothing, and began when `register` was saved, by what it did to the groups in the
    /// first `groups` registers. Goes to `next` if it changed one, fails if it only moved an empty one, and goes to
    /// `otherwise` if it left them as they were.
    Changed {
        register: u16,
        groups: u16,
        next: u16,
        otherwise: u16,
    },
    /// The bounds of a [`Run`](Self::Run). It is never executed.
    Counts { min: u32, max: u32 },
    /// Moves over as many characters of the set as `counts` allow, or as few if it is lazy. The other extreme, which is
    /// the last end to try, goes in the register.
    Run {
        set: u16,
        direction: Direction,
        lazy: bool,
        counts: u16,
        register: u16,
        stop: u16,
    },
    /// Ends a run at the nearest offset that is not known to fail. Tries `next` there, then `retry`.
    Stop {
        register: u16,
        next: u16,
        retry: u16,
    },
    /// Gives up this end of a run, and moves one character toward the last. If `remember` is set, the failure is kept,
    /// under the same `guard` as that of a [`Fork`](Self::Fork).
    Retry {
        register: u16,
        remember: bool,
        guard: u16,
        stop: u16,
    },
    /// Counts a round of a loop: sets a clear register to 0, and adds 1 to any other. All loops share one register.
    Tally { register: u16, next: u16 },
    /// Requires that the rounds in the register have reached a minimum `count`, or are still below a maximum.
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
    /// Stands for no memo, or no guard.
    pub const NONE: u16 = u16::MAX;

    pub fn encode(self) -> [u8; 9] {
        use Direction::{Backward, Forward};
        let (code, direction, flag, operands) = match self {
            Self::Fail => (0, Forward, false, [0; 4]),
            Self::Accept => (1, Forward, false, [0; 4]),
            Self::Take {
                set,
                direction,
                next,
            } => (2, direction, false, [set, next, 0, 0]),
            Self::Peek {
                set,
                direction,
                negated,
                next,
            } => (3, direction, negated, [set, next, 0, 0]),
            Self::Fork {
                first,
                second,
                memo,
                guard,
            } => (4, Forward, false, [first, second, memo, guard]),
            Self::Look {
                body,
                negated,
                next,
            } => (5, Forward, negated, [body, next, 0, 0]),
            Self::Atomic { body, next } => (6, Forward, false, [body, next, 0, 0]),
            Self::Save { register, next } => (7, Forward, false, [register, next, 0, 0]),
            Self::Clear { register, next } => (8, Forward, false, [register, next, 0, 0]),
            Self::Progress {
                register,
                next,
                otherwise,
            } => (9, Forward, false, [register, next, otherwise, 0]),
            Self::Recall {
                register,
                direction,
                ignore_case,
                next,
                otherwise,
            } => (10, direction, ignore_case, [register, next, otherwise, 0]),
            Self::Overwrite { register, next } => (11, Forward, false, [register, next, 0, 0]),
            Self::Changed {
                register,
                groups,
                next,
                otherwise,
            } => (12, Forward, false, [register, groups, next, otherwise]),
            Self::Counts { min, max } => (
                13,
                Forward,
                false,
                [low(min), high(min), low(max), high(max)],
            ),
            Self::Run {
                set,
                direction,
                lazy,
                counts,
                register,
                stop,
            } => (14, direction, lazy, [set, counts, register, stop]),
            Self::Stop {
                register,
                next,
                retry,
            } => (15, Forward, false, [register, next, retry, 0]),
            Self::Retry {
                register,
                remember,
                guard,
                stop,
            } => (64, Forward, remember, [register, guard, stop, 0]),
            Self::Tally { register, next } => (65, Forward, false, [register, next, 0, 0]),
            Self::Compare {
                register,
                bound,
                count,
                next,
            } => (
                66,
                Forward,
                bound == Bound::Max,
                [register, next, low(count), high(count)],
            ),
        };
        // Bits 4 and 5 hold the direction and the flag, so the code after 15 is 64.
        let head = code | u8::from(direction == Backward) << 4 | u8::from(flag) << 5;
        let [[a0, a1], [b0, b1], [c0, c1], [d0, d1]] = operands.map(u16::to_le_bytes);
        [head, a0, a1, b0, b1, c0, c1, d0, d1]
    }

    #[inline(always)]
    pub(super) fn decode(&[head, a0, a1, b0, b1, c0, c1, d0, d1]: &[u8; 9]) -> Self {
        let (a, b) = (a0 as u16 | (a1 as u16) << 8, b0 as u16 | (b1 as u16) << 8);
        let (c, d) = (c0 as u16 | (c1 as u16) << 8, d0 as u16 | (d1 as u16) << 8);
        let direction = if head & 1 << 4 == 0 {
            Direction::Forward
        } else {
            Direction::Backward
        };
        let flag = head & 1 << 5 != 0;
        match head & !(3 << 4) {
            1 => Self::Accept,
            2 => Self::Take {
                set: a,
                direction,
                next: b,
            },
            3 => Self::Peek {
                set: a,
                direction,
                negated: flag,
                next: b,
            },
            4 => Self::Fork {
                first: a,
                second: b,
                memo: c,
                guard: d,
            },
            5 => Self::Look {
                body: a,
                negated: flag,
                next: b,
            },
            6 => Self::Atomic { body: a, next: b },
            7 => Self::Save {
                register: a,
                next: b,
            },
            8 => Self::Clear {
                register: a,
                next: b,
            },
            9 => Self::Progress {
                register: a,
                next: b,
                otherwise: c,
            },
            10 => Self::Recall {
                register: a,
                direction,
                ignore_case: flag,
                next: b,
                otherwise: c,
            },
            11 => Self::Overwrite {
                register: a,
                next: b,
            },
            12 => Self::Changed {
                register: a,
                groups: b,
                next: c,
                otherwise: d,
            },
            13 => Self::Counts {
                min: join(a, b),
                max: join(c, d),
            },
            14 => Self::Run {
                set: a,
                direction,
                lazy: flag,
                counts: b,
                register: c,
                stop: d,
            },
            15 => Self::Stop {
                register: a,
                next: b,
                retry: c,
            },
            64 => Self::Retry {
                register: a,
                remember: flag,
                guard: b,
                stop: c,
            },
            65 => Self::Tally {
                register: a,
                next: b,
            },
            66 => {
                let bound = if flag { Bound::Max } else { Bound::Min };
                Self::Compare {
                    register: a,
                    bound,
                    count: join(c, d),
                    next: b,
                }
            }
            _ => Self::Fail,
        }
    }
}

fn low(count: u32) -> u16 {
    count as u16
}

fn high(count: u32) -> u16 {
    (count >> 16) as u16
}

#[inline(always)]
fn join(low: u16, high: u16) -> u32 {
    low as u32 | (high as u32) << 16
}
