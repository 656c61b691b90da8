//! Sorts all characters into the fewest classes that tell a pattern's sets apart.
//!
//! `[a-z]` and `[aeiou]` give three classes: the vowels, the other small letters, and the rest. The
//! runtime looks up the class of each character, so an automaton needs a column for each class
//! only.

use json_shadow_runtime::private::pattern as runtime;

use super::char_set::{CharSet, END};
use super::error::Problem;
use super::partition::{Partition, Subset};
use crate::sort::sort;
use crate::trust::Meter;

/// Bounds the work of sorting, and the bits that say which sets hold which classes.
const MAX_CELLS: usize = 1 << 22;

const ASCII_END: u32 = 128;

pub(super) struct Alphabet {
    /// The class of each ASCII character. Classes are numbered as they appear, so these fit a byte.
    ascii: [u8; ASCII_END as usize],
    /// The classes of all other characters, in the runtime's encoding.
    runs: Vec<u8>,
    pub classes: usize,
    /// Bit `set * classes + class` says whether the set holds the class. With three classes, set 2
    /// has bits 6 and 7 of the first byte, and bit 0 of the second.
    pub sets: Vec<u8>,
}

impl Alphabet {
    pub fn new(sets: &[CharSet], meter: &Meter) -> Result<Self, Problem> {
        let pieces = Pieces::new(sets);
        let mut subsets = Vec::new();
        let mut work = 0;
        for set in sets {
            let subset = pieces.covered_by(set);
            work += subset.iter().map(|range| range.len()).sum::<usize>();
            meter.charge(32 * subset.len());
            subsets.push(subset);
        }
        if work > MAX_CELLS {
            return Err(Problem::TooManyRanges);
        }

        let partition = Partition::new(pieces.count(), &subsets);
        let classes = partition.representatives.len();
        meter.charge(2 * work + MAX_CELLS.min(classes * sets.len()));
        if classes > u16::MAX.into() || classes * sets.len() > MAX_CELLS {
            return Err(Problem::TooManyRanges);
        }
        Ok(Self {
            ascii: std::array::from_fn(|code| partition.class_of[pieces.around(code as u32)] as u8),
            runs: runs(&pieces, &partition),
            classes,
            sets: membership_bits(&subsets, &partition),
        })
    }

    /// The class that stands for the text's edge. It comes after the others, and no set holds it.
    pub fn edge(&self) -> usize {
        self.classes
    }

    pub fn holds(&self, set: u16, class: usize) -> bool {
        let bit = usize::from(set) * self.classes + class;
        class < self.classes && self.sets[bit / 8] & (1 << (bit % 8)) != 0
    }

    pub fn borrow(&self) -> runtime::Alphabet<'_> {
        runtime::Alphabet {
            ascii: &self.ascii,
            runs: &self.runs,
            classes: self.classes,
        }
    }
}

/// The code points, cut into pieces wherever a range of some set begins or ends, and at the end of
/// ASCII.
struct Pieces {
    /// Piece `n` reaches from cut `n` to the next.
    cuts: Vec<u32>,
}

impl Pieces {
    fn new(sets: &[CharSet]) -> Self {
        let mut cuts = vec![0, ASCII_END, END];
        for set in sets {
            for &(start, end) in set.bounds() {
                cuts.push(start);
                cuts.push(end);
            }
        }
        sort(&mut cuts);
        cuts.dedup();
        Self { cuts }
    }

    fn count(&self) -> usize {
        self.cuts.len() - 1
    }

    /// The piece that holds `code`.
    fn around(&self, code: u32) -> usize {
        self.cuts.partition_point(|&cut| cut <= code) - 1
    }

    fn covered_by(&self, set: &CharSet) -> Subset {
        let mut subset = Subset::new();
        for &(start, end) in set.bounds() {
            subset.push(self.around(start)..self.around(end));
        }
        subset
    }
}

/// A run for each place beyond ASCII where the class changes.
fn runs(pieces: &Pieces, partition: &Partition) -> Vec<u8> {
    let mut runs = Vec::new();
    let mut previous = None;
    for piece in pieces.around(ASCII_END)..pieces.count() {
        let class = partition.class_of[piece];
        if previous != Some(class) {
            runs.extend_from_slice(&runtime::Alphabet::run(pieces.cuts[piece], class as u16));
        }
        previous = Some(class);
    }
    runs
}

/// The bits of [`Alphabet::sets`].
fn membership_bits(subsets: &[Subset], partition: &Partition) -> Vec<u8> {
    let classes = partition.representatives.len();
    let mut bits = vec![0; (classes * subsets.len()).div_ceil(8)];
    for (set, subset) in subsets.iter().enumerate() {
        for range in subset {
            for class in &partition.class_of[range.clone()] {
                let bit = set * classes + class;
                bits[bit / 8] |= 1 << (bit % 8);
            }
        }
    }
    bits
}
