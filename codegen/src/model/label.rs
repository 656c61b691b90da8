//! What a shape is called, in the definition's own words. A back end makes its names of these.

use std::collections::HashMap;

/// The name of a shape, and what is known of its meaning.
#[derive(Clone, Debug, Default)]
pub struct Label {
    /// The name as it is written: `returnType`, not `ReturnType`. An unnamed root has an empty one.
    pub name: String,
    pub naming: Naming,
    /// The names of the places around the shape, nearest first. They settle a clash of names.
    pub context: Vec<String>,
    pub description: Option<String>,
    /// What the definition calls each of the shape's alternatives here. It may have no names for
    /// them.
    pub alternatives: Vec<Option<String>>,
    /// The name that the definition has for the form of a string, such as `uuid`. It need not be
    /// checked.
    pub format: Option<String>,
    /// What the definition says of the words that a string lists, by word.
    pub word_descriptions: HashMap<String, String>,
}

/// How a shape came by its name. In a clash the earlier variant keeps the name, and then the
/// earlier shape.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Naming {
    /// An entry of a library. It has a type of its own even if nothing uses it, and documents can
    /// be checked against it.
    Declared,
    /// The shape is named after the key or wildcard that holds it.
    #[default]
    Place,
    /// A named set of checks on a scalar. It has a type of its own.
    Checked,
    /// The alternatives that stand where the declared type of this name is expected.
    Family,
    /// An item of the array of this name.
    Item,
    /// An alternative of the list of this name.
    Alternative,
    /// A name for a built-in type that adds no checks. It has no type of its own.
    Synonym,
}

impl Label {
    /// The most names in a context.
    pub const MAX_CONTEXT: usize = 3;

    /// A label with no context and no description.
    pub fn new(name: &str, naming: Naming) -> Self {
        Self {
            name: name.to_owned(),
            naming,
            ..Self::default()
        }
    }

    /// Whether the definition gave the shape this name on purpose.
    pub fn is_own(&self) -> bool {
        matches!(self.naming, Naming::Declared | Naming::Checked)
    }
}
