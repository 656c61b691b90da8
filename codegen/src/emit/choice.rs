//! Alternatives.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::routine::{Bodies, static_name};
use super::{Emitter, literal};
use crate::model::{ShapeId, Site};
use crate::plan::{Clue, Item, Sieve};

impl Emitter<'_> {
    pub(super) fn first_of(&self, shape: ShapeId, stem: &str, alternatives: &[ShapeId]) -> Bodies {
        let reads = || alternatives.iter().enumerate().map(|(index, &one)| self.read_alternative(shape, index, one));
        if !self.plan.facts.overlap(alternatives) {
            let checks = alternatives.iter().map(|&one| self.check(one)).map(|check| quote!(#check(r, at)));
            return Bodies {
                check: self.by_first_byte(shape, alternatives, checks),
                read: self.if_stored(shape, || self.by_first_byte(shape, alternatives, reads())),
                support: quote!(),
            };
        }
        let (choose, attempt) = (format_ident!("choose_{stem}"), format_ident!("try_{stem}"));
        let (table, choice) = (static_name("CHOICE", stem), self.choice(Site::FirstOf(shape), alternatives));
        let (keys, candidates) = match self.plan.sieve(alternatives) {
            Some(sieve) => self.sieve(stem, &sieve),
            None => (quote!(), quote!(u64::MAX)),
        };
        let attempts = self.attempts(stem, alternatives);
        let support = quote! {
            static #table: rt::Choice<'static> = #choice;
            #keys

            fn #choose<I: Input>(r: &mut Reader<I>, at: At) -> Step<rt::Chosen> {
                let candidates = #candidates;
                r.choose_among(at, &#table, candidates, #attempt)
            }

            #attempts
        };
        let read = self.if_stored(shape, || literal::dispatch(quote!(#choose(r, at)?.index()), reads()));
        Bodies { check: quote!(#choose(r, at)?.check(r, at, #attempt)), read, support }
    }

    fn by_first_byte(
        &self,
        shape: ShapeId,
        alternatives: &[ShapeId],
        arms: impl Iterator<Item = TokenStream>,
    ) -> TokenStream {
        let patterns = alternatives.iter().map(|&one| literal::first_bytes(self.plan.facts.starts(one)));
        let arms: Vec<_> =
            patterns.zip(arms).filter_map(|(pattern, arm)| pattern.map(|bytes| quote!(#bytes => #arm))).collect();
        let expected = self.plan.model.expected(shape);
        let refusal = quote!(Err(r.unexpected(at, #expected)));
        if arms.is_empty() { refusal } else { quote!(match r.peek(at) { #(#arms,)* _ => #refusal }) }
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
        let starts = alternatives.iter().map(|&shape| literal::starts(self.plan.facts.starts(shape)));
        let expected = alternatives.iter().map(|&shape| self.plan.model.expected(shape));
        let memo = self.plan.facts.memo(site).map(|memo| literal::integer(memo.into()));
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
        let checks = alternatives.iter().map(|&shape| self.check(shape)).map(|check| quote!(#check(r, at)));
        let (name, body) = (format_ident!("try_{stem}"), literal::dispatch(quote!(index), checks));
        quote! {
            #[inline]
            fn #name<I: Input>(r: &mut Reader<I>, index: usize, at: At) -> Step {
                #body
            }
        }
    }

    /// The table of keys, and the call that finds the candidates.
    fn sieve(&self, stem: &str, sieve: &Sieve<'_>) -> (TokenStream, TokenStream) {
        let (table, keys) = (static_name("KEYS", stem), sieve.keys.iter().map(|(key, _)| key));
        let (objects, open) = (literal::mask(sieve.objects), literal::mask(sieve.open));
        let arms = sieve.keys.iter().enumerate().map(|(index, (_, clues))| {
            let (index, clues) = (literal::index(index), clues.iter().map(|clue| self.clue(clue)));
            quote!(Some(#index) => #(#clues)|*)
        });
        let clue = if sieve.keys.is_empty() { quote!(0) } else { quote!(match key { #(#arms,)* _ => 0 }) };
        (
            quote!(static #table: rt::Keys<'static> = rt::keys![#(#keys),*];),
            quote!(r.sieve(at, #objects, #open, &#table, |r, key, place, at| #clue)),
        )
    }

    fn clue(&self, clue: &Clue) -> TokenStream {
        let mut mask = literal::mask(clue.alternatives);
        if let Some(place) = clue.place.map(literal::index) {
            mask = quote!(rt::when(place == #place, #mask));
        }
        match clue.value.map(|value| self.check(value)) {
            Some(check) => quote!(r.clue(at, #check, #mask)),
            None => mask,
        }
    }
}
