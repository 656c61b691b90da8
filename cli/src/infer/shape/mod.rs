//! What is inferred from the samples, before it is written in a language.

mod inference;
mod recursion;
mod tag;
mod twins;

pub use inference::Inference;
pub use twins::Twins;

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Shape {
    /// Any value. The samples have only null here, or nothing, or values that are too deep to
    /// describe.
    Any,
    Null,
    Boolean,
    String,
    /// An integer that fits `i64`.
    Integer,
    /// An integer that needs `u64`.
    Unsigned,
    Number,
    Array(Box<Array>),
    /// An object whose keys are not looked at, so that they may repeat.
    AnyObject,
    Map(Box<Map>),
    Record(Record),
    Tagged(Tagged),
    /// Two or more alternatives, of which none is a union or `Any`. Null comes last.
    Union(Vec<Shape>),
    /// Objects that hold more of their own kind.
    Recursive(Box<Shape>),
    /// The nearest `Recursive` around this shape.
    Itself,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Array {
    pub item: Shape,
    /// The shape at each index, if the arrays are tuples.
    pub positions: Option<Vec<Shape>>,
}

/// An object whose keys are all data.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Map {
    pub value: Shape,
    /// Whether a key may have a colon, which means something in JSON Concepts.
    pub may_have_colon: bool,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Record {
    pub fields: Vec<Field>,
    /// The shape of the values under other keys, if such keys are allowed.
    pub rest: Option<Box<Shape>>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Field {
    pub key: String,
    pub shape: Shape,
    pub is_optional: bool,
}

/// Records that are told apart by the string under one key.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Tagged {
    pub key: String,
    pub variants: Vec<Variant>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Variant {
    pub tag: String,
    /// The record, whose fields include the one for the tag.
    pub record: Record,
}

impl Shape {
    /// The members of a union, or else the shape alone.
    pub fn alternatives(&self) -> &[Self] {
        match self {
            Self::Union(alternatives) => alternatives,
            _ => std::slice::from_ref(self),
        }
    }

    /// How many levels of arrays and objects the shape describes.
    pub fn levels(&self) -> usize {
        let below = self.parts().into_iter().map(Self::levels).max();
        match self {
            Self::Union(_) | Self::Recursive(_) => below.unwrap_or(0),
            _ => below.map_or(0, |below| below + 1),
        }
    }

    /// Whether the shape holds an `Itself` that refers to something around it.
    pub fn mentions_itself(&self) -> bool {
        match self {
            Self::Itself => true,
            Self::Recursive(_) => false,
            _ => self.parts().into_iter().any(Self::mentions_itself),
        }
    }

    /// The shapes right inside this one.
    pub fn parts(&self) -> Vec<&Self> {
        match self {
            Self::Array(array) => vec![&array.item],
            Self::Map(map) => vec![&map.value],
            Self::Record(record) => record.parts().collect(),
            Self::Tagged(tagged) => {
                let records = tagged.variants.iter().map(|variant| &variant.record);
                records.flat_map(Record::parts).collect()
            }
            Self::Union(alternatives) => alternatives.iter().collect(),
            Self::Recursive(body) => vec![body],
            _ => Vec::new(),
        }
    }
}

impl Record {
    fn parts(&self) -> impl Iterator<Item = &Shape> {
        let fields = self.fields.iter().map(|field| &field.shape);
        fields.chain(self.rest.as_deref())
    }
}

impl Tagged {
    /// The fields that are the same in every variant. The one for the tag is among them.
    pub fn shared_fields(&self) -> Vec<&Field> {
        let mut records = self.variants.iter().map(|variant| &variant.record);
        let mut shared = Vec::from_iter(records.next().into_iter().flat_map(|it| &it.fields));
        for record in records {
            shared.retain(|field| record.fields.contains(field));
        }
        shared
    }
}
