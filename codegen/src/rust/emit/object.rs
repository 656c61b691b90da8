//! Objects: `check_…` validates one, and `fill_…` also fills the pending fields of its record.

use json_shadow_runtime::private::Starts;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::record::Target;
use super::routine::static_name;
use super::{Emitter, literal};
use crate::model::{Form, Kind, Object, ObjectId, Order, Others, Requirement, ShapeId, Slot};
use crate::rust::plan::{FieldPlan, Fill, Ty};

/// Which of an object's two functions is being written.
#[derive(Clone, Copy)]
pub(super) enum Pass<'p> {
    Check,
    Fill(Target<'p>),
}

impl Emitter<'_> {
    pub(super) fn object(&self, target: Target<'_>, id: ObjectId) -> TokenStream {
        let (object, stem) = (&self.plan.model[id], self.plan.routines.object(id));
        let (check, fill) = (format_ident!("check_{stem}"), format_ident!("fill_{stem}"));
        let (table, keys) = (
            static_name("KEYS", stem),
            object.members.iter().map(|member| &member.key),
        );
        let table = matches!(object.order, Order::Free(_))
            .then(|| quote!(static #table: rt::Keys<'static> = rt::keys![#(#keys),*];));
        let wildcards = (!object.wildcards().is_empty()).then(|| self.wildcards(target, id, stem));
        let [check_body, fill_body] = [Pass::Check, Pass::Fill(target)].map(|pass| {
            let null = object.admits_null().then(|| {
                quote!(if let Some(end) = r.past(at, b"null") {
                    return Ok(end);
                })
            });
            let members = match &object.order {
                Order::Fixed => self.in_order(pass, object),
                Order::Free(requirement) => self.in_any_order(pass, stem, object, requirement),
            };
            quote!(#null #members)
        });
        let (generics, parts) = (
            self.read_generics(&Ty::Named(target.shape)),
            self.parts_type(target),
        );
        quote! {
            #table
            #wildcards

            fn #check<I: Input>(r: &mut Reader<I>, at: At) -> Step {
                #check_body
            }

            #[inline]
            fn #fill #generics(r: &mut Reader<I>, at: At, parts: &mut #parts) -> Step {
                #fill_body
            }
        }
    }

    fn in_order(&self, pass: Pass<'_>, object: &Object) -> TokenStream {
        let steps = object.members.iter().map(|member| {
            let (key, written, value) = (
                &member.key,
                literal::written_key(&member.key),
                self.value(pass, member.slot),
            );
            quote! {
                object.then(r, #key, #written)?;
                #value?;
            }
        });
        let mutable = (!object.members.is_empty()).then(|| quote!(mut));
        quote! {
            let #mutable object = r.members(at, ())?;
            #(#steps)*
            object.end(r)
        }
    }

    fn in_any_order(
        &self,
        pass: Pass<'_>,
        stem: &str,
        object: &Object,
        requirement: &Requirement,
    ) -> TokenStream {
        let keys = static_name("KEYS", stem);
        let values: Vec<_> = object
            .members
            .iter()
            .map(|member| self.value(pass, member.slot))
            .collect();
        let expected =
            object
                .members
                .iter()
                .zip(&values)
                .enumerate()
                .map(|(index, (member, value))| {
                    let (index, written) =
                        (literal::index(index), literal::written_key(&member.key));
                    quote!(if object.expect(r, #index, #written) { #value?; })
                });
        let member =
            (!values.is_empty()).then(|| literal::dispatch(quote!(member), values.iter().cloned()));
        let rest = match (&object.others, pass) {
            (Others::Wildcards(wildcards), _) if !wildcards.is_empty() => {
                self.instances(pass, stem, wildcards, member)
            }
            (&Others::Kept(field), Pass::Fill(target)) => {
                let name = &target.fields[field.index()].name;
                with_others(
                    &keys,
                    member,
                    quote!(object.check(r, |r, at| r.read_other(at, key, &mut parts.#name))),
                )
            }
            (Others::Kept(_), Pass::Check) => {
                with_others(&keys, member, quote!(object.skim(r, Reader::value)))
            }
            _ if member.is_some() => {
                quote!(while let Some(member) = object.next(r, &#keys)? { #member?; })
            }
            _ => quote!(object.next(r, &#keys)?;),
        };
        let words = object.members.len().div_ceil(64);
        let sets = requirement.0.iter().map(|set| {
            let mut bits = vec![0; words];
            set.iter()
                .for_each(|member| bits[member / 64] |= 1 << (member % 64));
            let masks = bits.into_iter().map(literal::mask);
            quote!([#(#masks),*])
        });
        let words = literal::index(words);
        quote! {
            let mut object = r.members(at, [0_u64; #words])?;
            #(#expected)*
            #rest
            object.close(r, &#keys, &[#(#sets),*])
        }
    }

    /// The call that matches the value of a member whose key has been passed.
    fn value(&self, pass: Pass<'_>, slot: Slot) -> TokenStream {
        match (pass, slot) {
            (Pass::Check, Slot::Flatten(object)) => {
                let check = format_ident!("check_{}", self.plan.routines.object(object));
                quote!(object.skim(r, #check))
            }
            (Pass::Fill(_), Slot::Flatten(object)) => {
                let fill = format_ident!("fill_{}", self.plan.routines.object(object));
                quote!(object.fill(r, #fill, parts))
            }
            (Pass::Check, Slot::Field { shape, .. }) | (_, Slot::Discard(shape)) => {
                let check = self.check(shape);
                quote!(object.skim(r, #check))
            }
            (Pass::Fill(target), Slot::Field { field, shape }) => {
                let field = &target.fields[field.index()];
                let name = &field.name;
                if let Fill::Flag(_) = field.fill {
                    let check = self.check(shape);
                    return quote!(object.skim(r, #check).map(|()| parts.#name = true));
                }
                let method = if self.null_is_absent(target, field, shape) {
                    quote!(read_unless_null)
                } else {
                    quote!(read)
                };
                let read = self.read_part(target.shape, shape);
                quote!(object.#method(r, #read, &mut parts.#name))
            }
        }
    }

    /// Where the shadow says `null` for both, the two are one value in Rust too.
    fn null_is_absent(&self, target: Target<'_>, field: &FieldPlan, shape: ShapeId) -> bool {
        target.record.form == Form::Fields
            && field.fill == Fill::Optional
            && self.may_be_null(shape)
    }

    /// Whether the shadow of `shape` can be `null`. That of a record cannot, even if its document can.
    pub(super) fn may_be_null(&self, shape: ShapeId) -> bool {
        self.plan.facts.starts(shape).overlaps(Starts::NULL)
            && !matches!(self.plan.model[shape].kind, Kind::Record(_))
    }
}

/// The loop over the keys of an object that admits others than its members'.
pub(super) fn with_others(
    keys: &Ident,
    member: Option<TokenStream>,
    other: TokenStream,
) -> TokenStream {
    let Some(member) = member else {
        return quote!(while let Some(rt::Key::Other(key)) = object.next_or_other(r, &#keys)? { #other?; });
    };
    quote! {
        while let Some(key) = object.next_or_other(r, &#keys)? {
            match key {
                rt::Key::Member(member) => #member,
                rt::Key::Other(key) => #other,
            }?;
        }
    }
}
