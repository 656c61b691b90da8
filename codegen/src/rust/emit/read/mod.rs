//! The functions that validate a value and return it.

mod array;
mod choice;
mod record;

use proc_macro2::TokenStream;
use quote::quote;

use super::check::guarded::Pass;
use super::{Emitter, Module, Strings, literal, name};
use crate::model::{Kind, ShapeId};
use crate::rust::plan::check::{Body, CheckFunction};
use crate::rust::plan::{Builtin, Item, Read, Ty, Word};

impl Emitter<'_> {
    pub(super) fn read_functions(&self) -> TokenStream {
        let functions = self.plan.reads.functions.iter();
        functions
            .map(|(shape, stem)| self.read_function(shape, stem))
            .collect()
    }

    /// The path of the function that reads `shape`.
    pub(super) fn reader(&self, shape: ShapeId) -> TokenStream {
        match self.plan.reads.of(shape) {
            Read::Builtin(builtin) => {
                let method = self.read_method(builtin);
                quote!(Reader::#method)
            }
            Read::Generated(owner) => self.own_reader(owner),
            Read::Replaced(owner) => {
                let name = name::read_replaced(&self.plan.replacements.of(owner).stem);
                quote!(#name)
            }
        }
    }

    /// The function that is generated for `shape`. It returns the generated type, even if that is
    /// replaced.
    pub(super) fn own_reader(&self, shape: ShapeId) -> TokenStream {
        let name = name::read(self.plan.reads.stem(shape));
        quote!(#name)
    }

    /// The function that reads `part` as `whole` holds it.
    pub(super) fn part_reader(&self, whole: ShapeId, part: ShapeId) -> TokenStream {
        let read = self.reader(part);
        if self.plan.layout.is_boxed(whole, part) {
            quote!(|r, at| r.read_as(at, #read, Box::new))
        } else {
            read
        }
    }

    fn read_method(&self, builtin: Builtin) -> TokenStream {
        match builtin {
            Builtin::Null => quote!(read_null),
            Builtin::Boolean => quote!(read_boolean),
            Builtin::String if self.style.strings == Strings::Borrowed => quote!(read_cow),
            Builtin::String => quote!(read_string),
            Builtin::Number => quote!(read_number),
            Builtin::Signed => quote!(read_i64),
            Builtin::Unsigned => quote!(read_u64),
            Builtin::WholeSigned => quote!(read_whole_i64),
            Builtin::WholeUnsigned => quote!(read_whole_u64),
            Builtin::Entries => quote!(read_entries),
            Builtin::Float => quote!(read_f64),
            Builtin::Scalar => quote!(read_scalar),
            Builtin::Value => quote!(read_value),
            Builtin::Object => quote!(read_any_object),
            Builtin::Array => quote!(read_any_array),
        }
    }

    /// The function of `shape`, and whatever it alone needs.
    fn read_function(&self, shape: ShapeId, stem: &str) -> TokenStream {
        let item = self.plan.items.get(shape);
        let mut support = TokenStream::new();
        let mut body = match (&self.plan.model[shape].kind, item) {
            (Kind::Record(record), _) => return self.read_record(shape, stem, record),
            (_, Some(Item::Unit(_))) => self.read_unit(shape),
            (_, Some(Item::Words(words))) => self.read_word(shape, stem, words, &mut support),
            (Kind::FirstOf(shapes), _) => self.read_first_of(shape, stem, shapes, &mut support),
            (&Kind::Array { item, count }, _) => self.read_array(shape, item, count),
            (&Kind::Promoted { item, dimensions }, _) => self.read_promoted(item, dimensions),
            (Kind::Tuple(items), _) => self.read_fixed(shape, items),
            (&Kind::Map(value), _) => self.read_map(shape, value),
            (&Kind::Alias(target), _) => self.read_alias(shape, target),
            (Kind::Scalar(_) | Kind::Opaque(_) | Kind::Constant(_), _) => self.read_leaf(shape),
        };
        // A leaf has called its check function, which applies the guards.
        let is_leaf = matches!(
            self.plan.model[shape].kind,
            Kind::Scalar(_) | Kind::Opaque(_)
        );
        if let Some(function) = self.plan.checks.function(shape)
            && !self.plan.model[shape].guards.is_empty()
            && (!is_leaf || matches!(item, Some(Item::Words(_))))
        {
            body = Self::with_guards(function, Pass::Read, body);
        }
        if let Some(Item::Transparent(_) | Item::Guarded(_)) = item {
            let newtype = self.path(shape);
            body = quote!(r.read_as(at, |r, at| { #body }, #newtype));
        }
        let name = name::read(stem);
        let ty = self.plan.ty(shape);
        let generics = self.read_generics(&ty);
        let ty = self.ty(&ty, Module::Matcher);
        quote! {
            #support

            #[inline]
            fn #name #generics(r: &mut Reader<I>, at: At) -> Step<(At, #ty)> {
                #body
            }
        }
    }

    /// The parameters of a function that reads a `ty`.
    pub(super) fn read_generics(&self, ty: &Ty) -> TokenStream {
        if self.borrows_privately() {
            quote!(<'a, I: Input<Source: rt::Lends<'a>>>)
        } else if self.has_lifetime(ty) {
            quote!(<'a, I: Input<Source = rt::Borrowed<'a>>>)
        } else {
            quote!(<I: Input>)
        }
    }

    fn read_unit(&self, shape: ShapeId) -> TokenStream {
        let check = self.call_check(self.plan.checks.of(shape));
        let unit = self.path(shape);
        quote!(Ok((#check?, #unit)))
    }

    fn read_word(
        &self,
        shape: ShapeId,
        stem: &str,
        words: &[Word],
        support: &mut TokenStream,
    ) -> TokenStream {
        let this = self.path(shape);
        let variants = name::variants(stem);
        let names = words.iter().map(|word| &word.name);
        support.extend(quote!(const #variants: &[#this] = &[#(#this::#names),*];));

        let table = name::words(self.check_stem(shape));
        let expected = self.plan.model.expected(shape);
        quote! {
            let (end, index) = r.word(at, #expected, &#table)?;
            Ok((end, #variants[index]))
        }
    }

    fn read_map(&self, shape: ShapeId, value: ShapeId) -> TokenStream {
        let read = self.reader(value);
        let kept = Some(self.plan.checks.of(value));
        let function = self.plan.checks.function(shape);
        let statements = function.map(|function| self.before_other(function, kept));
        let Some(statements) = statements.filter(|statements| !statements.is_empty()) else {
            return quote!(r.read_map(at, #read));
        };
        quote! {
            let mut map = rt::IndexMap::new();
            let end = r.map(at, |r, key, at| {
                #statements
                r.store_entry(at, key, #read, &mut map)
            })?;
            Ok((end, map))
        }
    }

    fn read_alias(&self, shape: ShapeId, target: ShapeId) -> TokenStream {
        let read = self.reader(target);
        if self.plan.layout.is_boxed(shape, target) {
            quote!(r.read_as(at, #read, Box::new))
        } else {
            quote!(#read(r, at))
        }
    }

    /// A value that the runtime reads, once it has passed any checks.
    fn read_leaf(&self, shape: ShapeId) -> TokenStream {
        let builtin = Builtin::ignoring_checks(&self.plan.model[shape].kind);
        let method = self.read_method(builtin.unwrap_or(Builtin::Value));
        let function = self.plan.checks.function(shape);
        if let Some(CheckFunction {
            body: Body::Kinds { starts, expected },
            guards: None,
            ..
        }) = function
        {
            return literal::by_first_byte([(*starts, quote!(r.#method(at)))], expected);
        }
        let check = function.map(|function| {
            let check = name::check(&function.stem);
            quote!(#check(r, at)?;)
        });
        quote! {
            #check
            r.#method(at)
        }
    }
}
