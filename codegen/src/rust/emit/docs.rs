//! Doc comments. A definition's text stays text in them: no link, no HTML, and no code block to run as a test.

use json_shadow_runtime::private::printable;
use proc_macro2::TokenStream;
use quote::quote;

/// A doc comment of the definition's `description`, or else of our own `summary`; then `notes`, a paragraph each.
pub fn comment(description: Option<&str>, summary: &str, notes: &[String]) -> TokenStream {
    let mut lines: Vec<String> = description
        .unwrap_or_default()
        .trim()
        .lines()
        .map(inert)
        .collect();
    if lines.is_empty() {
        lines.push(summary.into());
    }
    lines.extend(notes.iter().flat_map(|note| [String::new(), note.clone()]));
    let lines = lines.iter().map(|line| {
        if line.is_empty() {
            String::new()
        } else {
            format!(" {line}")
        }
    });
    quote!(#(#[doc = #lines])*)
}

/// One line of the definition's text, as Markdown that means just that text.
pub fn inert(line: &str) -> String {
    let line = printable(line.replace('\t', " ").trim());
    // What starts a list, a heading or a rule does so only at the start of a line, or after its number.
    let marker = line.find(|character: char| !character.is_ascii_digit());
    let mut text = String::new();
    for (at, character) in line.char_indices() {
        let starts_block = Some(at) == marker && "-+*=_.)#>:".contains(character);
        if starts_block || "\\`[]<&~|".contains(character) || line[at..].starts_with("://") {
            text.push('\\');
        }
        text.push(character);
    }
    text
}

/// A name or value of the definition's, as code where that is safe.
pub fn code(text: &str) -> String {
    let short: String = text.chars().take(80).collect();
    let text = printable(&if short.len() < text.len() {
        short + "…"
    } else {
        short
    });
    if text.trim().is_empty() || text.contains('`') {
        format!("\"{}\"", inert(&text))
    } else {
        format!("`{text}`")
    }
}
