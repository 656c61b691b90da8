//! The files of one definition: opens each once, and keeps its text for reports.

use std::collections::HashMap;
use std::fmt::Display;
use std::io::Read;
use std::ops::Range;
use std::path::{Path, PathBuf};

use json_shadow_runtime::private::Decoded;

use super::location::Base;
use super::parse::JsonParser;
use super::transcript::SourceMap;
use super::{Json, Location, Remote, disk, syntax};
use crate::diagnostic::{Diagnostics, Excerpt, Fault, FileId, Files, Span, Urls};
use crate::json::MAX_NESTING;
use crate::trust::{Meter, TRUST_HELP};

/// The most files in one definition.
pub(crate) const MAX_FILES: usize = 1000;

/// The text of all the files of one definition.
pub struct Sources {
    files: Vec<File>,
    /// What came of each location. It is tried once, however often it is included.
    opened: HashMap<Location, Result<FileId, Fault>>,
    paths: Vec<PathBuf>,
    /// How many JSON values the files have together.
    values: usize,
    /// How many bytes they have together.
    bytes: usize,
    /// The most mebibytes that they may have together, if the definition is not trusted.
    pub(crate) max_mib: Option<usize>,
    pub(crate) remote: Remote,
    pub(crate) meter: Meter,
}

struct File {
    /// What messages call the file.
    name: String,
    base: Base,
    /// The JSON that spans point into.
    text: String,
    /// The way back to what was written, if that is not JSON.
    map: Option<SourceMap>,
    /// How many lines of the file come before `text`.
    lines_before: u64,
}

pub(crate) struct Opened {
    pub file: FileId,
    /// `None` if the file has been opened before, or is malformed, which has been reported.
    pub json: Option<Json>,
}

impl Sources {
    pub(crate) fn new(remote: Remote) -> Self {
        Self {
            files: Vec::new(),
            opened: HashMap::new(),
            paths: Vec::new(),
            values: 0,
            bytes: 0,
            max_mib: None,
            remote,
            meter: Meter::default(),
        }
    }

    pub(crate) fn open(
        &mut self,
        location: &Location,
        diagnostics: &mut Diagnostics,
    ) -> Result<Opened, Fault> {
        let (location, identity) = if self.remote.is_sealed() {
            (&location.confined(), location.confined())
        } else {
            (location, location.identity())
        };
        if let Some(known) = self.opened.get(&identity) {
            let file = known.clone()?;
            return Ok(Opened { file, json: None });
        }
        if self.opened.len() == MAX_FILES {
            let message =
                format!("'{location}' takes the definition over the limit of {MAX_FILES} files");
            return Err(Fault::new(message));
        }
        self.check_total_size(location)?;
        let opened = self.load(location, diagnostics);
        let outcome = match &opened {
            Ok(opened) => Ok(opened.file),
            Err(fault) => Err(fault.clone()),
        };
        self.opened.insert(identity, outcome);
        opened
    }

    /// Opens the path or URL that is written in the file `from`.
    pub(crate) fn include(
        &mut self,
        from: FileId,
        target: &str,
        diagnostics: &mut Diagnostics,
    ) -> Result<Opened, Fault> {
        let location = self.file(from).base.join(target)?;
        self.open(&location, diagnostics)
    }

    /// Reads a file that has no path. Its includes are relative to `directory`.
    pub(crate) fn read(
        &mut self,
        reader: impl Read,
        name: &str,
        directory: &Path,
        diagnostics: &mut Diagnostics,
    ) -> Result<Opened, Fault> {
        let bytes = disk::read_at_most(reader).map_err(|error| disk::unreadable(name, &error))?;
        disk::check_size(bytes.len(), name)?;
        let base = Base::Directory(directory.to_owned());
        self.add_bytes(name.to_owned(), base, &bytes, diagnostics)
    }

