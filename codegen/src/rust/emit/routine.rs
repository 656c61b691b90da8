//! The match functions of a shape: `check_…` validates a value, and `read_…` also builds it.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::{Emitter, Module, Strings};
use crate::model::{Constant, Kind, ShapeId};
use crate::rust::plan::{Builtin, Item, Routine, Ty};

/// The bodies of a shape's two functions, and the items that they use.
pub(super) struct Bodies {
    pub check: TokenStream,
    /// It builds the value that Rust has for the shape, which a newtype then wraps.
    pub read: Option<TokenStream>,
    pub support: TokenStream,
}

/// The name of a static that belongs to the functions of `stem`.
pub(super) fn static_name(role: &str, stem: &str) -> Ident {
    format_ident!("{role}_{}", stem.to_ascii_uppercase())
}

impl Emitter<'_> {
    /// The function that validates `shape`.
    pub(super) fn check(&self, shape: ShapeId) -> TokenStream {
        self.function(shape, "check", |builtin| self.builtin(builtin).0)
    }

    /// The function that reads `shape`.
    pub(super) fn read(&self, shape: ShapeId) -> TokenStream {
        self.function(shape, "read", |builtin| self.builtin(builtin).1)
    }

    /// The function that reads `part` as `whole` holds it.
    pub(super) fn read_part(&self, whole: ShapeId, part: ShapeId) -> TokenStream {
        let read = self.read(part);
        if self.plan.layout.is_boxed(whole, part) {
            quote!(|r, at| r.read_as(at, #read, Box::new))
        } else {
            read
        }
    }

    fn function(
        &self,
        shape: ShapeId,
        verb: &str,
        of_runtime: impl Fn(Builtin) -> TokenStream,
    ) -> TokenStream {
        match self.plan.routines.of(shape) {
            &Routine::Builtin(builtin) => of_runtime(builtin),
            Routine::Own(_, stem) => {
                let name = format_ident!("{verb}_{stem}");
                quote!(#name)
            }
        }
    }

    /// The runtime's functions to validate and to read.
    pub(super) fn builtin(&self, builtin: Builtin) -> (TokenStream, TokenStream) {
        let (check, read) = match builtin {
            Builtin::Null => (quote!(null), quote!(read_null)),
            Builtin::Boolean => (quote!(boolean), quote!(read_boolean)),
            Builtin::String if self.style.strings == Strings::Borrowed => {
                (quote!(string), quote!(read_cow))
            }
            Builtin::String => (quote!(string), quote!(read_string)),
            Builtin::Number => (quote!(number), quote!(read_number)),
            Builtin::Signed => (quote!(integer), quote!(read_i64)),
            Builtin::Unsigned => (quote!(integer), quote!(read_u64)),
            Builtin::Float => (quote!(number), quote!(read_f64)),
            Builtin::Scalar => (quote!(scalar), quote!(read_scalar)),
            Builtin::Value => (quote!(value), quote!(read_value)),
            Builtin::Object => (quote!(any_object), quote!(read_any_object)),
            Builtin::Array => (quote!(any_array), quote!(read_any_array)),
        };
        (quote!(Reader::#check), quote!(Reader::#read))
    }

    pub(super) fn routines(&self, shape: ShapeId, stem: &str) -> TokenStream {
        let Bodies {
            check,
            read,
            support,
        } = match &self.plan.model[shape].kind {
            Kind::Record(record) => return self.record(shape, stem, record),
            Kind::Scalar(scalar) if !scalar.checks.is_empty() => self.checked(shape, stem, scalar),
            Kind::Constant(constant) => self.constant(shape, constant),
            &Kind::Array { item, count } => self.array(shape, item, count),
            &Kind::Promoted { item, dimensions } => self.promoted(shape, item, dimensions),
            Kind::Tuple(items) => self.tuple(shape, items),
            Kind::FirstOf(alternatives) => self.first_of(shape, stem, alternatives),
            &Kind::Alias(target)
                if self.plan.model.plain(target) == Some(&Constant::Null)
                    && self.plan.layout.is_nominal(shape) =>
            {
                self.constant(shape, &Constant::Null)
            }
            &Kind::Alias(target) => {
                let check = self.check(target);
                let read = self.if_stored(shape, || self.call_read_part(shape, target));
                Bodies {
                    check: quote!(#check(r, at)),
                    read,
                    support: quote!(),
                }
            }
            kind @ (Kind::Scalar(_) | Kind::Opaque(_)) => {
                let (check, read) = self.builtin(Builtin::under(kind).unwrap_or(Builtin::Value));
                Bodies {
                    check: quote!(#check(r, at)),
                    read: Some(quote!(#read(r, at))),
                    support: quote!(),
                }
            }
        };
        let name = format_ident!("check_{stem}");
        let read = read.map(|body| self.reader(shape, stem, body));
        quote! {
            #support

            #[inline]
            fn #name<I: Input>(r: &mut Reader<I>, at: At) -> Step {
                #check
            }

            #read
        }
    }

    fn reader(&self, shape: ShapeId, stem: &str, mut body: TokenStream) -> TokenStream {
        if let Some(Item::Transparent(_) | Item::Guarded(_)) = self.plan.items.get(&shape) {
            let path = self.path(shape);
            body = quote!(r.read_as(at, |r, at| { #body }, #path));
        }
        let (name, ty) = (format_ident!("read_{stem}"), self.plan.ty(shape));
        let (generics, ty) = (self.read_generics(&ty), self.ty(&ty, Module::Matcher));
        quote! {
            #[inline]
            fn #name #generics(r: &mut Reader<I>, at: At) -> Step<(At, #ty)> {
                #body
            }
        }
    }

    /// The parameters of a function that reads a `ty`.
    pub(super) fn read_generics(&self, ty: &Ty) -> TokenStream {
        if self.has_lifetime(ty) {
            quote!(<'a, I: Input<Source = rt::Borrowed<'a>>>)
        } else {
            quote!(<I: Input>)
        }
    }

    pub(super) fn has_lifetime(&self, ty: &Ty) -> bool {
        match ty {
            Ty::String => self.style.strings == Strings::Borrowed,
            &Ty::Named(shape) => self.borrows(shape),
            _ => ty.parts().iter().any(|part| self.has_lifetime(part)),
        }
    }

    /// The call that reads `part` as `whole` holds it.
    pub(super) fn call_read_part(&self, whole: ShapeId, part: ShapeId) -> TokenStream {
        let read = self.read(part);
        if self.plan.layout.is_boxed(whole, part) {
            quote!(r.read_as(at, #read, Box::new))
        } else {
            quote!(#read(r, at))
        }
    }

    pub(super) fn if_stored(
        &self,
        shape: ShapeId,
        read: impl FnOnce() -> TokenStream,
    ) -> Option<TokenStream> {
        self.plan.layout.is_stored(shape).then(read)
    }
}
