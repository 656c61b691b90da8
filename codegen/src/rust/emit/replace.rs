//! The user's types: what generated code calls them, and the functions that read and write them.

use proc_macro2::TokenStream;
use quote::quote;

use super::{Emitter, Module, name};
use crate::model::ShapeId;
use crate::rust::plan::{Fill, Handover, Item, Replacement, Ty};

impl Emitter<'_> {
    /// A module that sees all that the user's does, so that each path means what it does there.
    pub(super) fn replacement_aliases(&self) -> Option<TokenStream> {
        if self.plan.replacements.is_empty() {
            return None;
        }
        let aliases = self.plan.replacements.iter().map(|(_, replacement)| {
            let alias = &replacement.alias;
            let path = replacement.path.relative(2);
            quote!(pub(super) type #alias = #path;)
        });
        Some(quote! {
            mod replacement {
                use super::super::*;

                #(#aliases)*
            }
        })
    }

    pub(super) fn replacement_type(&self, shape: ShapeId, module: Module) -> TokenStream {
        let alias = &self.plan.replacements.of(shape).alias;
        match module {
            Module::Types => quote!(replacement::#alias),
            Module::Matcher => quote!(super::replacement::#alias),
        }
    }

    pub(super) fn replacement_functions(&self) -> TokenStream {
        let mut tokens = TokenStream::new();
        for (shape, replacement) in self.plan.replacements.iter() {
            tokens.extend(self.read_replaced(shape, replacement));
            if replacement.handover == Handover::Shadow && !self.is_instance(shape) {
                tokens.extend(self.write_replaced(shape, replacement));
            }
        }
        tokens
    }

    /// Whether a private type, which a user's type is made of, has a lifetime. A function may then
    /// read borrowed strings although the type that it returns has none.
    pub(super) fn borrows_privately(&self) -> bool {
        let mut shapes = self.plan.replacements.iter();
        shapes.any(|(shape, _)| self.borrows(shape))
    }

    /// The statement that starts `serialize`, if `item` holds a user's type itself.
    pub(super) fn transcoding(item: &Item) -> Option<TokenStream> {
        item.holds_replacement().then(|| {
            quote! {
                if rt::needs_transcoding::<S>() {
                    return rt::transcode(self, serializer);
                }
            }
        })
    }

    fn is_instance(&self, shape: ShapeId) -> bool {
        let mut fields = self.plan.fields(shape).iter();
        fields.any(|field| matches!(field.fill, Fill::Key(_)))
    }

    fn read_replaced(&self, shape: ShapeId, replacement: &Replacement) -> TokenStream {
        let key = self.is_instance(shape).then(|| quote!(key: rt::Instance));
        let body = match replacement.handover {
            Handover::Text => {
                let check = self.checker(self.plan.checks.of(shape));
                quote!(r.read_replaced(at, #check))
            }
            Handover::Document => {
                let read = self.own_reader(shape);
                quote!(r.read_replaced_document(at, #read))
            }
            Handover::Shadow => {
                let mut read = self.own_reader(shape);
                if key.is_some() {
                    read = quote!(|r, at| #read(r, at, key));
                }
                quote!(r.read_replaced_shadow(at, #read))
            }
        };
        let name = name::read_replaced(&replacement.stem);
        let generics = self.read_generics(&Ty::Replaced(shape));
        let ty = self.replacement_type(shape, Module::Matcher);
        quote! {
            fn #name #generics(r: &mut Reader<I>, at: At, #key) -> Step<(At, #ty)> {
                #body
            }
        }
    }

    fn write_replaced(&self, shape: ShapeId, replacement: &Replacement) -> TokenStream {
        let name = name::write_replaced(&replacement.stem);
        let ty = self.replacement_type(shape, Module::Matcher);
        let write = name::write(self.plan.reads.stem(shape));
        quote!(fn #name(w: &mut rt::Writer, value: &#ty) { w.replaced(value, #write); })
    }
}
