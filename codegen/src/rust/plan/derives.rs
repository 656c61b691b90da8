//! What the `derive` option asks for.

use std::collections::HashSet;

use syn::{Ident, Path};

/// The traits that each type has, if it can, without being asked.
const UNASKED: [&str; 8] = [
    "Debug",
    "Clone",
    "PartialEq",
    "Eq",
    "Hash",
    "Copy",
    "Serialize",
    "Deserialize",
];

/// The derives of the option, each once, with those that they need.
#[derive(Default)]
pub struct Derives {
    pub default: bool,
    pub partial_ord: bool,
    pub ord: bool,
    /// The derives that are not Rust's own. Nothing is known of them, so every type gets them.
    pub foreign: Vec<Path>,
}

impl Derives {
    pub fn new(paths: Vec<Path>) -> Self {
        let mut derives = Self::default();
        let mut seen = HashSet::new();
        for path in paths {
            let segments = segments(&path);
            let name = segments.last().map_or("", String::as_str);
            match name {
                "Default" => derives.default = true,
                "PartialOrd" if is_standard(&path) => derives.partial_ord = true,
                "Ord" if is_standard(&path) => derives.ord = true,
                _ if UNASKED.contains(&name) => {}
                _ if seen.insert(segments.clone()) => derives.foreign.push(path),
                _ => {}
            }
        }
        // `Ord` needs `PartialOrd`, which another crate's derive may supply.
        let is_supplied = seen
            .iter()
            .any(|segments| segments.last().is_some_and(|name| name == "PartialOrd"));
        derives.partial_ord |= derives.ord && !is_supplied;
        derives
    }

    /// The derives that have no path, which the user has imported.
    pub fn imported(&self) -> impl Iterator<Item = &Ident> {
        self.foreign.iter().filter_map(Path::get_ident)
    }
}

/// The segments of `path` without a leading `self`, since `self::Name` and `Name` are one derive.
fn segments(path: &Path) -> Vec<String> {
    let names = path
        .segments
        .iter()
        .map(|segment| segment.ident.to_string());
    names.skip_while(|name| name == "self").collect()
}

/// Whether `path` leads into the prelude or the standard library.
fn is_standard(path: &Path) -> bool {
    let is_library = |name: &Ident| name == "std" || name == "core" || name == "cmp";
    path.get_ident().is_some()
        || path
            .segments
            .first()
            .is_some_and(|first| is_library(&first.ident))
}
