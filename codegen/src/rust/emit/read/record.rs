//! Records.
//!
//! A record is read into `parts`, a tuple with an element for each field, and is then built of
//! those:
//!
//! ```text
//! let mut parts = (None, None);
//! let end = r.object(at, &OBJECT_USER, &mut parts, |r, member, at, parts| match member {
//!     0 => r.store(at, Reader::read_string, &mut parts.0),
//!     _ => r.store(at, Reader::read_u64, &mut parts.1),
//! });
//! rt::finish(end, parts, |parts| match parts {
//!     (Some(v0), v1) => Some(User { name: v0, age: v1 }),
//!     _ => None,
//! })
//! ```
//!
//! Building is a closure, so that its copies of the record are not on the stack while nested values
//! are read.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::collect::CollectVec;
use crate::model::{FieldId, ObjectId, Others, Record, ShapeId, Slot, Wildcard};
use crate::rust::emit::check::guarded::Pass;
use crate::rust::emit::check::object::{ObjectCall, member_closure};
use crate::rust::emit::{Emitter, Module, Strings, literal, name};
use crate::rust::plan::{DefaultValue, Dispatch, FieldPlan, Fill, Item, MemberRead, Ty};

/// Prints the functions of one record.
struct RecordReader<'e> {
    emitter: &'e Emitter<'e>,
    shape: ShapeId,
    fields: &'e [FieldPlan],
}

/// How one element of the parts becomes a field.
struct Finishing {
    pattern: TokenStream,
    value: TokenStream,
    /// Whether the pattern can fail to match.
    is_refutable: bool,
}

impl Emitter<'_> {
    pub(super) fn read_record(&self, shape: ShapeId, stem: &str, record: &Record) -> TokenStream {
        let reader = RecordReader {
            emitter: self,
            shape,
            fields: self.plan.fields(shape),
        };
        let mut tokens = reader.read_function(stem, record);
        let objects = self.plan.model.objects_of(record);
        if let [_body, flattened @ ..] = &objects[..]
            && !flattened.is_empty()
        {
            tokens.extend(reader.fill_functions(flattened));
        }
        tokens
    }
}

