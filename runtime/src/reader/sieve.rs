//! Rules alternatives out by the keys and tags of an object, so that mostly one is left and is
//! matched once.
//!
//! The sieve only saves time. It rules out no alternative but one that would have failed, and it
//! stops at a value on which an alternative could run out of backtracking steps first.
//!
//! Each mask has a bit for each alternative. With more than 64, those that are 64 apart share a
//! bit, which is set if it holds for any of them. A few too many are tried then.

use super::blame::Tag;
use super::first_of::Candidates;
use super::{Choice, Mode, Reader, Step};
use crate::input::{At, Input};
use crate::keys::Keys;

/// The most alternatives within alternatives that a sieve looks through.
pub const MAX_SIEVED_CHOICES: usize = 64;

/// How deep a value may nest for the sieve to pass it on its way to a key. Where such choices nest,
/// no byte is passed more often than this.
const MAX_LOOKAHEAD_DEPTH: usize = 16;

/// What the keys of an object say about a choice.
#[derive(Debug)]
pub struct Sieve<'d> {
    /// The keys of all alternatives. Those of the choice's tags come first, in their order.
    keys: Keys<'d>,
    /// For each key, the alternatives that have it as a member.
    declaring: &'d [u64],
    /// The alternatives that allow any key.
    open: u64,
    /// Those of them that do not look into the values of other keys.
    indifferent: u64,
    /// For each key, some alternatives that require it. One that is listed needs at least one of
    /// the keys that list it.
    needing: &'d [u64],
    /// The alternatives that need no key.
    needless: u64,
    tags: &'d [TagSieve<'d>],
    /// The indices of the keys whose scalar values may reach a limit. Nothing after such a key is
    /// looked at.
    costly: &'d [usize],
    passes_containers: bool,
}

/// What the value of a tag says about a choice.
#[derive(Debug)]
pub struct TagSieve<'d> {
    /// The strings that are listed for the tag.
    words: Keys<'d>,
    /// For each of them, the alternatives that may allow it.
    allowing: &'d [u64],
    /// The alternatives that may allow values which they do not list.
    lenient: u64,
}

impl<'d> Sieve<'d> {
    pub const fn new(keys: Keys<'d>, declaring: &'d [u64], open: u64, indifferent: u64) -> Self {
        Self {
            keys,
            declaring,
            open,
            indifferent,
            needing: &[],
            needless: u64::MAX,
            tags: &[],
            costly: &[],
            passes_containers: true,
        }
    }

    #[must_use]
    pub const fn with_needs(self, needing: &'d [u64], needless: u64) -> Self {
        Self {
            needing,
            needless,
            ..self
        }
    }

    #[must_use]
    pub const fn with_tags(self, tags: &'d [TagSieve<'d>]) -> Self {
        Self { tags, ..self }
    }

    #[must_use]
    pub const fn with_costly(self, costly: &'d [usize]) -> Self {
        Self { costly, ..self }
    }

    /// Stops at the first array or object, because some alternative has a pattern that backtracks.
    #[must_use]
    pub const fn shallow(self) -> Self {
        Self {
            passes_containers: false,
            ..self
        }
    }

    /// Whether a tag that has no bit in `seen` could rule out one of the `candidates`.
    #[inline]
    fn awaits_a_tag(&self, seen: u64, candidates: u64) -> bool {
        let mut tags = self.tags.iter().enumerate();
        tags.any(|(index, tag)| seen >> index & 1 == 0 && candidates & !tag.lenient != 0)
    }
}

impl<'d> TagSieve<'d> {
    pub const fn new(words: Keys<'d>, allowing: &'d [u64], lenient: u64) -> Self {
        Self {
            words,
            allowing,
            lenient,
        }
    }
}

impl<I: Input> Reader<I> {
    /// The alternatives of `choice` that the value at `at` may be.
    #[inline]
    pub(super) fn candidates(&mut self, at: At, choice: &Choice<'_>) -> Candidates {
        // A stream takes any other mask than that of all as a sign that it has sieved.
        let fitting = if I::FORGETS {
            Candidates::ALL
        } else {
            Candidates::new(choice.starting_with(self.peek(at)))
        };
        if fitting.only(choice).is_some() {
            return fitting;
        }
        match choice.sieve {
            Some(sieve) if self.starts_sieving(at) => self.sieved(at, sieve, choice.tags, fitting),
            _ => Candidates::ALL,
        }
    }

