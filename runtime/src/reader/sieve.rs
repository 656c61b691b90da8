//! Rules alternatives out by the first keys and tags of an object, so that mostly one is left and
//! is matched once.
//!
//! The sieve only saves time. It rules out no alternative but one that would have failed with a
//! mismatch before it reached any limit, so the outcome is the same as if all had been tried.

use super::blame::Tag;
use super::first_of::Candidates;
use super::{Choice, Mode, Reader, Step};
use crate::input::{At, Input};
use crate::keys::Keys;

/// What the keys of an object say about a choice. Each mask has a bit for each alternative.
#[derive(Debug)]
pub struct Sieve<'d> {
    /// The keys of all alternatives. Those of the choice's tags come first, in their order.
    keys: Keys<'d>,
    /// For each key, the alternatives that allow it.
    allowing: &'d [u64],
    /// The alternatives that allow any other key.
    open: u64,
    /// The alternatives that can be objects, but are never ruled out.
    unsieved: u64,
    /// The indices of the keys whose scalar values may reach a limit. Nothing after such a key is
    /// looked at.
    costly: &'d [usize],
}

/// What one member says.
pub(crate) struct Evidence {
    /// The alternatives that allow it.
    pub allowing: u64,
    pub ends_the_search: bool,
}

impl<'d> Sieve<'d> {
    pub const fn new(
        keys: Keys<'d>,
        allowing: &'d [u64],
        open: u64,
        unsieved: u64,
        costly: &'d [usize],
    ) -> Self {
        Self {
            keys,
            allowing,
            open,
            unsieved,
            costly,
        }
    }
}

impl<I: Input> Reader<I> {
    /// The alternatives of `choice` that the value at `at` may be.
    #[inline]
    pub(super) fn candidates(&mut self, at: At, choice: &Choice<'_>) -> Candidates {
        let Some(sieve) = choice.sieve else {
            return Candidates::ALL;
        };
        self.narrow(
            at,
            u64::MAX,
            sieve.unsieved,
            &sieve.keys,
            |reader, key, _, at| {
                let Some(key) = key else {
                    return Evidence {
                        allowing: sieve.open,
                        ends_the_search: false,
                    };
                };
                let refusing = choice
                    .tags
                    .get(key)
                    .map_or(0, |tag| reader.refusing(at, tag));
                Evidence {
                    allowing: sieve.allowing[key] & !refusing,
                    ends_the_search: sieve.costly.contains(&key),
                }
            },
        )
    }

    /// Narrows the `candidates` by the members of the object at `at`, as far as the first that
    /// holds no scalar.
    ///
    /// `evidence` is given a member's index in `keys`, its position in the object, and the offset
    /// of its value.
    #[inline]
    pub(crate) fn narrow(
        &mut self,
        at: At,
        mut candidates: u64,
        unsieved: u64,
        keys: &Keys<'_>,
        evidence: impl Fn(&mut Self, Option<usize>, usize, At) -> Evidence,
    ) -> Candidates {
        // To explain a failure, all alternatives are tried. But a stream would have to keep its
        // text for that.
        let saves_memory = I::FORGETS && self.undecided == 0;
        if self.peek(at) != b'{' || !(self.mode == Mode::Judge || saves_memory) {
            return Candidates::ALL;
        }
        self.input.keep_behind();
        _ = self.attempt(|reader| -> Step<()> {
            let mut object = reader.members(at, ())?;
            let mut position = 0;
            while let Some(key) = object.known_key(reader, keys)? {
                let evidence = evidence(reader, key, position, object.at());
                let left = candidates & (unsieved | evidence.allowing);
                if left == 0 {
                    break;
                }
                // Once a member has told some apart, the first that is left mostly matches. A
                // stream looks on, because it keeps its text until only one is left.
                let is_enough = !I::FORGETS && position > 0 && left != candidates;
                candidates = left;
                if is_enough
                    || evidence.ends_the_search
                    || left & !unsieved == 0
                    || left.count_ones() == 1
                {
                    break;
                }
                object.check(reader, Self::scalar)?;
                position += 1;
            }
            Ok(())
        });
        Candidates(candidates)
    }

    /// The alternatives that want another value of `tag` than the scalar at `at`.
    #[inline]
    fn refusing(&mut self, at: At, tag: &Tag<'_>) -> u64 {
        let Ok(end) = self.scalar(at) else { return 0 };
        let written = self.written(at..end);
        let mut tagged = 0;
        let mut accepting = 0;
        for value in tag.values {
            let bit = 1_u64.checked_shl(value.alternative).unwrap_or(0);
            tagged |= bit;
            if value.is_any() || value.matches(written) {
                accepting |= bit;
            }
        }
        tagged & !accepting
    }
}
