//! Prints a plan as tokens. Nothing here can fail.
//!
//! The types stand in a private module and are re-exported. So no name of the user's can disturb
//! them, and private fields stay private. All else stands in the module `matcher` inside that one,
//! where the generated names do not hide those of the prelude.

mod check;
mod conversions;
mod declaration;
mod default;
mod literal;
mod name;
mod outline;
mod read;
mod replace;
mod serde;
mod ty;
mod write;

use json_shadow_runtime::private::VERSION;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use crate::rust::path::Path;
use crate::rust::plan::{Derives, Lint, Plan};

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
    /// The names of the prelude that a generated type has taken.
    shadowed: Vec<&'static str>,
}

/// The two modules of generated code.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Module {
    Types,
    Matcher,
}

impl Module {
    /// A path of the user's, as seen from this module.
    fn relative(self, path: &Path) -> TokenStream {
        match self {
            Self::Types => path.relative(1),
            Self::Matcher => path.relative(2),
        }
    }
}

pub fn emit(plan: &Plan, style: &Style) -> TokenStream {
    let emitter = Emitter {
        plan,
        style,
        shadowed: ty::shadowed(plan),
    };
    let module = emitter.module_name();
    let lints = plan.lints.iter().copied().map(lint);
    let declarations = emitter.declarations();
    let matcher = emitter.matcher();
    quote! {
        #[allow(unused_imports, clippy::wildcard_imports)]
        pub use #module::*;

        #[allow(#(#lints),*)]
        mod #module {
            #declarations

            mod matcher {
                #matcher
            }
        }
    }
}

fn lint(lint: Lint) -> TokenStream {
    let (Lint::Rustc(name) | Lint::Clippy(name)) = lint;
    let name = format_ident!("{name}");
    match lint {
        Lint::Rustc(_) => quote!(#name),
        Lint::Clippy(_) => quote!(clippy::#name),
    }
}

impl Emitter<'_> {
    /// The name differs between two definitions that can be included side by side.
    fn module_name(&self) -> Ident {
        let first = self.plan.items.iter().next().map(|(shape, _)| shape);
        let stem = match self.plan.model.root.or(first) {
            Some(shape) => self.plan.reads.stem(shape),
            None => "types",
        };
        format_ident!("json_shadow_{stem}")
    }

    fn matcher(&self) -> TokenStream {
        let krate = Module::Matcher.relative(&self.style.krate);
        let version = VERSION.map(Literal::u32_unsuffixed);
        let too_old = format!(
            "this code needs json-shadow {} or later",
            env!("CARGO_PKG_VERSION")
        );
        let mut impls = TokenStream::new();
        for (shape, item) in &self.plan.items {
            impls.extend(self.conversions(shape, item));
            impls.extend(self.default_impl(shape, item));
            impls.extend(self.serde_impls(shape, item));
        }
        let checks = self.check_functions();
        let reads = self.read_functions();
        let writes = self.write_functions();
        let outline = self.outline();
        let replacements = self.replacement_functions();
        quote! {
            use #krate::__rt as rt;
            use rt::{At, Input, Reader, Step};

            const _: () = assert!(rt::supports([#(#version),*]), #too_old);

            #impls
            #checks
            #reads
            #writes
            #outline
            #replacements
        }
    }
}
