//! What guards add to the pass over an object: notes of its members, and rules for its other keys.

use proc_macro2::TokenStream;
use quote::quote;

use crate::collect::CollectVec;
use crate::model::{HAS_GUARDS, KeyRule, Remainder};
use crate::rust::emit::{Emitter, literal, name};
use crate::rust::plan::Check;
use crate::rust::plan::check::{Body, CheckFunction, GuardsPlan, ScalarPlan};

/// The statements that note the `member` whose value is at `at`. There may be none.
pub fn member_notes(function: &CheckFunction) -> TokenStream {
    let Some(plan) = &function.guards else {
        return TokenStream::new();
    };
    let members = plan.watched_members.iter();
    let arms = members.map(|&(member, key)| (literal::index(member), key.0));
    notes(plan, &quote!(member), arms.collect_vec())
}

/// Whether [`member_notes`] look at the index of the member.
pub fn notes_members(function: &CheckFunction) -> bool {
    let plan = function.guards.as_ref();
    plan.is_some_and(|plan| !plan.watched_members.is_empty())
}

/// `arms` pair a pattern for the `subject` with the watched key that it stands for.
fn notes(plan: &GuardsPlan, subject: &TokenStream, arms: Vec<(TokenStream, usize)>) -> TokenStream {
    let mut statements = TokenStream::new();
    if plan.counts_members {
        statements.extend(quote!(seen.tally();));
    }
    let note = |key: usize| {
        let key = literal::index(key);
        quote!(seen.note(#key, at))
    };
    match &arms[..] {
        [] => {}
        [(pattern, key)] => {
            let note = note(*key);
            statements.extend(quote!(if #subject == #pattern { #note; }));
        }
        _ => {
            let patterns = arms.iter().map(|(pattern, _)| pattern);
            let notes = arms.iter().map(|&(_, key)| note(key));
            statements.extend(quote!(match #subject { #(#patterns => #notes,)* _ => {} }));
        }
    }
    statements
}

impl Emitter<'_> {
    /// The parameter for the key, and the body of a closure that checks the value of a key that the
    /// document chose. Without rules, that value must pass `check`.
    pub(super) fn check_other(
        &self,
        function: &CheckFunction,
        check: Check,
    ) -> (TokenStream, TokenStream) {
        let call = self.call_check(check);
        let Some(plan) = &function.guards else {
            return (quote!(_), call);
        };
        let statements = self.before_other(function, None);
        if !plan.guards.key_rules.is_empty() {
            return (quote!(key), quote!({ #statements member.end(r) }));
        }
        let key = if plan.watched_others.is_empty() {
            quote!(_)
        } else {
            quote!(key)
        };
        (key, literal::block(&statements, &call))
    }

    /// The statements that note a `key` that the document chose, and apply the rules for it. They
    /// leave out the check of the shape that its value is `kept` as, if it is read next.
    pub(in crate::rust::emit) fn before_other(
        &self,
        function: &CheckFunction,
        kept: Option<Check>,
    ) -> TokenStream {
        let Some(plan) = &function.guards else {
            return TokenStream::new();
        };
        let keys = plan.watched_others.iter();
        let arms = keys.map(|(text, key)| (quote!(#text), key.0));
        let mut statements = notes(plan, &quote!(r.name(key)), arms.collect_vec());

        if !plan.guards.key_rules.is_empty() {
            statements.extend(quote!(let mut member = rt::Keyed::new(key, at);));
        }
        if HAS_GUARDS {
            for rule in &plan.guards.key_rules {
                statements.extend(self.key_rule(function, rule, kept));
            }
        }
        statements
    }

    fn key_rule(
        &self,
        function: &CheckFunction,
        rule: &KeyRule<Check>,
        kept: Option<Check>,
    ) -> TokenStream {
        let mut statements = TokenStream::new();
        for case in &rule.cases {
            let test = self.key_test(case.key);
            statements.extend(match case.value {
                Some(check) if case.value != kept => {
                    let check = self.checker(check);
                    quote!(member.case(r, #test, #check)?;)
                }
                _ => quote!(member.allow(r, #test)?;),
            });
        }
        statements.extend(match &rule.otherwise {
            &Remainder::Checked(check) if Some(check) != kept => {
                let check = self.checker(check);
                quote!(member.otherwise(r, #check)?;)
            }
            Remainder::Refused(expected) => {
                let table = name::object(&function.stem);
                let members = match function.body {
                    Body::Object(_) => quote!(#table.names()),
                    _ => quote!(&[]),
                };
                quote!(member.or_refuse(r, #members, #expected)?;)
            }
            Remainder::Allowed | Remainder::Checked(_) => quote!(member.or_any();),
        });
        statements
    }

    /// The function that tests whether the text of a key would pass `check`.
    pub(super) fn key_test(&self, check: Check) -> TokenStream {
        let Check::Generated(id) = check else {
            return quote!(|_, _| Ok(true));
        };
        let CheckFunction { stem, body, .. } = &self.plan.checks.functions[id];
        if let Body::Scalar(ScalarPlan::Words { .. }) = body {
            let words = name::words(stem);
            return quote!(|text, _| Ok(#words.find(text).is_some()));
        }
        let test = name::test(stem);
        quote!(#test)
    }
}
