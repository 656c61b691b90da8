//! The values that the runtime has functions for, so that none are generated.

use super::Ty;
use crate::model::{Base, Constant, Kind, Opaque, Shape, Spelling, Starts};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Builtin {
    Null,
    Boolean,
    String,
    Number,
    Signed,
    Unsigned,
    /// An integer in any spelling.
    WholeSigned,
    WholeUnsigned,
    Float,
    Scalar,
    Value,
    Object,
    Entries,
    Array,
}

impl Builtin {
    /// The builtin for the values of `shape`, if it needs no other checks.
    pub fn of(shape: &Shape) -> Option<Self> {
        Self::ignoring_guards(&shape.kind).filter(|_| shape.guards.is_empty())
    }

    /// The builtin for the values of `kind`, if the kind itself has no checks.
    pub(super) fn ignoring_guards(kind: &Kind) -> Option<Self> {
        match kind {
            Kind::Opaque(Opaque::Other(starts)) if *starts != Starts::ANY => None,
            Kind::Scalar(scalar) if !scalar.checks.is_empty() => None,
            _ => Self::ignoring_checks(kind),
        }
    }

    /// The builtin that reads a value of `kind` once it has passed its checks.
    pub fn ignoring_checks(kind: &Kind) -> Option<Self> {
        let builtin = match kind {
            Kind::Constant(Constant::Null) => Self::Null,
            Kind::Opaque(Opaque::Value | Opaque::Other(_)) => Self::Value,
            Kind::Opaque(Opaque::Entries) => Self::Entries,
            Kind::Opaque(Opaque::Object) => Self::Object,
            Kind::Opaque(Opaque::Array) => Self::Array,
            Kind::Scalar(scalar) => match Ty::of_scalar(scalar) {
                Ty::Bool => Self::Boolean,
                Ty::String => Self::String,
                Ty::Number => Self::Number,
                Ty::F64 => Self::Float,
                Ty::U64 if scalar.base == Base::Whole(Spelling::Any) => Self::WholeUnsigned,
                Ty::I64 if scalar.base == Base::Whole(Spelling::Any) => Self::WholeSigned,
                Ty::U64 => Self::Unsigned,
                Ty::I64 => Self::Signed,
                _ => Self::Scalar,
            },
            _ => return None,
        };
        Some(builtin)
    }

    /// The one builtin that stands for all those which check alike, and only read differently.
    pub(super) fn for_checking(self) -> Self {
        match self {
            Self::Unsigned => Self::Signed,
            Self::WholeUnsigned => Self::WholeSigned,
            Self::Entries => Self::Object,
            Self::Float => Self::Number,
            other => other,
        }
    }

    /// Its part in the name of a function, as in `check_string_array`.
    pub(super) fn noun(self) -> &'static str {
        match self {
            Self::Null => "null",
            Self::Boolean => "boolean",
            Self::String => "string",
            Self::Number => "number",
            Self::Signed | Self::Unsigned | Self::WholeSigned | Self::WholeUnsigned => "integer",
            Self::Float => "float",
            Self::Scalar => "scalar",
            Self::Value => "value",
            Self::Object | Self::Entries => "object",
            Self::Array => "array",
        }
    }
}
