//! The singulars that version 0.1.0 made. Programs use the names that came of them, so these rules
//! never change.

/// Endings of plurals, longer ones first, and those of their singulars.
const ENDINGS: [(&str, &str); 13] = [
    ("hildren", "hild"),
    ("eople", "erson"),
    ("ovies", "ovie"),
    ("ookies", "ookie"),
    ("ies", "y"),
    ("aches", "ache"),
    ("ches", "ch"),
    ("shes", "sh"),
    ("sses", "ss"),
    ("tuses", "tus"),
    ("iases", "ias"),
    ("xes", "x"),
    ("s", ""),
];

const NOT_PLURAL: [&str; 9] = [
    "ss", "us", "is", "chaos", "js", "alias", "series", "species", "news",
];

pub(super) fn singular(name: &str) -> Option<String> {
    let lower = name.to_ascii_lowercase();
    if name.len() < 3 || NOT_PLURAL.iter().any(|ending| lower.ends_with(ending)) {
        return None;
    }
    for (plural_ending, singular_ending) in ENDINGS {
        if let Some(stem) = name.strip_suffix(plural_ending) {
            return Some(format!("{stem}{singular_ending}"));
        }
    }
    None
}
