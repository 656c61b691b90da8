//! The declarations of generated types.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use super::docs::{code, comment, inert};
use super::{Emitter, Module, Strings, literal, relative};
use crate::model::{Content, Field, Form, Kind, Naming, ShapeId};
use crate::rust::plan::{FieldPlan, Fill, Item, Plan, Trait, Ty, Variant};

/// The types of the prelude that we use, and their modules.
const PRELUDE: [(&str, &str); 4] = [
    ("String", "string"),
    ("Vec", "vec"),
    ("Option", "option"),
    ("Box", "boxed"),
];

pub(super) fn shadowed(plan: &Plan) -> Vec<&'static str> {
    let is_taken = |name: &&str| plan.names.all().any(|taken| taken == name);
    PRELUDE
        .into_iter()
        .map(|(name, _)| name)
        .filter(is_taken)
        .collect()
}

impl Emitter<'_> {
    pub(super) fn ty(&self, ty: &Ty, module: Module) -> TokenStream {
        let wrapped = |outer: &str, inner: &Ty| {
            let (outer, inner) = (self.prelude(outer, module), self.ty(inner, module));
            quote!(#outer<#inner>)
        };
        let ours = if module == Module::Types {
            self.krate(module)
        } else {
            quote!(rt)
        };
        match ty {
            Ty::Unit => quote!(()),
            Ty::Bool => quote!(bool),
            Ty::I64 => quote!(i64),
            Ty::U64 => quote!(u64),
            Ty::F64 => quote!(f64),
            Ty::String if self.style.strings == Strings::Borrowed => {
                quote!(::std::borrow::Cow<'a, str>)
            }
            Ty::String => self.prelude("String", module),
            Ty::Number => quote!(#ours::Number),
            Ty::Scalar => quote!(#ours::Scalar),
            Ty::Value => quote!(#ours::Value),
            Ty::Map => {
                let string = self.prelude("String", module);
                quote!(#ours::Map<#string, #ours::Value>)
            }
            Ty::Vec(item) => wrapped("Vec", item),
            Ty::Option(inner) => wrapped("Option", inner),
            Ty::Box(inner) => wrapped("Box", inner),
            Ty::Array(item, length) => {
                let (item, length) = (self.ty(item, module), literal::index(*length));
                quote!([#item; #length])
            }
            Ty::Tuple(parts) => {
                let parts = parts.iter().map(|part| self.ty(part, module));
                quote!((#(#parts),*))
            }
            &Ty::Named(shape) => {
                let (name, generics) = (self.plan.names.of(shape), self.generics(shape));
                if module == Module::Types {
                    quote!(#name #generics)
                } else {
                    quote!(super::#name #generics)
                }
            }
        }
    }

    /// The type of `shape` without its lifetime, as the matcher calls it.
    pub(super) fn path(&self, shape: ShapeId) -> TokenStream {
        let name = self.plan.names.of(shape);
        quote!(super::#name)
    }

    fn prelude(&self, name: &str, module: Module) -> TokenStream {
        let ident = |name| Ident::new(name, Span::call_site());
        let hidden = PRELUDE.iter().find(|(known, _)| {
            *known == name && module == Module::Types && self.shadowed.contains(known)
        });
        let (name, home) = (ident(name), hidden.map(|(_, home)| ident(home)));
        home.map_or_else(|| quote!(#name), |home| quote!(::std::#home::#name))
    }

    pub(super) fn declaration(&self, shape: ShapeId, item: &Item) -> TokenStream {
        let (name, generics) = (self.plan.names.of(shape), self.generics(shape));
        let ty = |ty: &Ty| self.ty(ty, Module::Types);
        let declaration = match item {
            Item::Struct(plans) => {
                let fields = self
                    .fields(shape)
                    .zip(plans)
                    .map(|(field, plan)| self.field(field, plan));
                quote!(pub struct #name #generics { #(#fields,)* })
            }
            Item::TupleStruct(parts) if !parts.is_empty() => {
                let parts = parts.iter().map(ty);
                quote!(pub struct #name #generics(#(pub #parts),*);)
            }
            Item::TupleStruct(_) | Item::Unit(_) => quote!(pub struct #name;),
            Item::Words(words) => {
                let names = words.iter().map(|(name, _)| name);
                let docs = words
                    .iter()
                    .map(|(_, word)| comment(None, &code(word), &[]));
                quote!(pub enum #name { #(#docs #names,)* })
            }
            Item::Union(variants) => {
                let variants = variants.iter().map(|variant| self.variant(variant));
                quote!(pub enum #name #generics { #(#variants,)* })
            }
            Item::Transparent(inner) => {
                let inner = ty(inner);
                quote!(pub struct #name #generics(pub #inner);)
            }
            Item::Guarded(inner) => {
                let inner = ty(inner);
                quote!(pub struct #name #generics(#inner);)
            }
        };
        let docs = self.type_docs(shape, item);
        let derives = self.derives(shape, item);
        quote! {
            #docs
            #[derive(#(#derives),*)]
            #declaration
        }
    }

    pub(super) fn alias(&self, alias: &Ident, shape: ShapeId) -> TokenStream {
        let (name, generics) = (self.plan.names.of(shape), self.generics(shape));
        let summary = match self.plan.model.root == Some(shape) {
            true => format!("A whole document: a [`{name}`]."),
            false => format!("[`{name}`], by the place where it stands."),
        };
        let docs = comment(None, &summary, &[]);
        quote!(#docs pub type #alias #generics = #name #generics;)
    }

    /// An import, since a type alias cannot construct or match a tuple struct or a unit struct.
    pub(super) fn former_name(&self, former: &Ident, shape: ShapeId) -> TokenStream {
        let name = self.plan.names.of(shape);
        quote!(#[doc(hidden)] pub use self::#name as #former;)
    }

    /// The fields of `shape`, if it is a record.
    pub(super) fn fields(&self, shape: ShapeId) -> impl Iterator<Item = &Field> {
        let record = if let Kind::Record(record) = &self.plan.model[shape].kind {
            Some(record)
        } else {
            None
        };
        record
            .into_iter()
            .flat_map(|record| record.fields.iter().map(|(_, field)| field))
    }

    fn field(&self, field: &Field, plan: &FieldPlan) -> TokenStream {
        let key = code(&field.name);
        let summary = match &plan.fill {
            Fill::Key(_) => "The key under which it stands.".into(),
            Fill::Required | Fill::Default(_) => format!("The value of {key}."),
            Fill::OrEmpty if matches!(plan.ty, Ty::Vec(_)) => {
                format!("The items of {key}; none if it is absent.")
            }
            Fill::Optional | Fill::OrEmpty => format!("The value of {key}, if there is one."),
            Fill::Flag(constant) => {
                format!(
                    "Whether {key} is there. Its value is always {}.",
                    code(&constant.to_string())
                )
            }
            Fill::Instances | Fill::Few => {
                format!("The instances of {key}, in the document's order.")
            }
            Fill::Rest => "The members that the definition does not name.".into(),
        };
        let mut notes = Vec::new();
        if let Content::One { shape, .. } = field.content
            && matches!(&self.plan.model[shape].kind, Kind::Scalar(scalar) if !scalar.checks.is_empty())
            && !self.plan.layout.is_nominal(shape)
        {
            notes.push(format!(
                "It is {}.",
                inert(&self.plan.model.expected(shape))
            ));
        }
        if let Fill::Default(json) = &plan.fill {
            notes.push(format!("If absent, it is {}.", code(json)));
        }
        notes.extend(
            field
                .annotations
                .iter()
                .map(|note| format!("Its {} is {}.", code(&note.name), code(&note.json))),
        );
        let (docs, name) = (
            comment(field.description.as_deref(), &summary, &notes),
            &plan.name,
        );
        let ty = self.ty(&plan.ty, Module::Types);
        quote!(#docs pub #name: #ty)
    }

    fn variant(&self, Variant { name, shape, ty }: &Variant) -> TokenStream {
        let label = &self.plan.model[*shape].label;
        let summary = match label.naming {
            Naming::Declared | Naming::Family => format!("A value of {}.", code(&label.name)),
            _ => format!("It is {}.", inert(&self.plan.model.expected(*shape))),
        };
        let docs = comment(label.description.as_deref(), &summary, &[]);
        let ty = ty.iter().map(|ty| self.ty(ty, Module::Types));
        quote!(#docs #name #((#ty))*)
    }

    fn type_docs(&self, shape: ShapeId, item: &Item) -> TokenStream {
        let model = &self.plan.model;
        let (label, name) = (&model[shape].label, code(&model[shape].label.name));
        let is_instance = self
            .fields(shape)
            .any(|field| matches!(field.content, Content::Key(_)));
        let summary = match (label.naming, &model[shape].kind) {
            (Naming::Declared | Naming::Checked, _) => format!("The type {name}."),
            (Naming::Family, _) => format!("A {name}, or any type derived from it."),
            (_, Kind::Record(record))
                if model.root == Some(shape) && record.form == Form::Fields =>
            {
                "The shadow of a whole document.".into()
            }
            _ if model.root == Some(shape) => "A whole document.".into(),
            _ if is_instance => format!("An instance of {name}."),
            (Naming::Item, _) if label.name.is_empty() => "An item of the document.".into(),
            (Naming::Item, _) => format!("An item of {name}."),
            (Naming::Alternative, _) if label.name.is_empty() => "One form of the document.".into(),
            (Naming::Alternative, _) => format!("One form of {name}."),
            (Naming::Place, _) => format!("The value of {name}."),
        };
        let notes = match (item, &model[shape].kind) {
            (Item::Guarded(_), Kind::Array { count, .. }) => {
                vec![format!("It always has {}.", count.describe("item"))]
            }
            (Item::Guarded(_) | Item::Unit(_), _) => {
                vec![format!("It is always {}.", inert(&model.expected(shape)))]
            }
            _ => Vec::new(),
        };
        comment(label.description.as_deref(), &summary, &notes)
    }

    pub(super) fn derive_imports(&self) -> TokenStream {
        let imported = self.style.derives.imported();
        quote!(#(use super::#imported;)*)
    }

    fn derives(&self, shape: ShapeId, item: &Item) -> Vec<TokenStream> {
        let has = |wanted| self.plan.traits.has(shape, wanted);
        let asked = &self.style.derives;
        let standard = [
            Some(quote!(Debug, Clone)),
            has(Trait::Copy).then(|| quote!(Copy)),
            Some(quote!(PartialEq)),
            has(Trait::Eq).then(|| quote!(Eq, Hash)),
            (self.has_default(shape) && !item.declares_defaults()).then(|| quote!(Default)),
            (asked.partial_ord && has(Trait::PartialOrd)).then(|| quote!(PartialOrd)),
            (asked.ord && has(Trait::Ord)).then(|| quote!(Ord)),
        ];
        let foreign = asked
            .foreign
            .iter()
            .map(|path| relative(path, Module::Types));
        standard.into_iter().flatten().chain(foreign).collect()
    }
}
