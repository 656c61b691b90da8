//! The macros of json-shadow. Depend on `json-shadow`, which re-exports and documents them.

mod arguments;
mod dollar_crate;
mod literal;
mod parser;
mod text;

use std::path::PathBuf;

use json_shadow_codegen::Language;
use json_shadow_codegen::diagnostic::Severity;
use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};

use arguments::Arguments;

/// Compiles a definition in JSON Concepts.
#[proc_macro]
pub fn include_concepts(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    expand(input.into(), Language::Concepts).into()
}

/// Compiles a definition in Json-Type.
#[proc_macro]
pub fn include_json_type(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    expand(input.into(), Language::JsonType).into()
}

/// Compiles a file of type rules.
#[proc_macro]
pub fn include_rules(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    expand(input.into(), Language::Rules).into()
}

/// Compiles a JSON Schema, or the schemas of an OpenAPI file.
#[proc_macro]
pub fn include_json_schema(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    expand(input.into(), Language::JsonSchema).into()
}

fn expand(input: TokenStream, language: Language) -> TokenStream {
    let arguments = match Arguments::parse(input) {
        Ok(arguments) => arguments,
        Err(error) => return compile_error(error.span, &error.message),
    };
    let mut code = track_variables(&arguments.variables);
    match arguments.generator.language(language).compile() {
        Ok(generated) => {
            code.extend(arguments.dollar_crate.restore(generated.tokens));
            code.extend(track_files(&generated.files));
        }
        Err(error) => {
            for report in error.reports() {
                if report.severity == Severity::Error {
                    code.extend(compile_error(arguments.span, &report.without_severity()));
                }
            }
            code.extend(track_files(error.files()));
        }
    }
    code
}

fn compile_error(span: Span, message: &str) -> TokenStream {
    quote_spanned!(span=> ::core::compile_error! { #message })
}

/// Has the compiler record `files` as inputs of the crate, so that an edit to one rebuilds it.
fn track_files(files: &[PathBuf]) -> TokenStream {
    let mut code = TokenStream::new();
    for file in files {
        if let Ok(absolute) = std::path::absolute(file)
            && let Some(path) = absolute.to_str()
        {
            code.extend(quote!(
                const _: &[u8] = ::core::include_bytes!(#path);
            ));
        }
    }
    code
}

/// Has the compiler record the environment variables with these `names` as inputs of the crate.
fn track_variables(names: &[String]) -> TokenStream {
    quote!(#(const _: &str = ::core::env!(#names);)*)
}
