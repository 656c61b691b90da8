//! The nine bytes that a [`Step`] is stored as.
//!
//! The first byte has the opcode and two flags. Four operands follow, each a little-endian `u16`.
//! For example, a `Take` of set 7 that reads backward and goes on to step 258 is:
//!
//! ```text
//! 0x12               07 00   02 01   00 00   00 00
//! TAKE | BACKWARD    set     next    unused  unused
//! ```
//!
//! Generated files hold these bytes, so the encoding of a step must never change.

use super::{Bound, Direction, Step};

/// The bit of the first byte that is set for [`Direction::Backward`].
const BACKWARD: u8 = 1 << 4;

/// The bit of the first byte that holds the step's one boolean, such as `negated` or `lazy`.
const FLAG: u8 = 1 << 5;

const FAIL: u8 = 0;
const ACCEPT: u8 = 1;
const TAKE: u8 = 2;
const PEEK: u8 = 3;
const FORK: u8 = 4;
const LOOK: u8 = 5;
const ATOMIC: u8 = 6;
const SAVE: u8 = 7;
const CLEAR: u8 = 8;
const PROGRESS: u8 = 9;
const RECALL: u8 = 10;
const OVERWRITE: u8 = 11;
const CHANGED: u8 = 12;
const COUNTS: u8 = 13;
const RUN: u8 = 14;
const STOP: u8 = 15;
// The values from 16 to 63 would overlap `BACKWARD` and `FLAG`.
const RETRY: u8 = 64;
const TALLY: u8 = 65;
const COMPARE: u8 = 66;

impl Step {
    pub fn encode(self) -> [u8; 9] {
        match self {
            Self::Fail => pack(FAIL, &[]),
            Self::Accept => pack(ACCEPT, &[]),
            Self::Take {
                set,
                direction,
                next,
            } => pack(TAKE | direction_bit(direction), &[set, next]),
            Self::Peek {
                set,
                direction,
                negated,
                next,
            } => {
                let head = PEEK | direction_bit(direction) | flag_bit(negated);
                pack(head, &[set, next])
            }
            Self::Fork {
                first,
                second,
                memo,
                guard,
            } => pack(FORK, &[first, second, memo, guard]),
            Self::Look {
                body,
                negated,
                next,
            } => pack(LOOK | flag_bit(negated), &[body, next]),
            Self::Atomic { body, next } => pack(ATOMIC, &[body, next]),
            Self::Save { register, next } => pack(SAVE, &[register, next]),
            Self::Clear { register, next } => pack(CLEAR, &[register, next]),
            Self::Progress {
                register,
                next,
                otherwise,
            } => pack(PROGRESS, &[register, next, otherwise]),
            Self::Recall {
                register,
                direction,
                ignore_case,
                next,
                otherwise,
            } => {
                let head = RECALL | direction_bit(direction) | flag_bit(ignore_case);
                pack(head, &[register, next, otherwise])
            }
            Self::Overwrite { register, next } => pack(OVERWRITE, &[register, next]),
            Self::Changed {
                register,
                groups,
                next,
                otherwise,
            } => pack(CHANGED, &[register, groups, next, otherwise]),
            Self::Counts { min, max } => pack(COUNTS, &[low(min), high(min), low(max), high(max)]),
            Self::Run {
                set,
                direction,
                lazy,
                counts,
                register,
                stop,
            } => {
                let head = RUN | direction_bit(direction) | flag_bit(lazy);
                pack(head, &[set, counts, register, stop])
            }
            Self::Stop {
                register,
                next,
                retry,
            } => pack(STOP, &[register, next, retry]),
            Self::Retry {
                register,
                remember,
                guard,
                stop,
            } => pack(RETRY | flag_bit(remember), &[register, guard, stop]),
            Self::Tally { register, next } => pack(TALLY, &[register, next]),
            Self::Compare {
                register,
                bound,
                count,
                next,
            } => {
                let head = COMPARE | flag_bit(bound == Bound::Max);
                pack(head, &[register, next, low(count), high(count)])
            }
        }
    }

