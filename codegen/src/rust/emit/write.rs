//! The functions that write a type back as a document, where its shadow has a layout of its own.
//!
//! An optional member is written if the record has anything for it. A required one that the record
//! has nothing for is left out, and the validation of the whole document then says where.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::{Emitter, literal, name};
use crate::collect::PushAll;
use crate::model::{Kind, ObjectId, Record, ShapeId, Slot, Wildcard};
use crate::rust::plan::{FieldPlan, Fill, Item, Ty, Variant};

/// Whether a member has to be there when its object is.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Need {
    Required,
    Optional,
}

/// Prints the functions of one record.
struct RecordWriter<'e> {
    emitter: &'e Emitter<'e>,
    shape: ShapeId,
    fields: &'e [FieldPlan],
}

impl Emitter<'_> {
    pub(super) fn write_functions(&self) -> TokenStream {
        let mut tokens = TokenStream::new();
        for (shape, item) in &self.plan.items {
            if let Item::Union(variants) = item
                && self.plan.model.is_either(shape)
            {
                tokens.extend(self.write_either(shape, variants));
            }
            if let Some(record) = self.flattened(shape) {
                let writer = RecordWriter {
                    emitter: self,
                    shape,
                    fields: self.plan.fields(shape),
                };
                tokens.extend(writer.functions(record));
            }
        }
        tokens
    }

    fn write_either(&self, shape: ShapeId, variants: &[Variant]) -> TokenStream {
        let this = self.path(shape);
        let arms = variants.iter().enumerate().map(|(index, variant)| {
            let name = &variant.name;
            let (pattern, write) = match self.plan.model.plain(variant.shape) {
                Some(constant) => {
                    let json = constant.to_string();
                    (quote!(#this::#name), quote!(w.raw(#json)))
                }
                None => {
                    let write = self.write_value(variant.shape, &quote!(value));
                    (quote!(#this::#name(value)), write)
                }
            };
            let index = literal::index(index);
            quote!(#pattern => { w.variant(#index); #write; })
        });
        let name = name::write(self.plan.reads.stem(shape));
        let ty = self.anonymous(shape);
        quote!(fn #name(w: &mut rt::Writer, either: &#ty) { match either { #(#arms)* } })
    }

    fn writer(&self, shape: ShapeId) -> Ident {
        match self.plan.replacements.get(shape) {
            Some(replacement) => name::write_replaced(&replacement.stem),
            None => name::write(self.plan.reads.stem(shape)),
        }
    }

    /// The call that writes `value`, which is a reference to a value of `shape`.
    fn write_value(&self, shape: ShapeId, value: &TokenStream) -> TokenStream {
        if self.plan.model.has_own_layout(shape) {
            let write = self.writer(shape);
            return quote!(#write(w, #value));
        }
        match self.plan.model[shape].kind {
            Kind::Promoted { item, dimensions } if self.plan.model.has_own_layout(item) => {
                let write = self.writer(item);
                let mut write = quote!(#write);
                for _ in 1..dimensions {
                    write = quote!(|w, row: &Vec<_>| w.list(row, #write));
                }
                quote!(w.list(#value, #write))
            }
            _ => quote!(w.value(#value)),
        }
    }
}

impl RecordWriter<'_> {
    fn functions(&self, record: &Record) -> TokenStream {
        let plan = self.emitter.plan;
        if record.body.object().is_none() {
            let body = self.slot(record.body, Need::Required, &TokenStream::new());
            return self.function(plan.reads.stem(self.shape), &body);
        }
        let function = |id| self.function(plan.reads.object_stem(id), &self.object(id));
        plan.model
            .objects_of(record)
            .into_iter()
            .map(function)
            .collect()
    }

    fn function(&self, stem: &str, body: &TokenStream) -> TokenStream {
        let name = name::write(stem);
        let this = self.emitter.anonymous(self.shape);
        quote!(fn #name(w: &mut rt::Writer, record: &#this) { #body })
    }

    fn object(&self, id: ObjectId) -> TokenStream {
        let object = &self.emitter.plan.model[id];
        let members = object.members.iter().enumerate().map(|(index, member)| {
            let need = if object.requires(index) {
                Need::Required
            } else {
                Need::Optional
            };
            let key = &member.key;
            self.slot(member.slot, need, &quote!(w.key(#key);))
        });
        let instances = (!object.wildcards().is_empty()).then(|| self.instances(id));
        quote! {
            w.open('{');
            #(#members)*
            #instances
            w.close('}');
        }
    }

    /// Writes `key` and then the value of `slot`, or neither.
    fn slot(&self, slot: Slot, need: Need, key: &TokenStream) -> TokenStream {
        match slot {
            Slot::Field { field, shape } | Slot::Tentative { field, shape } => {
                self.field(&self.fields[field.index()], shape, need, key)
            }
            Slot::Discard(_) if need == Need::Optional => TokenStream::new(),
            Slot::Discard(shape) => {
                let json = self.emitter.plan.model.constant(shape).to_string();
                quote!(#key w.raw(#json);)
            }
            Slot::Flatten(object) => self.flattened(object, need, key),
        }
    }

    fn field(
        &self,
        field: &FieldPlan,
        shape: ShapeId,
        need: Need,
        key: &TokenStream,
    ) -> TokenStream {
        let name = &field.name;
        if matches!(field.fill, Fill::Optional | Fill::UnlessNull) {
            let write = self.emitter.write_value(shape, &quote!(value));
            let needs_null = need == Need::Required && field.fill == Fill::UnlessNull;
            let otherwise = needs_null.then(|| quote!(else { #key w.raw("null"); }));
            return quote!(if let Some(value) = &record.#name { #key #write; } #otherwise);
        }
        let write = self.emitter.write_value(shape, &quote!(&record.#name));
        match (need, is_present(field)) {
            (Need::Optional, Some(condition)) => quote!(if #condition { #key #write; }),
            _ => quote!(#key #write;),
        }
    }

    fn flattened(&self, object: ObjectId, need: Need, key: &TokenStream) -> TokenStream {
        let write = name::write(self.emitter.plan.reads.object_stem(object));
        let write = quote!(#key #write(w, record););
        if need == Need::Required {
            return write;
        }
        let mut conditions = Vec::new();
        self.add_presences(object, &mut conditions);
        if conditions.is_empty() {
            return TokenStream::new();
        }
        quote!(if #(#conditions)||* { #write })
    }

    /// Adds the conditions of which each shows that the record has something for `object`.
    fn add_presences(&self, object: ObjectId, conditions: &mut Vec<TokenStream>) {
        let object = &self.emitter.plan.model[object];
        for member in &object.members {
            match member.slot {
                Slot::Field { field, .. } | Slot::Tentative { field, .. } => {
                    conditions.push_all(is_present(&self.fields[field.index()]));
                }
                Slot::Flatten(inner) => self.add_presences(inner, conditions),
                Slot::Discard(_) => {}
            }
        }
        for wildcard in object.wildcards() {
            conditions.push_all(is_present(&self.fields[wildcard.field.index()]));
        }
    }

    fn instances(&self, id: ObjectId) -> TokenStream {
        let plan = self.emitter.plan;
        let wildcards = plan.model[id].wildcards().iter().enumerate();
        let adds = wildcards.map(|(index, wildcard)| self.add_instances(index, wildcard));
        let (function, _) = plan.checks.object(id);
        let stem = &function.stem;
        let table = name::wildcards(stem);
        let attempt = name::attempt(stem);
        quote! {
            let mut instances = rt::Instances::default();
            #(#adds)*
            instances.finish(w, &#table, #attempt);
        }
    }

    fn add_instances(&self, index: usize, wildcard: &Wildcard) -> TokenStream {
        let add = self.add_instance(index, wildcard.value);
        let FieldPlan { name, fill, .. } = &self.fields[wildcard.field.index()];
        match fill {
            Fill::Instances | Fill::FixedInstances => {
                quote!(for instance in &record.#name { #add })
            }
            Fill::Optional => quote!(if let Some(instance) = &record.#name { #add }),
            _ => quote!(let instance = &record.#name; #add),
        }
    }

    /// The statement that adds `instance`, which is a `record` of the wildcard with this `index`.
    fn add_instance(&self, index: usize, record: ShapeId) -> TokenStream {
        let plan = self.emitter.plan;
        // The key is the first field.
        let FieldPlan { name, ty, .. } = &plan.fields(record)[0];
        let index = literal::index(index);
        let write = name::write(plan.reads.stem(record));
        let add_serialized =
            quote!(instances.add_serialized(w, #index, &instance.#name, #write, instance););
        if plan.replacements.contains(record) {
            let generated = self.emitter.anonymous(record);
            return quote!(w.replaced(instance, |w, instance: &#generated| { #add_serialized }););
        }
        match ty {
            Ty::Replaced(_) => add_serialized,
            Ty::String => quote!(instances.add(w, #index, &instance.#name, #write, instance);),
            _ => quote!(instances.add(w, #index, instance.#name.as_str(), #write, instance);),
        }
    }
}

/// The condition that `field` is not absent, if it can be.
fn is_present(FieldPlan { name, ty, .. }: &FieldPlan) -> Option<TokenStream> {
    match ty {
        Ty::Option(_) => Some(quote!(record.#name.is_some())),
        Ty::Vec(_) => Some(quote!(!record.#name.is_empty())),
        _ => None,
    }
}
