//! Describe your JSON in a short file, and get Rust types with a matcher that validates and reads it in one pass.

#[cfg(feature = "macros")]
pub use json_shadow_macros::{include_concepts, include_json_type, include_rules};
#[doc(hidden)]
pub use json_shadow_runtime::private as __private;
pub use json_shadow_runtime::{
    Borrowed, Error, ErrorKind, Json, Map, Matcher, Number, Owned, Scalar, Shadow, Source, Value,
};
