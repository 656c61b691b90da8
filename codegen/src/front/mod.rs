//! The front ends. Each checks a definition in one language, and lowers it to the model.
//!
//! A front end reports a fault to `Diagnostics` and goes on, so as to find the others. The model
//! that it then returns serves only to find more. `budget`, `builder`, `options` and `values` are
//! shared.

mod budget;
mod builder;
pub mod concepts;
#[cfg(feature = "json-schema")]
pub mod json_schema;
pub mod json_type;
mod options;
pub mod rules;
mod values;

pub use budget::{Budget, OverLimit};
pub use options::SchemaOptions;
pub use values::{DefaultId, WrittenValue, WrittenValues};
#[cfg(feature = "json-schema")]
pub use values::{OptionalDefault, Subject};
