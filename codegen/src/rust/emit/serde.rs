//! `Shadow`, `Serialize` and `Deserialize`.

use proc_macro2::TokenStream;
use quote::quote;

use super::{Emitter, literal, name};
use crate::collect::CollectVec;
use crate::model::{Form, Kind, Member, ObjectId, Promise, Record, ShapeId, Slot};
use crate::rust::plan::{FieldPlan, Fill, Item, Ty, Variant};

impl Emitter<'_> {
    pub(super) fn serde_impls(&self, shape: ShapeId, item: &Item) -> TokenStream {
        let this = self.anonymous(shape);
        if let Some(record) = self.flattened(shape) {
            let is_root = self.plan.model.root == Some(shape);
            let shadow = is_root.then(|| self.shadow(shape));
            let record = self.record_impls(shape, record);
            return quote!(#shadow #record);
        }
        if let Item::Union(variants) = item
            && self.plan.model.is_either(shape)
        {
            return self.either_impls(shape, variants);
        }
        let mut tokens = self.shadow(shape);
        tokens.extend(quote!(rt::deserialize!(#this);));
        if let Some(body) = self.serialize(shape, item) {
            let transcoding = Self::transcoding(item);
            tokens.extend(quote! {
                impl rt::Serialize for #this {
                    fn serialize<S: rt::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                        #transcoding
                        #body
                    }
                }
            });
        }
        tokens
    }

    /// The record of `shape`, if its shadow is an object of its fields and not its document.
    pub(super) fn flattened(&self, shape: ShapeId) -> Option<&Record> {
        match &self.plan.model[shape].kind {
            Kind::Record(record) if record.form == Form::Fields => Some(record),
            _ => None,
        }
    }

    fn shadow(&self, shape: ShapeId) -> TokenStream {
        let model = &self.plan.model;
        let this = self.macro_subject(shape);
        let check = self.checker(self.plan.checks.of(shape));
        let mut read = self.own_reader(shape);
        if self.plan.replacements.can_refuse(shape) {
            read = quote!(|r, at| Reader::read_with_replacements(r, at, #check, #read));
        }
        let node = self.plan.outline.of(self.plan.checks.of(shape));
        let node = literal::index(node.index());
        let mut options = vec![quote!(node = #node)];
        if let Some(title) = &model.title
            && model.root == Some(shape)
        {
            options.push(quote!(title = #title));
        }
        if self.flattened(shape).is_some() {
            let write = name::write(self.plan.reads.stem(shape));
            options.push(quote!(write = #write));
        }
        quote!(rt::shadow!(#this, #check, #read #(, #options)*);)
    }

    /// The body of `serialize`, unless one of the runtime's macros has written it.
    fn serialize(&self, shape: ShapeId, item: &Item) -> Option<TokenStream> {
        match (item, &self.plan.model[shape].kind) {
            (Item::Struct(fields), Kind::Record(record)) => {
                Some(self.serialize_object(record.body.object()?, fields))
            }
            (Item::TupleStruct(_), Kind::Tuple(items)) => Some(self.serialize_tuple(items)),
            (Item::Unit(constant), _) => Some(delegate(&literal::serializable(constant))),
            (Item::Union(variants), _) => Some(self.serialize_union(variants)),
            (Item::Transparent(_) | Item::Guarded(_), _) if item.holds_replacement() => {
                Some(delegate(&quote!(&self.0)))
            }
            _ => None,
        }
    }

    fn serialize_union(&self, variants: &[Variant]) -> TokenStream {
        if variants.is_empty() {
            return quote!(match *self {});
        }
        let arms = variants.iter().map(|Variant { name, shape, .. }| {
            let (pattern, value) = match self.plan.model.plain(*shape) {
                Some(constant) => (quote!(Self::#name), literal::serializable(constant)),
                None => (quote!(Self::#name(value)), quote!(value)),
            };
            let body = delegate(&value);
            quote!(#pattern => #body)
        });
        quote!(match self { #(#arms,)* })
    }

    fn serialize_tuple(&self, items: &[ShapeId]) -> TokenStream {
        let mut values = Vec::new();
        let mut stored = 0;
        for &item in items {
            if let Some(constant) = self.plan.model.plain(item) {
                values.push(literal::serializable(constant));
            } else {
                let position = literal::position(stored);
                values.push(quote!(&self.#position));
                stored += 1;
            }
        }
        let length = literal::index(items.len());
        let mutable = (!items.is_empty()).then(|| quote!(mut));
        quote! {
            use rt::SerializeTuple as _;
            let #mutable tuple = serializer.serialize_tuple(#length)?;
            #(tuple.serialize_element(#values)?;)*
            tuple.end()
        }
    }

    /// Serializes a record as the object that it matched.
    fn serialize_object(&self, id: ObjectId, fields: &[FieldPlan]) -> TokenStream {
        let object = &self.plan.model[id];
        let entry = |slot| self.serialize_member(slot, fields);
        let mut entries = object.members.iter().map(|it| entry(it.slot)).collect_vec();
        if let Some(field) = object.rest() {
            let name = &fields[field.index()].name;
            entries.push(quote!(map.others(&self.#name)));
        }
        let may_vary =
            |field: &FieldPlan| matches!(field.fill, Fill::Optional | Fill::Flag(_) | Fill::Rest);
        let is_forbidden = |member: &Member| {
            member
                .slot
                .shape()
                .is_some_and(|it| self.plan.model.is_never(it))
        };
        let start = if fields.iter().any(may_vary) || object.members.iter().any(is_forbidden) {
            quote!(some_of)
        } else {
            quote!(exactly)
        };
        let (function, _) = self.plan.checks.object(id);
        let table = name::object(&function.stem);
        let map = quote!(rt::Entries::#start(serializer, #table.names()));
        if entries.is_empty() {
            return quote!(#map.end());
        }
        quote! {
            let mut map = #map;
            #(#entries;)*
            map.end()
        }
    }

    fn serialize_member(&self, slot: Slot, fields: &[FieldPlan]) -> TokenStream {
        let field = match slot {
            Slot::Field { field, .. } | Slot::Tentative { field, .. } => field,
            Slot::Discard(shape) if self.plan.model.is_never(shape) => {
                return quote!(map.optional(None::<&()>));
            }
            Slot::Discard(shape) => {
                let value = literal::serializable(self.plan.model.constant(shape));
                return quote!(map.value(#value));
            }
            Slot::Flatten(_) => unreachable!("{}", Promise::DocumentForm),
        };
        let FieldPlan { name, fill, .. } = &fields[field.index()];
        match fill {
            Fill::Optional => quote!(map.optional(self.#name.as_ref())),
            Fill::Flag(constant) => {
                let value = literal::serializable(constant);
                quote!(map.optional(self.#name.then_some(#value)))
            }
            _ => quote!(map.value(&self.#name)),
        }
    }

    /// `Serialize` and `Deserialize` for a record whose shadow is an object of all its fields.
    fn record_impls(&self, shape: ShapeId, record: &Record) -> TokenStream {
        let this = self.anonymous(shape);
        let name = self.plan.names.of(shape).to_string();
        let fields = record.fields.iter().zip(self.plan.fields(shape));
        let fields = fields.map(|((_, field), FieldPlan { name, ty, .. })| {
            let key = &field.name;
            match ty {
                Ty::Option(_) => quote!(optional #name = #key),
                _ => quote!(required #name = #key),
            }
        });
        let option = (self.plan.model.root == Some(shape)).then(|| quote!(@root));
        quote!(rt::record!(#option #this, #name #(, #fields)*);)
    }

    /// `Serialize` and `Deserialize` for an enum of named alternatives.
    fn either_impls(&self, shape: ShapeId, variants: &[Variant]) -> TokenStream {
        let mut holding = Vec::new();
        let mut constant = Vec::new();
        for Variant {
            name, shape, key, ..
        } in variants
        {
            match self.plan.model.plain(*shape).map(literal::serializable) {
                Some(value) => constant.push(quote!(#name = #key => #value)),
                None => holding.push(quote!(#name = #key)),
            }
        }
        let this = self.anonymous(shape);
        let name = self.plan.names.of(shape).to_string();
        quote!(rt::either!(#this, #name, [#(#holding),*], [#(#constant),*]);)
    }
}

fn delegate(value: &TokenStream) -> TokenStream {
    quote!(rt::Serialize::serialize(#value, serializer))
}
