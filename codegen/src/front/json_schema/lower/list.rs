//! Lists of alternatives, in the form that a person would have written them.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::Lowering;
use super::union::Copies;
use crate::front::OverLimit;
use crate::front::json_schema::algebra::Conjunction;
use crate::front::json_schema::kinds::Kinds;
use crate::front::json_schema::schema::Listed;
use crate::model::{
    Base, Constant, Guards, Kind, Label, Model, Naming, Opaque, Scalar, Shape, ShapeId,
};

/// An alternative, and what its list calls it.
#[derive(Clone)]
pub struct Variant {
    pub shape: ShapeId,
    pub name: Option<String>,
}

impl Lowering<'_> {
    /// Defines `shape` as a piece of `conjunction` for each of its types.
    ///
    /// If it names no type, all the types that it has nothing to say of are one piece together.
    pub(super) fn split_by_type(
        &mut self,
        shape: ShapeId,
        conjunction: &Conjunction,
        copies: Copies,
    ) -> Result<(), OverLimit> {
        let is_untyped = conjunction.kinds.split().len() >= 5
            && conjunction.kinds.includes(Kinds::NULL | Kinds::BOOLEAN);
        let mut unspoken = Kinds::NONE;
        if is_untyped {
            let spoken: Kinds = conjunction.clauses.iter().map(|it| it.relevant).collect();
            unspoken = (conjunction.kinds - spoken).whole_types();
        }
        let others = match unspoken {
            Kinds::ALL => Kind::Opaque(Opaque::Value),
            _ => Kind::Opaque(Opaque::Other(unspoken.starts())),
        };
        if unspoken == conjunction.kinds {
            self.builder.define(shape, others);
            return Ok(());
        }

        let label = self.label(shape);
        let mut variants = Vec::new();
        for kinds in (conjunction.kinds - unspoken).split() {
            let piece = conjunction.restricted(kinds).anonymous();
            let is_only = kinds | Kinds::NULL == conjunction.kinds;
            // Other lists may hold a piece of a named type too, and must not rename it.
            let piece_label = match label.naming {
                Naming::Declared if !is_only => {
                    Label::new(&format!("{} {}", label.name, kinds.name()), Naming::Place)
                }
                _ => label.of_part(Naming::Alternative),
            };
            let shape = self.copied_shape(piece, piece_label, copies)?;
            let is_named_by_kind = is_untyped || label.naming == Naming::Declared;
            variants.push(Variant {
                shape,
                name: is_named_by_kind.then(|| kinds.name().into()),
            });
        }
        if !unspoken.is_empty() {
            let shape = self
                .builder
                .add(label.of_part(Naming::Alternative), others)?;
            variants.push(Variant { shape, name: None });
        }
        self.define_list(shape, variants, Guards::default())
    }

    /// Defines `shape` as the first of the `variants` that matches.
    pub(super) fn define_list(
        &mut self,
        shape: ShapeId,
        variants: Vec<Variant>,
        guards: Guards,
    ) -> Result<(), OverLimit> {
        let variants = self.flattened(variants)?;
        let mut variants = self.with_words_joined(shape, variants)?;
        self.builder.budget.spend(variants.len())?;

        let model = &mut self.builder.model;
        name_known_words(model, &mut variants);
        if let [_, second] = &variants[..]
            && model.plain(second.shape) == Some(&Constant::Null)
        {
            variants.reverse();
        }
        let kind = match &variants[..] {
            [only] if guards.is_empty() => match &model[only.shape] {
                it if it.label.is_own() || !it.guards.is_empty() => Kind::Alias(only.shape),
                it if matches!(it.kind, Kind::Scalar(_) | Kind::Constant(_)) => it.kind.clone(),
                _ => Kind::Alias(only.shape),
            },
            _ => Kind::FirstOf(variants.iter().map(|variant| variant.shape).collect()),
        };
        if matches!(kind, Kind::Scalar(_)) {
            model.shapes[shape].label.word_descriptions = word_descriptions(model, &variants);
        }
        model.shapes[shape].label.alternatives = variants.into_iter().map(|it| it.name).collect();
        self.define_guarded(shape, kind, guards);
        Ok(())
    }

    /// Puts the alternatives of each list without a name in its place, and drops repeats.
    fn flattened(&self, variants: Vec<Variant>) -> Result<Vec<Variant>, OverLimit> {
        let model = &self.builder.model;
        let mut flat = Vec::new();
        for variant in variants {
            let Shape {
                kind,
                label,
                guards,
            } = &model[variant.shape];
            self.pay_for(&variant)?;
            let is_named = label.is_own() || self.is_root(variant.shape);
            match kind {
                Kind::FirstOf(inner) if !is_named && guards.is_empty() => {
                    let only = model.nullable(variant.shape);
                    for (&shape, name) in inner.iter().zip(&label.alternatives) {
                        let outer_name = variant.name.clone().filter(|_| only == Some(shape));
                        let name = outer_name.or(name.clone());
                        let variant = Variant { shape, name };
                        self.pay_for(&variant)?;
                        flat.push(variant);
                    }
                }
                _ => flat.push(variant),
            }
        }

        let mut shapes = HashSet::new();
        let mut constants = BTreeSet::new();
        flat.retain(|variant| match model.plain(variant.shape) {
            Some(constant) => constants.insert(constant),
            None => shapes.insert(variant.shape),
        });
        Ok(flat)
    }

    /// Pays for what a list may copy of a `variant`: its name, its words and their descriptions.
    fn pay_for(&self, variant: &Variant) -> Result<(), OverLimit> {
        let name = variant.name.as_ref().map_or(0, String::len);
        self.algebra.meter.spend(64 + name)?;
        self.pay_for_words(variant.shape)
    }

    /// Pays for copying or sorting the values that `shape` lists, with their descriptions.
    pub(super) fn pay_for_words(&self, shape: ShapeId) -> Result<(), OverLimit> {
        let Shape { kind, label, .. } = &self.builder.model[shape];
        let mut steps = 0;
        match kind {
            Kind::Constant(constant) => steps += 3 * constant.size() + label.size(),
            Kind::Scalar(scalar) => {
                // Numbers take longer to compare than strings do.
                let weight = if scalar.base == Base::String { 1 } else { 8 };
                for size in scalar.checks.sizes() {
                    steps += weight * (128 + 3 * size);
                }
            }
            _ => {}
        }
        for (word, description) in &label.word_descriptions {
            steps += 128 + word.len() + description.len();
        }
        Ok(self.algebra.meter.spend(steps)?)
    }

    /// Joins all the strings that `variants` list without a name into one variant of `list`.
    fn with_words_joined(
        &mut self,
        list: ShapeId,
        mut variants: Vec<Variant>,
    ) -> Result<Vec<Variant>, OverLimit> {
        let model = &self.builder.model;
        let words_of = |variant: &Variant| match &model[variant.shape] {
            it if it.label.is_own() || !it.guards.is_empty() => None,
            Shape {
                kind: Kind::Constant(word @ Constant::String(_)),
                ..
            } => Some(std::slice::from_ref(word)),
            Shape {
                kind:
                    Kind::Scalar(Scalar {
                        base: Base::String,
                        checks,
                    }),
                ..
            } => checks.one_of.as_deref(),
            _ => None,
        };
        let lists: Vec<&[Constant]> = variants.iter().filter_map(words_of).collect();
        let Some(first) = variants
            .iter()
            .position(|it| words_of(it).is_some())
            .filter(|_| lists.len() > 1)
        else {
            return Ok(variants);
        };
        let mut distinct = Listed::default();
        for word in lists.concat() {
            distinct.insert(word);
        }
        let mut words = Scalar::new(Base::String);
        words.checks.one_of = Some(distinct.constants);
        let mut label = self.label(list).of_part(Naming::Alternative);
        label.word_descriptions = word_descriptions(model, &variants);
        variants.retain(|variant| words_of(variant).is_none());

        let shape = self.builder.add(label, Kind::Scalar(words))?;
        variants.insert(first, Variant { shape, name: None });
        Ok(variants)
    }

    fn is_root(&self, shape: ShapeId) -> bool {
        let root = self.algebra.schemas.root;
        root.and_then(|root| self.named.get(&root)) == Some(&shape)
    }
}

/// Words that stand before other strings are the ones that are known, and leave `String` to those.
fn name_known_words(model: &Model, variants: &mut [Variant]) {
    let has_words = |variant: &Variant| match &model[variant.shape].kind {
        Kind::Scalar(scalar) if scalar.base == Base::String => Some(scalar.checks.one_of.is_some()),
        _ => None,
    };
    if !variants
        .iter()
        .any(|variant| has_words(variant) == Some(false))
    {
        return;
    }
    for variant in variants.iter_mut().filter(|it| has_words(it) == Some(true)) {
        if !model[variant.shape].label.is_own() {
            variant.name.get_or_insert_with(|| "known".into());
        }
    }
}

/// What the schema says of each string constant among the `variants`, by its text.
fn word_descriptions(model: &Model, variants: &[Variant]) -> HashMap<String, String> {
    let mut descriptions = HashMap::new();
    for variant in variants {
        let Shape { kind, label, .. } = &model[variant.shape];
        descriptions.extend(label.word_descriptions.clone());
        if let Kind::Constant(Constant::String(word)) = kind
            && let Some(description) = &label.description
        {
            descriptions.insert(word.clone(), description.clone());
        }
    }
    descriptions
}
