//! The macros of json-shadow.
