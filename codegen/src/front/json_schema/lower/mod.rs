//! Turns conjunctions into shapes.
//!
//! A conjunction with a choice that shapes its type becomes a list of alternatives, in each of
//! which the choice has been made ([`union`]). Any other is split by JSON type. Each piece then
//! takes the keywords of its type ([`scalar`], [`array`], [`object`]), and what is left over
//! becomes a [`guard`].
//!
//! The inside of an array or object is lowered when its turn comes. So recursion goes only as deep
//! as subschemas nest on one value.

mod array;
mod cycles;
mod guard;
mod keys;
mod labels;
mod list;
mod object;
mod scalar;
mod unevaluated;
mod union;

use std::collections::{HashMap, VecDeque};

use super::algebra::{Algebra, Conjunction, Identity, budget_of_steps};
use super::kinds::Kinds;
use super::schema::SchemaId;
use crate::front::builder::ModelBuilder;
use crate::front::{Budget, OptionalDefault, OverLimit};
use crate::model::{Guards, Kind, Label, Model, Naming, Opaque, ShapeId};
use union::Copies;

/// The most shapes, objects and members. Real schemas have up to a tenth as many.
const MAX_SHAPES: usize = 1_000_000;

/// Merging stops once there are this many more arrays and objects than twice the subschemas.
const SPARE_CONTAINERS: usize = 500;

struct Lowering<'s> {
    algebra: &'s Algebra<'s>,
    builder: ModelBuilder,
    steps: Budget,
    /// The shape of each schema with a name.
    named: HashMap<SchemaId, ShapeId>,
    known: HashMap<Identity, ShapeId>,
    /// The shapes without clauses. Each is shared only among places that are called alike.
    plain: HashMap<(Kinds, String), ShapeId>,
    /// The arrays and objects whose insides have not been lowered yet.
    waiting: VecDeque<(ShapeId, Conjunction)>,
    /// How many more arrays and objects there may be before merging stops.
    spare_containers: usize,
    defaults: Vec<OptionalDefault>,
}

pub fn lower<'s>(algebra: &'s Algebra<'s>) -> Result<(Model, Vec<OptionalDefault>), OverLimit> {
    let schemas = algebra.schemas;
    let mut lowering = Lowering {
        algebra,
        builder: ModelBuilder {
            model: Model::default(),
            budget: Budget::new(MAX_SHAPES, "shapes once it is expanded"),
            meter: algebra.meter.clone(),
        },
        steps: budget_of_steps(),
        named: HashMap::new(),
        known: HashMap::new(),
        plain: HashMap::new(),
        waiting: VecDeque::new(),
        spare_containers: 2 * schemas.all.len() + SPARE_CONTAINERS,
        defaults: Vec::new(),
    };

    if let Some(root) = schemas.root {
        lowering.builder.model.root = Some(lowering.declare(root)?);
    }
    for (id, schema) in schemas.all.iter() {
        if schema.name.is_some() && schemas.root != Some(id) {
            lowering.declare(id)?;
        }
    }
    algebra.meter.check()?;
    let mut model = lowering.builder.model;
    cycles::check_depth(&model)?;
    cycles::name_recursive_shapes(&mut model);
    Ok((model, lowering.defaults))
}

