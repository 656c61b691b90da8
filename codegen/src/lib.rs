//! The json-shadow compiler, for build scripts: [`Generator`] turns a definition into Rust.
//!
//! The code that it writes calls the crate `json-shadow`, whose macros are the other way to run it.
//!
//! | feature | default | gives |
//! |---|---|---|
//! | `format` | on | `Generator::generate` and `Generator::write_to_out_dir` |
//! | `remote` | off | includes from `http` and `https` URLs. Vendored ones need no feature |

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
mod output;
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
pub mod english;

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