    #[inline(never)]
    fn sieved(
        &mut self,
        at: At,
        sieve: &Sieve<'_>,
        tags: &[Tag<'_>],
        mut candidates: Candidates,
    ) -> Candidates {
        // An error only ends the search early, and is no mismatch that a guard has to look into.
        let trail = self.trail;
        let outcome = self.attempt(|reader| reader.sift(at, sieve, tags, &mut candidates));
        if outcome.is_err() {
            self.charge_failure(at);
        }
        self.trail = trail;
        candidates
    }

    /// Gets ready to sieve the value at `at`, if that is of use.
    #[inline]
    pub(crate) fn starts_sieving(&mut self, at: At) -> bool {
        // To explain a failure, all alternatives are tried. But a stream would have to keep its
        // text for that.
        let may_skip = self.mode == Mode::Judge || self.is_streaming();
        if !may_skip || self.peek(at) != b'{' || !self.has_room_for_choices(MAX_SIEVED_CHOICES) {
            return false;
        }
        self.input.keep_behind();
        true
    }

    /// Narrows the `candidates` by the members of the object at `at`.
    #[inline]
    fn sift(
        &mut self,
        at: At,
        sieve: &Sieve<'_>,
        tags: &[Tag<'_>],
        candidates: &mut Candidates,
    ) -> Step<()> {
        let mut object = self.members(at, ())?;
        let mut satisfied = sieve.needless;
        let mut seen_tags = 0;
        let mut is_first = true;
        let mut start = at;
        while let Some(key) = object.known_key(self, &sieve.keys)? {
            let at = object.at();
            self.charge_text(start, at);
            start = at;
            let declaring = key.map_or(0, |key| sieve.declaring[key]);
            let mut allowing = sieve.open | declaring;
            if let Some(key) = key {
                satisfied |= sieve.needing.get(key).unwrap_or(&0);
                if let Some(tag) = sieve.tags.get(key) {
                    seen_tags |= 1 << key;
                    allowing &= self.accepting(at, tag, &tags[key])?;
                }
            }
            let has_narrowed = candidates.narrow(allowing);
            let is_costly = key.is_some_and(|key| sieve.costly.contains(&key));
            if candidates.is_one() || is_costly {
                return Ok(());
            }

            // The first candidate would be tried in vain if it lacks a key that it needs.
            let first = 1 << candidates.left.trailing_zeros();
            let awaits_a_key =
                first & satisfied == 0 || sieve.awaits_a_tag(seen_tags, candidates.left);
            if matches!(self.peek(at), b'[' | b'{') {
                // A stream would have to keep all that is passed.
                if I::FORGETS || !sieve.passes_containers || !awaits_a_key {
                    return Ok(());
                }
                candidates.pass_container(declaring | !sieve.indifferent);
            } else if has_narrowed && !is_first && !awaits_a_key && !I::FORGETS {
                // Once a member has told some apart, the first that is left mostly matches. A
                // stream looks on, because it keeps its text until only one is left.
                return Ok(());
            }
            let end = self.within_depth(MAX_LOOKAHEAD_DEPTH, |reader| reader.value(at))?;
            object.pass_value(self, end)?;
            is_first = false;
        }
        self.charge_text(start, object.at());
        candidates.narrow(satisfied);
        Ok(())
    }

    /// The alternatives that may allow the value at `at` for a `tag`.
    #[inline]
    fn accepting(&mut self, at: At, sieve: &TagSieve<'_>, tag: &Tag<'_>) -> Step<u64> {
        let mut accepting = sieve.lenient;
        match self.peek(at) {
            b'[' | b'{' => accepting = u64::MAX,
            b'"' => {
                if let (_, Some(word)) = self.find_string(at, "a string", &sieve.words)? {
                    accepting = sieve.allowing[word];
                }
            }
            _ => {
                let end = self.scalar(at)?;
                for value in tag.values {
                    let written = self.written(at..end);
                    if value.matches(written) {
                        accepting |= 1 << (value.alternative % 64);
                    }
                    self.spend(at, value.steps(written))?;
                }
            }
        }
        Ok(accepting)
    }
}
