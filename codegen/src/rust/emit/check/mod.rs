//! The functions that validate values, and their tables.

mod choice;
#[cfg(feature = "json-schema")]
mod guard;
pub(super) mod guarded;
mod members;
pub(super) mod object;
mod pattern;
mod scalar;

use proc_macro2::TokenStream;
use quote::quote;

use self::guarded::Pass;
use super::{Emitter, literal, name};
use crate::model::{Count, ShapeId};
use crate::rust::plan::check::{Body, CheckFunction};
use crate::rust::plan::{Builtin, Check};

impl Emitter<'_> {
    pub(super) fn check_functions(&self) -> TokenStream {
        let mut tokens = TokenStream::new();
        if self.plan.model.has_formats() {
            tokens.extend(quote!(rt::require_formats!();));
        }
        for (id, pattern) in self.plan.checks.patterns.iter() {
            let name = name::pattern(id.index());
            let tables = pattern::tokens(pattern);
            tokens.extend(quote!(static #name: rt::Pattern<'_> = #tables;));
        }
        for (_, function) in self.plan.checks.functions.iter() {
            tokens.extend(self.check_support(function));
            #[cfg(feature = "json-schema")]
            tokens.extend(self.guard_function(function));
            tokens.extend(self.check_function(function));
        }
        tokens
    }

    /// The path of the function of `check`.
    pub(super) fn checker(&self, check: Check) -> TokenStream {
        match check {
            Check::Builtin(builtin) => {
                let method = method(builtin);
                quote!(Reader::#method)
            }
            Check::Generated(_) => {
                let name = name::check(self.plan.checks.stem(check));
                quote!(#name)
            }
        }
    }

    /// The call that validates the value at `at`.
    pub(super) fn call_check(&self, check: Check) -> TokenStream {
        match check {
            Check::Builtin(builtin) => {
                let method = method(builtin);
                quote!(r.#method(at))
            }
            Check::Generated(_) => {
                let function = self.checker(check);
                quote!(#function(r, at))
            }
        }
    }

    /// The stem of the tables of `shape`.
    pub(super) fn check_stem(&self, shape: ShapeId) -> &str {
        self.plan.checks.stem(self.plan.checks.of(shape))
    }

    /// The tables and helpers that a function has of its own.
    fn check_support(&self, CheckFunction { stem, body, .. }: &CheckFunction) -> TokenStream {
        match body {
            Body::Scalar(scalar) => scalar::support(stem, scalar),
            Body::Choice(choice) => self.choice_support(stem, choice),
            Body::Object(object) => self.object_support(stem, object),
            _ => TokenStream::new(),
        }
    }

    fn check_function(&self, function: &CheckFunction) -> TokenStream {
        let CheckFunction { stem, body, guards } = function;
        let name = name::check(stem);
        let inline = (!matches!(body, Body::Object(_))).then(|| quote!(#[inline]));
        let shortcut = body.short_array_of_numbers().map(|length| {
            let length = literal::index(length);
            quote!(if let Some(end) = r.short_numbers::<#length>(at) { return Ok(end); })
        });
        let body = self.check_body(function);
        let mut body = Self::with_guards(function, Pass::Check, quote!(#shortcut #body));
        if let Some(memo) = guards.as_ref().and_then(|guards| guards.memo) {
            let memo = literal::integer(memo.into());
            body = quote!(r.remembered(#memo, at, |r| { #body }));
        }
        quote! {
            #inline
            fn #name<I: Input>(r: &mut Reader<I>, at: At) -> Step {
                #body
            }
        }
    }

    fn check_body(&self, function: &CheckFunction) -> TokenStream {
        let stem = &function.stem;
        match &function.body {
            &Body::Builtin(builtin) => self.call_check(Check::Builtin(builtin)),
            Body::Kinds { starts, expected } => {
                literal::by_first_byte([(*starts, quote!(r.value(at)))], expected)
            }
            Body::Scalar(scalar) => scalar::body(stem, scalar),
            &Body::Array { item, count } => {
                let count = literal::count(count);
                let item = self.checker(item);
                quote!(r.check_array(at, #count, #item))
            }
            &Body::Promoted { item, dimensions } => {
                let mut item = self.checker(item);
                for _ in 1..dimensions {
                    item = quote!(|r, at| r.check_list(at, #item));
                }
                quote!(r.check_list(at, #item))
            }
            Body::Tuple(items) => {
                let open = open_tuple(items.len());
                let items = items.iter().map(|&item| self.checker(item));
                quote! {
                    #open
                    #(items.check(r, #items)?;)*
                    items.close(r)
                }
            }
            &Body::Map(value) if function.guards.is_some() => {
                let (key, check) = self.check_other(function, value);
                quote!(r.map(at, |r, #key, at| #check))
            }
            &Body::Map(value) => {
                let value = self.checker(value);
                quote!(r.check_map(at, #value))
            }
            Body::ByFirstByte {
                alternatives,
                expected,
            } => {
                let arm = |&(starts, check)| (starts, self.call_check(check));
                literal::by_first_byte(alternatives.iter().map(arm), expected)
            }
            Body::Choice(_) => {
                let choice = name::choice(stem);
                let attempt = name::attempt(stem);
                quote!(r.check_first_of(at, &#choice, #attempt))
            }
            Body::Object(object) => self.check_object(function, object),
        }
    }
}

/// The statement that opens an array of exactly `length` items.
pub(super) fn open_tuple(length: usize) -> TokenStream {
    let count = literal::count(Count::between(length as u64, length as u64));
    let mutable = (length > 0).then(|| quote!(mut));
    quote!(let #mutable items = r.items(at, #count)?;)
}

fn method(builtin: Builtin) -> TokenStream {
    match builtin {
        Builtin::Null => quote!(null),
        Builtin::Boolean => quote!(boolean),
        Builtin::String => quote!(string),
        Builtin::Number | Builtin::Float => quote!(number),
        Builtin::Signed | Builtin::Unsigned => quote!(integer),
        Builtin::WholeSigned | Builtin::WholeUnsigned => quote!(whole),
        Builtin::Scalar => quote!(scalar),
        Builtin::Value => quote!(value),
        Builtin::Object | Builtin::Entries => quote!(any_object),
        Builtin::Array => quote!(any_array),
    }
}
