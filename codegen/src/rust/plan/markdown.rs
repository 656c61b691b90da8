//! Keeps a definition's text plain text in doc comments: no link, no HTML, and no code block that
//! would be run as a test.

use json_shadow_runtime::private::printable;

/// The most characters of a name or value that are shown.
const LONGEST_CODE: usize = 80;

/// One line of the definition's text, as Markdown that means just that text.
pub fn inert(line: &str) -> String {
    let line = printable(line.replace('\t', " ").trim());
    // A list, a heading or a rule is marked at the start of a line, or just after a number there.
    let marker = line.find(|character: char| !character.is_ascii_digit());
    let mut text = String::new();
    for (at, character) in line.char_indices() {
        let starts_block = Some(at) == marker && "-+*=_.)#>:".contains(character);
        let is_markup = "\\`[]<&~|".contains(character);
        let starts_url = line[at..].starts_with("://");
        if starts_block || is_markup || starts_url {
            text.push('\\');
        }
        text.push(character);
    }
    text
}

/// A name or value from the definition, as a code span where that is safe.
pub fn code(text: &str) -> String {
    let mut short: String = text.chars().take(LONGEST_CODE).collect();
    if short.len() < text.len() {
        short.push('…');
    }
    let text = printable(&short);
    if text.trim().is_empty() || text.contains('`') {
        format!("\"{}\"", inert(&text))
    } else {
        format!("`{text}`")
    }
}
