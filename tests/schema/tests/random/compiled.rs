//! The code that the build script has generated, with its types erased.

#![deny(warnings)]

use json_shadow::{Error, Shadow};

/// The entry points of one schema. Those that read a shadow return it as JSON.
pub struct Compiled {
    pub seed: u64,
    pub is_valid: fn(&str) -> bool,
    pub validate: fn(&str) -> Result<(), Error>,
    pub validate_reader: fn(&[u8]) -> Result<(), Error>,
    pub parse: fn(&str) -> Result<String, Error>,
    pub deserialize: fn(&str) -> serde_json::Result<String>,
    pub write_back: fn(&str) -> Result<String, Error>,
    /// Rewrites a document with its own shadow.
    pub rewrite: fn(&str) -> Result<String, Error>,
}

/// A generic function cannot do this, because a type that borrows has another lifetime for each
/// document.
macro_rules! compiled {
    ($seed:literal, $module:ident) => {{
        use $module::Document;
        Compiled {
            seed: $seed,
            is_valid: |json| Document::is_valid(json),
            validate: |json| Document::validate(json),
            validate_reader: |json| Document::validate_reader(json),
            parse: |json| Ok(serde_json::to_string(&Document::parse(json)?).unwrap()),
            deserialize: |json| serde_json::to_string(&serde_json::from_str::<Document>(json)?),
            write_back: |json| Document::parse(json)?.to_document(),
            rewrite: |json| Document::parse(json)?.rewrite(json),
        }
    }};
}

include!(concat!(env!("OUT_DIR"), "/cases.rs"));
