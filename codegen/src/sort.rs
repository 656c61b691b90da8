//! Stable sorts that are quick to compile.
//!
//! The standard sorts are compiled anew for each type and each closure, at a cost that shows in a
//! user's clean build. These share one copy, which sorts indices.

use std::cmp::Ordering;

use crate::collect::CollectVec;

pub fn sort<T: Ord>(items: &mut [T]) {
    sort_by(items, &T::cmp);
}

pub fn sort_by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    sort_by(items, &|one, other| key(one).cmp(&key(other)));
}

fn sort_by<T>(items: &mut [T], compare: &dyn Fn(&T, &T) -> Ordering) {
    let compare_at = |one: usize, other: usize| compare(&items[one], &items[other]);
    let order = sorted_indices(items.len(), &compare_at);
    permute(order, &mut |one, other| items.swap(one, other));
}

/// Sorts the indices below `count`.
pub fn sorted_indices(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut indices = (0..count).collect_vec();
    indices.sort_by(|&one, &other| compare(one, other));
    indices
}

/// Brings the item at `sources[place]` to each `place`, by following each cycle of the permutation.
fn permute(mut sources: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for start in 0..sources.len() {
        let mut place = start;
        while sources[place] != start {
            let source = sources[place];
            swap(place, source);
            sources[place] = place;
            place = source;
        }
        sources[place] = place;
    }
}

#[cfg(test)]
mod tests {
    use super::sort_by_key;

    #[test]
    fn every_short_list_is_sorted_like_the_standard_stable_sort() {
        for length in 0..=5 {
            for digits in 0..5_usize.pow(length) {
                let item = |place| (digits / 5_usize.pow(place) % 5, place);
                let mut actual: Vec<_> = (0..length).map(item).collect();
                let mut expected = actual.clone();
                sort_by_key(&mut actual, |&(key, _)| key);
                expected.sort_by_key(|&(key, _)| key);
                assert_eq!(actual, expected);
            }
        }
    }
}
