//! Where read values go: into fields, boxes and options.
//!
//! Each of these is a function of its own so that, unoptimised, a matcher's frame holds no copy of a value.

use super::{Failed, MAX_DEPTH, Mode, Reader, Step};
use crate::input::{At, Input, Text};
use crate::source::Source;

/// The value of a field that the match is known to have filled.
#[inline(always)]
pub fn filled<T>(field: &mut Option<T>) -> Step<T> {
    field.take().ok_or(Failed)
}

/// The instances of a wildcard that is known to have taken `N`.
#[inline]
pub fn few<T, const N: usize>(instances: &mut Vec<T>) -> Step<[T; N]> {
    std::mem::take(instances).try_into().map_err(|_| Failed)
}

impl<I: Input> Reader<I> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn store<T>(
        &mut self,
        at: At,
        read: impl FnOnce(&mut Self, At) -> Step<(At, T)>,
        field: &mut Option<T>,
    ) -> Step {
        let Ok((end, value)) = read(self, at) else {
            return Err(Failed);
        };
        // A field is filled once, and this spares every matcher the code that would drop an older value.
        field.get_or_insert(value);
        Ok(end)
    }

    /// Reads a value and wraps it: in a variant, a newtype or a box.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read_as<T, U>(
        &mut self,
        at: At,
        read: impl FnOnce(&mut Self, At) -> Step<(At, T)>,
        wrap: impl FnOnce(T) -> U,
    ) -> Step<(At, U)> {
        let Ok((end, value)) = read(self, at) else {
            return Err(Failed);
        };
        Ok((end, wrap(value)))
    }

    /// The value of `field`, or else what `read` makes of the JSON text `default`.
    #[inline]
    pub fn or_default<'d, T>(
        &mut self,
        field: &mut Option<T>,
        default: &'d str,
        read: impl FnOnce(&mut Reader<Text<'d, I::Source>>, At) -> Step<(At, T)>,
    ) -> Step<T> {
        if let Some(value) = field.take() {
            return Ok(value);
        }
        let mut reader = Reader::new(
            Text::new(default, I::Source::DETACHED),
            MAX_DEPTH,
            Mode::Judge,
        );
        read(&mut reader, 0).map(|(_, value)| value)
    }
}