impl RecordReader<'_> {
    fn read_function(&self, stem: &str, record: &Record) -> TokenStream {
        let name = name::read(stem);
        let this = Ty::Named(self.shape);
        let generics = self.emitter.read_generics(&this);
        let this = self.emitter.ty(&this, Module::Matcher);
        let is_instance = self.fields.iter().any(|it| matches!(it.fill, Fill::Key(_)));
        let key = is_instance.then(|| quote!(key: rt::Instance));

        let empty = self.fields.iter().map(|field| self.empty_part(field));
        let body = match record.body {
            Slot::Flatten(object) => self.object(object, quote!(&mut parts)),
            slot => self.member(&self.emitter.plan.member_read(slot)),
        };
        let mutable = (!matches!(record.body, Slot::Discard(_))).then(|| quote!(mut));
        let defaults = self.fill_defaults();
        let stop = (!defaults.is_empty()).then(|| quote!(end?;));
        let finish = self.finish();
        quote! {
            #[inline]
            fn #name #generics(r: &mut Reader<I>, at: At, #key) -> Step<(At, #this)> {
                let #mutable parts = (#(#empty,)*);
                let end = #body;
                #stop
                #(#defaults)*
                #finish
            }
        }
    }

    /// A function for each object that is `flattened` into the record, and the type of their parts.
    fn fill_functions(&self, flattened: &[ObjectId]) -> TokenStream {
        let emitter = self.emitter;
        let alias = format_ident!("{}Parts", emitter.plan.names.of(self.shape));
        let lifetime = emitter.generics(self.shape);
        let types = self.fields.iter().map(FieldPlan::pending);
        let types = types.map(|ty| emitter.ty(&ty, Module::Matcher));
        let mut tokens = quote!(type #alias #lifetime = (#(#types,)*););

        let generics = emitter.read_generics(&Ty::Named(self.shape));
        for &object in flattened {
            let name = name::fill(emitter.plan.reads.object_stem(object));
            let body = self.object(object, quote!(parts));
            tokens.extend(quote! {
                #[inline]
                fn #name #generics(r: &mut Reader<I>, at: At, parts: &mut #alias #lifetime) -> Step {
                    #body
                }
            });
        }
        tokens
    }

    /// What a field's element of the parts starts as.
    fn empty_part(&self, field: &FieldPlan) -> TokenStream {
        match field.fill {
            Fill::Key(shape) => self.key(shape),
            Fill::Flag(_) => quote!(false),
            Fill::Instances | Fill::FixedInstances => quote!(Vec::new()),
            Fill::Rest if field.ty == Ty::Map => quote!(rt::Map::new()),
            Fill::Rest => quote!(rt::IndexMap::new()),
            _ => quote!(None),
        }
    }

    /// The name of the instance `key`, which is known to be a string of `shape`.
    fn key(&self, shape: ShapeId) -> TokenStream {
        let emitter = self.emitter;
        if emitter.plan.replacements.contains(shape) {
            return quote!(r.read_replaced_key(at, key)?);
        }
        let text = match emitter.style.strings {
            Strings::Owned => quote!(r.instance_name(key).to_owned()),
            Strings::Borrowed => quote!(r.instance_cow(key)),
        };
        match emitter.plan.items.get(shape) {
            Some(Item::Words(_)) => {
                let words = name::words(emitter.check_stem(shape));
                let variants = name::variants(emitter.plan.reads.stem(shape));
                quote!(#variants[#words.find(r.instance_name(key)).ok_or(rt::Failed)?])
            }
            Some(_) => {
                let newtype = emitter.path(shape);
                quote!(#newtype(#text))
            }
            None => text,
        }
    }

    /// The call that reads an object into `parts`.
    fn object(&self, id: ObjectId, parts: TokenStream) -> TokenStream {
        let plan = self.emitter.plan;
        let (function, object) = plan.checks.object(id);
        let reads = plan.member_reads(id);
        let keeps_nothing = reads.actions().all(|it| matches!(it, MemberRead::Check(_)));
        let pattern = match self.fields {
            [] if keeps_nothing => quote!(()),
            _ if keeps_nothing => quote!(_),
            _ => quote!(parts),
        };
        let other = match &plan.model[id].others {
            Others::Refused => None,
            &Others::Kept(field) => {
                let part = part(field);
                Some(quote!(|r, key, at, parts| r.read_other(at, key, &mut #part)))
            }
            &Others::Typed { field, value } => {
                let part = part(field);
                let read = self.emitter.reader(value);
                let statements = self
                    .emitter
                    .before_other(function, Some(plan.checks.of(value)));
                let store = quote!(r.store_entry(at, key, #read, &mut #part));
                let body = literal::block(&statements, &store);
                Some(quote!(|r, key, at, parts| #body))
            }
            Others::Wildcards(wildcards) => Some(self.instance_closure(wildcards)),
        };
        let call = ObjectCall {
            parts,
            member: member_closure(function, object, &pattern, &reads, |read| self.member(read)),
            other,
        };
        let call = call.tokens(&function.stem, object);
        let guarded = Emitter::with_guards(function, Pass::Check, call);
        match &function.guards {
            Some(guards) if guards.watches() => quote!({ #guarded }),
            _ => guarded,
        }
    }

    /// The call that matches the value at `at`, and keeps what is wanted of it in `parts`.
    fn member(&self, read: &MemberRead) -> TokenStream {
        let emitter = self.emitter;
        match *read {
            MemberRead::Check(check) => emitter.call_check(check),
            MemberRead::Fill(object) => {
                let fill = name::fill(emitter.plan.reads.object_stem(object));
                quote!(#fill(r, at, parts))
            }
            MemberRead::Try {
                ref key,
                field,
                shape,
                others,
            } => {
                let read = emitter.part_reader(self.shape, shape);
                let field = part(field);
                let others = part(others);
                quote!(r.store_tentatively(at, #key, #read, &mut #field, &mut #others))
            }
            MemberRead::Store { field, shape } => {
                let part = part(field);
                let method = match self.fields[field.index()].fill {
                    Fill::Flag(_) => {
                        let check = emitter.checker(emitter.plan.checks.of(shape));
                        return quote!(r.store_flag(at, #check, &mut #part));
                    }
                    Fill::UnlessNull => quote!(store_unless_null),
                    _ => quote!(store),
                };
                let read = emitter.part_reader(self.shape, shape);
                quote!(r.#method(at, #read, &mut #part))
            }
        }
    }

    fn instance_closure(&self, wildcards: &[Wildcard]) -> TokenStream {
        let indices: Dispatch<usize> = (0..wildcards.len()).collect();
        let arm = |&index: &usize| self.instance(&wildcards[index]);
        let body = literal::dispatch(&quote!(key.wildcard()), &indices, arm);
        quote!(|r, key, at, parts| #body)
    }

    fn instance(&self, wildcard: &Wildcard) -> TokenStream {
        let part = part(wildcard.field);
        let read = self.emitter.reader(wildcard.value);
        if let Fill::Instances | Fill::FixedInstances = self.fields[wildcard.field.index()].fill {
            return quote!(r.push_instance(at, key, #read, &mut #part));
        }
        let mut read = quote!(|r, at| #read(r, at, key));
        if self
            .emitter
            .plan
            .layout
            .is_boxed(self.shape, wildcard.value)
        {
            read = quote!(|r, at| r.read_as(at, #read, Box::new));
        }
        quote!(r.store(at, #read, &mut #part))
    }

    /// The statements that read the defaults for which Rust has no literal.
    fn fill_defaults(&self) -> Vec<TokenStream> {
        let mut statements = Vec::new();
        for (index, field) in self.fields.iter().enumerate() {
            if let Fill::Default(default) = &field.fill
                && or_literal(&field.ty, default).is_none()
            {
                let position = literal::position(index);
                let json = &default.json;
                let read = self.emitter.part_reader(self.shape, default.shape);
                let arguments = quote!(&mut parts.#position, #json, #read);
                if self.emitter.plan.replacements.can_refuse(default.shape) {
                    statements.push(quote!(r.fill_replaced_default(at, #arguments)?;));
                } else {
                    statements.push(quote!(r.fill_default(#arguments)?;));
                }
            }
        }
        statements
    }

    fn finish(&self) -> TokenStream {
        let this = self.emitter.path(self.shape);
        let names = self.fields.iter().map(|field| &field.name);
        let each = self.fields.iter().enumerate();
        let each = each
            .map(|(index, field)| finishing(index, field))
            .collect_vec();
        let patterns = each.iter().map(|it| &it.pattern);
        let values = each.iter().map(|it| &it.value);
        let pattern = quote!((#(#patterns,)*));
        let record = quote!(Some(#this { #(#names: #values,)* }));
        if !each.iter().any(|it| it.is_refutable) {
            return quote!(rt::finish(end, parts, |#pattern| #record));
        }
        quote! {
            rt::finish(end, parts, |parts| match parts {
                #pattern => #record,
                _ => None,
            })
        }
    }
}

fn part(field: FieldId) -> TokenStream {
    let position = literal::position(field.index());
    quote!(parts.#position)
}

fn finishing(index: usize, field: &FieldPlan) -> Finishing {
    let local = format_ident!("v{index}");
    let required = || Finishing {
        pattern: quote!(Some(#local)),
        value: quote!(#local),
        is_refutable: true,
    };
    let value = match &field.fill {
        Fill::Required => return required(),
        Fill::Default(default) => match or_literal(&field.ty, default) {
            Some(otherwise) => quote!(#local.#otherwise),
            None => return required(),
        },
        Fill::OrEmpty => quote!(#local.unwrap_or_default()),
        Fill::FixedInstances => quote!(rt::into_array(#local)?),
        _ => quote!(#local),
    };
    Finishing {
        pattern: quote!(#local),
        value,
        is_refutable: false,
    }
}

/// The call on an `Option` that supplies a default for which Rust has a literal.
fn or_literal(ty: &Ty, default: &DefaultValue) -> Option<TokenStream> {
    let json = &default.json;
    match ty {
        Ty::I64 | Ty::U64 => {
            let integer = literal::integer(json.parse().ok()?);
            Some(quote!(unwrap_or(#integer)))
        }
        Ty::Bool => {
            let boolean: bool = json.parse().ok()?;
            Some(quote!(unwrap_or(#boolean)))
        }
        Ty::String => match serde_json::from_str::<String>(json).ok()?.as_str() {
            "" => Some(quote!(unwrap_or_default())),
            text => Some(quote!(unwrap_or_else(|| #text.into()))),
        },
        _ => None,
    }
}
