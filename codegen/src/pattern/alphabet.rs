//! Sorts all characters into the fewest classes that tell a pattern's sets apart.

use std::ops::Range;

use json_shadow_runtime::private::pattern as runtime;

use super::error::Fault;
use super::set::{END, Set};

/// Bounds the work of sorting, and the bits that say which sets hold which classes.
const MAX_CELLS: usize = 1 << 22;

#[derive(Clone)]
pub(super) struct Alphabet {
    ascii: [u8; 128],
    runs: Vec<u8>,
    pub classes: usize,
    /// For each set, a bit for each class.
    pub sets: Vec<u8>,
}

impl Alphabet {
    pub fn new(sets: &[Set]) -> Result<Self, Fault> {
        // Between two cuts, no set begins or ends.
        let bounds = sets
            .iter()
            .flat_map(Set::bounds)
            .flat_map(|&(start, end)| [start, end]);
        let mut cuts: Vec<u32> = bounds.chain([0, 128, END]).collect();
        cuts.sort_unstable();
        cuts.dedup();
        let piece = |code| cuts.partition_point(|&cut| cut < code);
        let spans = |set: &Set| {
            set.bounds()
                .iter()
                .map(|&(start, end)| piece(start)..piece(end))
                .collect()
        };
        let covered: Vec<Vec<Range<usize>>> = sets.iter().map(spans).collect();
        if covered.iter().flatten().map(Range::len).sum::<usize>() > MAX_CELLS {
            return Err(Fault::TooManyRanges);
        }

        let (class_of, classes) = classify(cuts.len() - 1, &covered);
        if classes > u16::MAX.into() || classes * sets.len() > MAX_CELLS {
            return Err(Fault::TooManyRanges);
        }
        let mut bits = vec![0; (classes * sets.len()).div_ceil(8)];
        for (set, spans) in covered.into_iter().enumerate() {
            for bit in spans
                .into_iter()
                .flatten()
                .map(|piece| set * classes + class_of[piece])
            {
                bits[bit / 8] |= 1 << (bit % 8);
            }
        }

        // Classes are numbered as they appear, so those of ASCII fit a byte.
        let ascii = std::array::from_fn(|code| class_of[piece(code as u32 + 1) - 1] as u8);
        let mut wide: Vec<_> = cuts.iter().zip(&class_of).skip(piece(128)).collect();
        wide.dedup_by_key(|(_, class)| **class);
        let runs = wide
            .into_iter()
            .flat_map(|(&first, &class)| runtime::Alphabet::run(first, class as u16))
            .collect();
        Ok(Self {
            ascii,
            runs,
            classes,
            sets: bits,
        })
    }

    /// Whether the set holds the class. The one past the last class is the text's edge, which no set holds.
    pub fn holds(&self, set: u16, class: usize) -> bool {
        let bit = usize::from(set) * self.classes + class;
        class < self.classes && self.sets[bit / 8] >> (bit % 8) & 1 == 1
    }

    pub fn borrow(&self) -> runtime::Alphabet<'_> {
        runtime::Alphabet {
            ascii: &self.ascii,
            runs: &self.runs,
            classes: self.classes,
        }
    }
}

/// Gives two pieces one number if the same sets cover them. Also returns how many numbers that takes.
pub(super) fn classify(pieces: usize, covered: &[Vec<Range<usize>>]) -> (Vec<usize>, usize) {
    let mut class_of = vec![0; pieces];
    // For each class, the latest one that was split from it.
    let mut split = vec![0];
    for spans in covered {
        let first_new = split.len();
        for piece in spans.iter().cloned().flatten() {
            let old = class_of[piece];
            if split[old] < first_new {
                split[old] = split.len();
                split.push(0);
            }
            class_of[piece] = split[old];
        }
    }
    let (mut numbers, mut count) = (vec![None; split.len()], 0);
    for class in &mut class_of {
        *class = *numbers[*class].get_or_insert_with(|| {
            count += 1;
            count - 1
        });
    }
    (class_of, count)
}
