//! The files that hold the samples.

use std::io;

use json_shadow_runtime::private::{Encodings, MAX_DEPTH};

use crate::document::{Document, Part};
use crate::input::Input;
use crate::lines::{Batch, Batches};
use crate::refusal::Refusal;
use crate::syntax::{Contents, SyntaxOption};

/// A file in memory. Its samples are gone through twice, and standard input cannot be read a second
/// time.
pub struct SampleFile<'a> {
    input: &'a Input,
    content: Content,
}

enum Content {
    Whole(Vec<u8>, Contents),
    Lines(Vec<Batch>),
}

impl<'a> SampleFile<'a> {
    /// Reads `input`. It is taken as JSON Lines if `lines` is set, or if its name says so.
    pub fn read(input: &'a Input, lines: bool, syntax: SyntaxOption) -> Result<Self, Refusal> {
        let name = input.name().to_ascii_lowercase();
        let is_named_as_lines = name.ends_with(".jsonl") || name.ends_with(".ndjson");
        let content = if lines || (is_named_as_lines && syntax.allows_lines()) {
            let batches: io::Result<_> = Batches::new(input.open()?, Encodings::Any).collect();
            Content::Lines(batches.map_err(|error| input.unreadable(&error))?)
        } else {
            let bytes = input.read()?;
            let file = Document::new(input, Part::Whole, &bytes, Encodings::Any);
            let contents = syntax.read(&file, MAX_DEPTH)?;
            Content::Whole(bytes, contents)
        };
        Ok(Self { input, content })
    }

    pub fn samples(&self) -> Box<dyn Iterator<Item = Document<'_>> + '_> {
        let sample = |(part, bytes)| Document::new(self.input, part, bytes, Encodings::Any);
        match &self.content {
            Content::Whole(bytes, contents) => {
                contents.documents(sample((Part::Whole, &bytes[..])))
            }
            Content::Lines(batches) => Box::new(batches.iter().flat_map(Batch::lines).map(sample)),
        }
    }
}
