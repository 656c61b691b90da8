//! Spells a key of the samples as a literal.

/// The key with a backslash before whatever would be read as syntax, and with `?` after it if it is
/// optional.
pub fn literal_key(key: &str, is_optional: bool) -> String {
    let mut written = key.replace('\\', r"\\");
    if ends_in_quantifier(key) {
        written.insert(written.len() - 1, '\\');
    }
    if key.starts_with(['$', '#', '!']) || matches!(key, "@types" | "@path") {
        written.insert(0, '\\');
    }
    if is_optional {
        written.push('?');
    }
    written
}

/// Whether `key` ends in `?`, `+`, `*`, or bounds such as `{1,2}`.
fn ends_in_quantifier(key: &str) -> bool {
    match key.strip_suffix('}') {
        Some(rest) => {
            let before_bounds = rest.trim_end_matches(|c: char| c.is_ascii_digit() || c == ',');
            before_bounds.ends_with('{')
        }
        None => key.ends_with(['?', '+', '*']),
    }
}
