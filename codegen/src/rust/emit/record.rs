//! Records. Reading one fills a struct of pending fields, and then finishes it.
//!
//! Finishing is a function of its own, so that its copies are not on the stack while nested values are read.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::routine::static_name;
use super::{Emitter, Module, Strings, literal};
use crate::model::{Content, Field, Form, Record, ShapeId, Slot};
use crate::rust::plan::{FieldPlan, Fill, Item, Ty};

/// The record that is being read.
#[derive(Clone, Copy)]
pub(super) struct Target<'p> {
    pub shape: ShapeId,
    pub record: &'p Record,
    pub fields: &'p [FieldPlan],
}

impl Emitter<'_> {
    pub(super) fn record(&self, shape: ShapeId, stem: &str, record: &Record) -> TokenStream {
        let fields = if let Some(Item::Struct(fields)) = self.plan.items.get(&shape) {
            &fields[..]
        } else {
            &[]
        };
        let target = Target {
            shape,
            record,
            fields,
        };
        let objects = self
            .plan
            .model
            .objects_of(record)
            .into_iter()
            .map(|object| self.object(target, object));
        let (name, check) = (
            format_ident!("check_{stem}"),
            record.body.shape().map(|value| self.check(value)),
        );
        let check = check.map(
            |check| quote!(fn #name<I: Input>(r: &mut Reader<I>, at: At) -> Step { #check(r, at) }),
        );
        let read = self.read_record(target, stem);
        let write = (record.form == Form::Fields).then(|| self.write_record(target, stem));
        quote!(#check #(#objects)* #read #write)
    }

    fn read_record(&self, target: Target<'_>, stem: &str) -> TokenStream {
        let (read, finish) = (format_ident!("read_{stem}"), format_ident!("finish_{stem}"));
        let this = Ty::Named(target.shape);
        let (generics, path, this) = (
            self.read_generics(&this),
            self.path(target.shape),
            self.ty(&this, Module::Matcher),
        );
        let pending = target
            .fields
            .iter()
            .filter(|field| !matches!(field.fill, Fill::Key(_)));
        let (names, types): (Vec<_>, Vec<_>) = pending
            .map(|field| (&field.name, self.ty(&field.pending, Module::Matcher)))
            .unzip();
        let (key_parameter, key) = (names.len() < target.fields.len())
            .then(|| (quote!(key: rt::Instance), quote!(key)))
            .unzip();
        let (parts, parts_type) = (self.parts_name(target), self.parts_type(target));
        let values = self
            .fields(target.shape)
            .zip(target.fields)
            .map(|(field, plan)| self.finished(target, field, plan));
        let body = match target.record.body {
            Slot::Flatten(_) => {
                let fill = format_ident!("fill_{stem}");
                quote!(#fill(r, at, parts))
            }
            Slot::Discard(shape) => {
                let check = self.check(shape);
                quote!(#check(r, at))
            }
            Slot::Field { field, shape } => {
                let (name, read) = (
                    &target.fields[field.index()].name,
                    self.read_part(target.shape, shape),
                );
                quote!(r.store(at, #read, &mut parts.#name))
            }
        };
        quote! {
            #[derive(Default)]
            struct #parts_type { #(#names: #types,)* }

            #[inline]
            fn #read #generics(r: &mut Reader<I>, at: At, #key_parameter) -> Step<(At, #this)> {
                let parts = &mut #parts::default();
                let end = #body?;
                #finish(r, end, parts, #key)
            }

            #[inline]
            fn #finish #generics(r: &mut Reader<I>, end: At, parts: &mut #parts_type, #key_parameter) -> Step<(At, #this)> {
                Ok((end, #path { #(#values,)* }))
            }
        }
    }

    fn parts_name(&self, target: Target<'_>) -> Ident {
        format_ident!("{}Parts", self.plan.names.of(target.shape))
    }

    pub(super) fn parts_type(&self, target: Target<'_>) -> TokenStream {
        let name = self.parts_name(target);
        if target
            .fields
            .iter()
            .any(|field| self.has_lifetime(&field.pending))
        {
            quote!(#name<'a>)
        } else {
            quote!(#name)
        }
    }

    fn finished(
        &self,
        target: Target<'_>,
        field: &Field,
        FieldPlan { name, ty, fill, .. }: &FieldPlan,
    ) -> TokenStream {
        let value = match (fill, &field.content) {
            (&Fill::Key(shape), _) => self.key(shape),
            (Fill::Default(json), &Content::One { shape, .. }) => {
                match self.simple_default(ty, json) {
                    Some(otherwise) => quote!(parts.#name.take().#otherwise),
                    None => {
                        let read = self.read_part(target.shape, shape);
                        quote!(r.or_default(&mut parts.#name, #json, #read)?)
                    }
                }
            }
            (Fill::Required | Fill::Default(_), _) => quote!(rt::filled(&mut parts.#name)?),
            (Fill::Optional, _) => quote!(parts.#name.take()),
            (Fill::OrEmpty, _) => quote!(parts.#name.take().unwrap_or_default()),
            (Fill::Flag(_), _) => quote!(parts.#name),
            (Fill::Instances | Fill::Rest, _) => quote!(::std::mem::take(&mut parts.#name)),
            (Fill::Few, _) => quote!(rt::few(&mut parts.#name)?),
        };
        quote!(#name: #value)
    }

    /// The method call that supplies a default which Rust has a literal for.
    fn simple_default(&self, ty: &Ty, json: &str) -> Option<TokenStream> {
        let value = match ty {
            Ty::I64 | Ty::U64 => literal::integer(json.parse().ok()?),
            Ty::Bool => json.parse().ok()?,
            Ty::String => {
                let text: String = serde_json::from_str(json).ok()?;
                return Some(if text.is_empty() {
                    quote!(unwrap_or_default())
                } else {
                    quote!(unwrap_or_else(|| #text.into()))
                });
            }
            _ => return None,
        };
        Some(quote!(unwrap_or(#value)))
    }

    /// The name of the instance `key`, which is known to be a string of `shape`.
    fn key(&self, shape: ShapeId) -> TokenStream {
        let name = match self.style.strings {
            Strings::Owned => quote!(r.instance_name(key).into()),
            Strings::Borrowed => quote!(r.instance_cow(key)),
        };
        match self.plan.items.get(&shape) {
            Some(Item::Words(_)) => {
                let stem = self.plan.routines.of(shape).stem();
                let (words, values) = (static_name("WORDS", stem), static_name("VALUES", stem));
                quote!(#values[#words.find(r.instance_name(key)).ok_or(rt::Failed)?])
            }
            Some(_) => {
                let path = self.path(shape);
                quote!(#path(#name))
            }
            None => name,
        }
    }
}
