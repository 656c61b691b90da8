//! URI templates of any level, by RFC 6570.

use super::split_digits;

/// The last five are reserved for extensions, but the grammar has them.
const OPERATORS: [char; 12] = ['+', '#', '.', '/', ';', '?', '&', '=', ',', '!', '@', '|'];

pub fn is_template(mut text: &str) -> bool {
    while let Some((literal, rest)) = text.split_once('{') {
        let Some((expression, rest)) = rest.split_once('}') else {
            return false;
        };
        if !is_encoded(literal, is_literal) || !is_expression(expression) {
            return false;
        }
        text = rest;
    }
    is_encoded(text, is_literal)
}

/// Whether `text` can stand between braces.
fn is_expression(text: &str) -> bool {
    let variables = text.strip_prefix(OPERATORS).unwrap_or(text);
    variables.split(',').all(is_variable)
}

/// Whether `text` is a name, alone or with `*` or a maximum length after it.
fn is_variable(text: &str) -> bool {
    match text.split_once(':') {
        Some((name, length)) => is_name(name) && is_maximum_length(length),
        None => is_name(text.strip_suffix('*').unwrap_or(text)),
    }
}

fn is_name(text: &str) -> bool {
    let is_word = |character: char| character.is_ascii_alphanumeric() || character == '_';
    text.split('.')
        .all(|part| !part.is_empty() && is_encoded(part, is_word))
}

/// Whether `text` is a number from 1 to 9999.
fn is_maximum_length(text: &str) -> bool {
    let (digits, rest) = split_digits(text);
    rest.is_empty() && (1..=4).contains(&digits.len()) && !digits.starts_with('0')
}

/// Whether `text` has only allowed characters and escapes such as `%2F`.
fn is_encoded(text: &str, is_allowed: impl Fn(char) -> bool) -> bool {
    let is_hex = |digit: Option<char>| digit.is_some_and(|digit| digit.is_ascii_hexdigit());
    let mut characters = text.chars();
    while let Some(character) = characters.next() {
        let is_valid = match character {
            '%' => is_hex(characters.next()) && is_hex(characters.next()),
            _ => is_allowed(character),
        };
        if !is_valid {
            return false;
        }
    }
    true
}

/// Whether a character may stand for itself outside braces. Past ASCII, those of an IRI may.
fn is_literal(character: char) -> bool {
    match character {
        '"' | '<' | '>' | '\\' | '^' | '`' | '{' | '|' | '}' => false,
        '!'..='~' => true,
        '\u{A0}'..='\u{FDCF}' | '\u{FDF0}'..='\u{FFEF}' => true,
        '\u{E0000}'..='\u{E0FFF}' => false,
        // The last two code points of each plane are not characters.
        '\u{10000}'.. => u32::from(character) % 0x1_0000 < 0xFFFE,
        _ => false,
    }
}
