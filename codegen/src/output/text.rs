//! Lays a valid JSON text out anew, and leaves its strings, numbers and repeated keys as they are.

use std::fmt;

use super::printer::{Printer, Spacing};

/// Displays valid JSON with a line for each member and item.
pub struct Indented<'j>(pub &'j str);

impl fmt::Display for Indented<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut printer = Printer::new(f);
        let mut tokens = tokens(self.0).peekable();
        while let Some(token) = tokens.next() {
            match token {
                "[" | "{" if matches!(tokens.peek(), Some(&("]" | "}"))) => {
                    printer.open(token, Spacing::OneLine)?;
                }
                "[" | "{" => {
                    printer.open(token, Spacing::Lines)?;
                    printer.start_entry()?;
                }
                "," => printer.start_entry()?,
                ":" => printer.colon()?,
                "]" | "}" => printer.close(token)?,
                scalar => printer.raw(scalar)?,
            }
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
        let (token, rest) = json.split_at(length);
        json = rest;
        Some(token)
    })
}

/// The length of the string that `json` starts with, its quotes included.
fn string_length(json: &[u8]) -> usize {
    let mut at = 1;
    while at < json.len() && json[at] != b'"' {
        at += if json[at] == b'\\' { 2 } else { 1 };
    }
    json.len().min(at + 1)
}
