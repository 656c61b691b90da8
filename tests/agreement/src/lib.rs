//! Random definitions in all three languages, each compiled to Rust, and an oracle for that code.
//!
//! [`agree`] takes any bytes, so a fuzzer can drive it as well as the seeded tests do.

mod case;
mod compiled;
mod layout;
mod numbers;
mod oracle;
mod rewriting;
mod sample;
mod tree;

pub use case::{Case, cases};
pub use layout::Layout;
pub use numbers::check_number_limit;
pub use oracle::is_serde_json_limit;
pub use sample::Sampler;
pub use tree::Tree;

/// Compares the code of the definition at `index` of [`cases`] with the interpreter, and returns
/// their verdict.
///
/// # Panics
/// If any two ways to match `document` differ in verdict, error or shadow.
pub fn agree(index: usize, document: &[u8]) -> bool {
    cases()[index].agree(document)
}
