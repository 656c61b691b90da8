//! `Shadow`, `Serialize` and `Deserialize`.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::{Emitter, Module, literal};
use crate::model::{Constant, Form, Kind, Member, Others, Record, ShapeId, Slot};
use crate::rust::plan::{FieldPlan, Fill, Item, Ty, Variant};

impl Emitter<'_> {
    pub(super) fn serde(&self, shape: ShapeId, item: &Item) -> TokenStream {
        let flattened = self.flattened(shape);
        let shadow = (flattened.is_none() || self.plan.model.root == Some(shape))
            .then(|| self.shadow(shape));
        let (record, deserialize) = match flattened {
            Some((record, plans)) => (
                Some(self.deserialize_fields(shape, record, plans)),
                quote!(deserialize_record),
            ),
            None => (None, quote!(deserialize_document)),
        };
        let (this, serialize) = (self.implementor(shape), self.serialize(shape, item));
        quote! {
            #shadow

            impl rt::Serialize for #this {
                fn serialize<S: rt::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                    #serialize
                }
            }

            impl<'de> rt::Deserialize<'de> for #this {
                fn deserialize<D: rt::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                    rt::#deserialize(deserializer)
                }
            }

            #record
        }
    }

    /// The record of `shape` and its fields, if its shadow is not its document.
    pub(super) fn flattened(&self, shape: ShapeId) -> Option<(&Record, &[FieldPlan])> {
        match (&self.plan.model[shape].kind, self.plan.items.get(&shape)?) {
            (Kind::Record(record), Item::Struct(plans)) if record.form == Form::Fields => {
                Some((record, plans))
            }
            _ => None,
        }
    }

    fn shadow(&self, shape: ShapeId) -> TokenStream {
        let model = &self.plan.model;
        let (this, generics) = (
            self.ty(&Ty::Named(shape), Module::Matcher),
            self.generics(shape),
        );
        let (shadow, source) = match self.borrows(shape) {
            true => (
                quote!(rt::Shadow<rt::Borrowed<'a>>),
                quote!(rt::Borrowed<'a>),
            ),
            false => (quote!(rt::Shadow), quote!(rt::Owned)),
        };
        let title = model.title.iter().filter(|_| model.root == Some(shape));
        let (check, read) = (self.check(shape), self.read(shape));
        let write = self
            .flattened(shape)
            .map(|_| self.writer(shape))
            .into_iter();
        quote! {
            impl #generics #shadow for #this {
                #(const __TITLE: Option<&'static str> = Some(#title);)*

                fn __check<I: Input>(r: &mut Reader<I>, at: At) -> Step {
                    #check(r, at)
                }

                fn __read<I: Input<Source = #source>>(r: &mut Reader<I>, at: At) -> Step<(At, Self)> {
                    #read(r, at)
                }

                #(fn __write(&self, w: &mut rt::Writer) {
                    #write(w, self);
                })*
            }
        }
    }

    fn serialize(&self, shape: ShapeId, item: &Item) -> TokenStream {
        let delegate = |value: TokenStream| quote!(rt::Serialize::serialize(#value, serializer));
        match (item, &self.plan.model[shape].kind) {
            (Item::Struct(plans), Kind::Record(record)) => self.serialize_record(record, plans),
            (Item::TupleStruct(_), Kind::Tuple(items)) => self.serialize_tuple(items),
            (Item::Unit(constant), _) => delegate(literal::serializable(constant)),
            (Item::Words(_), _) => quote!(serializer.serialize_str(self.as_str())),
            (Item::Union(variants), _) if variants.is_empty() => quote!(match *self {}),
            (Item::Union(variants), _) => {
                let arms = variants.iter().map(|Variant { name, shape, .. }| {
                    match self.plan.model.plain(*shape) {
                        Some(constant) => (
                            quote!(Self::#name),
                            delegate(literal::serializable(constant)),
                        ),
                        None => (quote!(Self::#name(value)), delegate(quote!(value))),
                    }
                });
                let (patterns, bodies): (Vec<_>, Vec<_>) = arms.unzip();
                quote!(match self { #(#patterns => #bodies,)* })
            }
            _ => delegate(quote!(&self.0)),
        }
    }

    fn serialize_tuple(&self, items: &[ShapeId]) -> TokenStream {
        let mut stored = (0..)
            .map(proc_macro2::Literal::usize_unsuffixed)
            .map(|index| quote!(&self.#index));
        let values = items.iter().filter_map(|&item| {
            self.plan
                .model
                .plain(item)
                .map(literal::serializable)
                .or_else(|| stored.next())
        });
        let (length, mutable) = (
            literal::index(items.len()),
            (!items.is_empty()).then(|| quote!(mut)),
        );
        quote! {
            use rt::SerializeTuple as _;
            let #mutable tuple = serializer.serialize_tuple(#length)?;
            #(tuple.serialize_element(#values)?;)*
            tuple.end()
        }
    }

    fn serialize_record(&self, record: &Record, plans: &[FieldPlan]) -> TokenStream {
        let object = record
            .body
            .object()
            .filter(|_| record.form == Form::Document)
            .map(|id| &self.plan.model[id]);
        let entries: Vec<_> = match object {
            Some(object) => {
                let rest = if let Others::Kept(field) = object.others {
                    Some(&plans[field.index()].name)
                } else {
                    None
                };
                let rest =
                    rest.map(|name| quote!(for (key, value) in &self.#name { map.serialize_entry(key, value)?; }));
                object
                    .members
                    .iter()
                    .filter_map(|member| self.serialize_member(member, plans))
                    .chain(rest)
                    .collect()
            }
            None => {
                let named = record
                    .fields
                    .iter()
                    .map(|(id, field)| (&field.name, &plans[id.index()].name));
                named
                    .map(|(key, name)| quote!(map.serialize_entry(#key, &self.#name)?;))
                    .collect()
            }
        };
        let varies = object.is_some()
            && plans
                .iter()
                .any(|plan| matches!(plan.fill, Fill::Optional | Fill::Flag(_) | Fill::Rest));
        let (length, mutable) = (
            literal::index(entries.len()),
            (!entries.is_empty()).then(|| quote!(mut)),
        );
        let length = if varies {
            quote!(None)
        } else {
            quote!(Some(#length))
        };
        quote! {
            use rt::SerializeMap as _;
            let #mutable map = serializer.serialize_map(#length)?;
            #(#entries)*
            map.end()
        }
    }

    fn serialize_member(
        &self,
        Member { key, slot }: &Member,
        plans: &[FieldPlan],
    ) -> Option<TokenStream> {
        let entry = |value: TokenStream| quote!(map.serialize_entry(#key, #value)?;);
        let Slot::Field { field, .. } = *slot else {
            return self
                .only_value(slot.shape()?)
                .map(|constant| entry(literal::serializable(&constant)));
        };
        let FieldPlan { name, fill, .. } = &plans[field.index()];
        Some(match fill {
            Fill::Optional => {
                let entry = entry(quote!(value));
                quote!(if let Some(value) = &self.#name { #entry })
            }
            Fill::Flag(constant) => {
                let entry = entry(literal::serializable(constant));
                quote!(if self.#name { #entry })
            }
            _ => entry(quote!(&self.#name)),
        })
    }

    /// What is written for a value that was not stored.
    pub(super) fn only_value(&self, shape: ShapeId) -> Option<Constant> {
        match &self.plan.model[shape].kind {
            Kind::Constant(constant) => Some(constant.clone()),
            Kind::Scalar(scalar) => scalar.checks.one_of.as_ref()?.first().cloned(),
            _ => None,
        }
    }

    fn deserialize_fields(
        &self,
        shape: ShapeId,
        record: &Record,
        plans: &[FieldPlan],
    ) -> TokenStream {
        let (this, name) = (
            self.implementor(shape),
            self.plan.names.of(shape).to_string(),
        );
        let keys = record.fields.iter().map(|(_, field)| &field.name);
        let locals: Vec<_> = (0..plans.len())
            .map(|index| format_ident!("field{index}"))
            .collect();
        let read = literal::dispatch(
            quote!(index),
            locals.iter().map(|local| quote!(fields.read(&mut #local))),
        );
        let read = match plans.len() {
            0 => quote!(fields.advance()?;),
            _ => quote!(while let Some(index) = fields.advance()? { #read?; }),
        };
        let values = plans.iter().zip(&locals).enumerate().map(
            |(index, (FieldPlan { name, ty, .. }, local))| {
                let index = literal::index(index);
                match ty {
                    Ty::Option(_) => quote!(#name: #local.flatten()),
                    _ => quote!(#name: fields.require(#index, #local)?),
                }
            },
        );
        quote! {
            impl rt::Record for #this {
                const NAME: &'static str = #name;
                const FIELDS: &'static [&'static str] = &[#(#keys),*];

                fn from_fields<'de, A: rt::MapAccess<'de>>(mut fields: rt::Fields<A>) -> Result<Self, A::Error> {
                    #(let mut #locals = None;)*
                    #read
                    Ok(Self { #(#values,)* })
                }
            }
        }
    }
}
