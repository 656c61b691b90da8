//! Decides which failure to report when no alternative matches.
//!
//! A **tag** is a member whose value tells alternatives apart, such as `"type": "push"`. If the
//! document has one, it picks the alternative to blame, wherever in the object it stands. A value
//! that no alternative has is itself the fault. Without a tag, the alternative that got furthest is
//! blamed.

use std::borrow::Cow;

use foldhash::HashSet;

use super::string::did_you_mean;
use super::work::{BYTE_STEPS, MATCH_STEPS, WORDING_STEPS};
use super::{Mode, Reader, Step};
use crate::error::{Failure, Fault, quoted};
use crate::input::{At, Text};
use crate::scan::Native;
use crate::source::Owned;
use crate::token::{is_same_scalar, unquote};

/// A key whose value tells the alternatives of a choice apart. In an array, the first item has it.
#[derive(Clone, Copy, Debug)]
pub struct Tag<'d> {
    key: &'d str,
    pub(super) values: &'d [TagValue<'d>],
}

/// A value that one alternative allows for a tag. An alternative with no such value says nothing of
/// the tag.
#[derive(Clone, Copy, Debug)]
pub struct TagValue<'d> {
    pub(super) alternative: u32,
    /// A scalar as JSON. It is empty if the alternative also allows values that are not listed.
    json: &'d str,
}

/// Why an alternative did not match.
pub(super) struct Rejection {
    pub alternative: usize,
    pub failure: Failure,
}

impl<'d> Tag<'d> {
    pub const fn new(key: &'d str, values: &'d [TagValue<'d>]) -> Self {
        Self { key, values }
    }

    fn alternatives(&self, wanted: impl Fn(&TagValue<'_>) -> bool) -> HashSet<usize> {
        self.values
            .iter()
            .filter(|value| wanted(value))
            .map(|value| value.alternative as usize)
            .collect()
    }
}

impl<'d> TagValue<'d> {
    pub const fn new(alternative: u32, json: &'d str) -> Self {
        Self { alternative, json }
    }

    /// Says that the alternative also allows values that are not listed.
    pub const fn any(alternative: u32) -> Self {
        Self::new(alternative, "")
    }

    #[inline]
    pub(super) fn is_any(&self) -> bool {
        self.json.is_empty()
    }

    #[inline]
    pub(super) fn matches(&self, written: &str) -> bool {
        is_same_scalar(written, self.json)
    }

    /// The work of [`matches`](Self::matches).
    #[inline]
    pub(super) fn steps(&self, written: &str) -> usize {
        MATCH_STEPS + written.len() + self.json.len()
    }

    /// What a message calls it.
    fn expected(&self) -> String {
        match self.word() {
            Some(word) => quoted(&word),
            None => self.json.into(),
        }
    }

    /// Its text, if it is a string.
    fn word(&self) -> Option<Cow<'d, str>> {
        self.json.starts_with('"').then(|| unquote(self.json))
    }
}

/// The failure to report for the value that has this `outline`.
pub(super) fn blame(
    mut rejections: Vec<Rejection>,
    tags: &[Tag<'_>],
    outline: &Outline<'_>,
) -> Option<Failure> {
    for (tag, found) in tags.iter().zip(&outline.tags) {
        if let Some(found) = found
            && rejections.len() > 1
            && let Some(failure) = narrow(&mut rejections, tag, found, outline)
        {
            return Some(failure);
        }
    }
    let failures = rejections.into_iter().map(|rejection| rejection.failure);
    failures.reduce(Failure::further)
}

/// Keeps the `rejections` of the alternatives that the value `found` for `tag` can mean. Returns a
/// failure if that value is itself the fault.
fn narrow(
    rejections: &mut Vec<Rejection>,
    tag: &Tag<'_>,
    found: &FoundTag<'_>,
    outline: &Outline<'_>,
) -> Option<Failure> {
    let picked = tag.alternatives(|value| value.matches(found.written));
    let is_picked = |rejection: &Rejection| picked.contains(&rejection.alternative);
    if rejections.iter().any(is_picked) {
        rejections.retain(is_picked);
        return None;
    }

    let unknown = unknown_tag(tag, rejections, found.written, found.at)?;
    let tagged = tag.alternatives(|_| true);
    let lenient = tag.alternatives(|value| value.is_any());
    rejections.retain(|it| !tagged.contains(&it.alternative) || lenient.contains(&it.alternative));

    // The alternatives that are left would take any tag, as a base type does. One of them can be
    // what was meant if it knows the object's keys, and if the tag is no slip for a listed one.
    let may_be_meant = |Rejection { failure, .. }: &Rejection| {
        let has_unknown_key =
            failure.fault == Fault::UnknownKey && outline.key_ends.contains(&failure.at);
        !has_unknown_key && failure.at != outline.start && failure.at != found.at
    };
    if unknown.hint.is_none() && rejections.iter().any(may_be_meant) {
        return None;
    }
    let failures = rejections.drain(..).map(|rejection| rejection.failure);
    let at_the_tag = failures.filter(|failure| failure.at == found.at);
    Some(at_the_tag.fold(unknown, Failure::further))
}

/// The failure for a tag that is `written` at `at`, if a rejected alternative wants another value.
fn unknown_tag(tag: &Tag<'_>, rejections: &[Rejection], written: &str, at: At) -> Option<Failure> {
    let rejected: HashSet<usize> = rejections.iter().map(|it| it.alternative).collect();
    let mut wanted: Vec<&TagValue<'_>> = tag.values.iter().collect();
    wanted.retain(|value| rejected.contains(&(value.alternative as usize)) && !value.is_any());

    let failures = wanted.iter().map(|value| Failure {
        fault: Fault::Unexpected,
        message: value.expected(),
        ..Failure::syntax(at)
    });
    let mut failure = failures.reduce(Failure::further)?;
    if written.starts_with('"') {
        let words: Vec<_> = wanted.iter().filter_map(|value| value.word()).collect();
        let hint = did_you_mean(&unquote(written), words.iter().map(|word| &**word));
        failure.hint = hint.map(Into::into);
    }
    Some(failure)
}

/// The members of the object that is blamed, as far as its text is valid.
pub(super) struct Outline<'t> {
    /// Where the blamed value starts. That is the object, or an array whose first item it is.
    start: At,
    /// The value of each tag, if the object has it.
    tags: Vec<Option<FoundTag<'t>>>,
    key_ends: HashSet<At>,
    /// How many bytes have been read for it.
    length: usize,
}

#[derive(Clone)]
struct FoundTag<'t> {
    at: At,
    written: &'t str,
}

