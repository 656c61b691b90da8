//! URIs as people write them in schemas, which is not always as the standard has them.

use std::path::{Component, Path, PathBuf};

use percent_encoding::{AsciiSet, CONTROLS, percent_decode_str, utf8_percent_encode};
use referencing::Uri;

use crate::diagnostic::Fault;
use crate::source::Location;
use crate::source::{YAML_SUFFIXES, without_suffix};

/// The ASCII characters that no URI has, although a file's name may.
const FOREIGN: &AsciiSet = &CONTROLS
    .add(b' ')
    .add(b'"')
    .add(b'<')
    .add(b'>')
    .add(b'\\')
    .add(b'^')
    .add(b'`')
    .add(b'{')
    .add(b'|')
    .add(b'}');

/// The same, and those that would mean something else in the path of a URI.
const NOT_IN_PATH: &AsciiSet = &FOREIGN.add(b'%').add(b'?').add(b'#').add(b'[').add(b']');

/// What comes before the `#` of a reference, and what comes after it.
pub fn split_fragment(reference: &str) -> (&str, &str) {
    reference.split_once('#').unwrap_or((reference, ""))
}

pub fn decode(text: &str) -> String {
    percent_decode_str(text).decode_utf8_lossy().into_owned()
}

/// Resolves an `address`, which has no fragment.
pub fn resolve(base: &Uri<String>, address: &str) -> Result<Uri<String>, Fault> {
    let encoded = utf8_percent_encode(address, FOREIGN).to_string();
    let resolved = referencing::uri::resolve_against(&base.borrow(), &encoded);
    resolved.map_err(|_| {
        Fault::new(format!(
            "'{address}' is not a URI, or cannot be relative to '{base}'"
        ))
    })
}

/// Whether `address` is a path from the folder of the file that has it.
pub fn is_relative_path(address: &str) -> bool {
    let first_segment = address.split('/').next().unwrap_or_default();
    !first_segment.is_empty() && !first_segment.contains(':')
}

/// The URI of a file, whose path is absolute.
pub fn of_location(location: &Location) -> Result<Uri<String>, Fault> {
    let text = match location {
        Location::Url(url) => url.with_credentials(None).unmasked(),
        Location::Path(path) => {
            let path = path.to_string_lossy().replace('\\', "/");
            let path = utf8_percent_encode(path.trim_start_matches('/'), NOT_IN_PATH);
            format!("file:///{path}")
        }
    };
    parse(&text).ok_or_else(|| Fault::new(format!("'{location}' has no URI")))
}

pub fn parse(text: &str) -> Option<Uri<String>> {
    referencing::uri::from_str(&utf8_percent_encode(text, FOREIGN).to_string()).ok()
}

/// The file that `uri` stands for, by the longest of the prefixes that are mapped to folders.
///
/// The query is no part of the file's name, because it may be secret and messages show that name.
pub fn mapped(uri: &Uri<String>, folders: &[(String, PathBuf)]) -> Option<Result<PathBuf, Fault>> {
    let matching = folders
        .iter()
        .filter(|(prefix, _)| uri.as_str().starts_with(prefix));
    let (prefix, folder) = matching.max_by_key(|(prefix, _)| prefix.len())?;
    let rest = &uri.as_str()[prefix.len()..];
    let (rest, _query) = rest.split_once('?').unwrap_or((rest, ""));
    let rest = decode(rest.trim_start_matches('/'));
    if rest.is_empty() {
        return Some(Ok(folder.clone()));
    }
    let is_name = |component| matches!(component, Component::Normal(_));
    if !Path::new(&rest).components().all(is_name) {
        return Some(Err(Fault::new(format!(
            "'{uri}' leads out of the folder that it is mapped to"
        ))));
    }
    Some(Ok(folder.join(rest)))
}

/// The name of the file at `uri`, without its suffixes.
pub fn file_stem(uri: &Uri<String>) -> String {
    let path = uri.path().as_str().trim_end_matches('/');
    let name = decode(path.rsplit(['/', ':']).next().unwrap_or_default());
    let name = without_suffix(&name, &YAML_SUFFIXES).unwrap_or(&name);
    let stem = name.trim_end_matches(".json").trim_end_matches(".schema");
    if stem.is_empty() {
        "schema".into()
    } else {
        stem.into()
    }
}
