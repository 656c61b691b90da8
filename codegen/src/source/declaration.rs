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
        let mut found = None;
        let result = decoded.read(MAX_DEPTH, |reader, at| {
            Ok((search(reader, at, &mut found)?, ()))
        });
        let Some(value) = found else {
            return result.map(|()| None);
        };
        Ok(Some(Self {
            name: name.to_owned(),
            base: Base::Directory(directory.to_owned()),
            text: decoded.text()[..value.end].to_owned(),
            map: None,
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

/// Stops once it has `found` the value: the rest of the document is for the definition to judge.
fn search<I: Input>(reader: &mut Reader<I>, at: At, found: &mut Option<Range<At>>) -> Step {
    if reader.peek(at) != b'{' {
        return reader.value(at);
    }
    let mut members = reader.members(at, ())?;
    while let Some((_, key)) = members.any_key(reader)? {
        if key == CONCEPTS_KEY {
            let end = reader.value(members.at())?;
            *found = Some(members.at()..end);
            return Ok(end);
        }
        members.check(reader, Reader::value)?;
    }
    Ok(members.leave(reader))
}
