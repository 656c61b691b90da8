//! The built-in types and those of `@types`, each with all the checks up its chain of bases.

mod checks;
mod declaration;

use std::collections::{HashMap, HashSet};

use super::show_chain;
use crate::diagnostic::Diagnostics;
use crate::front::{Budget, OverLimit};
use crate::model::{Base, Constant, Scalar};
use crate::sort::sort;
use crate::source::Span;
use crate::trust::Meter;
use declaration::TypeDeclaration;
pub use declaration::TypeDeclarations;

pub const TYPES: &str = "@types";

/// The type of a variable that names none.
pub const DEFAULT_TYPE: &str = "any";

/// The built-in types, with the base of each that is a scalar.
const BUILT_IN: [(&str, Option<Base>); 6] = [
    (DEFAULT_TYPE, Some(Base::Any)),
    ("string", Some(Base::String)),
    ("number", Some(Base::Number)),
    ("boolean", Some(Base::Boolean)),
    ("integer", Some(Base::Integer)),
    ("json", None),
];

/// The built-in types that a definition's own may replace.
const REPLACEABLE: [&str; 2] = ["integer", "json"];

/// The most checks and enum members that all types together may inherit.
const MAX_INHERITED: usize = 1_000_000;

#[derive(Clone, Debug)]
pub enum Type {
    Json,
    Scalar(Scalar),
    /// The type has a fault, which has been reported.
    Faulty,
}

impl Type {
    /// Whether it rests on `string`, or has a fault that may hide this.
    pub fn may_be_string(&self) -> bool {
        match self {
            Self::Scalar(scalar) => scalar.base == Base::String,
            Self::Json => false,
            Self::Faulty => true,
        }
    }
}

pub struct Types {
    resolved: HashMap<String, Type>,
    /// The types whose keys are whole names.
    verbatim: HashSet<String>,
    /// Every name, resolved yet or not.
    names: Vec<String>,
    /// The names in `@types`.
    declared: HashSet<String>,
    /// See [`TypeDeclarations::may_be_incomplete`].
    may_be_incomplete: bool,
}

fn sorted_names<T>(by_name: &HashMap<String, T>) -> Vec<String> {
    let mut names = Vec::new();
    for name in by_name.keys() {
        names.push(name.clone());
    }
    sort(&mut names);
    names
}

impl Types {
    pub fn resolve(
        declarations: &TypeDeclarations,
        meter: &Meter,
        diagnostics: &mut Diagnostics,
    ) -> Result<Self, OverLimit> {
        let declared = &declarations.by_name;
        let mut types = Self::built_in(declarations);
        let inherited = "checks and enum members that its types inherit";
        let mut budget = Budget::new(MAX_INHERITED, inherited);
        for name in &sorted_names(declared) {
            let chain = types.unresolved_chain(name, declared, diagnostics);
            for name in chain.into_iter().rev() {
                let ty = types.derive(name, &declared[name], &mut budget, meter, diagnostics)?;
                types.note_verbatim(name, &ty, &declared[name], diagnostics);
                types.resolved.insert(name.to_owned(), ty);
            }
        }
        Ok(types)
    }

    /// The built-in types that `declarations` do not replace.
    fn built_in(declarations: &TypeDeclarations) -> Self {
        let declared = &declarations.by_name;
        let mut resolved = HashMap::new();
        for (name, base) in BUILT_IN {
            if !declared.contains_key(name) {
                let ty = base.map_or(Type::Json, |base| Type::Scalar(Scalar::new(base)));
                resolved.insert(name.to_owned(), ty);
            }
        }
        let mut names = sorted_names(&resolved);
        names.append(&mut sorted_names(declared));
        Self {
            names,
            declared: declared.keys().cloned().collect(),
            resolved,
            verbatim: HashSet::new(),
            may_be_incomplete: declarations.may_be_incomplete,
        }
    }

    /// A type and its bases, up to the first that is resolved or unknown. A cycle is reported, and
    /// is cut by resolving one of its types as faulty.
    fn unresolved_chain<'a>(
        &mut self,
        mut name: &'a str,
        declared: &'a HashMap<String, TypeDeclaration>,
        diagnostics: &mut Diagnostics,
    ) -> Vec<&'a str> {
        let mut chain = Vec::new();
        let mut seen = HashSet::new();
        while !self.resolved.contains_key(name)
            && let Some(declaration) = declared.get(name)
        {
            if !seen.insert(name) {
                let cycle = show_chain(chain.iter().copied().skip_while(|&link| link != name));
                let message = format!("the type '{name}' rests on itself: {cycle} -> {name}");
                diagnostics.error(declaration.span, message);
                self.resolved.insert(name.to_owned(), Type::Faulty);
                break;
            }
            chain.push(name);
            let Some(base) = &declaration.base else { break };
            name = &base.value;
        }
        chain
    }

    /// Resolves a type whose base has been resolved, if it is known at all.
    fn derive(
        &self,
        name: &str,
        declaration: &TypeDeclaration,
        budget: &mut Budget,
        meter: &Meter,
        diagnostics: &mut Diagnostics,
    ) -> Result<Type, OverLimit> {
        let Some(base) = &declaration.base else {
            return Ok(Type::Faulty);
        };
        meter.spend(2 * size_of::<Scalar>())?;
        let base = self.get(&base.value, base.span, diagnostics);
        if let Type::Scalar(scalar) = base {
            for bytes in scalar.checks.sizes() {
                budget.spend_one(bytes, declaration.span)?;
                // The model gets a copy too.
                meter.spend(2 * (size_of::<Constant>() + bytes))?;
            }
        }
        Ok(checks::derive(name, base, declaration, meter, diagnostics))
    }

    /// A type is verbatim if it says so. If it says nothing, it is like its base.
    fn note_verbatim(
        &mut self,
        name: &str,
        ty: &Type,
        declaration: &TypeDeclaration,
        diagnostics: &mut Diagnostics,
    ) {
        let is_verbatim = match (&declaration.verbatim, &declaration.base) {
            (Some(own), _) => own.value,
            (None, Some(base)) => self.is_verbatim(&base.value),
            (None, None) => false,
        };
        if is_verbatim {
            self.verbatim.insert(name.to_owned());
        }
        if let Some(own) = &declaration.verbatim
            && !ty.may_be_string()
        {
            let message = format!("'{name}' does not rest on 'string', so it cannot be verbatim");
            let help = r#"'verbatim' is for the keys of a concept: add "type": "string""#;
            diagnostics.error(own.span, message).help(help);
        }
    }

    pub fn is_verbatim(&self, name: &str) -> bool {
        self.verbatim.contains(name)
    }

    pub fn is_declared(&self, name: &str) -> bool {
        self.declared.contains(name)
    }

    /// The type that is named at `span`. An unknown one is reported.
    pub fn get(&self, name: &str, span: Span, diagnostics: &mut Diagnostics) -> &Type {
        if let Some(ty) = self.resolved.get(name) {
            return ty;
        }
        if !self.may_be_incomplete {
            let error = diagnostics.error(span, format!("unknown type '{name}'"));
            error.suggest(name, self.names.iter().map(String::as_str));
        }
        &Type::Faulty
    }
}

/// Whether `name` is that of a built-in type which cannot be replaced.
fn is_reserved(name: &str) -> bool {
    let is_built_in = BUILT_IN.iter().any(|&(built_in, _)| built_in == name);
    is_built_in && !REPLACEABLE.contains(&name)
}
