//! Arrays and tuples.

use std::ops::ControlFlow;

use super::field::push;
use super::{Check, Failed, Read, Reader, Step};
use crate::count::Count;
use crate::error::{Fault, Place};
use crate::input::{At, Input};

/// The cursor in an open array.
pub struct Items {
    /// The start of the next item, or the closing bracket.
    at: At,
    has_next: bool,
    seen: u64,
    count: Count,
}

impl<I: Input> Reader<I> {
    /// Opens an array.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn items(&mut self, at: At, count: Count) -> Step<Items> {
        if self.peek(at) != b'[' {
            return Err(self.unexpected(at, "an array"));
        }
        let (at, first) = self.enter(at)?;
        Ok(Items {
            at,
            has_next: first != b']',
            seen: 0,
            count,
        })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn array(
        &mut self,
        at: At,
        count: Count,
        mut item: impl FnMut(&mut Self, At) -> Step,
    ) -> Step {
        if let Some(end) = self.empty_array(at, count) {
            return Ok(end);
        }
        let mut items = self.items(at, count)?;
        while items.has_next {
            items.start(self)?;
            let end = item(self, items.at)?;
            items.finish(self, end)?;
        }
        items.close(self)
    }

    /// [`array`](Self::array) for generated code. It takes a pointer, so that it is compiled once.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn check_array(&mut self, at: At, count: Count, item: Check<I>) -> Step {
        self.array(at, count, item)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read_array<T>(&mut self, at: At, count: Count, item: Read<I, T>) -> Step<(At, Vec<T>)> {
        self.collect(at, count, item)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn collect<T>(
        &mut self,
        at: At,
        count: Count,
        item: impl Fn(&mut Self, At) -> Step<(At, T)> + Copy,
    ) -> Step<(At, Vec<T>)> {
        if let Some(end) = self.empty_array(at, count) {
            return Ok((end, Vec::new()));
        }
        let mut items = self.items(at, count)?;
        let mut values = Vec::new();
        while items.has_next {
            items.start(self)?;
            let end = push(item(self, items.at), &mut values)?;
            items.finish(self, end)?;
        }
        Ok((items.close(self)?, values))
    }

    /// `[]` is common enough to be matched whole.
    #[inline(always)]
    fn empty_array(&mut self, at: At, count: Count) -> Option<At> {
        let end = self.past(at, b"[]")?;
        (count.min == 0 && self.limits.room > 0).then_some(end)
    }

    /// Fails for an array with the wrong number of items. None is `found` if it has not ended yet.
    #[cold]
    #[inline(never)]
    fn miscounted(&mut self, at: At, count: Count, found: Option<u64>) -> Failed {
        self.fail(at, Fault::Mismatch(Place::Container), |_| {
            let found = found.map_or("more".into(), |found| found.to_string());
            format!("expected {}, found {found}", count.describe("item"))
        })
    }
}

impl Items {
    #[inline(always)]
    pub fn has_next(&self) -> bool {
        self.has_next
    }

    /// Matches the next item, which must be there.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn check<I: Input>(
        &mut self,
        r: &mut Reader<I>,
        item: impl FnOnce(&mut Reader<I>, At) -> Step,
    ) -> Step<()> {
        self.start(r)?;
        let end = item(r, self.at)?;
        self.finish(r, end)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read<I: Input, T>(
        &mut self,
        r: &mut Reader<I>,
        item: impl FnOnce(&mut Reader<I>, At) -> Step<(At, T)>,
    ) -> Step<T> {
        self.start(r)?;
        let Ok((end, value)) = item(r, self.at) else {
            return Err(Failed);
        };
        self.finish(r, end)?;
        Ok(value)
    }

    /// Passes the closing bracket, which must be next.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn close<I: Input>(self, r: &mut Reader<I>) -> Step {
        if self.has_next || self.seen < self.count.min {
            return Err(r.miscounted(self.at, self.count, self.total()));
        }
        Ok(r.leave(self.at))
    }

    /// The number of items, once the array has ended.
    #[inline(always)]
    fn total(&self) -> Option<u64> {
        (!self.has_next).then_some(self.seen)
    }

    /// Counts the next item, which must be there and must be allowed.
    #[inline(always)]
    fn start<I: Input>(&mut self, r: &mut Reader<I>) -> Step<()> {
        if !self.has_next || self.count.max == Some(self.seen) {
            return Err(r.miscounted(self.at, self.count, self.total()));
        }
        self.seen += 1;
        Ok(())
    }

    /// Goes on from the `end` of an item.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn finish<I: Input>(&mut self, r: &mut Reader<I>, end: At) -> Step<()> {
        match r.after_item(end)? {
            ControlFlow::Continue(item) => self.at = item,
            ControlFlow::Break(bracket) => {
                self.at = bracket;
                self.has_next = false;
            }
        }
        Ok(())
    }
}
