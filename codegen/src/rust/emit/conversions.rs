//! The methods and standard traits of generated types. The runtime's macros write most of them.

use proc_macro2::TokenStream;
use quote::quote;

use super::{Emitter, Module, literal, name};
use crate::model::{Annotation, Constant, Kind, ShapeId};
use crate::rust::plan::{Accessor, FieldPlan, Item, Ty, Variant};

impl Emitter<'_> {
    pub(super) fn conversions(&self, shape: ShapeId, item: &Item) -> Option<TokenStream> {
        match item {
            Item::Struct(fields) => self.annotations(shape, fields),
            Item::Words(_) => Some(self.word_enum(shape)),
            Item::Transparent(inner) => Some(self.newtype(shape, inner, quote!(open))),
            Item::Guarded(inner) => {
                let mut tokens = self.newtype(shape, inner, quote!(checked));
                if *inner == Ty::String {
                    let this = self.anonymous(shape);
                    tokens.extend(quote!(rt::from_str!(#this);));
                }
                Some(tokens)
            }
            Item::Union(variants) => self.accessors(shape, variants),
            Item::TupleStruct(_) | Item::Unit(_) => None,
        }
    }

    fn accessors(&self, shape: ShapeId, variants: &[Variant]) -> Option<TokenStream> {
        let mut accessors = Vec::new();
        for accessor in self.plan.accessors(variants) {
            let Accessor {
                variant,
                shared,
                mutable,
                ..
            } = &accessor;
            let ty = self.ty(accessor.ty, Module::Matcher);
            accessors.push(quote!(#variant(#ty) => #shared #mutable));
        }
        let lifetime = self.borrows(shape).then(|| quote!('a,));
        let this = self.ty(&Ty::Named(shape), Module::Matcher);
        (!accessors.is_empty()).then(|| quote!(rt::accessors!(#lifetime [#this], #(#accessors),*);))
    }

    fn annotations(&self, shape: ShapeId, plans: &[FieldPlan]) -> Option<TokenStream> {
        let Kind::Record(record) = &self.plan.model[shape].kind else {
            return None;
        };
        let mut constants = Vec::new();
        for ((_, field), plan) in record.fields.iter().zip(plans) {
            for (annotation, constant) in field.annotations.iter().zip(&plan.constants) {
                let doc = literal::doc(&constant.doc);
                let name = &constant.name;
                let (ty, value) = typed_value(annotation);
                constants.push(quote!(#doc pub const #name: #ty = #value;));
            }
        }
        let this = self.anonymous(shape);
        (!constants.is_empty()).then(|| quote!(impl #this { #(#constants)* }))
    }

    fn word_enum(&self, shape: ShapeId) -> TokenStream {
        let this = self.path(shape);
        let words = name::words(self.check_stem(shape));
        quote!(rt::word_enum!(#this, #words);)
    }

    /// `access` says how one is made of its `inner` type: `open` or `checked`.
    fn newtype(&self, shape: ShapeId, inner: &Ty, access: TokenStream) -> TokenStream {
        let mut extras = vec![access];
        if inner.parts().is_empty()
            && !matches!(inner, Ty::Value | Ty::Map | Ty::Named(_) | Ty::Replaced(_))
        {
            extras.push(quote!(display));
        }
        if *inner == Ty::String {
            extras.push(quote!(string));
        }
        let option = inner.has_replacement().then(|| quote!(@without_serialize));
        let this = self.macro_subject(shape);
        let inner = self.ty(inner, Module::Matcher);
        quote!(rt::newtype!(#option #this, #inner, #(#extras),*);)
    }
}

/// The type and the value of a constant. What Rust has no literal for stays JSON text.
fn typed_value(annotation: &Annotation) -> (TokenStream, TokenStream) {
    let json = &annotation.json;
    match &annotation.scalar {
        Some(Constant::String(text)) => return (quote!(&'static str), quote!(#text)),
        Some(Constant::Boolean(value)) => return (quote!(bool), quote!(#value)),
        _ => {}
    }
    if let Ok(integer) = json.parse::<i64>() {
        return (quote!(i64), literal::integer(integer.into()));
    }
    match json.parse::<f64>() {
        Ok(float) if float.is_finite() => (quote!(f64), literal::float(float)),
        _ => (quote!(&'static str), quote!(#json)),
    }
}
