//! The values of Rust literals.

/// Returns `None` unless `literal` is a string literal, raw or not, as it is written in source
/// code.
pub fn string_value(literal: &str) -> Option<String> {
    let (prefix, rest) = literal.split_once('"')?;
    let (content, _) = rest.rsplit_once('"')?;
    match prefix.trim_end_matches('#') {
        "" => unescape(content),
        "r" => Some(content.to_owned()),
        _ => None,
    }
}

/// What `concat!` makes of a character, a boolean or a decimal number. Returns `None` for any other
/// token.
pub fn plain_value(literal: &str) -> Option<String> {
    if let Some(rest) = literal.strip_prefix('\'') {
        return unescape(rest.strip_suffix('\'')?);
    }
    if let Ok(integer) = literal.parse::<u128>() {
        return Some(integer.to_string());
    }
    let has_only_digits = literal.bytes().all(|it| it.is_ascii_digit() || it == b'.');
    let is_float = has_only_digits && literal.parse::<f64>().is_ok();
    (is_float || literal == "true" || literal == "false").then(|| literal.to_owned())
}

fn unescape(mut content: &str) -> Option<String> {
    let mut value = String::new();
    while let Some((plain, escape)) = content.split_once('\\') {
        value.push_str(plain);
        content = if escape.starts_with(['\n', '\r']) {
            // A backslash at the end of a line removes the line break and the white space after it.
            escape.trim_start_matches([' ', '\t', '\n', '\r'])
        } else {
            let (character, rest) = escaped_character(escape)?;
            value.push(character);
            rest
        };
    }
    Some(value + content)
}

/// Reads what follows a backslash. Returns the character that it stands for, and the rest of the
/// text.
fn escaped_character(escape: &str) -> Option<(char, &str)> {
    let (letter, rest) = escape.split_at_checked(1)?;
    let character = match letter {
        "n" => '\n',
        "r" => '\r',
        "t" => '\t',
        "0" => '\0',
        "\\" => '\\',
        "'" => '\'',
        "\"" => '"',
        "x" => {
            let (digits, rest) = rest.split_at_checked(2)?;
            return Some((from_hexadecimal(digits)?, rest));
        }
        "u" => {
            let (digits, rest) = rest.strip_prefix('{')?.split_once('}')?;
            return Some((from_hexadecimal(&digits.replace('_', ""))?, rest));
        }
        _ => return None,
    };
    Some((character, rest))
}

fn from_hexadecimal(digits: &str) -> Option<char> {
    char::from_u32(u32::from_str_radix(digits, 16).ok()?)
}

#[cfg(test)]
mod tests {
    use super::*;

    macro_rules! assert_read_as_rustc_does {
        ($($literal:literal),*) => {$(
            assert_eq!(string_value(stringify!($literal)).as_deref(), Some($literal));
        )*};
    }

    #[test]
    fn a_string_has_the_value_that_rustc_gives_it() {
        assert_read_as_rustc_does!(
            "",
            "é/名.json",
            "\n\r\t\0\\\'\"",
            "\\n\x41b\u{e9}\u{1_F600}",
            "one \
             line",
            r"a\n",
            r##"a"#b"##
        );
    }

    #[test]
    fn other_literals_have_none() {
        for literal in ["1", "'\"'", r#"b"a""#, r#"br"a""#, r#"c"a""#, r#""\q""#] {
            assert_eq!(string_value(literal), None, "{literal}");
        }
    }
}
