//! Counts what the tables of a model will cost, before they are made.
//!
//! Most tables are as large as their part of the model. But a message and the tables of a choice
//! are made from all that a shape refers to, and many shapes can refer to the same large ones. What
//! is only made once a document needs it is counted here too.

use std::collections::HashSet;

use json_shadow_runtime::private::Hashing;

use crate::model::{
    Constant, Facts, Graph, Kind, Model, Object, Order, ShapeId, Site, Verified, same_offset,
};
use crate::trust::{Meter, Spent};

/// What the tables and facts of any shape or object cost.
const SHAPE_STEPS: usize = 640;

/// What a key or a word costs in the tables that look it up, besides its text.
const NAME_STEPS: usize = 256;

/// What it costs to look at a shape, a member or a listed value, besides its text.
const VISIT_STEPS: usize = 64;

/// A message, or the search for tags, looks at fewer shapes than this, however many there are.
const MAX_VISITS: usize = 2048;

/// Why a model cannot have tables.
pub enum TooCostly {
    Steps(Spent),
    /// The keys of an object, or the words of a string, have been chosen so that their hashes
    /// collide.
    Collisions,
}

impl From<Spent> for TooCostly {
    fn from(spent: Spent) -> Self {
        Self::Steps(spent)
    }
}

/// Pays for all that an interpreter of `model` may prepare.
pub fn pay_for_tables(model: &Verified, meter: &Meter) -> Result<(), TooCostly> {
    for (_, shape) in model.shapes.iter() {
        meter.spend(SHAPE_STEPS)?;
        let words = constants(&shape.kind).iter().filter_map(Constant::as_str);
        pay_for_names(words.collect(), meter)?;
        let watched = shape.guards.watched.iter().map(String::as_str);
        pay_for_names(watched.collect(), meter)?;
    }
    for (_, object) in model.objects.iter() {
        meter.spend(
            SHAPE_STEPS + required_sets(object).saturating_mul(VISIT_STEPS + object.members.len()),
        )?;
        pay_for_names(object.members.iter().map(|it| &*it.key).collect(), meter)?;
    }

    let listings = listing_steps(model);
    for &steps in &listings {
        meter.spend(steps)?;
    }
    let facts = Facts::new(model);
    for (id, shape) in model.shapes.iter() {
        if matches!(&shape.kind, Kind::FirstOf(alternatives) if facts.overlap(alternatives)) {
            pay_for_choice(model, &listings, Site::FirstOf(id), meter)?;
        }
    }
    for (id, object) in model.objects.iter() {
        for wildcard in object.wildcards() {
            meter.spend(listings[wildcard.key.index()].saturating_mul(2))?;
        }
        pay_for_choice(model, &listings, Site::Wildcards(id), meter)?;
    }
    Ok(())
}

fn pay_for_names(mut names: Vec<&str>, meter: &Meter) -> Result<(), TooCostly> {
    for name in &names {
        meter.spend(NAME_STEPS + 2 * name.len())?;
    }
    names.sort_unstable();
    names.dedup();
    if Hashing::sparse(names.len()).is_crowded(&names) {
        return Err(TooCostly::Collisions);
    }
    Ok(())
}

fn constants(kind: &Kind) -> &[Constant] {
    match kind {
        Kind::Constant(constant) => std::slice::from_ref(constant),
        Kind::Scalar(scalar) => scalar.checks.one_of.as_deref().unwrap_or_default(),
        _ => &[],
    }
}

fn required_sets(object: &Object) -> usize {
    match &object.order {
        Order::Fixed => 0,
        Order::Free(requirement) => requirement.0.len(),
    }
}

/// For each shape, what it costs to go through the values that it lists, itself or through its
/// alternatives. Its message does that, and so does each choice that may use it as a tag.
fn listing_steps(model: &Model) -> Vec<usize> {
    let shapes = model.shapes.ids();
    let graph: Graph = shapes.map(|shape| same_offset(model, shape)).collect();
    let mut listings = vec![0_usize; model.shapes.len()];
    // For each shape, the most that any one shape on the way from it costs.
    let mut dearest = listings.clone();
    for shape in graph.postorder() {
        let mut steps = own_listing_steps(&model[shape].kind);
        let mut most = steps;
        for inner in graph.successors(shape) {
            steps = steps.saturating_add(listings[inner.index()]);
            most = most.max(dearest[inner.index()]);
        }
        let visits = MAX_VISITS + graph.successors(shape).len();
        listings[shape.index()] = steps.min(most.saturating_mul(visits));
        dearest[shape.index()] = most;
    }
    listings
}

fn own_listing_steps(kind: &Kind) -> usize {
    let mut steps = VISIT_STEPS;
    if let Kind::Scalar(scalar) = kind {
        steps += VISIT_STEPS * scalar.checks.passes().min(VISIT_STEPS);
    }
    let constants = constants(kind);
    let comparisons = (constants.len() + 1).ilog2() as usize;
    for constant in constants {
        steps += match constant {
            // Numbers are sorted by comparing their digits.
            Constant::Number(_) => comparisons * (VISIT_STEPS + 4 * constant.size()),
            _ => VISIT_STEPS + 2 * constant.size(),
        };
    }
    steps
}

/// Pays for the tags and the sieve of a choice.
fn pay_for_choice(
    model: &Model,
    listings: &[usize],
    site: Site,
    meter: &Meter,
) -> Result<(), Spent> {
    let alternatives = model.alternatives(site);
    let mut total: usize = 0;
    for &alternative in &alternatives {
        total += pay_for_alternative(model, listings, alternative, meter)?;
    }
    // Each alternative is compared with the values that the others list for a tag.
    meter.spend(alternatives.len().saturating_mul(total / (8 * VISIT_STEPS)))
}

/// Pays for the shapes that `alternative` can be, alone or as an array's item, with their members
/// and the values that those list. Returns what the members have cost.
fn pay_for_alternative(
    model: &Model,
    listings: &[usize],
    alternative: ShapeId,
    meter: &Meter,
) -> Result<usize, Spent> {
    let mut objects = 0;
    let mut members = 0;
    let mut member_steps: usize = 0;
    let mut seen = HashSet::new();
    let mut waiting = vec![alternative];
    while let Some(shape) = waiting.pop() {
        meter.spend(VISIT_STEPS)?;
        match &model[shape].kind {
            Kind::Record(record) => {
                waiting.extend(record.body.shape());
                let Some(object) = record.body.object().map(|it| &model[it]) else {
                    continue;
                };
                objects += 1;
                members += object.members.len();
                for member in &object.members {
                    let values = member.slot.shape().map_or(0, |it| listings[it.index()]);
                    let steps = values + VISIT_STEPS + 2 * member.key.len() + required_sets(object);
                    meter.spend(steps)?;
                    member_steps += steps;
                }
            }
            Kind::Tuple(_) | Kind::Map(_) => {}
            Kind::Array { .. } | Kind::Promoted { .. } | Kind::FirstOf(_)
                if !seen.insert(shape) => {}
            _ => waiting.extend(model.parts(shape)),
        }
    }
    // Each open object is searched for the keys of the others.
    meter.spend(members.saturating_mul(4 * objects))?;
    Ok(member_steps)
}
