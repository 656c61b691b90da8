//! Puts the call of a shape's guards around the code that matches its kind.

use proc_macro2::TokenStream;
use quote::quote;

use crate::rust::emit::{Emitter, literal, name};
use crate::rust::plan::check::{CheckFunction, GuardsPlan};

/// What the code is for that guards are put around.
#[derive(Clone, Copy)]
pub enum Pass {
    /// It returns the end of the value.
    Check,
    /// It returns the value too.
    Read,
}

impl Emitter<'_> {
    /// A block's content that runs `main`, and then the guards of `function`.
    pub(in crate::rust::emit) fn with_guards(
        function: &CheckFunction,
        pass: Pass,
        main: TokenStream,
    ) -> TokenStream {
        let Some(plan) = &function.guards else {
            return main;
        };
        if plan.guards.after.is_empty() {
            return main;
        }
        let guard = name::guard(&function.stem);
        let (seen, guard) = if plan.watches() {
            let watch = watch_type(plan);
            let seen = quote!(let seen = <#watch>::default(););
            (seen, quote!(|r, at, end| #guard(r, at, end, &seen)))
        } else {
            (TokenStream::new(), quote!(#guard))
        };
        let method = match pass {
            Pass::Check => quote!(guarded),
            Pass::Read => quote!(read_guarded),
        };
        let mut call = quote!(r.#method(at, |r, at| { #main }, #guard));
        if plan.rereads {
            call = quote!(r.rereading(|r| #call));
        }
        quote!(#seen #call)
    }
}

pub(super) fn watch_type(plan: &GuardsPlan) -> TokenStream {
    let keys = literal::index(plan.guards.watched.len());
    quote!(rt::Watch<#keys>)
}
