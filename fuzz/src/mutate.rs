//! A mutator that moves whole JSON values about. Nearly every change to single bytes is a mere syntax error.

use std::ops::Range;

use json_shadow_agreement::{Layout, Sampler, cases};
use libfuzzer_sys::fuzzer_mutate;

/// Changes an input that is the index of one of the agreement tests' definitions, and then a document.
pub fn mutate_case(data: &mut [u8], size: usize, max_size: usize, seed: u32) -> usize {
    if size > 0 && !seed.is_multiple_of(16) {
        return mutate_json(data, size, max_size, seed);
    }
    // Chance alone seldom gets far into a definition, so some inputs start afresh from a document made to fit.
    let index = seed as usize / 16 % cases().len();
    let tree = Sampler::new(&cases()[index], seed.into()).document();
    let document = Layout::new(seed.into()).write(&tree);
    let input = [&[index as u8], document.as_bytes()].concat();
    let size = input.len().min(max_size);
    data[..size].copy_from_slice(&input[..size]);
    size
}

/// Changes the first `size` bytes of `data`, and gives their new number.
pub fn mutate_json(data: &mut [u8], size: usize, max_size: usize, seed: u32) -> usize {
    let mut state = u64::from(seed);
    let mut below = |bound: usize| {
        state = state
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        (state >> 33) as usize % bound
    };
    let text = &data[..size];
    let values = values(text);
    if values.is_empty() || below(3) == 0 {
        return fuzzer_mutate(data, size, max_size);
    }
    let [target, key, other] = [(); 3].map(|()| values[below(values.len())].clone());
    let (old, key, other) = (&text[target.clone()], &text[key], &text[other]);
    let new = match (below(4), old) {
        (0, [b'{', members @ ..]) => [b"{", key, b":", other, b",", members].concat(),
        (0, [b'[', items @ ..]) => [b"[", other, b",", items].concat(),
        (0 | 1, [b'"', content @ .., b'"']) => [b"\"", &mutated(content)[..], b"\""].concat(),
        (1, _) => [b"[", old, b"]"].concat(),
        _ => other.to_vec(),
    };
    let changed = [&text[..target.start], &new, &text[target.end..]].concat();
    let size = changed.len().min(max_size);
    data[..size].copy_from_slice(&changed[..size]);
    size
}

/// By libFuzzer's own means, which include the dictionary.
fn mutated(bytes: &[u8]) -> Vec<u8> {
    let mut buffer = [bytes, &[0; 16]].concat();
    let size = fuzzer_mutate(&mut buffer, bytes.len(), bytes.len() + 16);
    buffer.truncate(size);
    buffer
}

/// Where the keys and values are, if `text` is JSON.
fn values(text: &[u8]) -> Vec<Range<usize>> {
    let (mut values, mut open, mut at) = (Vec::new(), Vec::new(), 0);
    while let Some(&byte) = text.get(at) {
        let start = at;
        at += 1;
        match byte {
            b'{' | b'[' => open.push(start),
            b'}' | b']' => values.extend(open.pop().map(|start| start..at)),
            b'"' => {
                while let Some(&byte) = text.get(at).filter(|&&byte| byte != b'"') {
                    at += 1 + usize::from(byte == b'\\');
                }
                at = text.len().min(at + 1);
                values.push(start..at);
            }
            b'-' | b'0'..=b'9' | b'f' | b'n' | b't' => {
                at += text[at..]
                    .iter()
                    .take_while(|byte| byte.is_ascii_alphanumeric() || b"+-.".contains(byte))
                    .count();
                values.push(start..at);
            }
            _ => {}
        }
    }
    values
}
