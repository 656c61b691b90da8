//! Writes TOML 1.1 down as JSON.

use std::ops::Range;
use std::sync::Arc;

use json_shadow_codegen::source::transcript::{
    Limits, Original, Transcript, TranscriptError, TranscriptWriter, to_decimal,
};
use json_shadow_runtime::private::too_deep;
use toml::Spanned;
use toml::de::{DeTable, DeValue};
use toml_parser::Source;
use toml_parser::lexer::TokenKind;

/// How deep the brackets and dotted keys of one header or entry may nest. The parser takes no more
/// of either.
const MAX_LEVELS: usize = 79;

/// A table takes about as much of the parser's memory as this many values.
const TABLE_WEIGHT: usize = 8;

pub fn transcribe(original: &Arc<Original>, limits: Limits) -> Result<Transcript, TranscriptError> {
    let text = original.text();
    check_limits(text, limits)?;
    let root = DeTable::parse(text).map_err(|error| {
        let message = format!("not valid TOML: {}", error.message());
        TranscriptError::syntax(error.span().unwrap_or_default(), message)
    })?;
    let mut tables = TomlWriter {
        text,
        writer: TranscriptWriter::default(),
    };
    tables.table(root.get_ref(), &(0..0))?;
    Ok(tables.writer.finish(original, 0..text.len()))
}

/// Fails if the parser's tree would be too large, or too deep to drop. The parser limits brackets
/// and dotted keys each on their own, and together they can nest thousands of levels deep.
fn check_limits(text: &str, limits: Limits) -> Result<(), TranscriptError> {
    let mut weight = 0;
    let mut level = 0;
    // For each open bracket, the token that closes it and the level just inside it.
    let mut open = Vec::new();
    for token in Source::new(text).lex() {
        let kind = token.kind();
        match kind {
            TokenKind::Dot => level += 1,
            TokenKind::LeftSquareBracket => {
                level += 1;
                open.push((TokenKind::RightSquareBracket, level));
            }
            TokenKind::LeftCurlyBracket => {
                level += 1;
                open.push((TokenKind::RightCurlyBracket, level));
            }
            TokenKind::Comma => level = open.last().map_or(0, |&(_, inside)| inside),
            TokenKind::Newline if open.is_empty() => level = 0,
            _ => _ = open.pop_if(|(closer, _)| *closer == kind),
        }
        weight += match kind {
            TokenKind::Dot | TokenKind::LeftSquareBracket | TokenKind::LeftCurlyBracket => {
                TABLE_WEIGHT
            }
            _ => 1,
        };

        let span = token.span().start()..token.span().end();
        if level > MAX_LEVELS {
            return Err(TranscriptError::limit(span, too_deep(MAX_LEVELS)));
        }
        if weight > limits.max_values {
            let limit = limits.max_values;
            let message = format!("the file is over the limit of {limit} tokens of TOML");
            return Err(TranscriptError::limit(span, message));
        }
    }
    Ok(())
}

struct TomlWriter<'t> {
    text: &'t str,
    writer: TranscriptWriter,
}

impl TomlWriter<'_> {
    fn table(&mut self, table: &DeTable<'_>, span: &Range<usize>) -> Result<(), TranscriptError> {
        // The parser sorts the keys, and a definition may care about their order.
        let mut members: Vec<_> = table.iter().collect();
        members.sort_by_key(|(key, _)| key.span().start);

        self.writer.token("{", span);
        for (key, value) in members {
            self.writer.key(key.get_ref(), &key.span());
            self.value(value)?;
        }
        self.writer.close('}');
        Ok(())
    }

    fn value(&mut self, value: &Spanned<DeValue<'_>>) -> Result<(), TranscriptError> {
        let span = &value.span();
        let written = self.text.get(span.clone()).unwrap_or_default();
        match value.get_ref() {
            DeValue::String(text) => match with_line_feeds(written) {
                Some(text) => self.writer.string(&text, span),
                None => self.writer.string(text, span),
            },
            DeValue::Boolean(_) => self.writer.token(written, span),
            DeValue::Datetime(_) => self.writer.string(&rfc_3339(written), span),
            DeValue::Integer(integer) if integer.radix() == 10 => {
                self.decimal(integer.as_str(), span);
            }
            DeValue::Integer(integer) => {
                self.decimal(&to_decimal(integer.as_str(), integer.radix(), span)?, span);
            }
            DeValue::Float(_) if written.ends_with("inf") || written.ends_with("nan") => {
                return Err(TranscriptError::not_finite(span.clone(), written));
            }
            DeValue::Float(float) => self.decimal(float.as_str(), span),
            DeValue::Array(items) => {
                self.writer.token("[", span);
                for item in items.iter() {
                    self.value(item)?;
                }
                self.writer.close(']');
            }
            DeValue::Table(table) => self.table(table, span)?,
        }
        Ok(())
    }

    /// Writes a number from which the parser has taken the underscores.
    fn decimal(&mut self, number: &str, span: &Range<usize>) {
        self.writer.token(number.trim_start_matches('+'), span);
    }
}

/// The value of a string that is `written` on lines that end in CRLF, with LF for each of those
/// line ends. The parser keeps them, so a verdict could depend on how the file was checked out.
///
/// Returns `None` for any other string.
fn with_line_feeds(written: &str) -> Option<String> {
    if !written.contains("\r\n") {
        return None;
    }
    let written = written.replace("\r\n", "\n");
    let value = DeValue::parse(&written).ok()?;
    value.get_ref().as_str().map(str::to_owned)
}

/// A date or a time as `format` wants it. TOML also allows a space for the `T`, and no seconds.
fn rfc_3339(written: &str) -> String {
    let text = written.replace(' ', "T").to_ascii_uppercase();
    let minutes_end = text.find(':').map(|colon| colon + ":00".len());
    match minutes_end.and_then(|end| text.split_at_checked(end)) {
        Some((start, rest)) if !rest.starts_with(':') => format!("{start}:00{rest}"),
        _ => text,
    }
}
