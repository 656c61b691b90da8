//! Rust types, as the plan thinks of them.

use crate::model::{Base, Scalar, ShapeId};
use crate::rust::integer::IntegerType;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Ty {
    Unit,
    Bool,
    I64,
    U64,
    F64,
    Number,
    /// `String`, or `Cow<str>` with the `borrow` option.
    String,
    Scalar,
    Value,
    Map,
    /// An `IndexMap` from [`Ty::String`] to this.
    IndexMap(Box<Ty>),
    Vec(Box<Ty>),
    Array(Box<Ty>, usize),
    Tuple(Vec<Ty>),
    Option(Box<Ty>),
    Box(Box<Ty>),
    /// The generated type of this shape.
    Named(ShapeId),
    /// The user's type for this shape.
    Replaced(ShapeId),
}

impl Ty {
    pub fn of_scalar(scalar: &Scalar) -> Self {
        match scalar.base {
            Base::Any => Self::Scalar,
            Base::Boolean => Self::Bool,
            Base::String => Self::String,
            Base::Number => Self::Number,
            Base::Float => Self::F64,
            Base::Integer | Base::Whole(_) => match IntegerType::of(scalar) {
                IntegerType::I64 => Self::I64,
                IntegerType::U64 => Self::U64,
            },
        }
    }

    #[must_use]
    pub fn optional(self) -> Self {
        Self::Option(Box::new(self))
    }

    /// How many types it is made of, itself included.
    pub fn size(&self) -> usize {
        1 + self.parts().iter().map(Self::size).sum::<usize>()
    }

    /// Whether it is a user's type, or has one that is not inside a generated type.
    pub fn has_replacement(&self) -> bool {
        matches!(self, Self::Replaced(_)) || self.parts().iter().any(Self::has_replacement)
    }

    /// The types that it holds directly.
    pub fn parts(&self) -> &[Self] {
        match self {
            Self::IndexMap(inner)
            | Self::Vec(inner)
            | Self::Array(inner, _)
            | Self::Option(inner)
            | Self::Box(inner) => std::slice::from_ref(inner),
            Self::Tuple(parts) => parts,
            _ => &[],
        }
    }
}
