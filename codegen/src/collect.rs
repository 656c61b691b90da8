//! Ways to fill a vector that are quick to compile.
//!
//! In a debug build, `collect` and `extend` generate about a dozen functions for each type of
//! iterator. The compiler has some two hundred such types, and a user's clean build waits for them.

pub trait CollectVec: Iterator + Sized {
    /// Like [`Iterator::collect`].
    fn collect_vec(self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        for item in self {
            items.push(item);
        }
        items
    }
}

impl<I: Iterator> CollectVec for I {}

pub trait PushAll<T> {
    /// Like [`Extend::extend`].
    fn push_all(&mut self, items: impl IntoIterator<Item = T>);
}

impl<T> PushAll<T> for Vec<T> {
    fn push_all(&mut self, items: impl IntoIterator<Item = T>) {
        for item in items {
            self.push(item);
        }
    }
}
