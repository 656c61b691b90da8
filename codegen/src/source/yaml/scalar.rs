//! Gives scalars their types, by the core schema of YAML 1.2.

use std::borrow::Cow;
use std::ops::Range;

use granit_parser::{ScalarStyle, Tag};
use json_shadow_runtime::private::quoted;

use crate::source::transcript::{TranscriptError, TranscriptWriter, to_decimal};

/// What `!!` stands for.
const STANDARD_TAGS: &str = "tag:yaml.org,2002:";

pub struct Scalar<'t> {
    pub text: Cow<'t, str>,
    declared: Declared,
}

/// The type that a scalar's tag or its quotes give it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Declared {
    /// The text decides.
    Nothing,
    Null,
    Boolean,
    Integer,
    Float,
    String,
}

impl Declared {
    /// Returns `None` for a tag that says nothing about a JSON type, such as `!Ref`.
    fn by_tag(tag: &Tag) -> Option<Self> {
        if tag.original() == "!" {
            return Some(Self::String);
        }
        match &*tag.suffix_in_namespace(STANDARD_TAGS)? {
            "null" => Some(Self::Null),
            "bool" => Some(Self::Boolean),
            "int" => Some(Self::Integer),
            "float" => Some(Self::Float),
            "str" | "binary" | "timestamp" => Some(Self::String),
            _ => None,
        }
    }
}

impl<'t> Scalar<'t> {
    pub fn new(text: Cow<'t, str>, style: ScalarStyle, tag: Option<&Tag>) -> Self {
        let (text, by_style) = match style {
            // The parser gives `~` for a scalar that is left out.
            ScalarStyle::Plain { implicit: true, .. } => ("".into(), Declared::Nothing),
            ScalarStyle::Plain { .. } => (text, Declared::Nothing),
            _ => (text, Declared::String),
        };
        let declared = tag.and_then(Declared::by_tag).unwrap_or(by_style);
        Self { text, declared }
    }

    pub fn is_omitted(&self) -> bool {
        self.declared == Declared::Nothing && self.text.is_empty()
    }

    pub fn is_merge_key(&self) -> bool {
        self.declared == Declared::Nothing && self.text == "<<"
    }

    pub fn write(
        &self,
        writer: &mut TranscriptWriter,
        span: &Range<usize>,
    ) -> Result<(), TranscriptError> {
        let text = &*self.text;
        if self.declared == Declared::String {
            writer.string(text, span);
            return Ok(());
        }
        match (self.declared, resolve(text, span)?) {
            (Declared::Nothing, None) => writer.string(text, span),
            (Declared::Float, Some((Declared::Integer, json))) => {
                writer.token(&format!("{json}.0"), span);
            }
            (declared, Some((found, json)))
                if declared == Declared::Nothing || declared == found =>
            {
                writer.token(&json, span);
            }
            _ => {
                let message = format!("{} does not have the type that its tag names", quoted(text));
                return Err(TranscriptError::syntax(span.clone(), message));
            }
        }
        Ok(())
    }
}

/// The type and the JSON of a plain scalar. Returns `None` for a string.
fn resolve(text: &str, span: &Range<usize>) -> Result<Option<(Declared, String)>, TranscriptError> {
    let resolved = match text {
        "" | "~" | "null" | "Null" | "NULL" => (Declared::Null, "null".to_owned()),
        "true" | "True" | "TRUE" => (Declared::Boolean, "true".to_owned()),
        "false" | "False" | "FALSE" => (Declared::Boolean, "false".to_owned()),
        _ if is_not_finite(text) => return Err(TranscriptError::not_finite(span.clone(), text)),
        _ => match split_radix(text) {
            Some((digits, radix)) => (Declared::Integer, to_decimal(digits, radix, span)?),
            None => return Ok(decimal(text)),
        },
    };
    Ok(Some(resolved))
}

fn is_not_finite(text: &str) -> bool {
    matches!(unsigned(text), ".inf" | ".Inf" | ".INF") || matches!(text, ".nan" | ".NaN" | ".NAN")
}

/// The digits and the radix of an integer such as `0x1F` or `0o14`.
fn split_radix(text: &str) -> Option<(&str, u32)> {
    let (prefix, digits) = text.split_at_checked(2)?;
    let radix = match prefix {
        "0x" => 16,
        "0o" => 8,
        _ => return None,
    };
    are_digits(digits, radix).then_some((digits, radix))
}

/// Respells a decimal number as JSON has it: `+007` is `7`, `.5` is `0.5` and `1.` is `1.0`.
fn decimal(text: &str) -> Option<(Declared, String)> {
    let magnitude = unsigned(text);
    let mantissa_length = magnitude.find(['e', 'E']).unwrap_or(magnitude.len());
    let (mantissa, exponent) = magnitude.split_at(mantissa_length);
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));

    let is_mantissa = match (whole, fraction) {
        ("", digits) | (digits, "") => are_digits(digits, 10),
        _ => are_digits(whole, 10) && are_digits(fraction, 10),
    };
    let is_exponent = exponent.is_empty() || are_digits(unsigned(&exponent[1..]), 10);
    if !is_mantissa || !is_exponent {
        return None;
    }

    let sign = if text.starts_with('-') { "-" } else { "" };
    let mut json = format!("{sign}{}", or_zero(whole.trim_start_matches('0')));
    if whole == magnitude {
        return Some((Declared::Integer, json));
    }
    if whole != mantissa {
        json.push('.');
        json.push_str(or_zero(fraction));
    }
    Some((Declared::Float, json + exponent))
}

fn unsigned(text: &str) -> &str {
    text.strip_prefix(['+', '-']).unwrap_or(text)
}

fn are_digits(text: &str, radix: u32) -> bool {
    !text.is_empty() && text.chars().all(|digit| digit.is_digit(radix))
}

fn or_zero(digits: &str) -> &str {
    if digits.is_empty() { "0" } else { digits }
}
