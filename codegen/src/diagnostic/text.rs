//! Makes text from a file fit to print.

use json_shadow_runtime::private::printable;

use crate::collect::CollectVec;

/// Paths and URLs of any ordinary length stay whole.
const LONGEST_WORD: usize = 240;
const LONGEST_MESSAGE: usize = 1000;

/// A message without the middle of any overlong name, or of the whole.
pub fn shortened(message: &str) -> String {
    let message = without_middle(message, LONGEST_MESSAGE);
    printable(&map_words(&message, &|word| {
        without_middle(word, LONGEST_WORD)
    }))
}

/// Replaces each piece of `text` between two spaces.
pub fn map_words(text: &str, replace: &dyn Fn(&str) -> String) -> String {
    let words: Vec<String> = text.split(' ').map(replace).collect_vec();
    words.join(" ")
}

/// A text of more than `longest` characters keeps a quarter as many at each end.
fn without_middle(text: &str, longest: usize) -> String {
    if text.chars().nth(longest).is_none() {
        return text.to_owned();
    }
    format!("{}…{}", first(text, longest / 4), last(text, longest / 4))
}

/// At most `count` characters from the start.
pub fn first(text: &str, count: usize) -> &str {
    match text.char_indices().nth(count) {
        Some((end, _)) => &text[..end],
        None => text,
    }
}

/// At most `count` characters from the end.
pub fn last(text: &str, count: usize) -> &str {
    match text.char_indices().nth_back(count) {
        Some((at, dropped)) => &text[at + dropped.len_utf8()..],
        None => text,
    }
}

/// The columns that printable text takes in a terminal.
pub fn width(text: &str) -> usize {
    let columns = |character| match u32::from(character) {
        // Combining accents.
        0x300..=0x36f => 0,
        // East Asian characters and emoji.
        0x1100..=0x115f
        | 0x2e80..=0xa4cf
        | 0xac00..=0xd7a3
        | 0xf900..=0xfaff
        | 0xff00..=0xff60
        | 0x1f300..=0x3fffd => 2,
        _ => 1,
    };
    text.chars().map(columns).sum()
}
