//! Runs the stages in their order. It alone knows both the front ends and the back ends.

#[cfg(feature = "rust")]
mod compile;
#[cfg(feature = "cli")]
mod declared;
mod definition;
mod error;
#[cfg(feature = "format")]
mod format;
mod generator;
mod language;
mod loader;
mod lower;
#[cfg(all(feature = "cli", feature = "json-schema"))]
mod referenced;
#[cfg(feature = "validator")]
mod validator;
mod values;
#[cfg(feature = "remote")]
mod vendor;

#[cfg(feature = "rust")]
pub use compile::Generated;
pub use definition::{Definition, LoadOptions};
pub use error::Error;
pub use generator::Generator;
pub use language::Language;
#[cfg(all(feature = "cli", feature = "json-schema"))]
pub use referenced::SchemaReference;
#[cfg(feature = "validator")]
pub use validator::{Validator, ValidatorBuilder};
#[cfg(feature = "remote")]
pub use vendor::Vendored;
