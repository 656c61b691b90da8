//! The options that only JSON Schema has. They are here even without its feature, so that using
//! one gets an error that names the feature.

use std::path::PathBuf;

/// How a JSON Schema is read.
#[derive(Clone, Debug, Default)]
pub struct SchemaOptions {
    /// The draft of a file without `$schema`, such as `7` or `2019-09`.
    pub draft: Option<String>,
    /// Whether `format` is checked, whatever the meta-schema says.
    pub checks_formats: bool,
    /// Whether an absent member gets its `default`.
    pub fills_defaults: bool,
    /// Whether a subschema without `type`, whose keywords all speak of one type, has that type.
    pub assumes_types: bool,
    /// Prefixes of URLs, each with the folder that such URLs are read from.
    pub folders: Vec<(String, PathBuf)>,
}

impl SchemaOptions {
    /// The name of the first option that is set.
    pub(crate) fn first_in_use(&self) -> Option<&'static str> {
        let options = [
            ("draft", self.draft.is_some()),
            ("formats", self.checks_formats),
            ("defaults", self.fills_defaults),
            ("assume_types", self.assumes_types),
            ("map", !self.folders.is_empty()),
        ];
        let (name, _) = options.into_iter().find(|&(_, is_set)| is_set)?;
        Some(name)
    }
}