    /// Takes `bytes` as the file at the path or URL `name`, which need not exist.
    #[cfg(feature = "validator")]
    pub(crate) fn give(
        &mut self,
        bytes: &[u8],
        name: &str,
        diagnostics: &mut Diagnostics,
    ) -> Result<Opened, Fault> {
        let location = Base::Directory(PathBuf::new()).join(name)?.confined();
        let name = location.to_string();
        disk::check_size(bytes.len(), &name)?;
        let base = match &location {
            Location::Path(path) => Base::beside(path),
            Location::Url(url) => Base::Url(url.clone()),
        };
        let opened = self.add_bytes(name, base, bytes, diagnostics)?;
        self.opened.insert(location, Ok(opened.file));
        Ok(opened)
    }

    /// Takes the value of a document's `@concepts` as a file.
    #[cfg(feature = "cli")]
    pub(crate) fn embed(
        &mut self,
        declaration: &super::Declaration,
        diagnostics: &mut Diagnostics,
    ) -> Result<Opened, Fault> {
        let value = declaration.value();
        disk::check_size(value.len(), &declaration.name)?;
        let file = File {
            name: declaration.name.clone(),
            base: declaration.base.clone(),
            text: declaration.text.clone(),
            map: declaration.map.clone(),
            lines_before: declaration.lines_before,
        };
        Ok(self.add(file, &value.into(), diagnostics))
    }

    /// What messages call a file.
    pub fn name(&self, file: FileId) -> &str {
        &self.file(file).name
    }

    /// Where a file is, by an absolute path or a URL. One that was not opened by either is taken to
    /// be in the folder of its includes.
    #[cfg(feature = "json-schema")]
    pub(crate) fn location(&self, file: FileId) -> Location {
        let File { name, base, .. } = self.file(file);
        match base {
            Base::Url(url) => Location::Url(url.clone()),
            Base::Directory(directory) => {
                let path = directory.join(Path::new(name).file_name().unwrap_or_default());
                if self.remote.is_sealed() {
                    return Location::Path(Path::new("/").join(path));
                }
                Location::Path(std::path::absolute(&path).unwrap_or(path))
            }
        }
    }

    /// Every file that has been read from the disk, in that order.
    pub fn paths(&self) -> &[PathBuf] {
        &self.paths
    }

    fn load(
        &mut self,
        location: &Location,
        diagnostics: &mut Diagnostics,
    ) -> Result<Opened, Fault> {
        let name = location.to_string();
        match location {
            Location::Path(path) => {
                let bytes = self.remote.read(path, &mut self.paths)?;
                self.add_bytes(name, Base::beside(path), &bytes, diagnostics)
            }
            Location::Url(url) => {
                let download = self.remote.get(url, &mut self.paths)?;
                let base = Base::Url(download.final_url);
                self.add_bytes(name, base, &download.bytes, diagnostics)
            }
        }
    }

    fn add_bytes(
        &mut self,
        name: String,
        base: Base,
        bytes: &[u8],
        diagnostics: &mut Diagnostics,
    ) -> Result<Opened, Fault> {
        self.bytes = self.bytes.saturating_add(bytes.len());
        self.check_total_size(&name)?;
        let decoded = Decoded::new(bytes);
        let file = File {
            name,
            base,
            text: decoded.text().to_owned(),
            map: None,
            lines_before: 0,
        };
        if !file.is_named_as_yaml() || syntax::is_json(&decoded, MAX_NESTING) {
            return Ok(self.add(file, &decoded, diagnostics));
        }
        self.add_yaml(file, &decoded, diagnostics)
    }

    /// Fails for the file of this `name` if a definition that is not trusted has too much text.
    fn check_total_size(&self, name: &dyn Display) -> Result<(), Fault> {
        let Some(max_mib) = self.max_mib.filter(|max_mib| self.bytes > max_mib << 20) else {
            return Ok(());
        };
        let message = format!(
            "'{name}' takes the definition over the limit of {max_mib} MiB for all its files"
        );
        Err(Fault::new(message).help(TRUST_HELP))
    }

