//! Reports as the workflow commands of GitHub Actions, for `--format github`.
//!
//! ```text
//! ::error file=a.json,line=1,col=7,title=json-shadow::at /id: expected an integer%0A --> a.json…
//! ```
//!
//! The runner reads standard output and standard error. It obeys each line that starts with `::`
//! after any white space, and looks for the older form `##[command]` anywhere in every other line.
//! So in this format nothing but annotations is printed, and users' text is only ever inside one.

use std::env;
use std::path::{self, Component, Path, PathBuf};
use std::sync::LazyLock;

use json_shadow_codegen::diagnostic::{Report, Severity};
use json_shadow_runtime::private::printable;

/// The root of the repository, if a workflow runs the command.
static WORKSPACE: LazyLock<Option<PathBuf>> =
    LazyLock::new(|| env::var_os("GITHUB_WORKSPACE").map(PathBuf::from));

/// What an annotation is attached to.
#[derive(Clone, Copy)]
pub struct Place<'a> {
    /// What messages call the file. It may also be a URL, or `-` for standard input.
    pub name: &'a str,
    pub line: Option<u64>,
    pub column: Option<u64>,
}

/// The annotation for `report`, with its line feed. It is attached to the report's excerpt, or else
/// to `fallback`.
pub fn render(report: &Report, fallback: Option<Place<'_>>) -> String {
    let command = match report.severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
    };
    let quoted = report.excerpt.as_ref().map(|excerpt| Place {
        name: &excerpt.name,
        line: Some(excerpt.line),
        column: Some(excerpt.column),
    });
    let properties = quoted.or(fallback).map(properties).unwrap_or_default();
    let data = escape_data(&report.without_severity());
    let line = format!("::{command} {properties}title=json-shadow::{data}\n");
    // The older form would count if another program put a prefix before this line.
    line.replace("##[", r"##\u005b")
}

/// The properties for `place`, each followed by a comma. There are none unless it is in a file.
fn properties(place: Place<'_>) -> String {
    let is_url = place.name.starts_with("http://") || place.name.starts_with("https://");
    if is_url || place.name == "-" {
        return String::new();
    }
    let path = repository_path(Path::new(place.name));
    let mut properties = format!("file={},", escape_property(&path));
    if let Some(line) = place.line {
        properties += &format!("line={line},");
    }
    if let Some(column) = place.column {
        properties += &format!("col={column},");
    }
    properties
}

/// `path` as GitHub knows it: from the root of the repository, with slashes, and without `.` or
/// `..`. Outside a workflow, the current folder is taken for that root.
fn repository_path(path: &Path) -> String {
    let path = from_workspace(path).unwrap_or_else(|| without_dots(path));
    path.to_string_lossy().replace(path::MAIN_SEPARATOR, "/")
}

fn from_workspace(path: &Path) -> Option<PathBuf> {
    // The system gives the current folder without links, so the root must be without them too.
    let workspace = WORKSPACE.as_ref()?;
    let roots = [workspace.clone(), workspace.canonicalize().ok()?];
    let path = without_dots(&path::absolute(path).ok()?);
    let relative = roots.iter().find_map(|root| path.strip_prefix(root).ok())?;
    Some(relative.to_owned())
}

fn without_dots(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir if plain.file_name().is_some() => _ = plain.pop(),
            _ => plain.push(component),
        }
    }
    plain
}

fn escape_data(text: &str) -> String {
    text.replace('%', "%25")
        .replace('\r', "%0D")
        .replace('\n', "%0A")
}

/// The runner has no escape for the other control characters, so they are written as in messages.
fn escape_property(text: &str) -> String {
    let escaped = escape_data(text).replace(':', "%3A").replace(',', "%2C");
    printable(&escaped)
}
