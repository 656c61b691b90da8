//! Chooses the form that JSON Concepts has for a shape.

use crate::infer::shape::{Map, Record, Shape};

pub enum Form<'s> {
    /// A variable, with what follows its name, such as `:string?`.
    Variable(String),
    Array(&'s Shape),
    Map(&'s Map),
    Record(&'s Record),
    Either(&'s [Shape]),
    /// A reference to this shape, which is declared at the root.
    Recursive(&'s Shape),
    Itself,
}

impl<'s> Form<'s> {
    pub fn of(shape: &'s Shape) -> Self {
        let typed = |name: &str| Self::Variable(format!(":{name}"));
        match shape {
            Shape::Any | Shape::Null | Shape::AnyObject => typed("json"),
            Shape::Boolean => typed("boolean"),
            Shape::String => typed("string"),
            Shape::Integer => typed("integer"),
            Shape::Unsigned | Shape::Number => typed("number"),
            // An array of `json` would take any value, since a single item stands for an array.
            Shape::Array(array) if needs_json(&array.item) => typed("json"),
            Shape::Array(array) => Self::Array(&array.item),
            Shape::Map(map) => Self::Map(map),
            Shape::Record(record) => Self::Record(record),
            Shape::Union(_) if needs_json(shape) => typed("json"),
            Shape::Tagged(_) | Shape::Union(_) => Self::of_union(shape.alternatives()),
            Shape::Recursive(body) => Self::Recursive(body),
            Shape::Itself => Self::Itself,
        }
    }

    fn of_union(alternatives: &'s [Shape]) -> Self {
        if let [shape, Shape::Null] = alternatives {
            match Self::of(shape) {
                Self::Variable(suffix) => return Self::Variable(format!("{suffix}?")),
                // Null stands for an empty block.
                map @ Self::Map(_) => return map,
                Self::Record(record) if record.fields.iter().all(|field| field.is_optional) => {
                    return Self::Record(record);
                }
                _ => {}
            }
        }
        match alternatives {
            [Shape::String, _, Shape::Boolean]
            | [Shape::String, _, Shape::Boolean, Shape::Null] => Self::Variable(String::new()),
            _ => Self::Either(alternatives),
        }
    }

    /// Whether the form is a variable, alone or in arrays. Any other form takes its field's name
    /// from a key.
    pub fn is_variable(&self) -> bool {
        match self {
            Self::Variable(_) => true,
            Self::Array(item) => Self::of(item).is_variable(),
            _ => false,
        }
    }
}

/// Whether only the type `json` takes all the values of `shape`.
fn needs_json(shape: &Shape) -> bool {
    match shape {
        Shape::Any | Shape::AnyObject => true,
        Shape::Array(array) => needs_json(&array.item),
        Shape::Union(alternatives) => alternatives.iter().any(needs_json),
        _ => false,
    }
}
