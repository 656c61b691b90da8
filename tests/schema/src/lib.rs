//! Tests of JSON Schema as a language of definitions.
