//! Names the fields of a record, which come from many blocks and so may clash.

use std::collections::{BTreeMap, BTreeSet};

use crate::diagnostic::Diagnostics;
use crate::front::concepts::budget::{Budget, Exhausted};
use crate::model::{Arena, Content, Field, FieldId, ShapeId};
use crate::source::Span;

/// What a field is named after.
#[derive(Clone, Copy)]
pub enum Origin<'a> {
    /// A variable, in the literal or concept of that name.
    Variable { holder: &'a str },
    /// A concept, or the holder of an object array or of a kept block.
    Record,
}

#[derive(Default)]
pub struct Fields<'a> {
    fields: Arena<Field>,
    key: Option<FieldId>,
    claims: Vec<Claim<'a>>,
}

/// The name that a field would like.
struct Claim<'a> {
    field: FieldId,
    name: &'a str,
    span: Span,
    origin: Origin<'a>,
    literals: Vec<&'a str>,
}

impl<'a> Fields<'a> {
    pub fn add_key(&mut self, shape: ShapeId) {
        self.key = Some(self.unnamed(Content::Key(shape)));
    }

    /// Adds a field that stands under `literals`.
    pub fn add(
        &mut self,
        (name, span): (&'a str, Span),
        origin: Origin<'a>,
        literals: &[&'a str],
        content: Content,
    ) -> FieldId {
        let field = self.unnamed(content);
        self.claims.push(Claim {
            field,
            name,
            span,
            origin,
            literals: literals.to_vec(),
        });
        field
    }

    fn unnamed(&mut self, content: Content) -> FieldId {
        self.fields.push(Field {
            name: String::new(),
            content,
            description: None,
            annotations: Vec::new(),
        })
    }

    pub fn settle(
        mut self,
        budget: &mut Budget,
        diagnostics: &mut Diagnostics,
    ) -> Result<Arena<Field>, Exhausted> {
        let mut variables = BTreeSet::new();
        self.claims.retain(|&Claim { name, span, origin, .. }| {
            let repeats = matches!(origin, Origin::Variable { .. }) && !variables.insert(name);
            if repeats {
                let help = r#"what is under literals moves up into one record; rename a variable, or keep a literal, as in "!key""#;
                diagnostics.error(span, format!("cannot declare the variable '{name}' more than once in a record")).help(help);
            }
            !repeats
        });

        let mut wanted: BTreeMap<&str, usize> = BTreeMap::new();
        self.claims
            .iter()
            .for_each(|claim| *wanted.entry(claim.name).or_default() += 1);
        let mut taken = BTreeMap::new();
        for claim in &self.claims {
            let name = if wanted[claim.name] == 1 {
                claim.name.to_owned()
            } else {
                claim.prefixed()
            };
            if name.len() > claim.name.len() {
                budget.spend(name.len(), claim.span, diagnostics)?;
            }
            if taken.insert(name.clone(), claim.span).is_some() {
                clash(&name, claim.span, diagnostics);
            }
            self.fields[claim.field].name = name;
        }

        if let Some(key) = self.key {
            let name = if taken.contains_key("name") {
                "@name"
            } else {
                "name"
            };
            taken
                .get(name)
                .into_iter()
                .for_each(|&span| clash(name, span, diagnostics));
            self.fields[key].name = name.to_owned();
        }
        Ok(self.fields)
    }
}

impl Claim<'_> {
    fn prefixed(&self) -> String {
        // A variable that shares its record with other fields is held by a literal, not by the concept.
        let holder = if let Origin::Variable { holder } = self.origin {
            Some(holder)
        } else {
            None
        };
        self.literals
            .iter()
            .copied()
            .chain(holder)
            .chain([self.name])
            .collect::<Vec<_>>()
            .join(".")
    }
}

fn clash(name: &str, span: Span, diagnostics: &mut Diagnostics) {
    diagnostics
        .error(
            span,
            format!("two fields of a record would both be called '{name}'"),
        )
        .help("rename one of them");
}
