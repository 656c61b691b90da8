//! The methods and standard traits of generated types.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::docs::{code, comment};
use super::{Emitter, Module, literal};
use crate::model::{Annotation, Constant, ShapeId};
use crate::rust::plan::{FieldPlan, Item, Ty};

impl Emitter<'_> {
    pub(super) fn conversions(&self, shape: ShapeId, item: &Item) -> TokenStream {
        match item {
            Item::Struct(fields) => self.annotations(shape, fields),
            Item::Words(words) => self.words(shape, words),
            Item::Transparent(inner) => self.newtype(shape, inner, self.transparent(shape, inner)),
            Item::Guarded(inner) => self.newtype(shape, inner, self.guarded(shape, inner)),
            Item::TupleStruct(_) | Item::Unit(_) | Item::Union(_) => TokenStream::new(),
        }
    }

    /// The type of `shape` in the head of an `impl` that has no other use for its lifetime.
    pub(super) fn implementor(&self, shape: ShapeId) -> TokenStream {
        let (path, lifetime) = (self.path(shape), self.borrows(shape).then(|| quote!(<'_>)));
        quote!(#path #lifetime)
    }

    fn annotations(&self, shape: ShapeId, plans: &[FieldPlan]) -> TokenStream {
        let constants = self.fields(shape).zip(plans).flat_map(|(field, plan)| {
            field
                .annotations
                .iter()
                .zip(&plan.constants)
                .map(|(annotation, name)| {
                    let docs = comment(
                        None,
                        &format!("The {} of {}.", code(&annotation.name), code(&field.name)),
                        &[],
                    );
                    let (ty, value) = annotation_value(annotation);
                    quote!(#docs pub const #name: #ty = #value;)
                })
        });
        let (constants, this): (Vec<_>, _) = (constants.collect(), self.implementor(shape));
        if constants.is_empty() {
            return TokenStream::new();
        }
        quote!(impl #this { #(#constants)* })
    }

    fn words(&self, shape: ShapeId, words: &[(Ident, String)]) -> TokenStream {
        let (this, from_str) = (self.path(shape), self.parsing(shape));
        let arms = words
            .iter()
            .map(|(name, word)| quote!(Self::#name => #word));
        quote! {
            impl #this {
                /// The string that it stands for.
                #[must_use]
                pub const fn as_str(&self) -> &'static str {
                    match *self { #(#arms,)* }
                }
            }

            impl ::std::fmt::Display for #this {
                fn fmt(&self, f: &mut ::std::fmt::Formatter<'_>) -> ::std::fmt::Result {
                    f.pad(self.as_str())
                }
            }

            #from_str
        }
    }

    /// The ways to make a checked string of a `&str`.
    fn parsing(&self, shape: ShapeId) -> TokenStream {
        let this = self.implementor(shape);
        quote! {
            impl ::std::str::FromStr for #this {
                type Err = rt::Error;

                fn from_str(text: &str) -> Result<Self, rt::Error> {
                    rt::recast(text)
                }
            }

            impl TryFrom<&str> for #this {
                type Error = rt::Error;

                fn try_from(text: &str) -> Result<Self, rt::Error> {
                    rt::recast(text)
                }
            }
        }
    }

    fn newtype(&self, shape: ShapeId, inner: &Ty, making: TokenStream) -> TokenStream {
        let (this, generics) = (
            self.ty(&Ty::Named(shape), Module::Matcher),
            self.generics(shape),
        );
        let as_str = (*inner == Ty::String).then(|| {
            quote! {
                /// The string that it holds.
                #[must_use]
                pub fn as_str(&self) -> &str {
                    &self.0
                }
            }
        });
        let displays = matches!(
            inner,
            Ty::String | Ty::Bool | Ty::I64 | Ty::U64 | Ty::F64 | Ty::Number | Ty::Scalar
        );
        let display = displays.then(|| self.implementor(shape)).map(|this| {
            quote! {
                impl ::std::fmt::Display for #this {
                    fn fmt(&self, f: &mut ::std::fmt::Formatter<'_>) -> ::std::fmt::Result {
                        ::std::fmt::Display::fmt(&self.0, f)
                    }
                }
            }
        });
        let inner = self.ty(inner, Module::Matcher);
        quote! {
            impl #generics #this {
                /// The value that it holds.
                #[must_use]
                pub fn into_inner(self) -> #inner {
                    self.0
                }

                #as_str
            }

            impl #generics ::std::ops::Deref for #this {
                type Target = #inner;

                fn deref(&self) -> &#inner {
                    &self.0
                }
            }

            #making
            #display
        }
    }

    fn transparent(&self, shape: ShapeId, inner: &Ty) -> TokenStream {
        let (this, generics) = (
            self.ty(&Ty::Named(shape), Module::Matcher),
            self.generics(shape),
        );
        let (inner, elided) = (self.ty(inner, Module::Matcher), self.implementor(shape));
        quote! {
            impl ::std::ops::DerefMut for #elided {
                fn deref_mut(&mut self) -> &mut Self::Target {
                    &mut self.0
                }
            }

            impl #generics From<#inner> for #this {
                fn from(value: #inner) -> Self {
                    Self(value)
                }
            }
        }
    }

    fn guarded(&self, shape: ShapeId, inner: &Ty) -> TokenStream {
        let (this, generics) = (
            self.ty(&Ty::Named(shape), Module::Matcher),
            self.generics(shape),
        );
        let parsing = (*inner == Ty::String).then(|| self.parsing(shape));
        let inner = self.ty(inner, Module::Matcher);
        quote! {
            impl #generics TryFrom<#inner> for #this {
                type Error = rt::Error;

                fn try_from(value: #inner) -> Result<Self, rt::Error> {
                    rt::recast(&value)
                }
            }

            #parsing
        }
    }
}

/// The type and value of a constant. What Rust has no literal for stays JSON text.
fn annotation_value(annotation: &Annotation) -> (TokenStream, TokenStream) {
    let json = &annotation.json;
    match (&annotation.scalar, json.parse::<i64>(), json.parse::<f64>()) {
        (Some(Constant::String(text)), ..) => (quote!(&'static str), quote!(#text)),
        (Some(Constant::Boolean(value)), ..) => (quote!(bool), quote!(#value)),
        (_, Ok(integer), _) => (quote!(i64), literal::integer(integer.into())),
        (_, _, Ok(float)) if float.is_finite() => (quote!(f64), literal::float(float)),
        _ => (quote!(&'static str), quote!(#json)),
    }
}
