//! Loads files and URLs into JSON with spans. It is the only stage that does I/O.

mod declaration;
mod disk;
mod expect;
mod files;
mod json;
mod location;
mod parse;
mod remote;
mod url;

pub use declaration::{CONCEPTS_KEY, Declaration};
pub use disk::write_atomically;
#[cfg(feature = "json-schema")]
pub(crate) use files::MAX_FILES;
pub(crate) use files::Opened;
pub use files::Sources;
pub use json::{Entry, Json, Value};
pub use location::Location;
pub(crate) use remote::{Remote, Store};

pub use crate::diagnostic::{FileId, Span};
