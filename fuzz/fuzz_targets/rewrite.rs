//! `rewrite` gives a valid document with the edited shadow, and leaves the rest of the original
//! alone.
//!
//! An input is a byte that picks one of the definitions of the agreement tests, and then the
//! original.

#![no_main]

use std::hash::{DefaultHasher, Hash, Hasher};

use json_shadow_fuzz::{mutate_case, split_case};
use libfuzzer_sys::{fuzz_mutator, fuzz_target};

fuzz_target!(|bytes: &[u8]| {
    if let Some((case, original)) = split_case(bytes)
        && let Ok(original) = str::from_utf8(original)
    {
        // The edits follow from the input, so that a finding can be repeated.
        let mut hasher = DefaultHasher::new();
        bytes.hash(&mut hasher);
        case.rewrite_at_random(original, hasher.finish());
    }
});

fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
    mutate_case(data, size, max_size, seed)
});
