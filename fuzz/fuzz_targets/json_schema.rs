//! Any JSON Schema or OpenAPI file is compiled or refused.

#![no_main]

use json_shadow_codegen::Language;
use json_shadow_fuzz::{compile, mutate_json};
use libfuzzer_sys::{fuzz_mutator, fuzz_target};

fuzz_target!(|bytes: &[u8]| compile(bytes, Language::JsonSchema));
fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
    mutate_json(data, size, max_size, seed)
});
