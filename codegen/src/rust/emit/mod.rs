//! Turns a plan into tokens. Nothing here can fail.
//!
//! The types stand in a private module and are re-exported, so that no name of the user's can disturb them, and
//! private fields stay private. Everything else stands in a module inside that one, where the prelude is undisturbed
//! by the generated names.

mod array;
mod choice;
mod conversions;
mod default;
mod docs;
mod literal;
mod object;
mod pattern;
mod record;
mod routine;
mod scalar;
mod serde;
mod types;
mod wildcards;
mod write;

use json_shadow_runtime::private::VERSION;
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use crate::model::ShapeId;
use crate::rust::path::Path;
use crate::rust::plan::{Derives, Plan, Trait};

/// How the user wants the code.
pub struct Style {
    /// The path of the `json-shadow` crate, as seen from where the code is included.
    pub krate: Path,
    pub derives: Derives,
    pub strings: Strings,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Strings {
    #[default]
    Owned,
    Borrowed,
}

struct Emitter<'p> {
    plan: &'p Plan,
    style: &'p Style,
    /// The names of Rust's own types that a generated type has taken.
    shadowed: Vec<&'static str>,
}

/// The two modules of generated code.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Module {
    Types,
    Matcher,
}

pub fn emit(plan: &Plan, style: &Style) -> TokenStream {
    let emitter = Emitter {
        plan,
        style,
        shadowed: types::shadowed(plan),
    };
    let module = format_ident!("json_shadow_{}", emitter.module_stem());
    let (lints, imports) = (allowed_lints(), emitter.derive_imports());
    let types = plan
        .items
        .iter()
        .map(|(&shape, item)| emitter.declaration(shape, item));
    let aliases = plan
        .names
        .aliases
        .iter()
        .map(|(alias, shape)| emitter.alias(alias, *shape));
    let former_names = plan
        .names
        .former
        .iter()
        .map(|(&shape, name)| emitter.former_name(name, shape));
    let krate = emitter.krate(Module::Matcher);
    let version = VERSION.map(Literal::u32_unsuffixed);
    let too_old = concat!(
        "this code needs json-shadow ",
        env!("CARGO_PKG_VERSION"),
        " or later"
    );
    let conversions = plan
        .items
        .iter()
        .map(|(&shape, item)| emitter.conversions(shape, item));
    let defaults = plan
        .items
        .iter()
        .map(|(&shape, item)| emitter.default_impl(shape, item));
    let serde = plan
        .items
        .iter()
        .map(|(&shape, item)| emitter.serde(shape, item));
    let routines = plan
        .routines
        .own()
        .map(|(shape, stem)| emitter.routines(shape, stem));
    quote! {
        #[allow(unused_imports, clippy::wildcard_imports)]
        pub use #module::*;

        #lints
        mod #module {
            #imports
            #(#types)*
            #(#aliases)*
            #(#former_names)*

            mod matcher {
                use #krate::__private as rt;
                use rt::{At, Input, Reader, Step};

                const _: () = assert!(rt::supports([#(#version),*]), #too_old);

                #(#conversions)*
                #(#defaults)*
                #(#serde)*
                #(#routines)*
            }
        }
    }
}

/// Lints about choices that are the definition's: its names, its sizes, its text, and how much of it is used.
fn allowed_lints() -> TokenStream {
    quote! {
        #[allow(
            dead_code, non_camel_case_types, non_snake_case, unconditional_recursion, unreachable_code, unused_imports, unused_variables,
            clippy::approx_constant, clippy::disallowed_names, clippy::doc_link_with_quotes, clippy::doc_markdown,
            clippy::enum_variant_names, clippy::large_enum_variant, clippy::large_types_passed_by_value,
            clippy::let_unit_value, clippy::manual_range_patterns, clippy::match_same_arms, clippy::option_option,
            clippy::pub_underscore_fields, clippy::similar_names, clippy::struct_excessive_bools,
            clippy::struct_field_names, clippy::too_many_lines, clippy::trivially_copy_pass_by_ref,
            clippy::type_complexity, clippy::unicode_not_nfc, clippy::unnecessary_wraps, clippy::unreadable_literal,
            clippy::upper_case_acronyms, clippy::used_underscore_binding, clippy::used_underscore_items
        )]
    }
}

impl Emitter<'_> {
    /// Differs between two definitions that can be included side by side.
    fn module_stem(&self) -> &str {
        let first = self
            .plan
            .model
            .root
            .or(self.plan.items.keys().next().copied());
        first.map_or("types", |shape| self.plan.routines.of(shape).stem())
    }

    fn krate(&self, module: Module) -> TokenStream {
        relative(&self.style.krate, module)
    }

    /// Whether the type of `shape` has the lifetime `'a`.
    fn borrows(&self, shape: ShapeId) -> bool {
        self.style.strings == Strings::Borrowed && !self.plan.traits.has(shape, Trait::Static)
    }

    /// `<'a>`, or nothing.
    fn generics(&self, shape: ShapeId) -> Option<TokenStream> {
        self.borrows(shape).then(|| quote!(<'a>))
    }
}

/// A path of the user's, as seen from one of our modules.
fn relative(path: &Path, module: Module) -> TokenStream {
    path.relative(if module == Module::Types { 1 } else { 2 })
}
