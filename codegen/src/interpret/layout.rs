//! Lays valid JSON out anew, and leaves its strings, numbers and repeated keys as they are.

use std::fmt::{self, Write};

/// Displays valid JSON with a line for each member and item.
pub struct Indented<'j>(pub &'j str);

impl fmt::Display for Indented<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut line_start, mut previous) = (String::from("\n"), "");
        for token in tokens(self.0) {
            let (opened, closes) = (matches!(previous, "[" | "{"), matches!(token, "]" | "}"));
            match (opened, closes) {
                (true, false) => line_start.push_str("  "),
                (false, true) => line_start.truncate(line_start.len() - 2),
                _ => {}
            }
            if opened != closes || previous == "," {
                f.write_str(&line_start)?;
            } else if previous == ":" {
                f.write_char(' ')?;
            }
            f.write_str(token)?;
            previous = token;
        }
        Ok(())
    }
}

/// The brackets, separators and scalars of `json`.
pub fn tokens(mut json: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        json = json.trim_ascii_start();
        let length = match json.as_bytes() {
            [] => return None,
            [b'"', ..] => string_length(json.as_bytes()),
            [b'[' | b']' | b'{' | b'}' | b',' | b':', ..] => 1,
            _ => json
                .find([',', ']', '}', ' ', '\t', '\r', '\n'])
                .unwrap_or(json.len()),
        };
        let token;
        (token, json) = json.split_at(length);
        Some(token)
    })
}

/// Of the string that `json` starts with, with its quotes.
fn string_length(json: &[u8]) -> usize {
    let mut at = 1;
    while at < json.len() && json[at] != b'"' {
        at += if json[at] == b'\\' { 2 } else { 1 };
    }
    json.len().min(at + 1)
}
