//! Runs, which are one set of characters with a large count, as in `.{0,65535}`.
//!
//! A run that starts at some offset may end anywhere from its shortest match to its longest. A
//! search can start the same run at every offset of the text, and two things keep that work linear:
//!
//! - The shortest and longest match are each a [`Span`], which is moved from the previous start
//!   instead of being read again.
//! - The ends that have led nowhere are kept as ranges, and are skipped a whole range at a time.

use std::collections::BTreeMap;

use super::Search;
use super::span::{RunText, Span};
use crate::pattern::direction::toward;
use crate::pattern::{Step, TooManySteps};

/// The most ranges of failed ends that all the runs of a search keep, which take about 32 MiB.
const MAX_RANGES: usize = 1 << 20;

/// What a search knows about the runs that it has started.
#[derive(Default)]
pub(super) struct Runs {
    /// Each run, at the index of its register.
    by_register: Vec<Run>,
    /// How many ranges of failed ends they keep in all.
    ranges: usize,
}

#[derive(Default)]
struct Run {
    shortest: Span,
    longest: Span,
    failed_ends: OffsetSet,
}

impl Search<'_> {
    /// Starts a run at `at`. Returns the first end to try, and puts the last one in `register`.
    ///
    /// Returns `None` if the text has too few characters of the set.
    pub(super) fn start_run(
        &mut self,
        register: u16,
        counts: u16,
        lazy: bool,
        text: &RunText<'_>,
        at: usize,
    ) -> Result<Option<usize>, TooManySteps> {
        let Step::Counts { min, max } = self.program.step(counts) else {
            return Ok(None);
        };
        let run = self.runs.get(register);
        let mut steps = run.shortest.move_to(at, min, text);
        if run.shortest.length != min {
            self.charge(steps);
            return Ok(None);
        }
        steps += run.longest.move_to(at, max, text);
        let (first_end, last_end) = if lazy {
            (run.shortest.end, run.longest.end)
        } else {
            (run.longest.end, run.shortest.end)
        };
        self.charge(steps);
        self.registers.set(register, last_end)?;
        Ok(Some(first_end))
    }

    /// Returns the end of a run that is nearest to `at` and is not known to fail.
    ///
    /// It also pushes a choice, so that the search goes to the step `retry` if this end fails too.
    pub(super) fn stop_run(
        &mut self,
        register: u16,
        retry: u16,
        at: usize,
        floor: usize,
    ) -> Result<Option<usize>, TooManySteps> {
        let last_end = self.registers.get(register);
        let failed_ends = &self.runs.get(register).failed_ends;
        let Some(end) = failed_ends.first_outside(self.text, at, last_end) else {
            return Ok(None);
        };
        self.push_choice(retry, Step::NONE, end, floor)?;
        Ok(Some(end))
    }

    /// The end of a run to try after `end`, or `None` if that was the last one.
    pub(super) fn next_end(&self, register: u16, end: usize) -> Option<usize> {
        let last_end = self.registers.get(register);
        (end != last_end).then(|| toward(self.text, end, last_end))
    }
}

impl Runs {
    fn get(&mut self, register: u16) -> &mut Run {
        let index = usize::from(register);
        if index >= self.by_register.len() {
            self.by_register.resize_with(index + 1, Run::default);
        }
        &mut self.by_register[index]
    }

    /// Notes that the rest of the pattern fails if this run ends at `end`.
    pub fn record_failed_end(&mut self, register: u16, text: &str, end: usize) {
        if self.ranges >= MAX_RANGES {
            return;
        }
        let failed_ends = &mut self.get(register).failed_ends;
        let before = failed_ends.ranges.len();
        failed_ends.insert(text, end);
        let after = failed_ends.ranges.len();
        self.ranges = self.ranges + after - before;
    }
}

/// A set of offsets between characters.
#[derive(Default)]
struct OffsetSet {
    /// The last offset of each range, by its first. No two ranges are only one character apart.
    ranges: BTreeMap<usize, usize>,
}

impl OffsetSet {
    /// Adds `at`, and joins it to the ranges that are one character before and after it.
    fn insert(&mut self, text: &str, at: usize) {
        let mut first = at;
        if let Some((&previous_first, &previous_last)) = self.ranges.range(..=at).next_back() {
            if at <= previous_last {
                return;
            }
            if toward(text, previous_last, at) == at {
                first = previous_first;
            }
        }
        let mut last = at;
        if at < text.len()
            && let Some(next_last) = self.ranges.remove(&toward(text, at, text.len()))
        {
            last = next_last;
        }
        self.ranges.insert(first, last);
    }

    /// The first offset on the way from `at` to `goal`, both included, that is not in the set.
    fn first_outside(&self, text: &str, at: usize, goal: usize) -> Option<usize> {
        match self.ranges.range(..=at).next_back() {
            Some((&first, &last)) if at <= last => {
                let edge = goal.clamp(first, last);
                (edge != goal).then(|| toward(text, edge, goal))
            }
            _ => Some(at),
        }
    }
}
