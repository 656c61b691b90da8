//! Partition refinement: sorts numbered elements into the fewest classes that tell some subsets
//! apart.
//!
//! Take the elements 0 to 4, and the subsets `1..4` and `3..5`. All elements start in one class.
//! The first subset splits it in two, `0 1 1 1 0`, and the second splits each of those, which gives
//! `0 1 1 2 3`.

use std::ops::Range;

/// Some of the elements, as ranges that do not overlap.
pub(super) type Subset = Vec<Range<usize>>;

pub(super) struct Partition {
    /// The class of each element. Classes are numbered in the order in which they first appear
    /// here.
    pub class_of: Vec<usize>,
    /// The first element of each class.
    pub representatives: Vec<usize>,
}

impl Partition {
    /// Puts two elements in one class if they are in the same `subsets`.
    pub fn new(elements: usize, subsets: &[Subset]) -> Self {
        let mut class_of = vec![0; elements];
        // For each class, the latest one that has been split from it.
        let mut offshoots = vec![0];
        for subset in subsets {
            let first_new_class = offshoots.len();
            for range in subset {
                for class in &mut class_of[range.clone()] {
                    if offshoots[*class] < first_new_class {
                        offshoots[*class] = offshoots.len();
                        offshoots.push(0);
                    }
                    *class = offshoots[*class];
                }
            }
        }
        Self::renumbered(class_of, offshoots.len())
    }

    /// Closes the gaps left by classes that have lost all their elements.
    fn renumbered(mut class_of: Vec<usize>, classes: usize) -> Self {
        let mut new_numbers = vec![None; classes];
        let mut representatives = Vec::new();
        for (element, class) in class_of.iter_mut().enumerate() {
            *class = *new_numbers[*class].get_or_insert_with(|| {
                representatives.push(element);
                representatives.len() - 1
            });
        }
        Self {
            class_of,
            representatives,
        }
    }
}
