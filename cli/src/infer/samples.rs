//! The files that hold the samples.

use std::{io, iter};

use json_shadow_runtime::private::Encodings;

use crate::document::{Document, Part};
use crate::input::Input;
use crate::lines::{Batch, Batches};
use crate::outcome::Outcome;

/// A file in memory. Its samples are gone through twice, and standard input cannot be read a second
/// time.
pub struct SampleFile<'a> {
    input: &'a Input,
    content: Content,
}

enum Content {
    Whole(Vec<u8>),
    Lines(Vec<Batch>),
}

impl<'a> SampleFile<'a> {
    /// Reads `input`. It is taken as JSON Lines if `lines` is set, or if its name says so.
    pub fn read(input: &'a Input, lines: bool) -> Outcome<Self> {
        let name = input.name().to_ascii_lowercase();
        let content = if lines || name.ends_with(".jsonl") || name.ends_with(".ndjson") {
            let batches: io::Result<_> = Batches::new(input.open()?, Encodings::Any).collect();
            Content::Lines(batches.map_err(|error| input.unreadable(&error))?)
        } else {
            Content::Whole(input.read()?)
        };
        Ok(Self { input, content })
    }

    pub fn samples(&self) -> Box<dyn Iterator<Item = Document<'_>> + '_> {
        let sample = |(part, bytes)| Document {
            input: self.input,
            part,
            bytes,
            encodings: Encodings::Any,
        };
        match &self.content {
            Content::Whole(bytes) => Box::new(iter::once(sample((Part::Whole, &bytes[..])))),
            Content::Lines(batches) => Box::new(batches.iter().flat_map(Batch::lines).map(sample)),
        }
    }
}
