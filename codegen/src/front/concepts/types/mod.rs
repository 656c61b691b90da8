//! The built-in types and those of `@types`, each with all the checks up its chain.

mod checks;
mod declaration;

use std::collections::{BTreeMap, BTreeSet};

use declaration::Declaration;
pub use declaration::Declarations;

use super::budget::{Budget, Exhausted};
use super::show_chain;
use crate::diagnostic::Diagnostics;
use crate::model::{Base, Checks, Scalar};
use crate::source::Span;

pub const TYPES: &str = "@types";

/// The type of a variable that names none.
pub const DEFAULT: &str = "any";

const BUILT_IN: [(&str, Option<Base>); 6] = [
    (DEFAULT, Some(Base::Any)),
    ("string", Some(Base::String)),
    ("number", Some(Base::Number)),
    ("boolean", Some(Base::Boolean)),
    ("integer", Some(Base::Integer)),
    ("json", None),
];

/// The built-in types that a definition's own may replace.
const EXTENSIONS: [&str; 2] = ["integer", "json"];

#[derive(Clone, Debug)]
pub enum Type {
    Json,
    Scalar(Scalar),
    /// Its fault has been reported.
    Broken,
}

pub struct Types {
    resolved: BTreeMap<String, Type>,
    /// Every name, resolved yet or not.
    names: Vec<String>,
    /// Whether an include failed, which may have held the types that are unknown.
    may_be_incomplete: bool,
}

impl Types {
    pub fn resolve(
        declarations: &Declarations,
        diagnostics: &mut Diagnostics,
    ) -> Result<Self, Exhausted> {
        let declared = &declarations.by_name;
        let built_in = BUILT_IN
            .iter()
            .filter(|(name, _)| !declared.contains_key(*name))
            .map(|&(name, base)| {
                (
                    name.to_owned(),
                    base.map_or(Type::Json, |base| {
                        Type::Scalar(Scalar {
                            base,
                            checks: Checks::default(),
                        })
                    }),
                )
            });
        let resolved: BTreeMap<String, Type> = built_in.collect();
        let names = resolved.keys().chain(declared.keys()).cloned().collect();
        let mut types = Self {
            resolved,
            names,
            may_be_incomplete: declarations.may_be_incomplete,
        };
        let mut budget = Budget::new(1_000_000, "checks and enum members that its types inherit");

        for name in declared.keys() {
            let chain = types.unresolved_chain(name, declared, diagnostics);
            for (name, declaration) in chain.into_iter().rev() {
                let derived = match declaration
                    .base
                    .as_ref()
                    .map(|base| types.get(&base.value, base.span, diagnostics))
                {
                    Some(base) => {
                        pay_for(base, declaration.span, &mut budget, diagnostics)?;
                        checks::derive(name, base, declaration, diagnostics)
                    }
                    None => Type::Broken,
                };
                types.resolved.insert(name.to_owned(), derived);
            }
        }
        Ok(types)
    }

    /// A type and its bases, as far as one that is resolved or unknown. A cycle is cut by breaking one of its types.
    fn unresolved_chain<'a>(
        &mut self,
        mut name: &'a str,
        declared: &'a BTreeMap<String, Declaration>,
        diagnostics: &mut Diagnostics,
    ) -> Vec<(&'a str, &'a Declaration)> {
        let mut chain = Vec::new();
        let mut seen = BTreeSet::new();
        while let Some(declaration) = declared
            .get(name)
            .filter(|_| !self.resolved.contains_key(name))
        {
            if !seen.insert(name) {
                let cycle = show_chain(
                    chain
                        .iter()
                        .map(|&(link, _)| link)
                        .skip_while(|&link| link != name),
                );
                diagnostics.error(
                    declaration.span,
                    format!("the type '{name}' rests on itself: {cycle} -> {name}"),
                );
                self.resolved.insert(name.to_owned(), Type::Broken);
                break;
            }
            chain.push((name, declaration));
            let Some(base) = &declaration.base else { break };
            name = &base.value;
        }
        chain
    }

    /// The type that is named at `span`. An unknown one is reported.
    pub fn get(&self, name: &str, span: Span, diagnostics: &mut Diagnostics) -> &Type {
        self.resolved.get(name).unwrap_or_else(|| {
            if !self.may_be_incomplete {
                diagnostics
                    .error(span, format!("unknown type '{name}'"))
                    .suggest(name, self.names.iter().map(String::as_str));
            }
            &Type::Broken
        })
    }
}

/// Pays for a copy of the checks of `base`.
fn pay_for(
    base: &Type,
    span: Span,
    budget: &mut Budget,
    diagnostics: &mut Diagnostics,
) -> Result<(), Exhausted> {
    let Type::Scalar(Scalar { checks, .. }) = base else {
        return Ok(());
    };
    checks
        .sizes()
        .try_for_each(|bytes| budget.spend(bytes, span, diagnostics))
}
