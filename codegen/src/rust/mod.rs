//! The back end that makes Rust: `plan` decides, and `emit` prints.

#[cfg(feature = "rust")]
pub mod emit;
pub mod integer;
#[cfg(feature = "rust")]
pub mod path;
#[cfg(feature = "rust")]
pub mod plan;
