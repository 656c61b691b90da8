//! Arrays, tuples and promoted arrays.

use proc_macro2::TokenStream;
use quote::quote;

use super::routine::Bodies;
use super::{Emitter, literal};
use crate::model::{Count, ShapeId};
use crate::rust::plan::{Builtin, Routine, Ty};

/// The lengths of the arrays of numbers that are worth trying to match with one mask: points, mostly.
const FEW_NUMBERS: std::ops::RangeInclusive<usize> = 2..=4;

impl Emitter<'_> {
    pub(super) fn array(&self, shape: ShapeId, item: ShapeId, count: Count) -> Bodies {
        let (check, bounds) = (self.check(item), literal::count(count));
        let check = quote!(r.skim_array(at, #bounds, #check));
        if let Ty::Array(_, length) = self.plan.layout.structure(&self.plan.model, shape) {
            return self.fixed(shape, &vec![item; length], check);
        }
        let read = self.if_stored(shape, || {
            let read = self.read_part(shape, item);
            quote!(r.read_array(at, #bounds, #read))
        });
        Bodies {
            check,
            read,
            support: quote!(),
        }
    }

    pub(super) fn tuple(&self, shape: ShapeId, items: &[ShapeId]) -> Bodies {
        let (open, checks) = (open(items), items.iter().map(|&item| self.check(item)));
        let check = quote! {
            #open
            #(items.skim(r, #checks)?;)*
            items.close(r)
        };
        self.fixed(shape, items, check)
    }

    /// An array of exactly these `items`, which `check` validates.
    fn fixed(&self, shape: ShapeId, items: &[ShapeId], check: TokenStream) -> Bodies {
        let structure = self.plan.layout.structure(&self.plan.model, shape);
        let all_are = |builtins: &[Builtin]| {
            let is_one = |&item: &ShapeId| matches!(self.plan.routines.of(item), Routine::Builtin(it) if builtins.contains(it));
            FEW_NUMBERS.contains(&items.len()) && items.iter().all(is_one)
        };
        let length = literal::index(items.len());
        let shortcut = |function: TokenStream| quote!(if let Some(done) = r.#function::<#length>(at) { return Ok(done); });
        let few_numbers =
            all_are(&[Builtin::Number, Builtin::Float]).then(|| shortcut(quote!(few_numbers)));
        let few_floats = all_are(&[Builtin::Float]).then(|| shortcut(quote!(few_floats)));
        let read = self.if_stored(shape, || {
            let (open, mut names) = (open(items), Vec::new());
            let steps = items.iter().enumerate().map(|(index, &item)| {
                if structure == Ty::Named(shape) && self.plan.model.plain(item).is_some() {
                    let check = self.check(item);
                    return quote!(items.skim(r, #check)?;);
                }
                let (name, read) = (
                    quote::format_ident!("value{index}"),
                    self.read_part(shape, item),
                );
                names.push(name.clone());
                quote!(let #name = items.read(r, #read)?;)
            });
            let steps: Vec<_> = steps.collect();
            let value = match structure {
                Ty::Array(..) => quote!([#(#names),*]),
                Ty::Tuple(_) => quote!((#(#names),*)),
                _ if names.is_empty() => self.path(shape),
                _ => {
                    let path = self.path(shape);
                    quote!(#path(#(#names),*))
                }
            };
            quote! {
                #few_floats
                #open
                #(#steps)*
                Ok((items.close(r)?, #value))
            }
        });
        Bodies {
            check: quote!(#few_numbers #check),
            read,
            support: quote!(),
        }
    }

    pub(super) fn promoted(&self, shape: ShapeId, item: ShapeId, dimensions: usize) -> Bodies {
        let nest = |innermost: TokenStream,
                    level: &dyn Fn(TokenStream, TokenStream) -> TokenStream| {
            let last = level(literal::index(dimensions - 1), innermost);
            (0..dimensions - 1).rev().fold(last, |inner, depth| {
                level(literal::index(depth), quote!(|r, at| #inner))
            })
        };
        let check = nest(self.check(item), &|_, item| quote!(r.skim_list(at, #item)));
        let read = self.if_stored(shape, || {
            let read = self.read(item);
            if dimensions == 1 {
                return quote!(r.read_list(at, #read));
            }
            let levels = nest(
                read,
                &|depth, item| quote!(r.read_dimension(at, missing > #depth, #item)),
            );
            let dimensions = literal::index(dimensions);
            quote!(r.read_promoted(at, #dimensions, |r, at, missing| #levels))
        });
        Bodies {
            check,
            read,
            support: quote!(),
        }
    }
}

fn open(items: &[ShapeId]) -> TokenStream {
    let length = items.len() as u64;
    let (count, mutable) = (
        literal::count(Count::between(length, length)),
        (length > 0).then(|| quote!(mut)),
    );
    quote!(let #mutable items = r.items(at, #count)?;)
}
