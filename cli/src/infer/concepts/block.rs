//! Fits a summary to what JSON Concepts can say. The language has no alternatives for a literal's value, but it
//! promotes a single item to an array, takes null for an empty block, and tries a block's concepts in turn.

use crate::infer::keys::{ClassifiedKeys, Field};
use crate::infer::summary::{Kind, Numbers, Objects, Summary};

pub struct Block {
    pub literals: Vec<Literal>,
    /// The value of each concept.
    pub concepts: Vec<Value>,
    /// What follows the last colon in the keys of instances. A concept must have none of these names, or it would take
    /// that part of the key for its tag.
    pub tags: Vec<String>,
}

pub struct Literal {
    pub key: String,
    pub is_optional: bool,
    pub value: Value,
}

pub struct Value {
    /// How many arrays stand around the leaf.
    pub dimensions: usize,
    pub leaf: Leaf,
}

pub enum Leaf {
    /// A variable of any scalar.
    Any,
    /// A variable of a built-in type.
    Typed {
        name: &'static str,
        is_nullable: bool,
    },
    Block(Block),
}

impl Block {
    /// The block for the objects under `parent_key`. Returns `None` if a key repeats in one of them.
    pub fn new(objects: Objects, parent_key: &str) -> Option<Self> {
        let keys = ClassifiedKeys::new(objects, parent_key)?;
        let mut block = Self {
            literals: keys.fields.into_iter().map(Literal::new).collect(),
            concepts: Vec::new(),
            tags: Vec::new(),
        };
        if let Some(data) = keys.data {
            block.concepts = concepts(data.values);
            for key in &data.keys {
                if let Some((_, tag)) = key.rsplit_once(':') {
                    block.tags.push(tag.to_owned());
                }
            }
        }
        Some(block)
    }
}

/// The value of one concept, or of two if the keys hold both scalars and objects.
fn concepts(mut values: Summary) -> Vec<Value> {
    let has_scalars = values
        .kinds()
        .any(|kind| matches!(kind, Kind::String | Kind::Number | Kind::Boolean));
    let mut parts = Vec::new();
    if has_scalars && values.objects.is_some() {
        parts.push(Summary {
            objects: values.objects.take(),
            ..Summary::default()
        });
    }
    parts.insert(0, values);

    let described: Option<Vec<Value>> =
        parts.into_iter().map(|part| Value::new(part, "")).collect();
    described.unwrap_or_else(|| vec![Value::JSON])
}

impl Literal {
    fn new(field: Field) -> Self {
        let value = match Value::new(field.value, &field.key) {
            // A record under this key would bear its name, which the shadow may need for an instance's key.
            Some(value) if field.key == "@name" && value.is_block() => Value::JSON,
            Some(value) => value,
            None => Value::JSON,
        };
        Self {
            key: field.key,
            is_optional: field.is_optional,
            value,
        }
    }
}

impl Value {
    const JSON: Self = Self {
        dimensions: 0,
        leaf: Leaf::Typed {
            name: "json",
            is_nullable: false,
        },
    };

    /// Returns `None` if only the type `json` takes all the values.
    fn new(mut summary: Summary, parent_key: &str) -> Option<Self> {
        // A single item is promoted to an array, so the items are merged with whatever stands in an array's place.
        let mut dimensions = 0;
        while let Some(arrays) = summary.arrays.take() {
            summary.merge(arrays.items);
            dimensions += 1;
        }
        let parent_key = if dimensions == 0 { parent_key } else { "" };
        let leaf = Leaf::new(summary, parent_key)?;
        Some(Self { dimensions, leaf })
    }

    pub fn is_block(&self) -> bool {
        matches!(self.leaf, Leaf::Block(_))
    }
}

impl Leaf {
    /// The leaf for values that are no arrays. Returns `None` if only the type `json` takes them all.
    fn new(mut summary: Summary, parent_key: &str) -> Option<Self> {
        if summary.too_deep {
            return None;
        }
        let is_nullable = summary.scalars.null;
        let are_integers = matches!(
            summary.scalars.numbers,
            Some(Numbers::Natural | Numbers::Signed)
        );
        let typed = |name| Some(Self::Typed { name, is_nullable });
        match summary.common_kind() {
            None if summary.objects.is_some() => None,
            None => Some(Self::Any),
            Some(Kind::Object) => {
                let mut block = Block::new(summary.take_objects(), parent_key)?;
                // Null stands for an empty block, so a block that may be null requires no key.
                for literal in &mut block.literals {
                    literal.is_optional |= is_nullable;
                }
                Some(Self::Block(block))
            }
            Some(Kind::Number) if are_integers => typed("integer"),
            Some(kind) => typed(kind.name()),
        }
    }
}
