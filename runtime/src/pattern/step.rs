//! The instructions of a pattern's program, and their form as bytes.

use super::Direction;

/// An instruction. `next`, `first`, `second`, `body` and `otherwise` are the indices of others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// Goes back to the latest fork.
    Fail,
    /// Ends the program, or the body of a [`Look`](Self::Look) or an [`Atomic`](Self::Atomic).
    Accept,
    /// Moves over a character of the set.
    Take { set: u16, direction: Direction, next: u16 },
    /// Requires that a character of the set is adjacent, or that none is.
    Peek { set: u16, direction: Direction, negated: bool, next: u16 },
    /// Tries `first`, then `second`. What came of `first` is kept under the number `memo`, if there is one, unless
    /// the register `guard` holds this offset: then it depends on a [`Progress`](Self::Progress) to come.
    Fork { first: u16, second: u16, memo: u16, guard: u16 },
    /// Requires that the body matches here, or that it does not.
    Look { body: u16, negated: bool, next: u16 },
    /// Moves over the body's first match, and tries no other.
    Atomic { body: u16, next: u16 },
    /// Puts the offset in a register.
    Save { register: u16, next: u16 },
    /// Empties a register.
    Clear { register: u16, next: u16 },
    /// Goes to `otherwise` if the offset is still the one in the register.
    Progress { register: u16, next: u16, otherwise: u16 },
    /// Moves over the text between this register and the one after, or goes to `otherwise` if either is clear.
    Recall { register: u16, direction: Direction, ignore_case: bool, next: u16, otherwise: u16 },
}

impl Step {
    /// Stands for no memo, or no guard.
    pub const NONE: u16 = u16::MAX;

    pub fn encode(self) -> [u8; 9] {
        use Direction::{Backward, Forward};
        let (code, direction, flag, operands) = match self {
            Self::Fail => (0, Forward, false, [0; 4]),
            Self::Accept => (1, Forward, false, [0; 4]),
            Self::Take { set, direction, next } => (2, direction, false, [set, next, 0, 0]),
            Self::Peek { set, direction, negated, next } => (3, direction, negated, [set, next, 0, 0]),
            Self::Fork { first, second, memo, guard } => (4, Forward, false, [first, second, memo, guard]),
            Self::Look { body, negated, next } => (5, Forward, negated, [body, next, 0, 0]),
            Self::Atomic { body, next } => (6, Forward, false, [body, next, 0, 0]),
            Self::Save { register, next } => (7, Forward, false, [register, next, 0, 0]),
            Self::Clear { register, next } => (8, Forward, false, [register, next, 0, 0]),
            Self::Progress { register, next, otherwise } => (9, Forward, false, [register, next, otherwise, 0]),
            Self::Recall { register, direction, ignore_case, next, otherwise } => {
                (10, direction, ignore_case, [register, next, otherwise, 0])
            }
        };
        let head = code | u8::from(direction == Backward) << 4 | u8::from(flag) << 5;
        let [[a0, a1], [b0, b1], [c0, c1], [d0, d1]] = operands.map(u16::to_le_bytes);
        [head, a0, a1, b0, b1, c0, c1, d0, d1]
    }

    #[inline(always)]
    pub(super) fn decode(&[head, a0, a1, b0, b1, c0, c1, d0, d1]: &[u8; 9]) -> Self {
        let (a, b) = (a0 as u16 | (a1 as u16) << 8, b0 as u16 | (b1 as u16) << 8);
        let (c, d) = (c0 as u16 | (c1 as u16) << 8, d0 as u16 | (d1 as u16) << 8);
        let direction = if head & 1 << 4 == 0 { Direction::Forward } else { Direction::Backward };
        let flag = head & 1 << 5 != 0;
        match head & 15 {
            1 => Self::Accept,
            2 => Self::Take { set: a, direction, next: b },
            3 => Self::Peek { set: a, direction, negated: flag, next: b },
            4 => Self::Fork { first: a, second: b, memo: c, guard: d },
            5 => Self::Look { body: a, negated: flag, next: b },
            6 => Self::Atomic { body: a, next: b },
            7 => Self::Save { register: a, next: b },
            8 => Self::Clear { register: a, next: b },
            9 => Self::Progress { register: a, next: b, otherwise: c },
            10 => Self::Recall { register: a, direction, ignore_case: flag, next: b, otherwise: c },
            _ => Self::Fail,
        }
    }
}
