//! What each generated type is made of.

use proc_macro2::Ident;

use super::ident::{Case, Scope, spellings};
use super::layout::fixed_instances;
use super::{Layout, Ty, variants};
use crate::model::{Constant, Content, Count, Field, Kind, Model, Presence, Record, ShapeId};

pub enum Item {
    /// A field for each of the record's.
    Struct(Vec<FieldPlan>),
    /// The types of a tuple's items, less its constants.
    TupleStruct(Vec<Ty>),
    /// A constant.
    Unit(Constant),
    /// An enum of strings.
    Words(Vec<(Ident, String)>),
    /// An enum of alternatives.
    Union(Vec<Variant>),
    /// A name for a type that Rust has.
    Transparent(Ty),
    /// The same, but not all values of that type are valid, so it is private.
    Guarded(Ty),
}

pub struct Variant {
    pub name: Ident,
    pub shape: ShapeId,
    /// A constant has none.
    pub ty: Option<Ty>,
}

pub struct FieldPlan {
    pub name: Ident,
    pub ty: Ty,
    /// What it is kept in while its record is being matched.
    pub pending: Ty,
    pub fill: Fill,
    /// The name of a constant for each of its annotations.
    pub constants: Vec<Ident>,
}

/// How a field gets its value, once its record has matched.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fill {
    /// From the key under which a wildcard took the record.
    Key(ShapeId),
    Required,
    /// From this JSON text, if it is absent.
    Default(String),
    Optional,
    /// Absent is the same as null, or as no items.
    OrEmpty,
    /// Whether a constant is present.
    Flag(Constant),
    Instances,
    /// So many instances that they are an array.
    Few,
    Rest,
}

impl Item {
    pub(super) fn new(model: &Model, layout: &Layout, shape: ShapeId) -> Self {
        let stored = |&part: &ShapeId| {
            model
                .plain(part)
                .is_none()
                .then(|| layout.part(model, shape, part))
        };
        let structure = layout.structure(model, shape);
        match &model[shape].kind {
            Kind::Record(record) => Self::Struct(fields(model, layout, shape, record)),
            Kind::Constant(constant) => Self::Unit(constant.clone()),
            _ if structure == Ty::Unit => Self::Unit(Constant::Null),
            Kind::Tuple(items) if structure == Ty::Named(shape) => {
                Self::TupleStruct(items.iter().filter_map(stored).collect())
            }
            Kind::FirstOf(alternatives) if structure == Ty::Named(shape) => {
                let named = variants::names(model, alternatives)
                    .into_iter()
                    .zip(alternatives);
                Self::Union(
                    named
                        .map(|(name, shape)| Variant {
                            name,
                            shape: *shape,
                            ty: stored(shape),
                        })
                        .collect(),
                )
            }
            Kind::Scalar(scalar) => match scalar.words() {
                Some(words) => {
                    let names = Scope::new(Case::Type)
                        .settle(words.iter().map(|word| spellings(word, Case::Type)));
                    Self::Words(
                        names
                            .into_iter()
                            .zip(words.into_iter().map(String::from))
                            .collect(),
                    )
                }
                None if scalar.checks.is_empty() => Self::Transparent(structure),
                None => Self::Guarded(structure),
            },
            Kind::Array { count, .. }
                if *count != Count::ANY && matches!(structure, Ty::Vec(_)) =>
            {
                Self::Guarded(structure)
            }
            _ => Self::Transparent(structure),
        }
    }

    /// Whether it is a struct, and the definition gives one of its fields a default.
    pub fn declares_defaults(&self) -> bool {
        matches!(self, Self::Struct(fields) if fields.iter().any(|field| matches!(field.fill, Fill::Default(_))))
    }

    /// The types that it holds.
    pub(super) fn parts(&self) -> Vec<&Ty> {
        match self {
            Self::Struct(fields) => fields.iter().map(|field| &field.ty).collect(),
            Self::TupleStruct(parts) => parts.iter().collect(),
            Self::Unit(_) | Self::Words(_) => Vec::new(),
            Self::Union(variants) => variants
                .iter()
                .filter_map(|variant| variant.ty.as_ref())
                .collect(),
            Self::Transparent(ty) | Self::Guarded(ty) => vec![ty],
        }
    }
}

fn fields(model: &Model, layout: &Layout, owner: ShapeId, record: &Record) -> Vec<FieldPlan> {
    let wishes = record.fields.iter().map(|(_, field)| match field.content {
        Content::Rest => vec!["other".into(), "other_properties".into()],
        _ => spellings(&field.name, Case::Field),
    });
    // The definition's own names come before the one that we make up, and a name that needs no change before both.
    let rank = |index: usize, field: &Field| {
        (
            matches!(field.content, Content::Rest),
            Case::Field.convert(&field.name) != field.name,
            index,
        )
    };
    let ranks = record
        .fields
        .iter()
        .map(|(id, field)| rank(id.index(), field));
    let names = Scope::new(Case::Field).settle_ranked(wishes.zip(ranks).collect());
    let mut constants = Scope::new(Case::Constant);
    let fixed = fixed_instances(model, record);
    let plan = |((name, fixed), (_, field)): ((Ident, Option<usize>), (_, &Field))| {
        let wish =
            |annotation: &str| spellings(&format!("{} {annotation}", field.name), Case::Constant);
        let constants = constants.settle(
            field
                .annotations
                .iter()
                .map(|annotation| wish(&annotation.name)),
        );
        let option = |ty: &Ty| Ty::Option(ty.clone().into());
        let (ty, pending, fill) = match &field.content {
            &Content::Key(shape) => (layout.ty(model, shape), Ty::Unit, Fill::Key(shape)),
            Content::Rest => (Ty::Map, Ty::Map, Fill::Rest),
            &Content::Many(shape) => {
                let item = Box::new(layout.ty(model, shape));
                match fixed.filter(|_| !layout.is_boxed(owner, shape)) {
                    Some(length) => (Ty::Array(item.clone(), length), Ty::Vec(item), Fill::Few),
                    None => (Ty::Vec(item.clone()), Ty::Vec(item), Fill::Instances),
                }
            }
            Content::One { shape, presence } => {
                let ty = layout.part(model, owner, *shape);
                let pending = option(&ty);
                match presence {
                    Presence::Required => (ty, pending, Fill::Required),
                    Presence::Default(json) => (ty, pending, Fill::Default(json.clone())),
                    Presence::Flag => {
                        let constant = model.plain(*shape).cloned().unwrap_or(Constant::Null);
                        (Ty::Bool, Ty::Bool, Fill::Flag(constant))
                    }
                    Presence::OrEmpty if matches!(ty, Ty::Option(_) | Ty::Vec(_)) => {
                        (ty, pending, Fill::OrEmpty)
                    }
                    Presence::Optional | Presence::OrEmpty => {
                        (option(&ty), pending, Fill::Optional)
                    }
                }
            }
        };
        FieldPlan {
            name,
            ty,
            pending,
            fill,
            constants,
        }
    };
    names
        .into_iter()
        .zip(fixed)
        .zip(record.fields.iter())
        .map(plan)
        .collect()
}
