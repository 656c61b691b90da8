//! Where read values go: into fields, lists, boxes and options.
//!
//! Without optimisation, every move of a value is a copy on the stack. So each method here hands
//! the outcome of a read straight to a function that does the rest. While nested values are read,
//! the stack then holds one copy for each level.

use super::{Failed, Reader, Step};
use crate::input::{At, Input};

/// Has `build` make a record of its `parts`, if its match has come to an `end`.
///
/// `build` returns `None` if a required part is missing, which the object's matcher has ruled out.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn finish<P, T>(end: Step, parts: P, build: impl FnOnce(P) -> Option<T>) -> Step<(At, T)> {
    let Ok(end) = end else {
        return Err(Failed);
    };
    match build(parts) {
        Some(record) => Ok((end, record)),
        None => Err(Failed),
    }
}

/// The instances of a wildcard that is known to have taken `N`.
#[inline]
pub fn into_array<T, const N: usize>(instances: Vec<T>) -> Option<[T; N]> {
    instances.try_into().ok()
}

impl<I: Input> Reader<I> {
    /// Reads a value into `field`, which is empty.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn store<T>(
        &mut self,
        at: At,
        read: impl FnOnce(&mut Self, At) -> Step<(At, T)>,
        field: &mut Option<T>,
    ) -> Step {
        put(read(self, at), field)
    }

    /// Like [`store`](Self::store), but `null` leaves the field empty.
    #[inline]
    pub fn store_unless_null<T>(
        &mut self,
        at: At,
        read: impl FnOnce(&mut Self, At) -> Step<(At, T)>,
        field: &mut Option<T>,
    ) -> Step {
        match self.past(at, b"null") {
            Some(end) => Ok(end),
            None => self.store(at, read, field),
        }
    }

    /// Checks a constant, and notes in `flag` that it is there.
    #[inline]
    pub fn store_flag(
        &mut self,
        at: At,
        check: impl FnOnce(&mut Self, At) -> Step,
        flag: &mut bool,
    ) -> Step {
        *flag = true;
        check(self, at)
    }

    /// Reads a value and wraps it: in a variant, a newtype or a box.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read_as<T, U>(
        &mut self,
        at: At,
        read: impl FnOnce(&mut Self, At) -> Step<(At, T)>,
        wrap: impl FnOnce(T) -> U,
    ) -> Step<(At, U)> {
        wrapped(read(self, at), wrap)
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn put<T>(read: Step<(At, T)>, field: &mut Option<T>) -> Step {
    let Ok((end, value)) = read else {
        return Err(Failed);
    };
    // An assignment would add code to every matcher that drops the older value, and there is none.
    std::mem::forget(field.replace(value));
    Ok(end)
}

/// Adds a value that was `read` to the end of `values`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn push<T>(read: Step<(At, T)>, values: &mut Vec<T>) -> Step {
    let Ok((end, value)) = read else {
        return Err(Failed);
    };
    values.push(value);
    Ok(end)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn wrapped<T, U>(read: Step<(At, T)>, wrap: impl FnOnce(T) -> U) -> Step<(At, U)> {
    let Ok((end, value)) = read else {
        return Err(Failed);
    };
    Ok((end, wrap(value)))
}
