//! The `@concepts` of a document, which names its definition or is the definition.

use std::ops::Range;
use std::path::Path;

use json_shadow_runtime::private::{At, Decoded, Input, MAX_DEPTH, Reader, Step};

use super::CONCEPTS_KEY;
use super::location::{Base, Location};
use super::transcript::SourceMap;

/// The value of a document's `@concepts`, with what it takes to point at it.
pub struct Declaration {
    pub(super) name: String,
    pub(super) base: Base,
    /// The document, as far as the end of the value.
    pub(super) text: String,
    /// The way back to what was written, if the document is a transcript.
    pub map: Option<SourceMap>,
    /// How many lines of its file come before the document, as in JSON Lines.
    pub lines_before: u64,
    /// Where in `text` the value starts.
    start: usize,
}

impl Declaration {
    /// Looks at the root of the document called `name`, whose paths are relative to `directory`.
    /// It is an error if the document is malformed before the key has been found.
    pub fn find(
        document: &[u8],
        name: &str,
        directory: &Path,
    ) -> Result<Option<Self>, json_shadow_runtime::Error> {
        let decoded = Decoded::new(document);
        let Some(value) = root_member(&decoded, CONCEPTS_KEY)? else {
            return Ok(None);
        };
        Ok(Some(Self {
            name: name.to_owned(),
            base: Base::Directory(directory.to_owned()),
            text: decoded.text()[..value.end].to_owned(),
            map: None,
            lines_before: 0,
            start: value.start,
        }))
    }

    /// The file or URL that the value names. Documents that give the same one can share a loaded
    /// definition.
    pub fn location(&self) -> Option<Location> {
        let target: String = serde_json::from_str(self.value()).ok()?;
        self.base.join(&target).ok()
    }

    /// The value, as JSON text.
    pub(super) fn value(&self) -> &str {
        &self.text[self.start..]
    }
}

/// Where the root of `document` has the value of `key`. It is an error if the document is malformed
/// before the end of that value.
pub fn root_member(
    document: &Decoded<'_>,
    key: &str,
) -> Result<Option<Range<usize>>, json_shadow_runtime::Error> {
    let mut found = None;
    let result = document.read(MAX_DEPTH, |reader, at| {
        Ok((search(reader, at, key, &mut found)?, ()))
    });
    match found {
        Some(_) => Ok(found),
        None => result.map(|()| None),
    }
}

/// Stops once it has `found` the value: the rest of the document is for the definition to judge.
fn search<I: Input>(
    reader: &mut Reader<I>,
    at: At,
    wanted: &str,
    found: &mut Option<Range<At>>,
) -> Step {
    if reader.peek(at) != b'{' {
        return reader.value(at);
    }
    let mut members = reader.members(at, ())?;
    while let Some((_, key)) = members.any_key(reader)? {
        if key == wanted {
            let end = reader.value(members.at())?;
            *found = Some(members.at()..end);
            return Ok(end);
        }
        members.check(reader, Reader::value)?;
    }
    Ok(members.leave(reader))
}
