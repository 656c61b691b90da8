//! The json-shadow compiler.

#[doc(hidden)]
pub mod diagnostic;

#[doc(hidden)]
pub mod model;

#[doc(hidden)]
pub mod source;

#[doc(hidden)]
pub mod pattern;
