//! Loads files and URLs into JSON with spans, also from YAML. It is the only stage that does I/O.

#[cfg(feature = "cli")]
mod declaration;
mod disk;
mod expect;
mod files;
mod json;
mod location;
mod parse;
mod remote;
#[cfg(feature = "validator")]
mod resolver;
mod syntax;
pub mod transcript;
mod url;
#[cfg(feature = "yaml")]
pub mod yaml;

#[cfg(feature = "cli")]
pub use declaration::{Declaration, root_member};
pub use disk::write_atomically;
#[cfg(feature = "json-schema")]
pub(crate) use files::MAX_FILES;
pub(crate) use files::Opened;
pub use files::Sources;
pub use json::{Entry, Json, Value};
#[cfg(all(feature = "cli", feature = "json-schema"))]
pub(crate) use location::Base;
pub use location::Location;
pub(crate) use remote::{Remote, Store};
#[cfg(feature = "validator")]
pub(crate) use resolver::Resolver;
pub use syntax::{YAML_SUFFIXES, is_json, without_suffix};

pub use crate::diagnostic::{FileId, Span};

/// The key under which a document names or holds its definition.
pub const CONCEPTS_KEY: &str = "@concepts";

/// The key under which a document names its JSON Schema.
pub const SCHEMA_KEY: &str = "$schema";
