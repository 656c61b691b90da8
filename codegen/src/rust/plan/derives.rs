//! What the `derive` option asks for.

use proc_macro2::Ident;

use crate::rust::path::Path;

/// The traits that each type has without being asked.
const AUTOMATIC: [&str; 5] = ["Debug", "Clone", "PartialEq", "Serialize", "Deserialize"];

/// The derives of the option, each once, with those that they need.
#[derive(Default)]
pub struct Derives {
    pub default: bool,
    pub partial_ord: bool,
    pub ord: bool,
    /// These three matter only to a type that holds a user's type. Others have them unasked.
    pub eq: bool,
    pub hash: bool,
    pub copy: bool,
    /// The derives that are not Rust's own. Nothing is known of them, so every type gets them.
    pub foreign: Vec<Path>,
}

impl Derives {
    pub fn new(paths: Vec<Path>) -> Self {
        let mut derives = Self::default();
        for path in paths {
            match last_name(&path).as_str() {
                "Default" => derives.default = true,
                "Eq" => derives.eq = true,
                "Hash" => derives.hash = true,
                "Copy" => derives.copy = true,
                "PartialOrd" if is_standard(&path) => derives.partial_ord = true,
                "Ord" if is_standard(&path) => derives.ord = true,
                name if AUTOMATIC.contains(&name) => {}
                _ if derives.foreign.iter().any(|other| is_same(other, &path)) => {}
                _ => derives.foreign.push(path),
            }
        }
        // `Ord` needs `PartialOrd`, which another crate's derive may supply.
        let is_supplied = derives
            .foreign
            .iter()
            .any(|path| last_name(path) == "PartialOrd");
        derives.partial_ord |= derives.ord && !is_supplied;
        derives.eq |= derives.ord;
        derives
    }

    /// The derives that are written as a bare name, which the user has imported.
    pub fn imported(&self) -> impl Iterator<Item = &Ident> {
        self.foreign.iter().filter_map(Path::as_ident)
    }
}

fn last_name(path: &Path) -> String {
    path.names().pop().unwrap_or_default()
}

/// Whether two paths name one derive, as `self::Name` and `Name` do.
fn is_same(one: &Path, other: &Path) -> bool {
    let without_self = |path: &Path| {
        let mut names = path.names();
        names.retain(|name| name != "self");
        names
    };
    without_self(one) == without_self(other)
}

/// Whether `path` leads into the prelude or the standard library.
fn is_standard(path: &Path) -> bool {
    path.as_ident().is_some() || matches!(path.names()[0].as_str(), "std" | "core" | "cmp")
}
