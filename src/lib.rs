//! Short JSON definitions, compiled to Rust.