impl Lowering<'_> {
    /// Lowers a schema with a name, and all that is inside it.
    fn declare(&mut self, id: SchemaId) -> Result<ShapeId, OverLimit> {
        let origin = self.algebra.of(id).named().unwrap_or(id);
        let shape = self.named(origin)?;
        if let Some(name) = &self.algebra[id].name
            && origin != id
            && !name.is_empty()
        {
            self.builder.model.nicknames.push((name.clone(), shape));
        }
        while let Some((container, conjunction)) = self.waiting.pop_front() {
            match conjunction.kinds {
                Kinds::ARRAY => self.array(container, &conjunction)?,
                _ => self.object(container, &conjunction)?,
            }
        }
        Ok(shape)
    }

    fn named(&mut self, id: SchemaId) -> Result<ShapeId, OverLimit> {
        if let Some(&shape) = self.named.get(&id) {
            return Ok(shape);
        }
        let shape = self.builder.reserve(self.label_of_named(id))?;
        self.named.insert(id, shape);

        let conjunction = self.simplified(self.algebra.of(id).clone().anonymous())?;
        match conjunction.named() {
            Some(other) => {
                let target = self.named(other)?;
                self.builder.define(shape, Kind::Alias(target));
            }
            None => self.define(shape, &conjunction, Copies::ONE)?,
        }
        Ok(shape)
    }

    /// The shape of `conjunction`. If it is new and has no name of its own, it gets this `label`.
    fn shape(&mut self, conjunction: Conjunction, label: Label) -> Result<ShapeId, OverLimit> {
        self.copied_shape(conjunction, label, Copies::ONE)
    }

    fn copied_shape(
        &mut self,
        mut conjunction: Conjunction,
        label: Label,
        copies: Copies,
    ) -> Result<ShapeId, OverLimit> {
        self.algebra.meter.spend(64 + label.size())?;
        if conjunction.named().is_none() {
            conjunction = self.simplified(conjunction)?;
        }
        if let Some(origin) = conjunction.origin {
            // Even if only one of its types is wanted here, that piece is called after it.
            let shape = self.named(origin.schema)?;
            if origin.kinds == conjunction.kinds {
                return Ok(shape);
            }
        }
        if let Some(&shape) = self.known.get(&conjunction.identity()) {
            return Ok(shape);
        }
        let is_plain = conjunction.clauses.is_empty() && label.naming == Naming::Place;
        let place = is_plain.then(|| (conjunction.kinds, label.name.clone()));
        if let Some(&shape) = place.as_ref().and_then(|place| self.plain.get(place)) {
            return Ok(shape);
        }

        let shape = self.builder.reserve(label)?;
        self.plain.extend(place.map(|place| (place, shape)));
        self.define(shape, &conjunction, copies)?;
        Ok(shape)
    }

    /// What some `schemas` ask of one member or item. They are merged while that is affordable.
    fn merged(&self, schemas: &[SchemaId]) -> Conjunction {
        let [first, others @ ..] = schemas else {
            return Conjunction::of_kinds(Kinds::ALL);
        };
        if self.spare_containers > 0 {
            return self.algebra.all(schemas);
        }
        let mut parts = vec![self.algebra.of(*first).clone()];
        parts.extend(others.iter().map(|&other| self.algebra.unmerged(other)));
        Conjunction::all(&parts)
    }

    fn define(
        &mut self,
        shape: ShapeId,
        conjunction: &Conjunction,
        copies: Copies,
    ) -> Result<(), OverLimit> {
        self.steps.spend(1 + conjunction.clauses.len())?;
        self.algebra
            .meter
            .spend(64 * (1 + conjunction.clauses.len()))?;
        if !conjunction.clauses.is_empty() {
            self.known.entry(conjunction.identity()).or_insert(shape);
        }
        if let Some(choice) = self.shaping_choice(conjunction, copies)? {
            return self.union(shape, choice);
        }

        match conjunction.kinds.split()[..] {
            [] => self.builder.define(shape, Kind::FirstOf(Vec::new())),
            [Kinds::OBJECT] if conjunction.clauses.is_empty() => {
                self.builder.define(shape, Kind::Opaque(Opaque::Entries))
            }
            [Kinds::ARRAY] if conjunction.clauses.is_empty() => {
                self.builder.define(shape, Kind::Opaque(Opaque::Array))
            }
            [Kinds::ARRAY | Kinds::OBJECT] => {
                self.spare_containers = self.spare_containers.saturating_sub(1);
                // Until its turn comes, it is at least known to be of its type.
                let opaque = if conjunction.kinds == Kinds::ARRAY {
                    Opaque::Array
                } else {
                    Opaque::Entries
                };
                self.builder.define(shape, Kind::Opaque(opaque));
                self.waiting.push_back((shape, conjunction.clone()));
            }
            [_] => self.scalar(shape, conjunction)?,
            _ => self.split_by_type(shape, conjunction, copies)?,
        }
        Ok(())
    }

    fn label(&self, shape: ShapeId) -> Label {
        self.builder.model[shape].label.clone()
    }

    fn define_guarded(&mut self, shape: ShapeId, kind: Kind, guards: Guards) {
        self.builder.define(shape, kind);
        if !guards.is_empty() {
            self.builder.model.shapes[shape].guards = guards;
        }
    }

    /// A new shape that matches any value.
    fn anything(&mut self) -> Result<ShapeId, OverLimit> {
        self.builder
            .add(Label::default(), Kind::Opaque(Opaque::Value))
    }
}
