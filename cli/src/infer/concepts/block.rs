//! Fits a summary to what JSON Concepts can say. The language has no alternatives for a literal's value, but it
//! promotes a single item to an array, takes null for an empty block, and tries a block's concepts in turn.

use crate::infer::keys::{Data, Field, Keys};
use crate::infer::summary::{Kind, Numbers, Objects, Summary};

pub struct Block {
    pub literals: Vec<Literal>,
    /// The value of each concept.
    pub concepts: Vec<Value>,
    /// What follows the last colon of an instance's key. A concept of that name would take it for its tag.
    pub tags: Vec<String>,
}

pub struct Literal {
    pub key: String,
    pub is_optional: bool,
    pub value: Value,
}

pub struct Value {
    pub dimensions: usize,
    pub leaf: Leaf,
}

pub enum Leaf {
    /// A variable of any scalar.
    Any,
    Typed {
        name: &'static str,
        is_nullable: bool,
    },
    Block(Block),
}

impl Block {
    /// Nothing, if a key repeats.
    pub fn new(objects: Objects, head: &str) -> Option<Self> {
        let Keys { fields, data } = Keys::of(objects, head)?;
        let (concepts, keys) = data
            .map(|Data { keys, values }| (concepts(values), keys))
            .unwrap_or_default();
        let tags = keys
            .iter()
            .filter_map(|key| Some(key.rsplit_once(':')?.1.to_owned()))
            .collect();
        Some(Self {
            literals: fields.into_iter().map(Literal::new).collect(),
            concepts,
            tags,
        })
    }
}

/// One concept, or one for scalars and one for objects where the keys hold both.
fn concepts(mut values: Summary) -> Vec<Value> {
    let has_scalars = values
        .kinds()
        .any(|kind| matches!(kind, Kind::String | Kind::Number | Kind::Boolean));
    let parts = match values.objects.take_if(|_| has_scalars) {
        Some(objects) => vec![
            values,
            Summary {
                objects: Some(objects),
                ..Summary::default()
            },
        ],
        None => vec![values],
    };
    let described = parts.into_iter().map(|part| Value::new(part, ""));
    described
        .collect::<Option<_>>()
        .unwrap_or_else(|| vec![Value::JSON])
}

impl Literal {
    fn new(
        Field {
            key,
            value,
            is_optional,
        }: Field,
    ) -> Self {
        // A record under this key would bear its name, which the shadow may need for an instance's key.
        let value = Value::new(value, &key).filter(|value| key != "@name" || !value.is_block());
        Self {
            key,
            is_optional,
            value: value.unwrap_or(Value::JSON),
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

    /// Nothing, if only `json` takes all the values.
    fn new(mut summary: Summary, mut head: &str) -> Option<Self> {
        let mut dimensions = 0;
        while let Some(arrays) = summary.arrays.take() {
            summary.merge(arrays.items);
            (dimensions, head) = (dimensions + 1, "");
        }
        Some(Self {
            dimensions,
            leaf: Leaf::new(summary, head)?,
        })
    }

    pub fn is_block(&self) -> bool {
        matches!(self.leaf, Leaf::Block(_))
    }
}

impl Leaf {
    fn new(summary: Summary, head: &str) -> Option<Self> {
        let is_nullable = summary.scalars.null;
        let are_integers = matches!(
            summary.scalars.numbers,
            Some(Numbers::Natural | Numbers::Signed)
        );
        match (summary.kind(), summary.objects) {
            _ if summary.too_deep => None,
            (None, Some(_)) => None,
            (None, None) => Some(Self::Any),
            (Some(Kind::Number), None) if are_integers => Some(Self::Typed {
                name: "integer",
                is_nullable,
            }),
            (Some(kind), None) => Some(Self::Typed {
                name: kind.name(),
                is_nullable,
            }),
            (Some(_), Some(objects)) => {
                let mut block = Block::new(*objects, head)?;
                block
                    .literals
                    .iter_mut()
                    .for_each(|literal| literal.is_optional |= is_nullable);
                Some(Self::Block(block))
            }
        }
    }
}
