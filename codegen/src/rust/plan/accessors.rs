//! The `as_…` methods of an enum that ends in a variant for all other values.

use proc_macro2::Ident;

use super::ident::{Case, Scope};
use super::{Plan, Ty, Variant};
use crate::model::{Kind, Opaque};
use crate::rust::path::unraw;

/// The two methods that return what a variant holds.
pub struct Accessor<'p> {
    pub variant: &'p Ident,
    pub ty: &'p Ty,
    pub shared: Ident,
    pub mutable: Ident,
}

impl Plan {
    /// Such an enum mostly holds the variant that its definition speaks of, so a `match` would be
    /// clumsy. Other enums get no methods.
    pub fn accessors<'p>(&self, variants: &'p [Variant]) -> Vec<Accessor<'p>> {
        let Some((last, others)) = variants.split_last() else {
            return Vec::new();
        };
        if !matches!(self.model[last.shape].kind, Kind::Opaque(Opaque::Other(_))) {
            return Vec::new();
        }

        let mut scope = Scope::new(Case::Field);
        let mut accessors = Vec::new();
        for variant in others {
            if let Some(ty) = &variant.ty {
                let name = Case::Field.convert(&format!("as {}", unraw(&variant.name)));
                accessors.push(Accessor {
                    variant: &variant.name,
                    ty,
                    shared: scope.take_or_number(&name),
                    mutable: scope.take_or_number(&format!("{name}_mut")),
                });
            }
        }
        accessors
    }
}
