//! Rust types, as each of the two modules has to spell them.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::{Emitter, Module, Strings, literal};
use crate::collect::CollectVec;
use crate::model::ShapeId;
use crate::rust::plan::{Plan, Trait, Ty};

/// A type of the prelude that generated types are made of.
#[derive(Clone, Copy)]
struct Prelude {
    module: &'static str,
    name: &'static str,
}

impl Prelude {
    const STRING: Self = Self::new("string", "String");
    const VEC: Self = Self::new("vec", "Vec");
    const OPTION: Self = Self::new("option", "Option");
    const BOX: Self = Self::new("boxed", "Box");
    const ALL: [Self; 4] = [Self::STRING, Self::VEC, Self::OPTION, Self::BOX];

    const fn new(module: &'static str, name: &'static str) -> Self {
        Self { module, name }
    }
}

/// The names of the prelude that a generated type has taken.
pub(super) fn shadowed(plan: &Plan) -> Vec<&'static str> {
    let names = Prelude::ALL.into_iter().map(|prelude| prelude.name);
    let is_taken = |name: &&str| plan.names.all().any(|taken| taken == name);
    names.filter(is_taken).collect_vec()
}

impl Emitter<'_> {
    pub(super) fn ty(&self, ty: &Ty, module: Module) -> TokenStream {
        let wrapped = |outer: Prelude, inner: &Ty| {
            let outer = self.prelude(outer, module);
            let inner = self.ty(inner, module);
            quote!(#outer<#inner>)
        };
        let krate = || match module {
            Module::Types => module.relative(&self.style.krate),
            Module::Matcher => quote!(rt),
        };
        let ours = |name: TokenStream| {
            let krate = krate();
            quote!(#krate::#name)
        };
        match ty {
            Ty::Unit => quote!(()),
            Ty::Bool => quote!(bool),
            Ty::I64 => quote!(i64),
            Ty::U64 => quote!(u64),
            Ty::F64 => quote!(f64),
            Ty::String => match self.style.strings {
                Strings::Owned => self.prelude(Prelude::STRING, module),
                Strings::Borrowed => quote!(::std::borrow::Cow<'a, str>),
            },
            Ty::Number => ours(quote!(Number)),
            Ty::Scalar => ours(quote!(Scalar)),
            Ty::Value => ours(quote!(Value)),
            Ty::Map => {
                let string = self.prelude(Prelude::STRING, module);
                let value = ours(quote!(Value));
                ours(quote!(Map<#string, #value>))
            }
            Ty::IndexMap(value) => {
                let key = self.ty(&Ty::String, module);
                let value = self.ty(value, module);
                ours(quote!(IndexMap<#key, #value>))
            }
            Ty::Vec(item) => wrapped(Prelude::VEC, item),
            Ty::Option(inner) => wrapped(Prelude::OPTION, inner),
            Ty::Box(inner) => wrapped(Prelude::BOX, inner),
            Ty::Array(item, length) => {
                let item = self.ty(item, module);
                let length = literal::index(*length);
                quote!([#item; #length])
            }
            Ty::Tuple(parts) => {
                let parts = parts.iter().map(|part| self.ty(part, module));
                quote!((#(#parts),*))
            }
            &Ty::Replaced(shape) => self.replacement_type(shape, module),
            &Ty::Named(shape) => {
                let name = self.plan.names.of(shape);
                let generics = self.generics(shape);
                match module {
                    Module::Types => quote!(#name #generics),
                    Module::Matcher => quote!(super::#name #generics),
                }
            }
        }
    }

    fn prelude(&self, prelude: Prelude, module: Module) -> TokenStream {
        let name = format_ident!("{}", prelude.name);
        if module == Module::Matcher || !self.shadowed.contains(&prelude.name) {
            return quote!(#name);
        }
        let home = format_ident!("{}", prelude.module);
        quote!(::std::#home::#name)
    }

    /// The type of `shape` without its lifetime, as the matcher calls it in an expression.
    pub(super) fn path(&self, shape: ShapeId) -> TokenStream {
        let name = self.plan.names.of(shape);
        quote!(super::#name)
    }

    /// The type of `shape`, where the matcher has no other use for its lifetime.
    pub(super) fn anonymous(&self, shape: ShapeId) -> TokenStream {
        let path = self.path(shape);
        let lifetime = self.borrows(shape).then(|| quote!(<'_>));
        quote!(#path #lifetime)
    }

    /// How the runtime's macros are told the type of `shape`: `Name`, or `'a, Name<'a>`.
    pub(super) fn macro_subject(&self, shape: ShapeId) -> TokenStream {
        let lifetime = self.borrows(shape).then(|| quote!('a,));
        let ty = self.ty(&Ty::Named(shape), Module::Matcher);
        quote!(#lifetime #ty)
    }

    /// Whether the type of `shape` has the lifetime `'a`.
    pub(super) fn borrows(&self, shape: ShapeId) -> bool {
        self.style.strings == Strings::Borrowed && !self.plan.traits.has(shape, Trait::Static)
    }

    /// `<'a>`, or nothing.
    pub(super) fn generics(&self, shape: ShapeId) -> Option<TokenStream> {
        self.borrows(shape).then(|| quote!(<'a>))
    }

    pub(super) fn has_lifetime(&self, ty: &Ty) -> bool {
        match ty {
            Ty::String | Ty::IndexMap(_) => self.style.strings == Strings::Borrowed,
            &Ty::Named(shape) => self.borrows(shape),
            _ => ty.parts().iter().any(|part| self.has_lifetime(part)),
        }
    }
}
