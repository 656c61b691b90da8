//! Makes text from a file fit to print.

use json_shadow_runtime::private::printable;

/// Paths and URLs of any ordinary length stay whole.
const LONGEST_WORD: usize = 240;
const LONGEST_MESSAGE: usize = 1000;

/// A message without the middle of any overlong name, or of the whole.
pub fn shortened(message: &str) -> String {
    let message = without_middle(message, LONGEST_MESSAGE);
    let words: Vec<String> = message
        .split(' ')
        .map(|word| without_middle(word, LONGEST_WORD))
        .collect();
    printable(&words.join(" "))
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
    &text[..text.chars().take(count).map(char::len_utf8).sum()]
}

/// At most `count` characters from the end.
pub fn last(text: &str, count: usize) -> &str {
    &text[text.len()
        - text
            .chars()
            .rev()
            .take(count)
            .map(char::len_utf8)
            .sum::<usize>()..]
}

/// The columns that printable text takes: two for East Asian characters and emoji, none for common accents.
pub fn width(text: &str) -> usize {
    let columns = |c| match u32::from(c) {
        0x300..=0x36f => 0,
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
