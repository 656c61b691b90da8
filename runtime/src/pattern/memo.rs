//! What the backtracker has learnt, so that it tries no fork twice at one offset.

use super::Step;

/// 64 MiB. What would lie beyond is not kept, which costs steps and changes no answer.
const MAX_WORDS: usize = 1 << 23;

/// What came of a fork's first branch.
#[derive(Clone, Copy)]
pub(super) enum Outcome {
    Failed = 1,
    Matched = 2,
}

/// Two bits for each offset and fork. It grows as the search advances.
pub(super) struct Memo {
    forks: u64,
    words: Vec<u64>,
}

impl Memo {
    pub(super) fn new(forks: u16) -> Self {
        Self {
            forks: forks.into(),
            words: Vec::new(),
        }
    }

    #[inline(always)]
    pub(super) fn get(&self, fork: u16, at: usize) -> Option<Outcome> {
        let (word, shift) = self.place(fork, at);
        let words = self.words.as_slice();
        match if word < words.len() {
            words[word] >> shift & 3
        } else {
            0
        } {
            0 => None,
            1 => Some(Outcome::Failed),
            _ => Some(Outcome::Matched),
        }
    }

    #[inline(always)]
    pub(super) fn set(&mut self, fork: u16, at: usize, outcome: Outcome) {
        let (word, shift) = self.place(fork, at);
        if word < MAX_WORDS {
            if word >= self.words.len() {
                self.words.resize((word + 1).next_power_of_two().max(16), 0);
            }
            self.words.as_mut_slice()[word] |= (outcome as u64) << shift;
        }
    }

    #[inline(always)]
    fn place(&self, fork: u16, at: usize) -> (usize, u64) {
        let index = at as u64 * self.forks + fork as u64;
        if fork == Step::NONE || index / 32 >= MAX_WORDS as u64 {
            (MAX_WORDS, 0)
        } else {
            ((index / 32) as usize, index % 32 * 2)
        }
    }
}
