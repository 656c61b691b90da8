//! The json-shadow compiler.

mod concepts;
mod definition;
mod draft;
mod emit;
mod error;
#[cfg(feature = "format")]
mod format;
mod generator;
mod json_type;
mod language;
mod plan;
mod rules;

#[doc(hidden)]
pub use definition::{Definition, LoadOptions, Vendored};
pub use error::Error;
#[doc(hidden)]
pub use generator::Generated;
pub use generator::Generator;
pub use language::Language;

#[doc(hidden)]
pub mod diagnostic;

#[doc(hidden)]
pub mod model;

#[doc(hidden)]
pub mod source;

#[doc(hidden)]
pub mod pattern;

#[doc(hidden)]
pub mod interpret;

#[doc(hidden)]
pub mod export;