    /// An unknown opcode is read as [`Fail`](Self::Fail).
    #[inline(always)]
    pub(super) fn decode(&[head, a0, a1, b0, b1, c0, c1, d0, d1]: &[u8; 9]) -> Self {
        // This uses shifts because `from_le_bytes` is a function call in a debug build.
        let a = a0 as u16 | (a1 as u16) << 8;
        let b = b0 as u16 | (b1 as u16) << 8;
        let c = c0 as u16 | (c1 as u16) << 8;
        let d = d0 as u16 | (d1 as u16) << 8;
        let direction = if head & BACKWARD == 0 {
            Direction::Forward
        } else {
            Direction::Backward
        };
        let flag = head & FLAG != 0;
        match head & !(BACKWARD | FLAG) {
            ACCEPT => Self::Accept,
            TAKE => Self::Take {
                set: a,
                direction,
                next: b,
            },
            PEEK => Self::Peek {
                set: a,
                direction,
                negated: flag,
                next: b,
            },
            FORK => Self::Fork {
                first: a,
                second: b,
                memo: c,
                guard: d,
            },
            LOOK => Self::Look {
                body: a,
                negated: flag,
                next: b,
            },
            ATOMIC => Self::Atomic { body: a, next: b },
            SAVE => Self::Save {
                register: a,
                next: b,
            },
            CLEAR => Self::Clear {
                register: a,
                next: b,
            },
            PROGRESS => Self::Progress {
                register: a,
                next: b,
                otherwise: c,
            },
            RECALL => Self::Recall {
                register: a,
                direction,
                ignore_case: flag,
                next: b,
                otherwise: c,
            },
            OVERWRITE => Self::Overwrite {
                register: a,
                next: b,
            },
            CHANGED => Self::Changed {
                register: a,
                groups: b,
                next: c,
                otherwise: d,
            },
            COUNTS => Self::Counts {
                min: join(a, b),
                max: join(c, d),
            },
            RUN => Self::Run {
                set: a,
                direction,
                lazy: flag,
                counts: b,
                register: c,
                stop: d,
            },
            STOP => Self::Stop {
                register: a,
                next: b,
                retry: c,
            },
            RETRY => Self::Retry {
                register: a,
                remember: flag,
                guard: b,
                stop: c,
            },
            TALLY => Self::Tally {
                register: a,
                next: b,
            },
            COMPARE => Self::Compare {
                register: a,
                bound: if flag { Bound::Max } else { Bound::Min },
                count: join(c, d),
                next: b,
            },
            _ => Self::Fail,
        }
    }
}

/// Lays out the first byte and up to four operands.
fn pack(head: u8, operands: &[u16]) -> [u8; 9] {
    let mut bytes = [0; 9];
    bytes[0] = head;
    let (slots, _) = bytes[1..].as_chunks_mut();
    for (slot, operand) in slots.iter_mut().zip(operands) {
        *slot = operand.to_le_bytes();
    }
    bytes
}

fn direction_bit(direction: Direction) -> u8 {
    match direction {
        Direction::Forward => 0,
        Direction::Backward => BACKWARD,
    }
}

fn flag_bit(flag: bool) -> u8 {
    if flag { FLAG } else { 0 }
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

#[cfg(test)]
mod tests {
    use super::Step;

    /// For each kind of step, its first byte with all its flags set, and its number of operands.
    const STORED: [(u8, usize); 19] = [
        (0x00, 0),
        (0x01, 0),
        (0x12, 2),
        (0x33, 2),
        (0x04, 4),
        (0x25, 2),
        (0x06, 2),
        (0x07, 2),
        (0x08, 2),
        (0x09, 3),
        (0x3A, 3),
        (0x0B, 2),
        (0x0C, 4),
        (0x0D, 4),
        (0x3E, 4),
        (0x0F, 3),
        (0x60, 3),
        (0x41, 2),
        (0x62, 4),
    ];

    #[test]
    fn each_stored_step_is_encoded_as_it_was_decoded() {
        for (head, operands) in STORED {
            let mut bytes = [head, 1, 2, 3, 4, 5, 6, 7, 8];
            bytes[1 + 2 * operands..].fill(0);
            assert_eq!(Step::decode(&bytes).encode(), bytes);
        }
    }
}
