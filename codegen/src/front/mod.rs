//! The front ends. Each checks a definition in one language, and lowers it to the model.
//!
//! A front end reports a fault to `Diagnostics` and goes on, so as to find the others. The model
//! that it then returns serves only to find more. `budget`, `builder` and `values` are shared.

mod budget;
mod builder;
pub mod concepts;
pub mod json_type;
pub mod rules;
mod values;

pub use budget::{Budget, OverLimit};
pub use values::{DefaultId, WrittenValue, WrittenValues};
