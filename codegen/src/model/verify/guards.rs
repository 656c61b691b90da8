//! The promises about guards.

use super::{BrokenPromise, Promise};
use crate::model::{Base, Condition, Form, Guard, Kind, Model, Role, Shape, Watched};

/// What a guard or condition can be about.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Subject {
    Array,
    Object,
    Other,
}

pub fn check(model: &Model) -> Result<(), BrokenPromise> {
    for (id, shape) in model.shapes.iter() {
        if shape.guards.is_empty() {
            continue;
        }
        Promise::Guarded.check(may_have_guards(&shape.kind), id)?;
        Promise::GuardSubject.check(fits_subject(model, shape), id)?;
        for (used, role) in shape.guards.shapes() {
            Promise::KeyTest.check(role != Role::KeyTest || is_key_test(&model[used]), id)?;
        }
    }
    Ok(())
}

fn may_have_guards(kind: &Kind) -> bool {
    match kind {
        Kind::Alias(_) | Kind::Constant(_) | Kind::Promoted { .. } => false,
        Kind::Record(record) => record.form == Form::Document,
        _ => true,
    }
}

fn is_key_test(shape: &Shape) -> bool {
    let is_string = matches!(&shape.kind, Kind::Scalar(scalar) if scalar.base == Base::String);
    is_string && shape.guards.is_empty()
}

fn fits_subject(model: &Model, Shape { kind, guards, .. }: &Shape) -> bool {
    let subject = match kind {
        Kind::Array { .. } | Kind::Tuple(_) => Subject::Array,
        Kind::Record(_) | Kind::Map(_) => Subject::Object,
        _ => Subject::Other,
    };
    let is_watched = |key: &Watched| subject == Subject::Object && key.0 < guards.watched.len();

    let guard_fits = |guard: &Guard| match guard {
        Guard::Matches(_) | Guard::Require(..) | Guard::If { .. } => true,
        Guard::Member(key, _) => is_watched(key),
        Guard::Keys { .. } | Guard::UncoveredMembers { .. } => subject == Subject::Object,
        Guard::UniqueItems | Guard::Items { .. } | Guard::UncoveredItems { .. } => {
            subject == Subject::Array
        }
    };
    let condition_fits = |condition: &Condition| match condition {
        Condition::Has(key) | Condition::Member(key, _) => is_watched(key),
        Condition::Members(_) => subject == Subject::Object,
        Condition::Contains(..) => subject == Subject::Array,
        _ => true,
    };
    guards.each_guard().into_iter().all(guard_fits)
        && guards.each_condition().into_iter().all(condition_fits)
        && (guards.key_rules.is_empty() || model.other_values(kind).is_some())
        && (guards.watched.is_empty() || subject == Subject::Object)
}
