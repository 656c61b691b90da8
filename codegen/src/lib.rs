//! The json-shadow compiler, for build scripts: [`Generator`] turns a definition into Rust.
//!
//! The code that it writes calls the crate `json-shadow`, whose macros are the other way to run it.
//!
//! | feature | default | gives |
//! |---|---|---|
//! | `format` | on | `Generator::generate` and `Generator::write_to_out_dir` |
//! | `json-schema` | off | JSON Schema and OpenAPI as definitions |
//! | `yaml` | off | definitions in YAML, in files called `*.yaml` or `*.yml` |
//! | `formats` | off | the checks for `format`, which `Validator` runs, and the compiler runs on defaults |
//! | `validator` | off | `Validator`, for definitions that arrive at run time. `json-shadow` re-exports it |
//! | `remote` | off | includes and references from `http` and `https` URLs. Vendored ones need no feature |
//!
//! Two more features serve the macros and the command line, and add nothing to the interface.
//! `rust`, which `format` turns on, is the back end that makes tokens. `cli` has export and
//! descriptions. Without `rust`, the crate builds neither syn, quote nor proc-macro2.

mod collect;
mod driver;
mod front;
mod rust;
mod sort;
mod trust;

// The macros, the command line and the tests use these. They are no part of the interface.
#[doc(hidden)]
pub mod diagnostic;
#[doc(hidden)]
pub mod english;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod export;
#[doc(hidden)]
pub mod interpret;
#[doc(hidden)]
pub mod json;
#[doc(hidden)]
pub mod model;
#[doc(hidden)]
pub mod output;
#[doc(hidden)]
pub mod pattern;
#[doc(hidden)]
pub mod source;

#[cfg(all(feature = "cli", feature = "json-schema"))]
#[doc(hidden)]
pub use driver::SchemaReference;
#[cfg(feature = "remote")]
#[doc(hidden)]
pub use driver::Vendored;
pub use driver::{Error, Generator, Language};
#[cfg(feature = "validator")]
pub use driver::{Validator, ValidatorBuilder};
#[cfg(feature = "rust")]
#[doc(hidden)]
pub use {
    driver::Generated,
    rust::path::{is_name, is_segment},
};
#[doc(hidden)]
pub use {
    driver::{Definition, LoadOptions},
    front::SchemaOptions,
    trust::Trust,
};
