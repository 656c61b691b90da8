//! Generated code agrees with the interpreter, through every entry point.
//!
//! An input is a byte that picks one of the definitions of the agreement tests, and then a document.

#![no_main]

use json_shadow_agreement::{Layout, Sampler, agree, cases};
use json_shadow_fuzz::mutate_json;
use libfuzzer_sys::{fuzz_mutator, fuzz_target};

fuzz_target!(|bytes: &[u8]| {
    if let [index, document @ ..] = bytes {
        agree(usize::from(*index) % cases().len(), document);
    }
});

fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
    // Chance alone seldom gets far into a definition, so some inputs start afresh from a document made to fit.
    if size == 0 || seed.is_multiple_of(16) {
        let index = seed as usize / 16 % cases().len();
        let document = Layout::new(seed.into()).write(&Sampler::new(&cases()[index], seed.into()).document());
        let input = [&[index as u8], document.as_bytes()].concat();
        let size = input.len().min(max_size);
        data[..size].copy_from_slice(&input[..size]);
        return size;
    }
    mutate_json(data, size, max_size, seed)
});
