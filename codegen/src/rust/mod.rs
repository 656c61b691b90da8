//! The back end that makes Rust: `plan` decides, and `emit` prints.

pub mod emit;
pub mod path;
pub mod plan;
