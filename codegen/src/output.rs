//! JSON to print. It keeps the order of its keys and the digits of its numbers, which a `serde_json::Value` need not.

use crate::model::{Constant, Decimal};

#[derive(Clone, PartialEq)]
pub enum Json {
    /// A value that is already written.
    Text(String),
    Array(Vec<Json>),
    Object(Vec<(String, Json)>),
}

impl<T: Into<Self>> From<Vec<T>> for Json {
    fn from(items: Vec<T>) -> Self {
        Self::Array(items.into_iter().map(T::into).collect())
    }
}

impl From<&str> for Json {
    fn from(text: &str) -> Self {
        Self::Text(quoted(text))
    }
}

/// Types that display as JSON.
macro_rules! from_display {
    ($($source:ty),*) => {$(
        impl From<$source> for Json {
            fn from(value: $source) -> Self {
                Self::Text(value.to_string())
            }
        }
    )*};
}

from_display!(bool, u64, usize, &Constant, &Decimal);

impl Json {
    pub fn object<'a>(entries: impl IntoIterator<Item = (&'a str, Self)>) -> Self {
        Self::Object(
            entries
                .into_iter()
                .map(|(key, value)| (key.to_owned(), value))
                .collect(),
        )
    }

    /// An array or object that holds no object stays on one line if it fits in about so many `columns`.
    pub fn indented(&self, columns: usize) -> String {
        let mut text = String::new();
        self.write(0, columns, &mut text);
        text
    }

    fn write(&self, indent: usize, columns: usize, out: &mut String) {
        let ([opening, closing], entries): (_, Vec<_>) = match self {
            Self::Text(text) => return out.push_str(text),
            Self::Array(items) => (['[', ']'], items.iter().map(|item| (None, item)).collect()),
            Self::Object(entries) => (
                ['{', '}'],
                entries
                    .iter()
                    .map(|(key, value)| (Some(key), value))
                    .collect(),
            ),
        };
        let is_flat = self
            .flat_width()
            .is_some_and(|width| indent + width <= columns)
            || entries.is_empty();
        let line = |indent| {
            if is_flat {
                String::new()
            } else {
                format!("\n{}", " ".repeat(indent))
            }
        };
        out.push(opening);
        for (index, (key, value)) in entries.into_iter().enumerate() {
            if index > 0 {
                out.push_str(if is_flat { ", " } else { "," });
            }
            out.push_str(&line(indent + 2));
            out.extend(key.map(|key| format!("{}: ", quoted(key))));
            value.write(indent + 2, columns, out);
        }
        out.push_str(&line(indent));
        out.push(closing);
    }

    /// About how wide it is on one line, unless an object inside it calls for lines of its own.
    fn flat_width(&self) -> Option<usize> {
        let inner = |value: &Self| {
            if let Self::Object(_) = value {
                None
            } else {
                Some(value.flat_width()? + 2)
            }
        };
        match self {
            Self::Text(text) => Some(text.len()),
            Self::Array(items) => items.iter().map(inner).sum(),
            Self::Object(entries) => entries
                .iter()
                .map(|(key, value)| Some(key.len() + 4 + inner(value)?))
                .sum(),
        }
    }
}

fn quoted(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}
