//! The macros of json-shadow. Depend on `json-shadow`, which re-exports and documents them.

mod arguments;

use std::path::PathBuf;

use arguments::{Arguments, DOLLAR_CRATE};
use json_shadow_codegen::Language;
use json_shadow_codegen::diagnostic::Severity;
use proc_macro::TokenStream;
use proc_macro2::{Group, Ident, TokenTree};
use quote::{quote, quote_spanned};

/// Compiles a definition in JSON Concepts.
#[proc_macro]
pub fn include_concepts(input: TokenStream) -> TokenStream {
    expand(syn::parse_macro_input!(input), Language::Concepts)
}

/// Compiles a definition in Json-Type.
#[proc_macro]
pub fn include_json_type(input: TokenStream) -> TokenStream {
    expand(syn::parse_macro_input!(input), Language::JsonType)
}

/// Compiles a file of type rules.
#[proc_macro]
pub fn include_rules(input: TokenStream) -> TokenStream {
    expand(syn::parse_macro_input!(input), Language::Rules)
}

fn expand(
    Arguments {
        generator,
        span,
        dollar_crate,
    }: Arguments,
    language: Language,
) -> TokenStream {
    match generator.language(language).compile() {
        Ok(generated) => {
            let tracking = track(&generated.files);
            let code = match &dollar_crate {
                Some(ident) => restore(generated.tokens, ident),
                None => generated.tokens,
            };
            quote!(#code #tracking)
        }
        Err(error) => {
            let errors = error
                .reports()
                .iter()
                .filter(|report| report.severity == Severity::Error);
            let messages = errors.map(|report| report.without_severity());
            let tracking = track(error.files());
            quote_spanned!(span=> #(::core::compile_error!(#messages);)* #tracking)
        }
    }
    .into()
}

/// Has the compiler record `files` as inputs of the crate, so that an edit to one rebuilds it.
fn track(files: &[PathBuf]) -> proc_macro2::TokenStream {
    let absolute = files.iter().filter_map(|file| {
        std::path::absolute(file)
            .ok()?
            .into_os_string()
            .into_string()
            .ok()
    });
    quote!(#(const _: &[u8] = ::core::include_bytes!(#absolute);)*)
}

/// Puts `$crate` back where its stand-in is.
fn restore(tokens: proc_macro2::TokenStream, dollar_crate: &Ident) -> proc_macro2::TokenStream {
    let restored = tokens.into_iter().map(|token| match token {
        TokenTree::Ident(ident) if ident == DOLLAR_CRATE => dollar_crate.clone().into(),
        TokenTree::Group(group) => {
            Group::new(group.delimiter(), restore(group.stream(), dollar_crate)).into()
        }
        other => other,
    });
    restored.collect()
}
