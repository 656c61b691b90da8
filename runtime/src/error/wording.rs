//! Keeps messages short, and safe for a terminal, whatever a file holds.

use std::borrow::Cow;
use std::fmt::Write;

/// The most characters of a key or value that a message shows.
pub(super) const PREVIEW: usize = 40;

/// The most members of a list that a message shows.
const LISTED: usize = 8;

/// `text`, with escapes in place of the characters that could steer a terminal or reorder a line.
pub fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '\n' => shown.push_str("\\n"),
            '\r' => shown.push_str("\\r"),
            '\t' => shown.push_str("\\t"),
            _ if character.is_control() || rearranges_text(character) => {
                _ = write!(shown, "\\u{:04x}", u32::from(character));
            }
            _ => shown.push(character),
        }
    }
    shown
}

/// Whether `character` is one of Unicode's bidirectional controls, or separates lines.
fn rearranges_text(character: char) -> bool {
    matches!(
        character,
        '\u{61C}' | '\u{200E}' | '\u{200F}' | '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}'
    )
}

/// `text` as a JSON string, shortened if it is long.
pub fn quoted(text: &str) -> String {
    let escaped = shortened(text).replace('\\', "\\\\").replace('"', "\\\"");
    format!("\"{}\"", printable(&escaped))
}

/// `text`, with `…` in place of its end if it is long.
pub(super) fn shortened(text: &str) -> Cow<'_, str> {
    match text.char_indices().nth(PREVIEW) {
        Some((end, _)) => format!("{}…", &text[..end]).into(),
        None => text.into(),
    }
}

/// `pointer`, with `…` in place of its middle if it is long.
pub(super) fn abridged(pointer: &str) -> Cow<'_, str> {
    if let Some((head_end, _)) = pointer.char_indices().nth(2 * PREVIEW)
        && let Some((tail_start, _)) = pointer.char_indices().nth_back(2 * PREVIEW)
        && head_end < tail_start
    {
        return format!("{}…{}", &pointer[..head_end], &pointer[tail_start..]).into();
    }
    pointer.into()
}

/// Lists `items` as `a, b or c`, without repeats.
pub fn either(items: impl IntoIterator<Item = impl Into<String>>) -> String {
    list(&mut items.into_iter().map(Into::into), "or")
}

/// Lists `items` as `a, b and c`, without repeats.
pub fn every(items: impl IntoIterator<Item = String>) -> String {
    list(&mut items.into_iter(), "and")
}

fn list(items: &mut dyn Iterator<Item = String>, conjunction: &str) -> String {
    let mut shown = Vec::new();
    while shown.len() < LISTED
        && let Some(item) = items.next()
    {
        if !shown.contains(&item) {
            shown.push(item);
        }
    }
    // Counting them would put each into words.
    let more = match items.size_hint() {
        (least, Some(most)) if least == most => most,
        _ => items.count(),
    };
    if more > 0 {
        shown.push(format!("{more} more"));
    }
    match shown.split_last() {
        None => "nothing".into(),
        Some((last, [])) => last.clone(),
        Some((last, others)) => format!("{} {conjunction} {last}", others.join(", ")),
    }
}

/// `count` with its noun, as in `1 item` and `2 items`.
pub(crate) fn plural(count: u64, noun: &str) -> String {
    let ending = if count == 1 { "" } else { "s" };
    format!("{count} {noun}{ending}")
}

/// The message for a document that nests deeper than `max_depth`.
pub fn too_deep(max_depth: usize) -> String {
    format!("nested deeper than the nesting limit of {max_depth} levels")
}
