//! Tells YAML from JSON.

use json_shadow_runtime::ErrorKind;
use json_shadow_runtime::private::Decoded;

pub const YAML_SUFFIXES: [&str; 2] = [".yaml", ".yml"];

/// `name` without the one of `suffixes` that it ends in, in upper or lower case.
pub fn without_suffix<'n>(name: &'n str, suffixes: &[&str]) -> Option<&'n str> {
    suffixes.iter().find_map(|suffix| {
        let (stem, end) = name.split_at_checked(name.len().checked_sub(suffix.len())?)?;
        end.eq_ignore_ascii_case(suffix).then_some(stem)
    })
}

/// Whether a text is JSON, as far as it keeps within `max_depth`. Such a file is read as JSON
/// whatever its suffix.
pub fn is_json(text: &Decoded<'_>, max_depth: usize) -> bool {
    match text.read(max_depth, |reader, at| Ok((reader.value(at)?, ()))) {
        Ok(()) => true,
        Err(error) => error.kind() == ErrorKind::Limit,
    }
}
