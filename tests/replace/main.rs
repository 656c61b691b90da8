//! The options `replace` and `rename`, which put the user's own types and names into generated
//! code.

mod concepts;
mod either;
mod faults;
mod json_type;
mod maps_and_unions;
mod nested;
mod renaming;
mod rules;
mod serde_types;
mod support;
