//! Runs the stages in their order. It alone knows both the front ends and the back ends.

mod definition;
mod error;
#[cfg(feature = "format")]
mod format;
mod generator;
mod language;

pub use definition::{Definition, LoadOptions, Vendored};
pub use error::Error;
pub use generator::{Generated, Generator};
pub use language::Language;
