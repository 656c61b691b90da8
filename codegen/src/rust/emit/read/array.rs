//! Arrays, tuples and promoted arrays.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::model::{Count, ShapeId};
use crate::rust::emit::check::open_tuple;
use crate::rust::emit::{Emitter, literal};
use crate::rust::plan::Ty;

impl Emitter<'_> {
    pub(super) fn read_array(&self, shape: ShapeId, item: ShapeId, count: Count) -> TokenStream {
        if let Ty::Array(_, length) = self.plan.structure(shape) {
            return self.read_fixed(shape, &vec![item; length]);
        }
        let count = literal::count(count);
        let item = self.part_reader(shape, item);
        quote!(r.read_array(at, #count, #item))
    }

    /// An array of exactly these `items`.
    pub(super) fn read_fixed(&self, shape: ShapeId, items: &[ShapeId]) -> TokenStream {
        let structure = self.plan.structure(shape);
        let is_struct = structure == Ty::Named(shape);
        let mut steps = Vec::new();
        let mut values = Vec::new();
        for (index, &item) in items.iter().enumerate() {
            if is_struct && self.plan.model.plain(item).is_some() {
                let check = self.checker(self.plan.checks.of(item));
                steps.push(quote!(items.check(r, #check)?;));
            } else {
                let value = format_ident!("value{index}");
                let read = self.part_reader(shape, item);
                steps.push(quote!(let #value = items.read(r, #read)?;));
                values.push(value);
            }
        }

        let value = match structure {
            Ty::Array(..) => quote!([#(#values),*]),
            Ty::Tuple(_) => quote!((#(#values),*)),
            _ if values.is_empty() => self.path(shape),
            _ => {
                let this = self.path(shape);
                quote!(#this(#(#values),*))
            }
        };
        let shortcut = self.plan.short_array_of_floats(shape).map(|length| {
            let length = literal::index(length);
            quote!(if let Some(read) = r.read_short_floats::<#length>(at) { return Ok(read); })
        });
        let open = open_tuple(items.len());
        quote! {
            #shortcut
            #open
            #(#steps)*
            Ok((items.close(r)?, #value))
        }
    }

    pub(super) fn read_promoted(&self, item: ShapeId, dimensions: usize) -> TokenStream {
        let mut read = self.reader(item);
        if dimensions == 1 {
            return quote!(r.read_list(at, #read));
        }
        for depth in (1..dimensions).rev() {
            let depth = literal::index(depth);
            read = quote!(|r, at| r.read_dimension(at, missing > #depth, #read));
        }
        let dimensions = literal::index(dimensions);
        quote! {
            r.read_promoted(at, #dimensions, |r, at, missing| r.read_dimension(at, missing > 0, #read))
        }
    }
}
