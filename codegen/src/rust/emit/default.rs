//! `Default` for the structs whose definition declares defaults. Other types derive it.

use proc_macro2::TokenStream;
use quote::quote;

use super::Emitter;
use crate::model::ShapeId;
use crate::rust::plan::{FieldPlan, Fill, Item, Trait};

impl Emitter<'_> {
    /// Whether the type of `shape` gets `Default`, in one way or the other.
    pub(super) fn has_default(&self, shape: ShapeId) -> bool {
        self.style.derives.default && self.plan.traits.has(shape, Trait::Default)
    }

    pub(super) fn default_impl(&self, shape: ShapeId, item: &Item) -> Option<TokenStream> {
        if !self.has_default(shape) || !item.declares_defaults() {
            return None;
        }
        let this = self.anonymous(shape);
        let fields = self.plan.fields(shape);
        let names = fields.iter().map(|field| &field.name);
        let values = fields.iter().map(|field| self.default_value(shape, field));
        let is_declared = |field: &FieldPlan| matches!(field.fill, Fill::Default(_));
        let lint = (!fields.iter().all(is_declared))
            .then(|| quote!(#[allow(clippy::default_trait_access)]));
        Some(quote! {
            #lint
            impl Default for #this {
                fn default() -> Self {
                    Self { #(#names: #values,)* }
                }
            }
        })
    }

    fn default_value(&self, owner: ShapeId, field: &FieldPlan) -> TokenStream {
        let Fill::Default(default) = &field.fill else {
            return quote!(Default::default());
        };
        let source = if self.borrows(owner) {
            quote!(rt::Borrowed<'_>)
        } else {
            quote!(rt::Owned)
        };
        let json = &default.json;
        let read = self.part_reader(owner, default.shape);
        quote!(rt::declared_default::<#source, _>(#json, #read))
    }
}
