//! Rewrites lists of alternatives into the shapes that a person would have written for them.
//!
//! | alternatives | become |
//! |---|---|
//! | `T` | an alias of `T` |
//! | `"a"`, `"b"` | one string that lists both words |
//! | `T`, `null` | `null`, `T` |
//! | `"a"`, `null`, `"b"` | `null`, and one string that lists both words |

use super::{Base, Constant, Kind, Label, Model, Scalar, Shape, ShapeId};
use crate::trust::{Meter, Spent};

pub(crate) fn simplify(model: &mut Model, meter: &Meter) -> Result<(), Spent> {
    for id in model.shapes.ids() {
        if let Kind::FirstOf(alternatives) = &model[id].kind {
            for &shape in alternatives {
                meter.spend(model.plain(shape).map_or(0, Constant::size))?;
            }
        }
        if let Some(kind) = simplified(model, id) {
            model.shapes[id].kind = kind;
        }
    }
    Ok(())
}

/// Returns `None` if `list` is no list of alternatives, or cannot be made simpler.
fn simplified(model: &mut Model, list: ShapeId) -> Option<Kind> {
    let Kind::FirstOf(alternatives) = &model[list].kind else {
        return None;
    };
    if model.is_either(list) || !model[list].guards.is_empty() {
        return None;
    }
    let is_null = |shape: &ShapeId| model.is_plain_null(*shape);
    let (nulls, others): (Vec<ShapeId>, Vec<ShapeId>) =
        alternatives.iter().copied().partition(is_null);
    let kind = match (nulls.first(), &others[..]) {
        (None, []) => return None,
        (Some(&only), []) | (None, &[only]) => Kind::Alias(only),
        (Some(&null), &[other]) => Kind::FirstOf(vec![null, other]),
        (None, _) => string_of_words(model, &others)?,
        (Some(&null), _) => {
            let words = Shape::new(
                string_of_words(model, &others)?,
                label_for_words(model, list),
            );
            Kind::FirstOf(vec![null, model.shapes.push(words)])
        }
    };
    Some(kind)
}

/// One string that matches all of `shapes`, if each is an unnamed string constant.
fn string_of_words(model: &Model, shapes: &[ShapeId]) -> Option<Kind> {
    let mut words = Vec::new();
    for &shape in shapes {
        let constant = model.plain(shape).filter(|it| it.as_str().is_some())?;
        words.push(constant.clone());
    }
    let mut string = Scalar::new(Base::String);
    string.checks.one_of = Some(words);
    Some(Kind::Scalar(string))
}

/// The words take the name of their `list`, unless that needs it for a type of its own.
fn label_for_words(model: &Model, list: ShapeId) -> Label {
    let label = &model[list].label;
    if label.is_own() || model.root == Some(list) {
        Label {
            name: format!("{} value", label.name),
            ..Label::default()
        }
    } else {
        Label {
            description: None,
            ..label.clone()
        }
    }
}
