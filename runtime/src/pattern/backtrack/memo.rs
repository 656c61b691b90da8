//! Remembers the outcome of each fork at each offset, so that the search tries none of them twice.
//!
//! The table has two bits for each pair of an offset and a fork, which makes 32 pairs to a word.
//! With 3 forks, for example, fork 1 at offset 20 is pair number 20 × 3 + 1 = 61. That is pair 29
//! of word 1, so its outcome is in bits 58 and 59 of that word.

use crate::pattern::Step;

const BITS_PER_OUTCOME: u64 = 2;
const OUTCOMES_PER_WORD: u64 = 64 / BITS_PER_OUTCOME;

/// The most words in the table, which take 64 MiB. Outcomes that would lie beyond them are not
/// kept, which costs steps but changes no answer.
const MAX_WORDS: usize = 1 << 23;

/// How the first branch of a fork has ended. The bits 0 in the table mean that it is not known.
#[derive(Clone, Copy)]
pub(super) enum Outcome {
    Failed = 1,
    Matched = 2,
}

pub(super) struct Memo {
    forks: u64,
    /// The table, which grows as the search advances.
    words: Vec<u64>,
}

/// Where in the table an outcome is.
struct Slot {
    /// The index of the word, which is [`MAX_WORDS`] for an outcome that is not kept.
    word: usize,
    shift: u64,
}

impl Memo {
    pub fn new(forks: u16) -> Self {
        Self {
            forks: forks.into(),
            words: Vec::new(),
        }
    }

    /// The size of the table.
    pub fn words(&self) -> u64 {
        self.words.len() as u64
    }

    #[inline(always)]
    pub fn get(&self, fork: u16, at: usize) -> Option<Outcome> {
        let Slot { word, shift } = self.slot(fork, at);
        let words = self.words.as_slice();
        if word >= words.len() {
            return None;
        }
        match (words[word] >> shift) & 0b11 {
            0 => None,
            1 => Some(Outcome::Failed),
            _ => Some(Outcome::Matched),
        }
    }

    #[inline(always)]
    pub fn set(&mut self, fork: u16, at: usize, outcome: Outcome) {
        let Slot { word, shift } = self.slot(fork, at);
        if word >= MAX_WORDS {
            return;
        }
        if word >= self.words.len() {
            self.words.resize((word + 1).next_power_of_two().max(16), 0);
        }
        self.words.as_mut_slice()[word] |= (outcome as u64) << shift;
    }

    #[inline(always)]
    fn slot(&self, fork: u16, at: usize) -> Slot {
        let pair = at as u64 * self.forks + fork as u64;
        let word = pair / OUTCOMES_PER_WORD;
        if fork == Step::NONE || word >= MAX_WORDS as u64 {
            return Slot {
                word: MAX_WORDS,
                shift: 0,
            };
        }
        Slot {
            word: word as usize,
            shift: pair % OUTCOMES_PER_WORD * BITS_PER_OUTCOME,
        }
    }
}
