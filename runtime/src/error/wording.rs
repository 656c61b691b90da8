//! Keeps messages short, and safe for a terminal, whatever a file holds.

use std::borrow::Cow;
use std::fmt::Write;

/// The most characters of a key or value that a message shows.
pub(super) const PREVIEW: usize = 40;

/// The most members of a list that a message shows.
const LISTED: usize = 8;

/// `text` with escapes in place of all characters that could steer a terminal or reorder a line.
pub fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for character in text.chars() {
        let reorders = matches!(character, '\u{61C}' | '\u{200E}' | '\u{200F}' | '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
        match character {
            '\n' => shown.push_str("\\n"),
            '\r' => shown.push_str("\\r"),
            '\t' => shown.push_str("\\t"),
            _ if character.is_control() || reorders => {
                _ = write!(shown, "\\u{:04x}", u32::from(character))
            }
            _ => shown.push(character),
        }
    }
    shown
}

/// The start of `text`, as a JSON string.
pub fn quoted(text: &str) -> String {
    format!(
        "\"{}\"",
        printable(&shortened(text).replace('\\', "\\\\").replace('"', "\\\""))
    )
}

pub(super) fn shortened(text: &str) -> Cow<'_, str> {
    match text.char_indices().nth(PREVIEW) {
        Some((end, _)) => format!("{}…", &text[..end]).into(),
        None => text.into(),
    }
}

/// Both ends of a pointer that is too long to show.
pub(super) fn abridged(pointer: &str) -> Cow<'_, str> {
    match (
        pointer.char_indices().nth(2 * PREVIEW),
        pointer.char_indices().nth_back(2 * PREVIEW),
    ) {
        (Some((head, _)), Some((tail, _))) if head < tail => {
            format!("{}…{}", &pointer[..head], &pointer[tail..]).into()
        }
        _ => pointer.into(),
    }
}

/// `a, b or c`, without repeats.
pub fn either(items: impl IntoIterator<Item = impl Into<String>>) -> String {
    list(&mut items.into_iter().map(Into::into), "or")
}

/// `a, b and c`, without repeats.
pub(crate) fn every(items: impl IntoIterator<Item = String>) -> String {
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
    match items.count() {
        0 => {}
        more => shown.push(format!("{more} more")),
    }
    match shown.split_last() {
        None => "nothing".into(),
        Some((last, [])) => last.clone(),
        Some((last, others)) => format!("{} {conjunction} {last}", others.join(", ")),
    }
}

pub(crate) fn plural(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

pub(crate) fn too_deep(max_depth: usize) -> String {
    format!("nested deeper than the nesting limit of {max_depth} levels")
}
