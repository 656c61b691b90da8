//! A way to collect a vector that is quick to compile.

/// In a debug build, [`Iterator::collect`] generates more than a dozen functions for each type of
/// iterator. The compiler has over a hundred such types, which a user's clean build would wait for.
pub trait CollectVec: Iterator + Sized {
    fn collect_vec(self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        for item in self {
            items.push(item);
        }
        items
    }
}

impl<I: Iterator> CollectVec for I {}
