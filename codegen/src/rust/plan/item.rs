//! What each generated type is made of.

use proc_macro2::Ident;

use super::ident::{Case, Scope, spellings};
use super::{FieldPlan, Fill, Layout, Ty, field, variants};
use crate::collect::CollectVec;
use crate::model::{Constant, Count, Facts, Kind, Model, ShapeId};

pub enum Item {
    /// A field for each of the record's.
    Struct(Vec<FieldPlan>),
    /// The types of a tuple's items, without its constants.
    TupleStruct(Vec<Ty>),
    /// A constant.
    Unit(Constant),
    /// An enum of strings.
    Words(Vec<Word>),
    /// An enum of alternatives.
    Union(Vec<Variant>),
    /// A newtype that can hold any value of its inner type, so that its field is public.
    Transparent(Ty),
    /// A newtype with checks, whose field is private.
    Guarded(Ty),
}

/// A variant of an enum of strings.
pub struct Word {
    pub name: Ident,
    pub text: String,
}

pub struct Variant {
    pub name: Ident,
    pub shape: ShapeId,
    /// What the variant holds. That of a constant holds nothing.
    pub ty: Option<Ty>,
    /// Its key in the shadow, if the alternative is named.
    pub key: Option<String>,
}

impl Item {
    pub(super) fn new(model: &Model, facts: &Facts, layout: &Layout, shape: ShapeId) -> Self {
        let held = |part: ShapeId| match model.plain(part) {
            Some(_) => None,
            None => Some(layout.part(model, shape, part)),
        };
        let structure = layout.structure(model, shape);
        let is_novel = structure == Ty::Named(shape);
        let has_guards = !model[shape].guards.is_empty();
        match &model[shape].kind {
            Kind::Record(record) => Self::Struct(field::plan(model, facts, layout, shape, record)),
            Kind::Constant(constant) => Self::Unit(constant.clone()),
            _ if structure == Ty::Unit => Self::Unit(Constant::Null),
            Kind::Tuple(items) if is_novel => {
                Self::TupleStruct(items.iter().copied().filter_map(held).collect_vec())
            }
            Kind::FirstOf(alternatives) if is_novel => {
                let names = variants::names(model, alternatives, &model[shape].label);
                let variant = |(name, &alternative)| Variant {
                    name,
                    shape: model.payload(alternative),
                    ty: held(model.payload(alternative)),
                    key: model
                        .named_alternative(alternative)
                        .map(|it| it.name.into()),
                };
                Self::Union(
                    names
                        .into_iter()
                        .zip(alternatives)
                        .map(variant)
                        .collect_vec(),
                )
            }
            Kind::Scalar(scalar) => match scalar.words() {
                Some(texts) => Self::Words(words(&texts)),
                None if scalar.checks.is_empty() && !has_guards => Self::Transparent(structure),
                None => Self::Guarded(structure),
            },
            Kind::Array { count, .. }
                if *count != Count::ANY && matches!(structure, Ty::Vec(_)) =>
            {
                Self::Guarded(structure)
            }
            _ if has_guards => Self::Guarded(structure),
            _ => Self::Transparent(structure),
        }
    }

    /// Whether it is a struct, and the definition gives one of its fields a default.
    pub fn declares_defaults(&self) -> bool {
        let has_default = |field: &FieldPlan| matches!(field.fill, Fill::Default(_));
        matches!(self, Self::Struct(fields) if fields.iter().any(has_default))
    }

    /// Whether it holds a user's type itself, and not only through another generated type.
    pub fn holds_replacement(&self) -> bool {
        self.parts().into_iter().any(Ty::has_replacement)
    }

    /// The types that it holds.
    pub(super) fn parts(&self) -> Vec<&Ty> {
        match self {
            Self::Struct(fields) => fields.iter().map(|field| &field.ty).collect_vec(),
            Self::TupleStruct(parts) => parts.iter().collect_vec(),
            Self::Unit(_) | Self::Words(_) => Vec::new(),
            Self::Union(variants) => variants
                .iter()
                .flat_map(|variant| &variant.ty)
                .collect_vec(),
            Self::Transparent(ty) | Self::Guarded(ty) => vec![ty],
        }
    }

    /// The names of its variants, if it is an enum.
    pub(super) fn variant_names(&self) -> Vec<&Ident> {
        match self {
            Self::Words(words) => words.iter().map(|word| &word.name).collect_vec(),
            Self::Union(variants) => variants.iter().map(|variant| &variant.name).collect_vec(),
            _ => Vec::new(),
        }
    }
}

fn words(texts: &[&str]) -> Vec<Word> {
    let wishes = texts.iter().map(|text| spellings(text, Case::Type));
    let names = Scope::new(Case::Type).settle(wishes);
    let word = |(name, &text): (Ident, &&str)| Word {
        name,
        text: text.to_owned(),
    };
    names.into_iter().zip(texts).map(word).collect_vec()
}
