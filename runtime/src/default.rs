//! The values of the defaults that a definition declares.

use crate::error::Failure;
use crate::input::{At, Input, Text};
use crate::reader::{Failed, MAX_DEPTH, Mode, Reader, Step};
use crate::source::Source;

pub(crate) fn read_default<'d, S: Source, T>(
    json: &'d str,
    read: impl FnOnce(&mut Reader<Text<'d, S>>, At) -> Step<(At, T)>,
) -> Result<T, Failure> {
    let mut reader = Reader::new(Text::new(json, S::DETACHED), MAX_DEPTH, Mode::Default);
    match read(&mut reader, 0) {
        Ok((_, value)) => Ok(value),
        Err(Failed) => Err(reader.take_failure()),
    }
}

/// What `read` makes of `json`, a default in the definition. It is the value that `parse` gives an
/// absent member.
///
/// The compiler has matched `json` against the type of `read`, and has checked its numbers and its
/// depth.
///
/// # Panics
/// If a type that the `replace` option names refuses the default.
pub fn declared_default<S: Source, T>(
    json: &'static str,
    read: impl FnOnce(&mut Reader<Text<'static, S>>, At) -> Step<(At, T)>,
) -> T {
    match read_default(json, read) {
        Ok(value) => value,
        Err(failure) => panic!("the default {json} is refused: {}", failure.message),
    }
}

impl<I: Input> Reader<I> {
    /// If `field` is empty, fills it with what `read` makes of the JSON text `default`.
    #[inline]
    pub fn fill_default<'d, T>(
        &self,
        field: &mut Option<T>,
        default: &'d str,
        read: impl FnOnce(&mut Reader<Text<'d, I::Source>>, At) -> Step<(At, T)>,
    ) -> Step<()> {
        if field.is_none() {
            *field = Some(read_default(default, read).map_err(|_| Failed)?);
        }
        Ok(())
    }
}
