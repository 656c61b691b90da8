//! A mutator that moves whole JSON values about. Nearly every change to single bytes is a mere
//! syntax error.

use std::ops::Range;

use fastrand::Rng;
use libfuzzer_sys::fuzzer_mutate;

/// Changes the input in the first `size` bytes of `data`, and returns its new size.
pub fn mutate_json(data: &mut [u8], size: usize, max_size: usize, seed: u32) -> usize {
    let mut rng = Rng::with_seed(seed.into());
    let text = &data[..size];
    let spans = value_spans(text);
    if spans.is_empty() || rng.u8(..3) == 0 {
        return fuzzer_mutate(data, size, max_size);
    }

    let mut any_span = || spans[rng.usize(..spans.len())].clone();
    let target = any_span();
    let key = &text[any_span()];
    let other = &text[any_span()];

    let old = &text[target.clone()];
    let new = match (rng.u8(..4), old) {
        (0, [b'{', members @ ..]) => [b"{", key, b":", other, b",", members].concat(),
        (0, [b'[', items @ ..]) => [b"[", other, b",", items].concat(),
        (0 | 1, [b'"', content @ .., b'"']) => [b"\"", &mutate_bytes(content)[..], b"\""].concat(),
        (1, _) => [b"[", old, b"]"].concat(),
        _ => other.to_vec(),
    };
    let changed = [&text[..target.start], &new, &text[target.end..]].concat();
    overwrite(data, &changed, max_size)
}

/// Puts up to `max_size` bytes of `input` at the start of `data`, and returns their number.
pub fn overwrite(data: &mut [u8], input: &[u8], max_size: usize) -> usize {
    let size = input.len().min(max_size);
    data[..size].copy_from_slice(&input[..size]);
    size
}

/// Changes `bytes` with libFuzzer's own mutator, which draws on the dictionary.
fn mutate_bytes(bytes: &[u8]) -> Vec<u8> {
    let max_size = bytes.len() + 16;
    let mut buffer = bytes.to_vec();
    buffer.resize(max_size, 0);
    let size = fuzzer_mutate(&mut buffer, bytes.len(), max_size);
    buffer.truncate(size);
    buffer
}

/// Where the keys and values are. If `text` is not JSON, the spans are still within it.
fn value_spans(text: &[u8]) -> Vec<Range<usize>> {
    let mut spans = Vec::new();
    let mut open_brackets = Vec::new();
    let mut at = 0;
    while let Some(&byte) = text.get(at) {
        let start = at;
        at += 1;
        match byte {
            b'{' | b'[' => open_brackets.push(start),
            b'}' | b']' => spans.extend(open_brackets.pop().map(|start| start..at)),
            b'"' => {
                at = string_end(text, at);
                spans.push(start..at);
            }
            b'-' | b'0'..=b'9' | b'f' | b'n' | b't' => {
                let is_in_word = |byte: &&u8| byte.is_ascii_alphanumeric() || b"+-.".contains(byte);
                at += text[at..].iter().take_while(is_in_word).count();
                spans.push(start..at);
            }
            _ => {}
        }
    }
    spans
}

/// The offset after the string whose content starts at `at`, or the end of `text` if the string is
/// not closed.
fn string_end(text: &[u8], mut at: usize) -> usize {
    while let Some(&byte) = text.get(at) {
        match byte {
            b'"' => return at + 1,
            b'\\' => at += 2,
            _ => at += 1,
        }
    }
    text.len()
}
