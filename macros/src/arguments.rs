//! What the macros are given: a path, then options.

use std::path::PathBuf;

use json_shadow_codegen::Generator;
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{Ident, LitStr, Path, Token};

pub struct Arguments {
    pub generator: Generator,
    /// Where the path is written, which is where the definition's faults are reported.
    pub span: Span,
    /// The `$crate` that a path starts with, if a macro of the user's calls ours. Its text alone means nothing.
    pub dollar_crate: Option<Ident>,
}

/// What stands for `$crate` while a path is text.
pub const DOLLAR_CRATE: &str = "__json_shadow_dollar_crate";

impl Parse for Arguments {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let dollar_crate = find_dollar_crate(input.cursor().token_stream());
        let path: LitStr = input.parse()?;
        let manifest = std::env::var_os("CARGO_MANIFEST_DIR")
            .map(PathBuf::from)
            .unwrap_or_default();
        let mut generator = Generator::new(manifest.join(path.value()));
        while !input.is_empty() {
            input.parse::<Token![,]>()?;
            if !input.is_empty() {
                generator = option(input, generator)?;
            }
        }
        Ok(Self {
            generator,
            span: path.span(),
            dollar_crate,
        })
    }
}

fn find_dollar_crate(tokens: TokenStream) -> Option<Ident> {
    tokens.into_iter().find_map(|token| match token {
        TokenTree::Ident(ident) if ident == "$crate" => Some(ident),
        TokenTree::Group(group) => find_dollar_crate(group.stream()),
        _ => None,
    })
}

fn option(input: ParseStream<'_>, generator: Generator) -> syn::Result<Generator> {
    let name = Ident::parse_any(input)?;
    Ok(match name.to_string().as_str() {
        "borrow" => generator.borrow(true),
        "root" => generator.root(assigned(input, <LitStr as Parse>::parse)?.value()),
        "crate" => generator.crate_path(assigned(input, path)?),
        "derive" => listed(input, path)?
            .into_iter()
            .fold(generator, Generator::derive),
        "rename" => listed(input, rename)?
            .into_iter()
            .fold(generator, |generator, (from, to)| {
                generator.rename(from, to)
            }),
        _ => {
            let known =
                "`root = \"name\"`, `derive(…)`, `rename(From = To)`, `borrow` and `crate = path`";
            return Err(syn::Error::new(
                name.span(),
                format!("unknown option `{name}`; the options are {known}"),
            ));
        }
    })
}

fn assigned<T>(
    input: ParseStream<'_>,
    value: fn(ParseStream<'_>) -> syn::Result<T>,
) -> syn::Result<T> {
    input.parse::<Token![=]>()?;
    value(input)
}

fn listed<T>(
    input: ParseStream<'_>,
    item: fn(ParseStream<'_>) -> syn::Result<T>,
) -> syn::Result<Vec<T>> {
    let content;
    syn::parenthesized!(content in input);
    Ok(content
        .parse_terminated(item, Token![,])?
        .into_iter()
        .collect())
}

fn path(input: ParseStream<'_>) -> syn::Result<String> {
    Ok(Path::parse_mod_style(input)?
        .to_token_stream()
        .to_string()
        .replace("$crate", DOLLAR_CRATE))
}

fn rename(input: ParseStream<'_>) -> syn::Result<(String, String)> {
    Ok((
        input.parse::<Ident>()?.to_string(),
        assigned(input, <Ident as Parse>::parse)?.to_string(),
    ))
}
