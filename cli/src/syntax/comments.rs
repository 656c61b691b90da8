//! The comments in which a file of YAML or TOML tells editors its schema.

use std::ops::Range;

use json_shadow_codegen::source::transcript::Transcript;

/// A comment that names the schema of a document.
#[derive(Clone)]
pub struct SchemaComment {
    /// Where in the file the path or URL is.
    pub name: Range<usize>,
    /// Whether it belongs to an earlier document of the file.
    pub is_inherited: bool,
}

/// For each document, its first `# yaml-language-server: $schema=…`, or else the last one before
/// it.
///
/// A line that is indented counts only before the document's value, since further down it may be a
/// part of a block of text.
pub fn in_yaml(text: &str, documents: &[Transcript]) -> Vec<Option<SchemaComment>> {
    let mut lines = lines(text).peekable();
    let mut last = None;
    let mut comments = Vec::new();
    for (index, Transcript { map, .. }) in documents.iter().enumerate() {
        let is_last = index + 1 == documents.len();
        let mut own = None;
        while let Some((start, line)) =
            lines.next_if(|(start, _)| is_last || *start < map.extent.end)
        {
            if (line.starts_with('#') || start < map.start())
                && let Some(rest) = after_yaml_marker(line)
                && let Some(name) = first_word(rest, start + line.len())
            {
                own.get_or_insert(name.clone());
                last = Some(name);
            }
        }
        let is_inherited = own.is_none();
        let name = own.or(last.clone());
        comments.push(name.map(|name| SchemaComment { name, is_inherited }));
    }
    comments
}

/// The first `#:schema …` among the comments that a file starts with.
pub fn in_toml(text: &str) -> Option<SchemaComment> {
    for (start, line) in lines(text) {
        let content = line.trim_start();
        if !content.is_empty() && !content.starts_with('#') {
            break;
        }
        if let Some(rest) = content.strip_prefix("#:schema")
            && rest.starts_with([' ', '\t'])
        {
            return Some(SchemaComment {
                name: first_word(rest, start + line.len())?,
                is_inherited: false,
            });
        }
    }
    None
}

/// What follows `$schema=` or `$schema:`, if `line` is a comment for the YAML language server.
fn after_yaml_marker(line: &str) -> Option<&str> {
    let comment = line.trim_start().strip_prefix('#')?;
    let rest = comment.trim_start().strip_prefix("yaml-language-server")?;
    let settings = rest.trim_start().strip_prefix(':')?;
    let (_, rest) = settings.split_once("$schema")?;
    rest.strip_prefix(['=', ':'])
}

/// Each line with its line break, and the offset at which it starts.
fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut end = 0;
    text.split_inclusive(['\n', '\r']).map(move |line| {
        end += line.len();
        (end - line.len(), line)
    })
}

/// Where the first word of `text` is in a file in which `text` ends at `end`.
fn first_word(text: &str, end: usize) -> Option<Range<usize>> {
    let word = text.split_whitespace().next()?;
    let start = end - text.trim_start().len();
    Some(start..start + word.len())
}
