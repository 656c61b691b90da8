//! The functions that write a type back as a document, where its shadow has a layout of its own.
//!
//! An optional member is written if the record has anything for it. A required one that the record
//! has nothing for is left out, and the validation of the whole document then says where.
//!
//! Where an earlier alternative could take a value, the writer is also told of the other texts that
//! have the same shadow: see the runtime's `writer/ambiguity`.

use json_shadow_runtime::private::is_integer;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::{Emitter, literal, name};
use crate::collect::PushAll;
use crate::model::{Constant, Kind, ObjectId, Record, ShapeId, Slot, Wildcard};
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
    /// Whether the writer is told of synonyms.
    is_contested: bool,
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
                    is_contested: self.plan.overlaps.is_contested(shape),
                };
                tokens.extend(writer.functions(record));
            }
        }
        tokens
    }

    fn write_either(&self, shape: ShapeId, variants: &[Variant]) -> TokenStream {
        let this = self.path(shape);
        let overlaps = &self.plan.overlaps;
        let alternatives = self.plan.model.parts(shape);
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
            let is_contested = overlaps.is_contested(alternatives[index]);
            let synonym = is_contested.then(|| self.synonym(variant.shape));
            let index = literal::index(index);
            quote!(#pattern => { w.variant(#index); #write; #synonym })
        });
        let mut body = quote!(match either { #(#arms)* });
        if overlaps.in_either(shape) {
            let probe = probe(self.check_stem(shape));
            body = quote!(w.overlapping(#probe, &|w| #body););
        }
        let name = name::write(self.plan.reads.stem(shape));
        let ty = self.anonymous(shape);
        quote!(fn #name(w: &mut rt::Writer, either: &#ty) { #body })
    }

    /// The statement that notes another text for a value of `shape` which has just been written.
    fn synonym(&self, shape: ShapeId) -> TokenStream {
        match &self.plan.model[shape].kind {
            Kind::Promoted { .. } => quote!(w.synonym("[]", "null");),
            // With a fraction it is the same number, but it is no integer.
            Kind::Constant(Constant::Number(number)) if is_integer(number.as_str()) => {
                let plain = number.as_str();
                let other = format!("{plain}.0");
                quote!(w.synonym(#plain, #other);)
            }
            _ => TokenStream::new(),
        }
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
        let requires_member = (0..object.members.len()).any(|index| object.requires(index));
        let may_be_null = self.is_contested && object.null_is_empty && !requires_member;
        let synonym = may_be_null.then(|| quote!(w.synonym("{}", "null");));
        quote! {
            w.open('{');
            #(#members)*
            #instances
            w.close('}');
            #synonym
        }
    }

    /// Writes `key` and then the value of `slot`, or neither.
    fn slot(&self, slot: Slot, need: Need, key: &TokenStream) -> TokenStream {
        match slot {
            Slot::Field { field, shape } | Slot::Tentative { field, shape } => {
                self.field(&self.fields[field.index()], shape, need, key)
            }
            Slot::Discard(shape) => self.constant(shape, need, key),
            Slot::Flatten(object) => self.flattened(object, need, key),
        }
    }

    /// Runs `write` for an optional member if one of the `conditions` holds. If none does, the
    /// member would mean the same as its absence.
    fn optional(&self, conditions: &[TokenStream], write: &TokenStream) -> TokenStream {
        match conditions {
            [] if self.is_contested => quote!(w.optional(false, &|w| { #write });),
            _ if self.is_contested => quote!(w.optional(#(#conditions)||*, &|w| { #write });),
            [] => TokenStream::new(),
            _ => quote!(if #(#conditions)||* { #write }),
        }
    }

    fn synonym(&self, shape: ShapeId) -> Option<TokenStream> {
        self.is_contested.then(|| self.emitter.synonym(shape))
    }

    fn constant(&self, shape: ShapeId, need: Need, key: &TokenStream) -> TokenStream {
        let model = &self.emitter.plan.model;
        // `@concepts` may have any value.
        if need == Need::Optional && model.plain(shape).is_none() {
            return TokenStream::new();
        }
        let json = model.constant(shape).to_string();
        let synonym = self.synonym(shape);
        let write = quote!(#key w.raw(#json); #synonym);
        match need {
            Need::Required => write,
            Need::Optional => self.optional(&[], &write),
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
        let synonym = self.synonym(shape);
        if field.fill == Fill::UnlessNull && need == Need::Optional && self.is_contested {
            let write = quote!(#key w.value(&record.#name););
            return self.optional(&[quote!(record.#name.is_some())], &write);
        }
        if matches!(field.fill, Fill::Optional | Fill::UnlessNull) {
            let write = self.emitter.write_value(shape, &quote!(value));
            let needs_null = need == Need::Required && field.fill == Fill::UnlessNull;
            let otherwise = needs_null.then(|| quote!(else { #key w.raw("null"); }));
            return quote!(if let Some(value) = &record.#name { #key #write; #synonym } #otherwise);
        }
        let write = self.emitter.write_value(shape, &quote!(&record.#name));
        let write = quote!(#key #write; #synonym);
        match (need, is_present(field)) {
            (Need::Optional, Some(condition)) => self.optional(&[condition], &write),
            _ => write,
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
        self.optional(&conditions, &write)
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
        let finish = if plan.overlaps.in_wildcards(id) {
            let probe = probe(stem);
            quote!(finish_overlapping(w, &#table, #probe))
        } else {
            let attempt = name::attempt(stem);
            quote!(finish(w, &#table, #attempt))
        };
        quote! {
            let mut instances = rt::Instances::default();
            #(#adds)*
            instances.#finish;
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

/// The function that validates a value as one alternative of a choice. Only a closure can do that
/// for a text of any lifetime.
fn probe(stem: &str) -> TokenStream {
    let attempt = name::attempt(stem);
    quote!(|r, index, at| #attempt(r, index, at))
}

/// The condition that `field` is not absent, if it can be.
fn is_present(FieldPlan { name, ty, .. }: &FieldPlan) -> Option<TokenStream> {
    match ty {
        Ty::Option(_) => Some(quote!(record.#name.is_some())),
        Ty::Vec(_) => Some(quote!(!record.#name.is_empty())),
        _ => None,
    }
}
