//! Writes a record whose shadow is not its document back as a document.
//!
//! What is optional is written if the record has anything for it. What is required and missing is left out, and
//! the validation of the whole document then says where.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::record::Target;
use super::{Emitter, literal, wildcards};
use crate::model::{Kind, Member, ObjectId, ShapeId, Slot, Wildcard};
use crate::rust::plan::{FieldPlan, Fill, Ty};

/// Whether a member has to be there when its object is.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Need {
    Required,
    Optional,
}

impl Emitter<'_> {
    pub(super) fn writer(&self, shape: ShapeId) -> Ident {
        format_ident!("write_{}", self.plan.routines.of(shape).stem())
    }

    pub(super) fn write_record(&self, target: Target<'_>, stem: &str) -> TokenStream {
        let this = self.implementor(target.shape);
        let function = |stem: &str, body: TokenStream| {
            let name = format_ident!("write_{stem}");
            quote!(fn #name(w: &mut rt::Writer, record: &#this) { #body })
        };
        if target.record.body.object().is_none() {
            return function(
                stem,
                self.write_slot(target, target.record.body, Need::Required, &quote!()),
            );
        }
        let objects = self.plan.model.objects_of(target.record).into_iter();
        objects
            .map(|object| {
                function(
                    self.plan.routines.object(object),
                    self.write_object(target, object),
                )
            })
            .collect()
    }

    fn write_object(&self, target: Target<'_>, id: ObjectId) -> TokenStream {
        let object = &self.plan.model[id];
        let members = object
            .members
            .iter()
            .enumerate()
            .map(|(index, Member { key, slot })| {
                let need = if object.requires(index) {
                    Need::Required
                } else {
                    Need::Optional
                };
                self.write_slot(target, *slot, need, &quote!(w.key(#key);))
            });
        let instances = (!object.wildcards().is_empty()).then(|| {
            let adds = object
                .wildcards()
                .iter()
                .enumerate()
                .map(|(index, wildcard)| self.add_instances(target, index, wildcard));
            let (table, fits, attempt) = wildcards::names(self.plan.routines.object(id));
            quote! {
                let mut instances = rt::Instances::default();
                #(#adds)*
                instances.write(w, &#table, #fits, #attempt);
            }
        });
        quote! {
            w.open('{');
            #(#members)*
            #instances
            w.close('}');
        }
    }

    /// Writes `key`, then the value of `slot`; or neither.
    fn write_slot(
        &self,
        target: Target<'_>,
        slot: Slot,
        need: Need,
        key: &TokenStream,
    ) -> TokenStream {
        let (field, shape) = match slot {
            Slot::Field { field, shape } => (&target.fields[field.index()], shape),
            Slot::Discard(shape) => {
                let json = self
                    .only_value(shape)
                    .filter(|_| need == Need::Required)
                    .map(|value| value.to_string());
                return json
                    .map(|json| quote!(#key w.raw(#json);))
                    .unwrap_or_default();
            }
            Slot::Flatten(object) => {
                let write = format_ident!("write_{}", self.plan.routines.object(object));
                let (write, signs) = (quote!(#key #write(w, record);), self.signs(target, object));
                return match need {
                    Need::Required => write,
                    Need::Optional if signs.is_empty() => quote!(),
                    Need::Optional => quote!(if #(#signs)||* { #write }),
                };
            }
        };
        let name = &field.name;
        if field.fill == Fill::Optional {
            let write = self.write_value(shape, &quote!(value));
            let is_null = need == Need::Required && self.may_be_null(shape);
            let otherwise = is_null.then(|| quote!(else { #key w.raw("null"); }));
            return quote!(if let Some(value) = &record.#name { #key #write; } #otherwise);
        }
        let write = self.write_value(shape, &quote!(&record.#name));
        match sign(field).filter(|_| need == Need::Optional) {
            Some(sign) => quote!(if #sign { #key #write; }),
            None => quote!(#key #write;),
        }
    }

    fn write_value(&self, shape: ShapeId, value: &TokenStream) -> TokenStream {
        match self.plan.model[shape].kind {
            Kind::Promoted { item, dimensions } if self.flattened(item).is_some() => {
                let write = self.writer(item);
                let item = (1..dimensions).fold(
                    quote!(#write),
                    |inner, _| quote!(|w, row: &Vec<_>| w.list(row, #inner)),
                );
                quote!(w.list(#value, #item))
            }
            _ if self.flattened(shape).is_some() => {
                let write = self.writer(shape);
                quote!(#write(w, #value))
            }
            _ => quote!(w.value(#value)),
        }
    }

    fn add_instances(&self, target: Target<'_>, index: usize, wildcard: &Wildcard) -> TokenStream {
        let FieldPlan { name, fill, .. } = &target.fields[wildcard.field.index()];
        let fields = self
            .flattened(wildcard.value)
            .map_or(&[][..], |(_, fields)| fields);
        let keys = fields
            .iter()
            .filter(|field| matches!(field.fill, Fill::Key(_)))
            .map(|key @ FieldPlan { name, .. }| match key.ty {
                Ty::String => quote!(&instance.#name),
                _ => quote!(instance.#name.as_str()),
            });
        let (index, write) = (literal::index(index), self.writer(wildcard.value));
        let add = quote!(instances.add(w, #index, #(#keys)*, #write, instance););
        match fill {
            Fill::Instances | Fill::Few => quote!(for instance in &record.#name { #add }),
            Fill::Optional => quote!(if let Some(instance) = &record.#name { #add }),
            _ => quote!(let instance = &record.#name; #add),
        }
    }

    /// The conditions, any of which shows that the record has something for `object`.
    fn signs(&self, target: Target<'_>, object: ObjectId) -> Vec<TokenStream> {
        let object = &self.plan.model[object];
        let members = object.members.iter().flat_map(|member| match member.slot {
            Slot::Field { field, .. } => sign(&target.fields[field.index()]).into_iter().collect(),
            Slot::Flatten(inner) => self.signs(target, inner),
            Slot::Discard(_) => Vec::new(),
        });
        members
            .chain(
                object
                    .wildcards()
                    .iter()
                    .filter_map(|wildcard| sign(&target.fields[wildcard.field.index()])),
            )
            .collect()
    }
}

/// The condition that `field` is not absent, if it can be.
fn sign(FieldPlan { name, ty, .. }: &FieldPlan) -> Option<TokenStream> {
    match ty {
        Ty::Option(_) => Some(quote!(record.#name.is_some())),
        Ty::Vec(_) => Some(quote!(!record.#name.is_empty())),
        _ => None,
    }
}
