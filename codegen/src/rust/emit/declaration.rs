//! The declarations of generated types.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::{Emitter, Module, literal};
use crate::collect::PushAll;
use crate::model::ShapeId;
use crate::rust::plan::{Item, Trait, Ty};

impl Emitter<'_> {
    /// All that the module of the types has, apart from the matcher.
    pub(super) fn declarations(&self) -> TokenStream {
        let imports = self.style.derives.imported();
        let mut tokens = quote!(#(use super::#imports;)*);
        for (shape, item) in &self.plan.items {
            tokens.extend(self.declaration(shape, item));
        }
        for (alias, shape) in &self.plan.names.aliases {
            tokens.extend(self.alias(alias, *shape));
        }
        for (shape, former) in &self.plan.names.former {
            // A type alias could not construct or match a tuple struct or a unit struct.
            let name = self.plan.names.of(shape);
            tokens.extend(quote!(#[doc(hidden)] pub use self::#name as #former;));
        }
        tokens.extend(self.replacement_aliases());
        tokens
    }

    fn declaration(&self, shape: ShapeId, item: &Item) -> TokenStream {
        let name = self.plan.names.of(shape);
        let generics = self.generics(shape);
        let docs = &self.plan.docs[shape];
        let part_docs = docs.parts.iter().map(literal::doc);
        let ty = |ty: &Ty| self.ty(ty, Module::Types);
        let declaration = match item {
            Item::Struct(fields) => {
                let names = fields.iter().map(|field| &field.name);
                let types = fields.iter().map(|field| ty(&field.ty));
                quote!(struct #name #generics { #(#part_docs pub #names: #types,)* })
            }
            Item::TupleStruct(parts) if !parts.is_empty() => {
                let parts = parts.iter().map(ty);
                quote!(struct #name #generics(#(pub #parts),*);)
            }
            Item::TupleStruct(_) | Item::Unit(_) => quote!(struct #name;),
            Item::Words(words) => {
                let names = words.iter().map(|word| &word.name);
                quote!(enum #name { #(#part_docs #names,)* })
            }
            Item::Union(variants) => {
                let variants = variants.iter().map(|variant| {
                    let name = &variant.name;
                    let held = variant.ty.iter().map(ty);
                    quote!(#name #((#held))*)
                });
                quote!(enum #name #generics { #(#part_docs #variants,)* })
            }
            Item::Transparent(inner) => {
                let inner = ty(inner);
                quote!(struct #name #generics(pub #inner);)
            }
            Item::Guarded(inner) => {
                let inner = ty(inner);
                quote!(struct #name #generics(#inner);)
            }
        };
        let doc = literal::doc(&docs.own);
        let derives = self.derives(shape, item);
        let visibility = (!self.plan.replacements.contains(shape)).then(|| quote!(pub));
        quote! {
            #doc
            #[derive(#(#derives),*)]
            #visibility #declaration
        }
    }

    fn alias(&self, alias: &Ident, shape: ShapeId) -> TokenStream {
        let name = self.plan.names.of(shape);
        let generics = self.generics(shape);
        let doc = if self.plan.model.root == Some(shape) {
            format!(" A whole document: a [`{name}`].")
        } else if self.plan.model[shape].label.is_own() {
            format!(" Another name for [`{name}`].")
        } else {
            format!(" [`{name}`], by the place where it stands.")
        };
        quote! {
            #[doc = #doc]
            pub type #alias #generics = #name #generics;
        }
    }

    fn derives(&self, shape: ShapeId, item: &Item) -> Vec<TokenStream> {
        let has = |wanted| self.plan.traits.has(shape, wanted);
        let asked = &self.style.derives;
        let mut derives = vec![quote!(Debug), quote!(Clone)];
        if has(Trait::Copy) {
            derives.push(quote!(Copy));
        }
        derives.push(quote!(PartialEq));
        if has(Trait::Eq) {
            derives.push(quote!(Eq));
        }
        if has(Trait::Hash) {
            derives.push(quote!(Hash));
        }
        if self.has_default(shape) && !item.declares_defaults() {
            derives.push(quote!(Default));
        }
        if asked.partial_ord && has(Trait::PartialOrd) {
            derives.push(quote!(PartialOrd));
        }
        if asked.ord && has(Trait::Ord) {
            derives.push(quote!(Ord));
        }
        derives.push_all(asked.foreign.iter().map(|it| Module::Types.relative(it)));
        derives
    }
}
