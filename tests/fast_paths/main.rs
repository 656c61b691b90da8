//! The reader's fast paths, through the public interface.
//!
//! Each looks at a window of up to 64 bytes, and is taken only if the input has that many left. A
//! short stream therefore tests only the slow paths, so the documents here are padded.

mod floats;
mod integers;
mod keys;
mod objects;
mod positions;
mod spaces;
mod streams;
mod strings;
mod support;
mod unions;

mod values {
    json_shadow::include_rules!("tests/fast_paths/values.rules.json");
}

mod object_types {
    json_shadow::include_json_type!("tests/fast_paths/objects.type.json");
}

mod numbers {
    json_shadow::include_json_type!("tests/fast_paths/numbers.type.json");
}
