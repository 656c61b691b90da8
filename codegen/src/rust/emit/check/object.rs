//! Objects: their tables, and the call that matches one.

use proc_macro2::TokenStream;
use quote::quote;

use super::{choice, members};
use crate::rust::emit::{Emitter, literal, name};
use crate::rust::plan::check::{
    CheckFunction, MemberOrder, NameTest, ObjectPlan, OtherKeys, WildcardsPlan,
};
use crate::rust::plan::{Check, Dispatch};

/// The arguments in which checking an object differs from reading it.
pub struct ObjectCall {
    /// A mutable reference to what is read into.
    pub parts: TokenStream,
    /// The closure that matches the value of a member.
    pub member: TokenStream,
    /// The closure that matches the value of any other key, if the object allows those.
    pub other: Option<TokenStream>,
}

impl ObjectCall {
    /// The call for `object`, whose tables have this `stem`.
    pub fn tokens(self, stem: &str, object: &ObjectPlan) -> TokenStream {
        let Self {
            parts,
            member,
            other,
        } = self;
        let table = name::object(stem);
        match (&object.order, &object.others) {
            (MemberOrder::Fixed, _) => quote!(r.ordered_object(at, &#table, #parts, #member)),
            (_, OtherKeys::Refused) => quote!(r.object(at, &#table, #parts, #member)),
            (_, OtherKeys::Allowed(_)) => {
                quote!(r.open_object(at, &#table, #parts, #member, #other))
            }
            (_, OtherKeys::Wildcards(_)) => {
                let wildcards = name::wildcards(stem);
                let attempt = name::attempt(stem);
                quote!(r.wildcard_object(at, (&#table, &#wildcards), #attempt, #parts, #member, #other))
            }
        }
    }
}

/// The closure with one arm for each member. `parts` is the pattern of its last parameter.
pub fn member_closure<T>(
    function: &CheckFunction,
    object: &ObjectPlan,
    parts: &TokenStream,
    arms: &Dispatch<T>,
    arm: impl Fn(&T) -> TokenStream,
) -> TokenStream {
    if arms.arms.is_empty() {
        return quote!(rt::no_member);
    }
    let member = if members::notes_members(function) {
        quote!(member)
    } else {
        literal::index_parameter(&quote!(member), arms)
    };
    let notes = members::member_notes(function);
    let body = literal::block(&notes, &literal::dispatch(&member, arms, arm));
    // A chain calls it once for each member, with a constant, so that only one arm is left each
    // time.
    let inline = (object.chain > 0).then(|| quote!(#[inline(always)]));
    quote!(#inline |r, #member, at, #parts| #body)
}

impl Emitter<'_> {
    pub(super) fn check_object(
        &self,
        function: &CheckFunction,
        object: &ObjectPlan,
    ) -> TokenStream {
        let stem = &function.stem;
        let arm = |&check: &Check| self.call_check(check);
        let other = match object.others {
            OtherKeys::Refused => None,
            OtherKeys::Allowed(check) => {
                let (key, check) = self.check_other(function, check);
                Some(quote!(|r, #key, at, ()| #check))
            }
            OtherKeys::Wildcards(_) => {
                let attempt = name::attempt(stem);
                Some(quote!(|r, key, at, ()| key.check(r, at, #attempt)))
            }
        };
        let call = ObjectCall {
            parts: quote!(&mut ()),
            member: member_closure(function, object, &quote!(()), &object.values, arm),
            other,
        };
        call.tokens(stem, object)
    }

    pub(super) fn object_support(&self, stem: &str, object: &ObjectPlan) -> TokenStream {
        let mut tokens = object_table(stem, object);
        if let OtherKeys::Wildcards(wildcards) = &object.others {
            tokens.extend(self.wildcard_table(stem, wildcards));
            tokens.extend(self.fits_function(stem, wildcards));
            tokens.extend(self.attempt_function(stem, &wildcards.values));
        }
        tokens
    }

    fn wildcard_table(&self, stem: &str, wildcards: &WildcardsPlan) -> TokenStream {
        let each = wildcards.each.iter().map(|wildcard| {
            let tag = &wildcard.tag;
            let count = literal::count(wildcard.count);
            let expected = &wildcard.expected;
            let words = match wildcard.name {
                NameTest::Words(id) => {
                    let words = name::words(&self.plan.checks.functions[id].stem);
                    quote!(#words.names())
                }
                NameTest::Any | NameTest::Checked(_) => quote!(&[]),
            };
            quote!(rt::Wildcard::new(#tag, #count, #expected, #words))
        });
        let name = name::wildcards(stem);
        let length = literal::index(wildcards.each.len());
        let object = name::object(stem);
        let values = choice::table(&wildcards.values);
        let fits = name::fits(stem);
        let names = wildcards.tests_names().then(|| quote!(.with_names(#fits)));
        let verbatim = (!wildcards.verbatim.is_empty()).then(|| {
            let indices = literal::indices(&wildcards.verbatim);
            quote!(.with_verbatim(#indices))
        });
        quote! {
            const #name: rt::WildcardTable<'_, #length> =
                rt::WildcardTable::new(#object.keys(), &[#(#each),*], #values) #names #verbatim;
        }
    }

    /// The function that tests a name for the wildcard with an index.
    fn fits_function(&self, stem: &str, wildcards: &WildcardsPlan) -> Option<TokenStream> {
        if !wildcards.tests_names() {
            return None;
        }
        let stem_of = |id| &self.plan.checks.functions[id].stem;
        let index = literal::index_parameter(&quote!(index), &wildcards.names);
        let body = literal::dispatch(&index, &wildcards.names, |&test| match test {
            NameTest::Any => quote!(Ok(true)),
            NameTest::Words(id) => {
                let words = name::words(stem_of(id));
                quote!(Ok(#words.find(name).is_some()))
            }
            NameTest::Checked(id) => {
                let test = name::test(stem_of(id));
                quote!(#test(name, budget))
            }
        });
        let name = name::fits(stem);
        let budget = if wildcards.has_checked_names() {
            quote!(budget)
        } else {
            quote!(_)
        };
        Some(quote! {
            #[inline]
            fn #name(#index: usize, name: &str, #budget: &mut rt::Budget) -> rt::Fit {
                #body
            }
        })
    }
}

fn object_table(stem: &str, object: &ObjectPlan) -> TokenStream {
    let name = name::object(stem);
    let mut parameters = vec![literal::index(object.chain)];
    if object.words > 1 {
        parameters.push(literal::index(object.words));
    }
    let members = literal::members(&object.keys);
    let required = match &object.order {
        MemberOrder::Fixed => &[][..],
        MemberOrder::Free { required } => required,
    };
    let required = required.iter().map(|words| {
        let words = words.iter().copied().map(literal::mask);
        quote!([#(#words),*])
    });
    let null = object.admits_null.then(|| quote!(.or_null()));
    quote! {
        const #name: rt::Object<#(#parameters),*> = rt::Object::new(#members, &[#(#required),*]) #null;
    }
}
