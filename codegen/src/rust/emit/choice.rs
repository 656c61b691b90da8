//! Alternatives.

use std::collections::BTreeMap;

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::routine::{Bodies, static_name};
use super::{Emitter, Module, literal};
use crate::model::{Constant, ShapeId, Site};
use crate::rust::plan::{Clue, Item, Sieve};

impl Emitter<'_> {
    pub(super) fn first_of(&self, shape: ShapeId, stem: &str, alternatives: &[ShapeId]) -> Bodies {
        let reads = || {
            alternatives
                .iter()
                .enumerate()
                .map(|(index, &one)| self.read_alternative(shape, index, one))
        };
        if !self.plan.facts.overlap(alternatives) {
            let checks = alternatives
                .iter()
                .map(|&one| self.check(one))
                .map(|check| quote!(#check(r, at)));
            return Bodies {
                check: self.by_first_byte(shape, alternatives, checks),
                read: self.if_stored(shape, || self.by_first_byte(shape, alternatives, reads())),
                support: quote!(),
            };
        }
        let (attempt, build) = (format_ident!("try_{stem}"), format_ident!("build_{stem}"));
        let (table, choice) = (
            static_name("CHOICE", stem),
            self.choice(Site::FirstOf(shape), alternatives),
        );
        let sieve = self
            .plan
            .sieve(alternatives)
            .map(|sieve| self.sieve(stem, &sieve));
        let sift = format_ident!("sift_{stem}");
        let candidates = if sieve.is_some() {
            quote!(#sift(r, at))
        } else {
            quote!(u64::MAX)
        };
        let (attempts, builder) = (
            self.attempts(stem, alternatives),
            self.if_stored(shape, || {
                let ty = self.plan.layout.structure(&self.plan.model, shape);
                let (generics, ty) = (self.read_generics(&ty), self.ty(&ty, Module::Matcher));
                let body = literal::dispatch(quote!(index), reads());
                quote!(fn #build #generics(r: &mut Reader<I>, index: usize, at: At) -> Step<(At, #ty)> { #body })
            }),
        );
        let call = |method: TokenStream, functions: TokenStream| {
            quote! {
                let candidates = #candidates;
                r.#method(at, &#table, candidates, #functions)
            }
        };
        Bodies {
            check: call(quote!(skim_choice), quote!(#attempt)),
            read: self.if_stored(shape, || {
                call(quote!(read_choice), quote!(#attempt, #build))
            }),
            support: quote!(static #table: rt::Choice<'static> = #choice; #sieve #attempts #builder),
        }
    }

    fn by_first_byte(
        &self,
        shape: ShapeId,
        alternatives: &[ShapeId],
        arms: impl Iterator<Item = TokenStream>,
    ) -> TokenStream {
        let patterns = alternatives
            .iter()
            .map(|&one| literal::first_bytes(self.plan.facts.starts(one)));
        let arms: Vec<_> = patterns
            .zip(arms)
            .filter_map(|(pattern, arm)| pattern.map(|bytes| quote!(#bytes => #arm)))
            .collect();
        let expected = self.plan.model.expected(shape);
        let refusal = quote!(Err(r.unexpected(at, #expected)));
        if arms.is_empty() {
            refusal
        } else {
            quote!(match r.peek(at) { #(#arms,)* _ => #refusal })
        }
    }

    fn read_alternative(&self, shape: ShapeId, index: usize, alternative: ShapeId) -> TokenStream {
        let wrap = match self.plan.items.get(&shape) {
            Some(Item::Union(variants)) => {
                let (path, name) = (self.path(shape), &variants[index].name);
                if variants[index].ty.is_none() {
                    let check = self.check(alternative);
                    return quote!(#check(r, at).map(|end| (end, #path::#name)));
                }
                quote!(#path::#name)
            }
            _ if index == 0 => return quote!(r.null(at).map(|end| (end, None))),
            _ => quote!(Some),
        };
        let read = self.read_part(shape, alternative);
        quote!(r.read_as(at, #read, #wrap))
    }

    /// The `rt::Choice` among `alternatives`.
    pub(super) fn choice(&self, site: Site, alternatives: &[ShapeId]) -> TokenStream {
        let starts = alternatives
            .iter()
            .map(|&shape| literal::starts(self.plan.facts.starts(shape)));
        let expected = alternatives
            .iter()
            .map(|&shape| self.plan.model.expected(shape));
        let memo = self
            .plan
            .facts
            .memo(site)
            .map(|memo| literal::integer(memo.into()));
        let memo = memo.map_or(quote!(None), |memo| quote!(Some(#memo)));
        quote! {
            rt::Choice {
                alternatives: &[#(rt::Alternative { starts: #starts, expected: #expected }),*],
                memo: #memo,
            }
        }
    }

    /// The function that validates one of `alternatives`, by index.
    pub(super) fn attempts(&self, stem: &str, alternatives: &[ShapeId]) -> TokenStream {
        let checks = alternatives
            .iter()
            .map(|&shape| self.check(shape))
            .map(|check| quote!(#check(r, at)));
        let (name, body) = (
            format_ident!("try_{stem}"),
            literal::dispatch(quote!(index), checks),
        );
        quote! {
            #[inline]
            fn #name<I: Input>(r: &mut Reader<I>, index: usize, at: At) -> Step {
                #body
            }
        }
    }

    /// The function that finds the candidates, and its table of keys.
    fn sieve(&self, stem: &str, sieve: &Sieve<'_>) -> TokenStream {
        let (table, keys) = (
            static_name("KEYS", stem),
            sieve.keys.iter().map(|(key, _)| key),
        );
        let (sift, objects, open) = (
            format_ident!("sift_{stem}"),
            literal::mask(sieve.objects),
            literal::mask(sieve.open),
        );
        let arms = sieve.keys.iter().enumerate().map(|(index, (_, clues))| {
            let (index, clues) = (literal::index(index), self.clues(clues));
            quote!(Some(#index) => #clues)
        });
        let clue = if sieve.keys.is_empty() {
            quote!(0)
        } else {
            quote!(match key { #(#arms,)* _ => 0 })
        };
        quote! {
            static #table: rt::Keys<'static> = rt::keys![#(#keys),*];

            fn #sift<I: Input>(r: &mut Reader<I>, at: At) -> u64 {
                r.sieve(at, #objects, #open, &#table, |r, key, place, at| #clue)
            }
        }
    }

    /// The alternatives that admit a member. Those that want a certain string share one look at it.
    fn clues(&self, clues: &[Clue]) -> TokenStream {
        let (mut tags, mut others) = (BTreeMap::<&str, Vec<_>>::new(), Vec::new());
        for clue in clues {
            let mut mask = literal::mask(clue.alternatives);
            if let Some(place) = clue.place.map(literal::index) {
                mask = quote!(rt::when(place == #place, #mask));
            }
            match clue.value.map(|value| {
                (
                    self.plan.model.plain(value).and_then(Constant::as_str),
                    self.check(value),
                )
            }) {
                Some((Some(tag), _)) => tags.entry(tag).or_default().push(mask),
                Some((None, check)) => others.push(quote!(r.clue(at, #check, #mask))),
                None => others.push(mask),
            }
        }
        let arms = tags.iter().map(|(tag, masks)| quote!(#tag => #(#masks)|*));
        let tagged =
            (!tags.is_empty()).then(|| quote!(r.tag(at, |text| match text { #(#arms,)* _ => 0 })));
        let terms = tagged.into_iter().chain(others);
        quote!(#(#terms)|*)
    }
}
