//! Rewrites lists into the shapes that a person would have written for them.

use super::{Base, Checks, Constant, Kind, Label, Model, Scalar, Shape, ShapeId};

pub(crate) fn simplify(model: &mut Model) {
    for id in model.shapes.ids() {
        let Kind::FirstOf(alternatives) = &model[id].kind else {
            continue;
        };
        let (nulls, others): (Vec<_>, Vec<_>) = alternatives
            .iter()
            .partition(|&&shape| model.is_plain_null(shape));
        let words: Option<Vec<_>> = others.iter().map(|&shape| word(model, shape)).collect();
        let words = words.filter(|words| words.len() > 1).map(|words| {
            Kind::Scalar(Scalar {
                base: Base::String,
                checks: Checks {
                    one_of: Some(words),
                    ..Checks::default()
                },
            })
        });
        model.shapes[id].kind = match (nulls.first(), words, &others[..]) {
            (None, Some(words), _) => words,
            (Some(&null), Some(kind), _) => {
                // The words stand where the list stood, unless the list keeps its name for a type of its own.
                let mut label = Label {
                    description: None,
                    ..model[id].label.clone()
                };
                if label.is_own() || model.root == Some(id) {
                    label = Label {
                        name: format!("{} value", label.name),
                        ..Label::default()
                    };
                }
                Kind::FirstOf(vec![null, model.shapes.push(Shape { kind, label })])
            }
            (Some(&null), None, &[only]) => Kind::FirstOf(vec![null, only]),
            (Some(&only), None, []) | (None, None, &[only]) => Kind::Alias(only),
            _ => continue,
        };
    }
}

fn word(model: &Model, shape: ShapeId) -> Option<Constant> {
    model
        .plain(shape)
        .filter(|constant| constant.as_str().is_some())
        .cloned()
}

impl Model {
    /// The value of a constant that has no name of its own.
    pub(crate) fn plain(&self, shape: ShapeId) -> Option<&Constant> {
        match &self[shape] {
            Shape {
                kind: Kind::Constant(constant),
                label,
            } if !label.is_own() => Some(constant),
            _ => None,
        }
    }

    fn is_plain_null(&self, shape: ShapeId) -> bool {
        self.plain(shape) == Some(&Constant::Null)
    }

    /// `T`, if `shape` is null or `T`.
    pub fn nullable(&self, shape: ShapeId) -> Option<ShapeId> {
        match &self[shape].kind {
            Kind::FirstOf(shapes) if shapes.len() == 2 && self.is_plain_null(shapes[0]) => {
                Some(shapes[1])
            }
            _ => None,
        }
    }
}
