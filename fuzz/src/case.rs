//! Inputs whose first byte picks one of the definitions of the agreement tests, and whose rest is a
//! document.

use json_shadow_agreement::{Case, Layout, Sampler, cases};

use crate::mutate::{mutate_json, overwrite};

/// Returns the definition and the document, or `None` for an empty input.
pub fn split_case(input: &[u8]) -> Option<(&'static Case, &[u8])> {
    let (&index, document) = input.split_first()?;
    let case = &cases()[usize::from(index) % cases().len()];
    Some((case, document))
}

/// Changes the input in the first `size` bytes of `data`, and returns its new size.
pub fn mutate_case(data: &mut [u8], size: usize, max_size: usize, seed: u32) -> usize {
    if size > 0 && !seed.is_multiple_of(16) {
        return mutate_json(data, size, max_size, seed);
    }
    // Chance alone seldom gets far into a definition, so some inputs start afresh from a document
    // made to fit.
    let index = seed as usize / 16 % cases().len();
    let tree = Sampler::new(&cases()[index], seed.into()).document();
    let document = Layout::new(seed.into()).write(&tree);
    let input = [&[index as u8], document.as_bytes()].concat();
    overwrite(data, &input, max_size)
}
