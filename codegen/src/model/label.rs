//! What a shape is called, in the definition's own words. The plan makes Rust names of these.

/// The name of a shape, and what is known of its meaning.
#[derive(Clone, Debug, Default)]
pub struct Label {
    /// As written: `returnType`, not `ReturnType`. Empty for an unnamed root.
    pub name: String,
    pub naming: Naming,
    /// The names of the (at most three) places around it, nearest first, which settle a clash.
    pub context: Vec<String>,
    pub description: Option<String>,
}

/// How a shape came by its name. In a clash the earlier variant keeps the name, then the earlier shape.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Naming {
    /// An entry of a library. It has a Rust type of its own even if nothing uses it, and documents can be of it.
    Declared,
    /// The key or concept that holds it.
    #[default]
    Place,
    /// A named set of checks on a scalar. It has a Rust type of its own.
    Checked,
    /// The alternatives that stand where the declared type of this name is expected.
    Family,
    /// An item of the array of this name.
    Item,
    /// An alternative of the list of this name.
    Alternative,
}

impl Label {
    /// Whether the definition gave the shape this name on purpose.
    pub fn is_own(&self) -> bool {
        matches!(self.naming, Naming::Declared | Naming::Checked)
    }
}
