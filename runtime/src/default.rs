//! The values of the defaults that a definition declares.

use crate::input::{At, Input, Text};
use crate::reader::{MAX_DEPTH, Mode, Reader, Step};
use crate::source::Source;

fn read_default<'d, S: Source, T>(
    json: &'d str,
    read: impl FnOnce(&mut Reader<Text<'d, S>>, At) -> Step<(At, T)>,
) -> Step<T> {
    let mut reader = Reader::new(Text::new(json, S::DETACHED), MAX_DEPTH, Mode::Default);
    read(&mut reader, 0).map(|(_, value)| value)
}

/// What `read` makes of `json`, a default in the definition. It is the value that `parse` gives an absent member.
///
/// The compiler has matched `json` against the type of `read`, and has checked its numbers and its depth.
pub fn declared_default<S: Source, T>(
    json: &'static str,
    read: impl FnOnce(&mut Reader<Text<'static, S>>, At) -> Step<(At, T)>,
) -> T {
    match read_default(json, read) {
        Ok(value) => value,
        Err(_) => unreachable!("the compiler has checked the default {json}"),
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
            *field = Some(read_default(default, read)?);
        }
        Ok(())
    }
}
