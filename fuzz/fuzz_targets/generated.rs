//! Generated code agrees with the interpreter, through every entry point.
//!
//! An input is a byte that picks one of the definitions of the agreement tests, and then a
//! document.

#![no_main]

use json_shadow_fuzz::{mutate_case, split_case};
use libfuzzer_sys::{fuzz_mutator, fuzz_target};

fuzz_target!(|bytes: &[u8]| {
    if let Some((case, document)) = split_case(bytes) {
        case.agree(document);
    }
});

fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
    mutate_case(data, size, max_size, seed)
});