    /// Keeps `file` with the transcript of its `yaml`. If that is malformed, the file stays as it
    /// was written.
    #[cfg(feature = "yaml")]
    fn add_yaml(
        &mut self,
        mut file: File,
        yaml: &Decoded<'_>,
        diagnostics: &mut Diagnostics,
    ) -> Result<Opened, Fault> {
        let error = match super::yaml::definition(yaml, &self.meter) {
            Ok(transcript) => {
                file.text.clone_from(&transcript.json);
                file.map = Some(transcript.map);
                return Ok(self.add(file, &transcript.json.as_str().into(), diagnostics));
            }
            Err(error) => error,
        };
        let span = Span {
            file: FileId(self.files.len() as u32),
            start: error.span.start,
            end: error.span.end,
        };
        self.files.push(file);
        diagnostics.error(span, error.message);
        Ok(Opened {
            file: span.file,
            json: None,
        })
    }

    #[cfg(not(feature = "yaml"))]
    fn add_yaml(&self, file: File, _: &Decoded<'_>, _: &mut Diagnostics) -> Result<Opened, Fault> {
        let name = file.name;
        let message = format!("'{name}' is in YAML, which needs the Cargo feature 'yaml'");
        let help =
            "add features = [\"yaml\"] to json-shadow (for a build script, to json-shadow-codegen)";
        Err(Fault::new(message).help(help))
    }

    /// Keeps `file`, and parses the `json` that its text ends with.
    fn add(&mut self, file: File, json: &Decoded<'_>, diagnostics: &mut Diagnostics) -> Opened {
        self.meter.charge(2 * file.text.len());
        let id = FileId(self.files.len() as u32);
        let parser = JsonParser {
            file: id,
            start: file.text.len() - json.text().len(),
            values: &mut self.values,
            meter: &self.meter,
            diagnostics,
        };
        self.files.push(file);
        Opened {
            file: id,
            json: parser.parse(json),
        }
    }

    fn file(&self, id: FileId) -> &File {
        &self.files[id.0 as usize]
    }
}

impl File {
    /// Whether its name ends as those of YAML do, before or after a redirect.
    fn is_named_as_yaml(&self) -> bool {
        let is_yaml = |name| syntax::without_suffix(name, &syntax::YAML_SUFFIXES).is_some();
        match &self.base {
            Base::Directory(_) => is_yaml(&self.name),
            Base::Url(url) => {
                let without_query = self.name.split('?').next().unwrap_or_default();
                is_yaml(without_query) || is_yaml(url.file_name())
            }
        }
    }
}

impl Files for Sources {
    fn excerpt(&self, span: Span) -> Excerpt {
        let file = self.file(span.file);
        let urls = match file.base {
            Base::Directory(_) => Urls::Absolute,
            Base::Url(_) => Urls::AlsoRelative,
        };
        let range = span.start..span.end;
        let Some(map) = &file.map else {
            let mut excerpt = Excerpt::masking(urls, &file.name, &file.text, range);
            excerpt.line += file.lines_before;
            return excerpt;
        };
        let written = map.span(&file.text, range);
        map.original.excerpt_masking(urls, &file.name, written)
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

/// How many bytes of a valid JSON string, `written` with its escapes, spell the first `length`
/// bytes of its value.
fn written_length(written: &str, length: usize) -> usize {
    let mut in_text = 0;
    let mut in_value = 0;
    while in_value < length {
        let rest = &written.as_bytes()[in_text..];
        if rest.starts_with(br"\u") {
            let unit = u32::from_str_radix(&written[in_text + 2..in_text + 6], 16).ok();
            // Each half of a surrogate pair stands for two of its character's four bytes.
            in_value += unit.and_then(char::from_u32).map_or(2, char::len_utf8);
            in_text += r"\u0000".len();
        } else {
            in_value += 1;
            in_text += if rest.starts_with(br"\") { 2 } else { 1 };
        }
    }
    in_text
}
