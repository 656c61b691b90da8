//! The `@concepts` of a document, which names its definition or is the definition.

use std::path::Path;

use json_shadow_runtime::private::{At, Decoded, Input, MAX_DEPTH, Reader, Step};

use super::location::{Base, Location};

pub const CONCEPTS_KEY: &str = "@concepts";

/// The value of a document's `@concepts`, with what it takes to point at it.
pub struct Declaration {
    pub(super) name: String,
    pub(super) base: Base,
    /// The document, as far as the end of the value.
    pub(super) text: String,
    pub(super) start: usize,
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
        let Some((start, end)) = found else {
            return result.map(|()| None);
        };
        let (name, base) = (name.to_owned(), Base::Directory(directory.to_owned()));
        Ok(Some(Self {
            name,
            base,
            text: decoded.text()[..end].to_owned(),
            start,
        }))
    }

    /// The file or URL that it names. Documents that give the same one can share a loaded definition.
    pub fn location(&self) -> Option<Location> {
        self.base
            .join(&serde_json::from_str::<String>(&self.text[self.start..]).ok()?)
            .ok()
    }
}

/// Gives up once it has found the value: the rest of the document is for the definition to judge.
fn search<I: Input>(reader: &mut Reader<I>, at: At, found: &mut Option<(At, At)>) -> Step {
    if reader.peek(at) != b'{' {
        return reader.value(at);
    }
    let mut members = reader.members(at, ())?;
    while let Some((_, key)) = members.any_key(reader)? {
        if key == CONCEPTS_KEY {
            let end = reader.value(members.at())?;
            *found = Some((members.at(), end));
            return Ok(end);
        }
        members.check(reader, Reader::value)?;
    }
    Ok(members.leave(reader))
}