impl<'t> Outline<'t> {
    /// `text` is the document from `start` on, as far as it is at hand. It may nest `room` deep.
    pub fn new(text: &'t str, start: At, room: usize, tags: &[Tag<'_>]) -> Self {
        let mut outline = Self {
            start,
            tags: vec![None; tags.len()],
            key_ends: HashSet::default(),
            length: 0,
        };
        let reader = &mut Reader::new(Text::new(text, Owned), room, Mode::Judge);
        // An error only ends the outline early.
        _ = outline.read(reader, text, tags);
        outline.length = outline.length.max(reader.failure.at);
        outline
    }

    /// The work of making the outline, and of comparing what it has found with the values of
    /// `tags`.
    pub fn steps(&self, tags: &[Tag<'_>]) -> usize {
        let mut steps = BYTE_STEPS * self.length + WORDING_STEPS * self.key_ends.len();
        for (tag, found) in tags.iter().zip(&self.tags) {
            let Some(found) = found else { continue };
            for value in tag.values {
                steps = steps.saturating_add(WORDING_STEPS + value.steps(found.written));
            }
        }
        steps
    }

    fn read(
        &mut self,
        reader: &mut Reader<Text<'t, Owned, Native>>,
        text: &'t str,
        tags: &[Tag<'_>],
    ) -> Step<()> {
        let mut at = 0;
        while reader.peek(at) == b'[' {
            (at, _) = reader.enter(at)?;
        }
        let mut object = reader.members(at, ())?;
        while let Some((key_end, key)) = object.any_key(reader)? {
            let tag = tags.iter().position(|tag| tag.key == key);
            self.key_ends.insert(self.start + key_end);
            let at = object.at();
            let end = reader.value(at)?;
            self.length = end;
            object.pass_value(reader, end)?;
            if let Some(tag) = tag {
                self.tags[tag].get_or_insert(FoundTag {
                    at: self.start + at,
                    written: &text[at..end],
                });
            }
        }
        Ok(())
    }
}
