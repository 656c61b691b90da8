//! JSON that keeps the order of its keys and the digits of its numbers, which a `serde_json::Value` need not.

use std::fmt;

use crate::model::{Constant, Count, Decimal};

#[derive(Clone, PartialEq)]
pub(super) enum Json {
    /// A value that is already written.
    Text(String),
    Array(Vec<Json>),
    Object(Vec<(String, Json)>),
}

/// Keywords and their values. With none, it accepts everything.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Schema(Vec<(&'static str, Json)>);

impl Schema {
    pub fn with(keyword: &'static str, value: impl Into<Json>) -> Self {
        Self::default().and(keyword, value)
    }

    /// Sets a keyword, in place of any value that it had.
    pub fn and(mut self, keyword: &'static str, value: impl Into<Json>) -> Self {
        match self.0.iter_mut().find(|(held, _)| *held == keyword) {
            Some((_, held)) => *held = value.into(),
            None => self.0.push((keyword, value.into())),
        }
        self
    }

    pub fn and_some(self, keyword: &'static str, value: Option<impl Into<Json>>) -> Self {
        value.into_iter().fold(self, |schema, value| schema.and(keyword, value))
    }

    /// Sets a keyword to an array, unless that is empty.
    pub fn and_items(self, keyword: &'static str, items: Vec<impl Into<Json>>) -> Self {
        self.and_some(keyword, (!items.is_empty()).then_some(items))
    }

    /// Sets a keyword to an object, unless that is empty.
    pub fn and_entries(self, keyword: &'static str, entries: Vec<(String, Json)>) -> Self {
        self.and_some(keyword, (!entries.is_empty()).then_some(Json::Object(entries)))
    }

    /// Sets the keywords for a least and a greatest count, where they say something.
    pub fn and_bounds(self, [least, most]: [&'static str; 2], count: Count) -> Self {
        self.and_some(least, (count.min > 0).then_some(count.min)).and_some(most, count.max)
    }

    /// Sets all keywords of `other`.
    pub fn merge(self, other: Self) -> Self {
        other.0.into_iter().fold(self, |schema, (keyword, value)| schema.and(keyword, value))
    }

    pub fn get(&self, keyword: &str) -> Option<&Json> {
        self.0.iter().find(|(held, _)| *held == keyword).map(|(_, value)| value)
    }

    pub fn not(self) -> Self {
        Self::with("not", self)
    }

    pub fn any_of(mut schemas: Vec<Self>) -> Self {
        schemas.dedup();
        match schemas.len() {
            0 => Self::default().not(),
            1 => schemas.remove(0),
            _ => Self::with("anyOf", schemas),
        }
    }

    pub fn all_of(mut schemas: Vec<Self>) -> Self {
        if schemas.len() == 1 { schemas.remove(0) } else { Self::default().and_items("allOf", schemas) }
    }

    pub fn one_value_of(mut values: Vec<impl Into<Json>>) -> Self {
        match values.len() {
            0 => Self::default().not(),
            1 => Self::with("const", values.remove(0)),
            _ => Self::with("enum", values),
        }
    }
}

impl From<Schema> for Json {
    fn from(schema: Schema) -> Self {
        Self::Object(schema.0.into_iter().map(|(keyword, value)| (keyword.to_owned(), value)).collect())
    }
}

impl<T: Into<Self>> From<Vec<T>> for Json {
    fn from(items: Vec<T>) -> Self {
        Self::Array(items.into_iter().map(T::into).collect())
    }
}

impl From<&str> for Json {
    fn from(text: &str) -> Self {
        Self::Text(serde_json::Value::from(text).to_string())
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

from_display!(bool, u64, &Constant, &Decimal);

impl Json {
    fn write(&self, f: &mut fmt::Formatter<'_>, indent: usize) -> fmt::Result {
        let ([opening, closing], entries): (_, Vec<_>) = match self {
            Self::Text(text) => return f.write_str(text),
            Self::Array(items) => (['[', ']'], items.iter().map(|item| (None, item)).collect()),
            Self::Object(entries) => (['{', '}'], entries.iter().map(|(key, value)| (Some(key), value)).collect()),
        };
        let is_flat = self.flat_width().is_some_and(|width| indent + width <= 80) || entries.is_empty();
        write!(f, "{opening}")?;
        for (index, (key, value)) in entries.into_iter().enumerate() {
            match (is_flat, index) {
                (true, 0) => {}
                (true, _) => f.write_str(", ")?,
                (false, _) => write!(f, "{}\n{:indent$}  ", if index == 0 { "" } else { "," }, "")?,
            }
            if let Some(key) = key {
                write!(f, "{}: ", Self::from(key.as_str()))?;
            }
            value.write(f, indent + 2)?;
        }
        if is_flat { write!(f, "{closing}") } else { write!(f, "\n{:indent$}{closing}", "") }
    }

    /// About how wide it is on one line, unless an object inside it calls for lines of its own.
    fn flat_width(&self) -> Option<usize> {
        let inner = |value: &Self| if let Self::Object(_) = value { None } else { Some(value.flat_width()? + 2) };
        match self {
            Self::Text(text) => Some(text.len()),
            Self::Array(items) => items.iter().map(inner).sum(),
            Self::Object(entries) => entries.iter().map(|(key, value)| Some(key.len() + 4 + inner(value)?)).sum(),
        }
    }
}

impl fmt::Display for Json {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(f, 0)
    }
}
