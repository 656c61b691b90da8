//! Alternatives: enums, and `Option` for `null` or another type.

use proc_macro2::TokenStream;
use quote::quote;

use crate::model::ShapeId;
use crate::rust::emit::{Emitter, Module, literal, name};
use crate::rust::plan::check::Body;
use crate::rust::plan::{Dispatch, Item};

impl Emitter<'_> {
    pub(super) fn read_first_of(
        &self,
        shape: ShapeId,
        stem: &str,
        shapes: &[ShapeId],
        support: &mut TokenStream,
    ) -> TokenStream {
        let read = |index: usize| {
            self.read_alternative(shape, index, self.plan.model.payload(shapes[index]))
        };
        if let Some(function) = self.plan.checks.function(shape)
            && let Body::ByFirstByte {
                alternatives,
                expected,
            } = &function.body
        {
            let starts = alternatives.iter().map(|&(starts, _)| starts);
            let arms = starts.zip((0..shapes.len()).map(read));
            return literal::by_first_byte(arms, expected);
        }

        let build = name::build(stem);
        let ty = self.plan.structure(shape);
        let generics = self.read_generics(&ty);
        let ty = self.ty(&ty, Module::Matcher);
        let indices: Dispatch<usize> = (0..shapes.len()).collect();
        let body = literal::dispatch(&quote!(index), &indices, |&index| read(index));
        support.extend(quote! {
            fn #build #generics(r: &mut Reader<I>, index: usize, at: At) -> Step<(At, #ty)> {
                #body
            }
        });

        let choice = name::choice(self.check_stem(shape));
        let attempt = name::attempt(self.check_stem(shape));
        quote!(r.read_first_of(at, &#choice, #attempt, #build))
    }

    fn read_alternative(&self, shape: ShapeId, index: usize, alternative: ShapeId) -> TokenStream {
        let (variant, is_unit) = match self.plan.items.get(shape) {
            Some(Item::Union(variants)) => {
                let this = self.path(shape);
                let name = &variants[index].name;
                (quote!(#this::#name), variants[index].ty.is_none())
            }
            _ if index == 0 => (quote!(None), true),
            _ => (quote!(Some), false),
        };
        if is_unit {
            let check = self.call_check(self.plan.checks.of(alternative));
            return quote!(#check.map(|end| (end, #variant)));
        }
        let read = self.part_reader(shape, alternative);
        quote!(r.read_as(at, #read, #variant))
    }
}
