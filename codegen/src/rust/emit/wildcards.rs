//! Members whose keys the document chooses.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::object::{Pass, with_others};
use super::record::Target;
use super::routine::static_name;
use super::{Emitter, literal};
use crate::model::{Kind, ObjectId, Site, Wildcard};
use crate::rust::plan::{Fill, Ty};

impl Emitter<'_> {
    /// The table of an object's wildcards, and the functions that test a name and a value for each.
    pub(super) fn wildcards(
        &self,
        target: Target<'_>,
        object: ObjectId,
        stem: &str,
    ) -> TokenStream {
        let model = &self.plan.model;
        let wildcards = model[object].wildcards();
        let each = wildcards.iter().map(|wildcard| {
            let (tag, count, key) = (
                &wildcard.tag,
                literal::count(wildcard.count),
                model.expected_key(wildcard),
            );
            let words = match &model[wildcard.key].kind {
                Kind::Scalar(scalar) if scalar.words().is_some() => {
                    let words = static_name("WORDS", self.plan.routines.of(wildcard.key).stem());
                    quote!(#words.names())
                }
                _ => quote!(&[]),
            };
            quote!(rt::Wildcard { tag: #tag, count: #count, key: #key, words: #words })
        });
        let values: Vec<_> = wildcards.iter().map(|wildcard| wildcard.value).collect();
        let ((table, fits, _), keys, add) = (
            names(stem),
            static_name("KEYS", stem),
            format_ident!("add_{stem}"),
        );
        let reads = wildcards
            .iter()
            .map(|wildcard| self.read_instance(target, wildcard));
        let read = literal::dispatch(quote!(key.chosen.index()), reads);
        let (generics, parts) = (
            self.read_generics(&Ty::Named(target.shape)),
            self.parts_type(target),
        );
        let tests = literal::dispatch(
            quote!(index),
            wildcards.iter().map(|wildcard| self.fits(wildcard.key)),
        );
        let (choice, attempts) = (
            self.choice(Site::Wildcards(object), &values),
            self.attempts(stem, &values),
        );
        quote! {
            static #table: rt::Wildcards<'static> = rt::Wildcards { keys: &#keys, each: &[#(#each),*], values: #choice };

            #[inline]
            fn #fits(index: usize, name: &str) -> rt::Fit {
                #tests
            }

            #attempts

            #[inline]
            fn #add #generics(r: &mut Reader<I>, at: At, key: rt::Instance, parts: &mut #parts) -> Step {
                #read
            }
        }
    }

    /// The loop over the keys that were not where they were expected. `member` matches a member's value.
    pub(super) fn instances(
        &self,
        pass: Pass<'_>,
        stem: &str,
        wildcards: &[Wildcard],
        member: Option<TokenStream>,
    ) -> TokenStream {
        let ((table, fits, attempt), add) = (names(stem), format_ident!("add_{stem}"));
        let instance = match pass {
            Pass::Check => quote!(object.skim_instance(r, key, tally)),
            Pass::Fill(_) => quote!(object.read_instance(r, key, tally, #add, parts)),
        };
        let (length, keys) = (
            literal::index(wildcards.len()),
            with_others(&static_name("KEYS", stem), member, instance),
        );
        let counted = wildcards
            .iter()
            .any(|wildcard| wildcard.count.min > 0)
            .then(|| quote!(object.counted(r, &#table, tally.counts)?;));
        quote! {
            let tally = &mut rt::Tally { wildcards: &#table, fits: #fits, attempt: #attempt, counts: &mut [0; #length] };
            #keys
            #counted
        }
    }

    fn read_instance(&self, target: Target<'_>, wildcard: &Wildcard) -> TokenStream {
        let field = &target.fields[wildcard.field.index()];
        let (name, read) = (&field.name, self.read(wildcard.value));
        let one = quote!(|r, at| #read(r, at, key));
        match field.fill {
            Fill::Instances | Fill::Few => {
                quote!(r.push_instance(at, key, #read, &mut parts.#name))
            }
            _ if self.plan.layout.is_boxed(target.shape, wildcard.value) => {
                quote!(r.store(at, |r, at| r.read_as(at, #one, Box::new), &mut parts.#name))
            }
            _ => quote!(r.store(at, #one, &mut parts.#name)),
        }
    }
}

/// The table of the wildcards of the object with this stem, and its functions that test a name and a value.
pub(super) fn names(stem: &str) -> (Ident, Ident, Ident) {
    (
        static_name("WILDCARDS", stem),
        format_ident!("fits_{stem}"),
        format_ident!("try_{stem}"),
    )
}
