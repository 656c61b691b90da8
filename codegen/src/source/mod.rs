//! Loads files and URLs into JSON with spans. The only stage with I/O.

mod declaration;
mod disk;
mod expect;
mod json;
mod location;
mod parse;
mod remote;
mod url;

use std::collections::BTreeMap;
use std::io::Read;
use std::ops::Range;
use std::path::{Path, PathBuf};

use json_shadow_runtime::private::Decoded;

pub use declaration::{CONCEPTS_KEY, Declaration};
pub use disk::write_atomically;
pub use json::{Entry, Json, Value};
use location::Base;
pub use location::Location;
use parse::Parser;
pub(crate) use remote::{Remote, Store};

use crate::diagnostic::{Diagnostics, Excerpt, Fault, Files, Urls};
pub use crate::diagnostic::{FileId, Span};

/// The most files in one definition.
const MAX_FILES: usize = 1000;

/// The text of all the files of one definition.
pub struct Sources {
    files: Vec<File>,
    /// Each file is read once, however often it is included, and so is each that cannot be read.
    opened: BTreeMap<Location, Result<FileId, Fault>>,
    paths: Vec<PathBuf>,
    values: usize,
    pub(crate) remote: Remote,
}

struct File {
    /// What messages call it.
    name: String,
    base: Base,
    text: String,
}

pub(crate) struct Opened {
    pub file: FileId,
    /// None if the file has been opened before, or is malformed, which has been reported.
    pub json: Option<Json>,
}

impl Sources {
    pub(crate) fn new(remote: Remote) -> Self {
        Self {
            files: Vec::new(),
            opened: BTreeMap::new(),
            paths: Vec::new(),
            values: 0,
            remote,
        }
    }

    pub(crate) fn open(
        &mut self,
        location: &Location,
        diagnostics: &mut Diagnostics,
    ) -> Result<Opened, Fault> {
        let identity = location.identity();
        if let Some(known) = self.opened.get(&identity) {
            return known.clone().map(|file| Opened { file, json: None });
        }
        if self.opened.len() == MAX_FILES {
            return Err(Fault::new(format!(
                "'{location}' takes the definition over the limit of {MAX_FILES} files"
            )));
        }
        let loaded = match location {
            Location::Path(path) => disk::read(path).map(|bytes| {
                self.paths.push(path.clone());
                (Base::beside(path), bytes)
            }),
            Location::Url(url) => self
                .remote
                .get(url, &mut self.paths)
                .map(|got| (Base::Url(got.final_url), got.bytes)),
        };
        let opened =
            loaded.map(|(base, bytes)| self.add(location.to_string(), base, &bytes, diagnostics));
        self.opened.insert(
            identity,
            opened
                .as_ref()
                .map(|opened| opened.file)
                .map_err(Fault::clone),
        );
        opened
    }

    /// Opens the path or URL that is written in the file `from`.
    pub(crate) fn include(
        &mut self,
        from: FileId,
        target: &str,
        diagnostics: &mut Diagnostics,
    ) -> Result<Opened, Fault> {
        self.open(&self.file(from).base.join(target)?, diagnostics)
    }

    /// Reads a file that has no path.
    pub(crate) fn read(
        &mut self,
        reader: impl Read,
        name: &str,
        directory: &Path,
        diagnostics: &mut Diagnostics,
    ) -> Result<Opened, Fault> {
        let bytes = disk::read_at_most(reader).map_err(|error| disk::unreadable(name, &error))?;
        disk::check_size(bytes.len(), name)?;
        Ok(self.add(
            name.to_owned(),
            Base::Directory(directory.to_owned()),
            &bytes,
            diagnostics,
        ))
    }

    /// Takes the value of a document's `@concepts` as a file.
    pub(crate) fn embed(
        &mut self,
        declaration: &Declaration,
        diagnostics: &mut Diagnostics,
    ) -> Result<Opened, Fault> {
        let Declaration {
            name,
            base,
            text,
            start,
        } = declaration;
        disk::check_size(text.len() - start, name)?;
        let file = File {
            name: name.clone(),
            base: base.clone(),
            text: text.clone(),
        };
        Ok(self.parse(file, &text[*start..].into(), diagnostics))
    }

    fn add(
        &mut self,
        name: String,
        base: Base,
        bytes: &[u8],
        diagnostics: &mut Diagnostics,
    ) -> Opened {
        let decoded = Decoded::new(bytes);
        self.parse(
            File {
                name,
                base,
                text: decoded.text().to_owned(),
            },
            &decoded,
            diagnostics,
        )
    }

    /// Keeps `file`, whose text ends with `json`.
    fn parse(&mut self, file: File, json: &Decoded<'_>, diagnostics: &mut Diagnostics) -> Opened {
        let (id, start) = (
            FileId(self.files.len() as u32),
            file.text.len() - json.text().len(),
        );
        self.files.push(file);
        Opened {
            file: id,
            json: Parser {
                file: id,
                start,
                values: &mut self.values,
                diagnostics,
            }
            .parse(json),
        }
    }

    fn file(&self, id: FileId) -> &File {
        &self.files[id.0 as usize]
    }

    pub fn name(&self, file: FileId) -> &str {
        &self.file(file).name
    }

    /// Every file that has been read from the disk, in that order.
    pub fn paths(&self) -> &[PathBuf] {
        &self.paths
    }
}

impl Files for Sources {
    fn excerpt(&self, span: Span) -> Excerpt {
        let File { name, base, text } = self.file(span.file);
        let urls = match base {
            Base::Directory(_) => Urls::Absolute,
            Base::Url(_) => Urls::AlsoRelative,
        };
        Excerpt::masking(urls, name, text, span.start..span.end)
    }

    fn within(&self, span: Span, bytes: &Range<usize>) -> Span {
        let start = span.start + '"'.len_utf8();
        let written = &self.file(span.file).text[start..span.end];
        Span {
            start: start + written_length(written, bytes.start),
            end: start + written_length(written, bytes.end),
            ..span
        }
    }
}

/// How many bytes of a JSON string, `written` with its escapes, spell the first `length` bytes of its value.
fn written_length(written: &str, length: usize) -> usize {
    let (mut at, mut spelt) = (0, 0);
    while spelt < length {
        let (takes, spells) = match written.as_bytes()[at..] {
            [b'\\', b'u', ..] => {
                let unit = u32::from_str_radix(&written[at + 2..at + 6], 16).ok();
                // Each half of a surrogate pair stands for two of its character's four bytes.
                (6, unit.and_then(char::from_u32).map_or(2, char::len_utf8))
            }
            [b'\\', ..] => (2, 1),
            _ => (1, 1),
        };
        at += takes;
        spelt += spells;
    }
    at
}
