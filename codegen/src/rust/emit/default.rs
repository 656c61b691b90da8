//! `Default` for the structs whose definition declares defaults. Other types derive it.

use proc_macro2::TokenStream;
use quote::quote;

use super::Emitter;
use crate::model::{Content, ShapeId};
use crate::rust::plan::{FieldPlan, Fill, Item, Trait};

impl Emitter<'_> {
    /// Whether the type of `shape` gets `Default`, in one way or the other.
    pub(super) fn has_default(&self, shape: ShapeId) -> bool {
        self.style.derives.default && self.plan.traits.has(shape, Trait::Default)
    }

    pub(super) fn default_impl(&self, shape: ShapeId, item: &Item) -> Option<TokenStream> {
        let Item::Struct(plans) = item else {
            return None;
        };
        if !self.has_default(shape) || !item.declares_defaults() {
            return None;
        }
        let this = self.implementor(shape);
        let names = plans.iter().map(|plan| &plan.name);
        let values = self
            .fields(shape)
            .zip(plans)
            .map(|(field, plan)| self.default_value(shape, &field.content, plan));
        Some(quote! {
            #[allow(clippy::default_trait_access)]
            impl Default for #this {
                fn default() -> Self {
                    Self { #(#names: #values,)* }
                }
            }
        })
    }

    fn default_value(&self, owner: ShapeId, content: &Content, plan: &FieldPlan) -> TokenStream {
        let (Fill::Default(json), &Content::One { shape, .. }) = (&plan.fill, content) else {
            return quote!(Default::default());
        };
        let source = if self.borrows(owner) {
            quote!(rt::Borrowed<'_>)
        } else {
            quote!(rt::Owned)
        };
        let read = self.read_part(owner, shape);
        quote!(rt::declared_default::<#source, _>(#json, #read))
    }
}
