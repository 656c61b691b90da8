//! The front ends. Each checks a definition in one language, and lowers it to the model.

mod builder;
pub mod concepts;
pub mod json_type;
pub mod rules;
