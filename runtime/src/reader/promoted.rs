//! Promoted arrays, which a document may write with fewer dimensions than they have.
//!
//! With two dimensions, `1` and `[1]` are both read as `[[1]]`.

use super::field::push;
use super::{Check, Failed, Read, Reader, Step};
use crate::count::Count;
use crate::input::{At, Input};

impl<I: Input> Reader<I> {
    /// One dimension: an array of `item`, or one `item` alone.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn dimension(&mut self, at: At, item: impl FnMut(&mut Self, At) -> Step) -> Step {
        if self.peek(at) == b'[' {
            self.array(at, Count::ANY, item)
        } else {
            self.lone(at, item)
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn check_list(&mut self, at: At, item: Check<I>) -> Step {
        self.dimension(at, item)
    }

    /// Reads an array of one dimension.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read_list<T>(&mut self, at: At, item: Read<I, T>) -> Step<(At, Vec<T>)> {
        if self.peek(at) == b'[' {
            self.read_array(at, Count::ANY, item)
        } else {
            self.read_lone_list(at, item)
        }
    }

    #[inline(never)]
    fn read_lone_list<T>(&mut self, at: At, item: Read<I, T>) -> Step<(At, Vec<T>)> {
        let is_null = self.peek(at) == b'n';
        self.read_lone(at, item)
            .map(|read| without_null(read, is_null))
    }

    /// Reads an array of several dimensions with `read`, which is told how many of the outer ones
    /// are missing.
    #[inline]
    pub fn read_promoted<T>(
        &mut self,
        at: At,
        dimensions: usize,
        read: impl FnOnce(&mut Self, At, usize) -> Step<(At, Vec<T>)>,
    ) -> Step<(At, Vec<T>)> {
        let is_null = self.peek(at) == b'n';
        let missing = self.missing_dimensions(at, dimensions);
        read(self, at, missing).map(|read| without_null(read, is_null))
    }

    /// Reads one of those dimensions. If it is `missing`, even an array is one item.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read_dimension<T>(
        &mut self,
        at: At,
        missing: bool,
        item: impl Fn(&mut Self, At) -> Step<(At, T)> + Copy,
    ) -> Step<(At, Vec<T>)> {
        if !missing && self.peek(at) == b'[' {
            self.collect(at, Count::ANY, item)
        } else {
            self.read_lone(at, item)
        }
    }

    #[inline(never)]
    fn read_lone<T>(
        &mut self,
        at: At,
        item: impl FnOnce(&mut Self, At) -> Step<(At, T)>,
    ) -> Step<(At, Vec<T>)> {
        let mut values = Vec::with_capacity(1);
        let end = push(item(self, at), &mut values)?;
        Ok((end, values))
    }

    /// How often the array at `at` must be wrapped for its deepest part to have all its dimensions.
    /// An array without items stays as it is.
    #[inline(always)]
    pub fn missing_dimensions(&mut self, at: At, dimensions: usize) -> usize {
        if dimensions == 1 || self.peek(at) != b'[' {
            0
        } else {
            self.survey(at, dimensions)
        }
    }

    fn survey(&mut self, at: At, dimensions: usize) -> usize {
        let mut survey = Survey {
            missing: dimensions,
            has_items: false,
        };
        let whole = self
            .attempt(|reader| survey.visit(reader, at, dimensions))
            .is_ok();
        if whole && survey.has_items {
            survey.missing
        } else {
            0
        }
    }

    /// Keeps a second copy of an item's code out of the loop over items.
    #[inline(never)]
    fn lone(&mut self, at: At, item: impl FnOnce(&mut Self, At) -> Step) -> Step {
        item(self, at)
    }
}

/// `null` is read as an item, since it is valid only where an item may be null, and then dropped.
fn without_null<T>((end, values): (At, Vec<T>), is_null: bool) -> (At, Vec<T>) {
    (end, if is_null { Vec::new() } else { values })
}

/// A look ahead at an array, which finds out how many of its dimensions are missing.
struct Survey {
    missing: usize,
    has_items: bool,
}

impl Survey {
    /// Gives up as soon as no dimension is missing, which is usually within the first few bytes.
    fn visit<I: Input>(&mut self, reader: &mut Reader<I>, at: At, dimensions: usize) -> Step {
        if reader.peek(at) != b'[' {
            self.has_items = true;
            return reader.value(at);
        }
        self.missing = self.missing.min(dimensions - 1);
        if self.missing == 0 {
            return Err(Failed);
        }
        reader.array(at, Count::ANY, |reader, at| {
            self.visit(reader, at, dimensions - 1)
        })
    }
}
