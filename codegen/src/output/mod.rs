//! Prints JSON for the compiler and the command line.
//!
//! One `printer` writes the punctuation and the white space. It is fed either from a [`JsonTree`]
//! that was put together in memory, or from the tokens of a JSON text that is `Indented` anew.

mod printer;
#[cfg(feature = "validator")]
mod text;
mod tree;

#[cfg(feature = "validator")]
pub use text::{Indented, tokens};
pub use tree::{JsonTree, Layout};

/// `text` as a JSON string.
pub fn quoted(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}
