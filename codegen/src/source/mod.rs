//! Loads files and URLs into JSON with spans. The only stage with I/O.

mod json;

pub use json::{Entry, FileId, Json, Span, Value};
