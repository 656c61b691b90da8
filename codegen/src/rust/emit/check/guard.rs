//! Guards: the function that applies them to a value that has matched.
//!
//! ```text
//! fn guard_step<I: Input>(r: &mut Reader<I>, at: At, end: At, seen: &rt::Watch<2>) -> Step {
//!     if seen.has(0) && r.member_matches(seen.place(0), check_shell)? {
//!         r.check_member(seen.place(1), check_script)?;
//!     }
//!     Ok(end)
//! }
//! ```

use proc_macro2::TokenStream;
use quote::quote;

use super::guarded::watch_type;
use crate::model::{Condition, Cover, Guard, ItemSet, Remainder, Watched};
use crate::rust::emit::{Emitter, literal, name};
use crate::rust::plan::check::{CheckFunction, GuardsPlan};
use crate::rust::plan::{Check, Dispatch};

impl Emitter<'_> {
    pub(super) fn guard_function(&self, function: &CheckFunction) -> Option<TokenStream> {
        let plan = function.guards.as_ref()?;
        if plan.guards.after.is_empty() {
            return None;
        }
        let name = name::guard(&function.stem);
        let at = if uses_start(plan) {
            quote!(at)
        } else {
            quote!(_)
        };
        let seen = plan.watches().then(|| {
            let watch = watch_type(plan);
            quote!(seen: &#watch)
        });
        let statements = match (&plan.rivals, &plan.guards.after[..]) {
            (Some(rivals), [Guard::Require(_, message), others @ ..]) => {
                let choice = name::choice(&function.stem);
                let rivals = literal::indices(rivals);
                let attempt = name::attempt(&function.stem);
                let others = self.guards(others);
                quote! {
                    if r.is_ambiguous(at, &#choice, #rivals, #attempt)? {
                        return Err(r.violation(at, end, #message));
                    }
                    #others
                }
            }
            (_, guards) => self.guards(guards),
        };
        Some(quote! {
            #[inline]
            fn #name<I: Input>(r: &mut Reader<I>, #at: At, end: At, #seen) -> Step {
                #statements
                Ok(end)
            }
        })
    }

    fn guards(&self, guards: &[Guard<Check>]) -> TokenStream {
        guards.iter().map(|guard| self.guard(guard)).collect()
    }

    fn guard(&self, guard: &Guard<Check>) -> TokenStream {
        match guard {
            &Guard::Matches(check) => {
                let check = self.checker(check);
                quote!(r.check_again(at, #check)?;)
            }
            &Guard::Member(key, check) => {
                let place = place(key);
                let check = self.checker(check);
                quote!(r.check_member(#place, #check)?;)
            }
            Guard::Require(condition, message) => {
                let fails = self.negation(condition);
                quote!(if #fails { return Err(r.violation(at, end, #message)); })
            }
            Guard::If {
                condition,
                then,
                otherwise,
            } => self.branches(condition, then, otherwise),
            Guard::UniqueItems => quote!(r.check_unique(at)?;),
            Guard::Items { first, rest } => {
                let checks: Dispatch<Check> = first.iter().chain([rest]).copied().collect();
                let checks = checks.ending_in_last();
                let index = literal::index_parameter(&quote!(index), &checks);
                let item = literal::dispatch(&index, &checks, |&check| self.call_check(check));
                quote!(r.each_item(at, |r, #index, at| #item)?;)
            }
            Guard::Keys { key, expected } => {
                let check = self.checker(*key);
                quote!(r.check_keys(at, #expected, #check)?;)
            }
            Guard::UncoveredMembers { covers, remainder } => {
                self.uncovered_members(covers, remainder)
            }
            Guard::UncoveredItems { covers, rest } => self.uncovered_items(covers, *rest),
        }
    }

    fn branches(
        &self,
        condition: &Condition<Check>,
        then: &[Guard<Check>],
        otherwise: &[Guard<Check>],
    ) -> TokenStream {
        if then.is_empty() {
            let fails = self.negation(condition);
            let otherwise = self.guards(otherwise);
            return quote!(if #fails { #otherwise });
        }
        let holds = self.condition(condition);
        let then = self.guards(then);
        let otherwise = (!otherwise.is_empty()).then(|| {
            let otherwise = self.guards(otherwise);
            quote!(else { #otherwise })
        });
        quote!(if #holds { #then } #otherwise)
    }

    fn uncovered_members(
        &self,
        covers: &[Cover<Check, Check>],
        remainder: &Remainder<Check>,
    ) -> TokenStream {
        let (conditions, skips) = self.covers(covers, |&keys| {
            let test = self.key_test(keys);
            quote!(r.key_fits(key, #test)?)
        });
        let remainder = match remainder {
            Remainder::Allowed => quote!(r.value(at)),
            &Remainder::Checked(check) => self.call_check(check),
            Remainder::Refused(expected) => quote!(Err(r.refuse_key(key, &[], #expected))),
        };
        quote! {
            #conditions
            r.map(at, |r, key, at| { #skips #remainder })?;
        }
    }

    fn uncovered_items(&self, covers: &[Cover<ItemSet<Check>, Check>], rest: Check) -> TokenStream {
        let (conditions, skips) = self.covers(covers, |&items| match items {
            ItemSet::First(count) => {
                let count = literal::index(count);
                quote!(index < #count)
            }
            ItemSet::Matching(check) => {
                let check = self.checker(check);
                quote!(r.part_matches(at, #check)?)
            }
        });
        let mut sets = covers.iter().flat_map(|cover| &cover.parts);
        let counts = sets.any(|items| matches!(items, ItemSet::First(_)));
        let index = if counts { quote!(index) } else { quote!(_) };
        let rest = self.call_check(rest);
        quote! {
            #conditions
            r.each_item(at, |r, #index, at| { #skips #rest })?;
        }
    }

    /// The statement that tests the conditions of the `covers`, and those that pass a value which
    /// one of them `includes`.
    fn covers<Part>(
        &self,
        covers: &[Cover<Part, Check>],
        includes: impl Fn(&Part) -> TokenStream,
    ) -> (TokenStream, TokenStream) {
        let mut conditions = Vec::new();
        let mut skips = TokenStream::new();
        for cover in covers {
            let mut holds = None;
            if cover.condition.constant() != Some(true) {
                let index = literal::index(conditions.len());
                holds = Some(quote!(holds[#index] &&));
                conditions.push(self.condition(&cover.condition));
            }
            for included in cover.parts.iter().map(&includes) {
                skips.extend(quote!(if #holds #included { return r.value(at); }));
            }
        }
        let statement = (!conditions.is_empty()).then(|| quote!(let holds = [#(#conditions),*];));
        (quote!(#statement), skips)
    }

    fn condition(&self, condition: &Condition<Check>) -> TokenStream {
        if let Some(truth) = condition.constant() {
            return quote!(#truth);
        }
        match condition {
            &Condition::Matches(check) => {
                let check = self.checker(check);
                quote!(r.matches(at, #check)?)
            }
            Condition::Has(key) => {
                let key = literal::index(key.0);
                quote!(seen.has(#key))
            }
            &Condition::Member(key, check) => {
                let place = place(key);
                let check = self.checker(check);
                quote!(r.member_matches(#place, #check)?)
            }
            &Condition::Members(count) => {
                let count = literal::count(count);
                quote!(#count.contains(seen.count()))
            }
            &Condition::Contains(count, check) => {
                let count = literal::count(count);
                let check = self.checker(check);
                quote!(r.contains(at, #count, #check)?)
            }
            Condition::Not(operand) => self.negation(operand),
            Condition::All(operands) => {
                let operands = operands.iter().map(|it| self.operand(it));
                quote!(#(#operands)&&*)
            }
            Condition::Any(operands) => {
                let operands = operands.iter().map(|it| self.operand(it));
                quote!(#(#operands)||*)
            }
            Condition::Tally(tally, operands) => {
                let count = literal::count(tally.count());
                let operands = operands.iter().map(|it| self.condition(it));
                quote!(#count.contains(rt::tally(&[#(#operands),*])))
            }
            Condition::If(operands) => {
                let [condition, then, otherwise] = operands.each_ref().map(|it| self.condition(it));
                quote!(if #condition { #then } else { #otherwise })
            }
        }
    }

    fn negation(&self, condition: &Condition<Check>) -> TokenStream {
        match (condition, condition.constant()) {
            (Condition::Not(operand), _) => self.condition(operand),
            (_, Some(truth)) => {
                let opposite = !truth;
                quote!(#opposite)
            }
            (_, None) => {
                let operand = self.operand(condition);
                quote!(!#operand)
            }
        }
    }

    /// A condition that can stand beside an operator.
    fn operand(&self, condition: &Condition<Check>) -> TokenStream {
        let tokens = self.condition(condition);
        let is_compound = match condition {
            Condition::All(operands) | Condition::Any(operands) => !operands.is_empty(),
            Condition::Not(operand) => matches!(**operand, Condition::Not(_)),
            Condition::If(_) => true,
            _ => false,
        };
        if is_compound {
            quote!((#tokens))
        } else {
            tokens
        }
    }
}

fn place(key: Watched) -> TokenStream {
    let key = literal::index(key.0);
    quote!(seen.place(#key))
}

/// Whether the guards need to know where the value starts.
fn uses_start(GuardsPlan { guards, .. }: &GuardsPlan) -> bool {
    let guard_does = |guard: &Guard<Check>| !matches!(guard, Guard::Member(..) | Guard::If { .. });
    let condition_does =
        |it: &Condition<Check>| matches!(it, Condition::Matches(_) | Condition::Contains(..));
    guards.each_guard().into_iter().any(guard_does)
        || guards.each_condition().into_iter().any(condition_does)
}
