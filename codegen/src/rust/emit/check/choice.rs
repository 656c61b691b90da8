//! The tables of alternatives that have to be tried.

use proc_macro2::TokenStream;
use quote::quote;

use crate::model::{Sieve, Tag, TagSieve};
use crate::rust::emit::{Emitter, literal, name};
use crate::rust::plan::check::ChoicePlan;

impl Emitter<'_> {
    pub(super) fn choice_support(&self, stem: &str, choice: &ChoicePlan) -> TokenStream {
        let name = name::choice(stem);
        let table = table(choice);
        let attempt = self.attempt_function(stem, choice);
        quote! {
            const #name: rt::Choice<'_> = #table;
            #attempt
        }
    }

    /// The function that validates a value as the alternative with an index.
    pub(super) fn attempt_function(&self, stem: &str, choice: &ChoicePlan) -> TokenStream {
        let name = name::attempt(stem);
        let index = literal::index_parameter(&quote!(index), &choice.checks);
        let body = literal::dispatch(&index, &choice.checks, |&check| self.call_check(check));
        quote! {
            #[inline]
            fn #name<I: Input>(r: &mut Reader<I>, #index: usize, at: At) -> Step {
                #body
            }
        }
    }
}

/// An `rt::Choice`.
pub(super) fn table(choice: &ChoicePlan) -> TokenStream {
    let alternatives = choice.alternatives.iter().map(|alternative| {
        let starts = literal::starts(alternative.starts);
        let expected = &alternative.expected;
        quote!(rt::Alternative::new(#starts, #expected))
    });
    let mut table = quote!(rt::Choice::indexed(&[#(#alternatives),*]));
    if let Some(memo) = choice.memo {
        let memo = literal::integer(memo.into());
        table.extend(quote!(.with_memo(Some(#memo))));
    }
    if !choice.tags.is_empty() {
        let tags = choice.tags.iter().map(tag);
        table.extend(quote!(.with_tags(&[#(#tags),*])));
    }
    if let Some(plan) = &choice.sieve {
        let sieve = sieve(plan);
        table.extend(quote!(.with_sieve(&#sieve)));
    }
    table
}

fn tag(tag: &Tag) -> TokenStream {
    let key = &tag.key;
    let values = tag.values.iter().map(|value| {
        let alternative = literal::integer(value.alternative.into());
        match &value.json {
            Some(json) => quote!(rt::TagValue::new(#alternative, #json)),
            None => quote!(rt::TagValue::any(#alternative)),
        }
    });
    quote!(rt::Tag::new(#key, &[#(#values),*]))
}

fn sieve(sieve: &Sieve) -> TokenStream {
    let keys = literal::words(&sieve.keys);
    let declaring = masks(&sieve.declaring);
    let open = literal::mask(sieve.open);
    let indifferent = literal::mask(sieve.indifferent);
    let mut tokens = quote!(rt::Sieve::new(#keys, #declaring, #open, #indifferent));
    if let Some(needs) = &sieve.needs {
        let needing = masks(&needs.needing);
        let needless = literal::mask(needs.needless);
        tokens.extend(quote!(.with_needs(#needing, #needless)));
    }
    if !sieve.tags.is_empty() {
        let tags = sieve.tags.iter().map(tag_sieve);
        tokens.extend(quote!(.with_tags(&[#(#tags),*])));
    }
    if !sieve.costly.is_empty() {
        let costly = literal::indices(&sieve.costly);
        tokens.extend(quote!(.with_costly(#costly)));
    }
    if sieve.is_shallow {
        tokens.extend(quote!(.shallow()));
    }
    tokens
}

fn tag_sieve(tag: &TagSieve) -> TokenStream {
    let words = literal::words(&tag.words);
    let allowing = masks(&tag.allowing);
    let lenient = literal::mask(tag.lenient);
    quote!(rt::TagSieve::new(#words, #allowing, #lenient))
}

fn masks(masks: &[u64]) -> TokenStream {
    let masks = masks.iter().copied().map(literal::mask);
    quote!(&[#(#masks),*])
}
