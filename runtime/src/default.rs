//! The values of declared defaults, for `Default`.

use crate::input::{At, Text};
use crate::reader::{MAX_DEPTH, Mode, Reader, Step};
use crate::source::Source;

/// What `read` makes of `json`, a default in the definition. It is the value that `parse` gives an absent member.
///
/// The compiler has matched `json` against the type of `read`, and has checked its numbers and its depth.
pub fn declared_default<S: Source, T>(
    json: &'static str,
    read: impl FnOnce(&mut Reader<Text<'static, S>>, At) -> Step<(At, T)>,
) -> T {
    let mut reader = Reader::new(Text::new(json, S::DETACHED), MAX_DEPTH, Mode::Judge);
    match read(&mut reader, 0) {
        Ok((_, value)) => value,
        Err(_) => unreachable!("the compiler has checked the default {json}"),
    }
}
