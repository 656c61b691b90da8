//! A sample, reduced to what inference looks at.

use std::collections::HashSet;
use std::rc::Rc;

pub enum Value {
    Null,
    Boolean,
    Number(NumberRange),
    /// A string. Its text is kept only if it is a word that could be the tag of a union.
    String(Option<Rc<str>>),
    Array(Box<[Value]>),
    Object(Object),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Kind {
    String,
    Number,
    Boolean,
    Object,
    Array,
    Null,
}

impl Value {
    pub fn kind(&self) -> Kind {
        match self {
            Self::Null => Kind::Null,
            Self::Boolean => Kind::Boolean,
            Self::Number(_) => Kind::Number,
            Self::String(_) => Kind::String,
            Self::Array(_) => Kind::Array,
            Self::Object(_) => Kind::Object,
        }
    }

    pub fn as_object(&self) -> Option<&Object> {
        match self {
            Self::Object(object) => Some(object),
            _ => None,
        }
    }

    pub fn as_array(&self) -> Option<&[Self]> {
        match self {
            Self::Array(items) => Some(items),
            _ => None,
        }
    }

    pub fn as_word(&self) -> Option<&str> {
        match self {
            Self::String(word) => word.as_deref(),
            _ => None,
        }
    }
}

impl Kind {
    /// The name of the kind in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::String => "string",
            Self::Number => "number",
            Self::Boolean => "boolean",
            Self::Array => "array",
            Self::Object => "object",
            Self::Null => "null",
        }
    }

    pub fn is_scalar(self) -> bool {
        !matches!(self, Self::Array | Self::Object)
    }
}

/// The kinds of `values` other than null, each once and in the order of [`Kind`].
pub fn kinds(values: &[&Value]) -> Vec<Kind> {
    let mut kinds = Vec::new();
    for kind in values.iter().map(|value| value.kind()) {
        if kind != Kind::Null && !kinds.contains(&kind) {
            kinds.push(kind);
        }
    }
    kinds.sort();
    kinds
}

/// The objects among `values`.
pub fn objects<'v>(values: &[&'v Value]) -> Vec<&'v Object> {
    values
        .iter()
        .filter_map(|value| value.as_object())
        .collect()
}

/// The items of all the arrays among `values`.
pub fn items<'v>(values: &[&'v Value]) -> Vec<&'v Value> {
    let arrays = values.iter().filter_map(|value| value.as_array());
    arrays.flatten().collect()
}

pub struct Object(pub Box<[(Rc<str>, Value)]>);

impl Object {
    pub fn members(&self) -> impl Iterator<Item = (&str, &Value)> {
        self.0.iter().map(|(key, value)| (&**key, value))
    }

    pub fn keys(&self) -> impl ExactSizeIterator<Item = &str> {
        self.0.iter().map(|(key, _)| &**key)
    }

    pub fn has_repeated_key(&self) -> bool {
        let distinct: HashSet<&str> = self.keys().collect();
        distinct.len() < self.0.len()
    }
}

/// The narrowest Rust type that holds some numbers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum NumberRange {
    /// Both `i64` and `u64` hold them.
    Natural,
    /// `i64` holds them.
    Signed,
    /// `u64` holds them.
    Unsigned,
    /// Only a float holds them.
    Real,
}

impl NumberRange {
    pub fn of(text: &str) -> Self {
        match (text.parse::<i64>(), text.parse::<u64>()) {
            (Ok(_), Ok(_)) => Self::Natural,
            (Ok(_), Err(_)) => Self::Signed,
            (Err(_), Ok(_)) => Self::Unsigned,
            (Err(_), Err(_)) => Self::Real,
        }
    }

    pub fn join(self, other: Self) -> Self {
        match (self, other) {
            (Self::Natural, wider) | (wider, Self::Natural) => wider,
            _ if self == other => self,
            _ => Self::Real,
        }
    }
}
