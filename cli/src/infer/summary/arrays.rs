//! The arrays that the samples hold at one place.

use super::{Kind, Scalars, Summary};

/// So many arrays of numbers with the same length are taken for points.
const MIN_POINTS: u64 = 20;

#[derive(Clone, Default)]
pub struct Arrays {
    count: u64,
    /// The items of all the arrays.
    pub items: Summary,
    /// What stands at each index. It is `None` unless all the arrays are short, flat and of one length.
    positions: Option<Vec<Scalars>>,
}

impl Arrays {
    pub const LONGEST_TUPLE: usize = 8;

    /// Counts one array, whose items are in `items` already.
    pub fn add(&mut self, positions: Option<Vec<Scalars>>) {
        self.merge_positions(positions);
        self.count += 1;
    }

    pub(super) fn merge(&mut self, other: Self) {
        self.merge_positions(other.positions);
        self.count += other.count;
        self.items.merge(other.items);
    }

    fn merge_positions(&mut self, theirs: Option<Vec<Scalars>>) {
        if self.count == 0 {
            self.positions = theirs;
            return;
        }
        match (&mut self.positions, theirs) {
            (Some(ours), Some(theirs)) if ours.len() == theirs.len() => {
                for (ours, theirs) in ours.iter_mut().zip(theirs) {
                    ours.merge(theirs);
                }
            }
            _ => self.positions = None,
        }
    }

    /// What stands at each index, if the arrays' common length is no accident.
    ///
    /// That is so if each index has a kind of its own, or if the arrays are many and hold numbers, as points do.
    pub fn tuple(&self) -> Option<&[Scalars]> {
        let positions = self.positions.as_deref()?;
        if positions.len() < 2 {
            return None;
        }
        let has_one_kind = |&scalars: &Scalars| Summary::from(scalars).common_kind().is_some();
        let is_tuple = match self.items.common_kind() {
            Some(kind) => kind == Kind::Number && self.count >= MIN_POINTS,
            None => self.count > 1 && positions.iter().all(has_one_kind),
        };
        is_tuple.then_some(positions)
    }
}
