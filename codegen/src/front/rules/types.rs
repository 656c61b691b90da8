//! The types of a file, with names resolved and inherited members in place.

use std::ops::{Index, IndexMut};
use std::rc::Rc;

use super::hierarchy::Hierarchy;
use crate::front::builder::Names;
use crate::model::{Base, Checks, Count, Label, Naming, Scalar};
use crate::source::{Entry, Json};

/// The foundation types. A file may give the last three names a meaning of its own.
pub const FOUNDATIONS: [&str; 8] = [
    "string", "integer", "float", "object", "array", "boolean", "null", "any",
];
pub const RESERVED: &[&str] = FOUNDATIONS.split_at(5).0;

/// The foundation types come first, then [`Self::FAULTY`], the named types in file order, and the unnamed ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TypeId(pub usize);

impl TypeId {
    pub const ANY: Self = Self(FOUNDATIONS.len() - 1);
    /// Stands in for a type that could not be read. Whatever is asked of it is no further error.
    pub const FAULTY: Self = Self(FOUNDATIONS.len());
    pub const FIRST_NAMED: Self = Self(Self::FAULTY.0 + 1);
    /// The horizon of one who sees every type.
    pub const ALL: Self = Self(usize::MAX);
}

pub struct Types<'a> {
    list: Vec<Type<'a>>,
    /// Those that the file defines.
    pub names: Names<'a, TypeId>,
    /// Of all but the unnamed types.
    pub hierarchy: Hierarchy,
}

pub struct Type<'a> {
    pub label: Label,
    /// A foundation type or a named one. A foundation type has none.
    pub base: Option<TypeId>,
    pub body: Body<'a>,
    /// Whether it, its base and its parts were read without an error.
    pub is_sound: bool,
    /// How many levels of unnamed types it has inside.
    pub nesting: usize,
}

#[derive(Clone)]
pub enum Body<'a> {
    Faulty,
    Any,
    Null,
    /// With only the checks that the type adds to its base's.
    Scalar(Scalar),
    Array(Array),
    Object(Object<'a>),
}

#[derive(Clone, Copy, Default)]
pub struct Array {
    pub items: Option<Use>,
    pub count: Count,
}

#[derive(Clone, Default)]
pub struct Object<'a> {
    /// Without them, any object matches.
    pub properties: Option<Properties<'a>>,
    pub is_open: bool,
    pub metatype: Option<TypeId>,
}

/// Inherited properties first. They are shared with the base until they change.
#[derive(Clone, Default)]
pub struct Properties<'a> {
    pub list: Vec<Rc<Property<'a>>>,
    pub places: Names<'a, usize>,
}

#[derive(Clone)]
pub struct Property<'a> {
    pub key: &'a str,
    pub ty: Use,
    pub need: Need<'a>,
    pub description: Option<&'a str>,
    /// The keys that an object metatype took.
    pub annotations: Vec<&'a Entry>,
}

/// What a property asks of an object, besides a value of its type.
#[derive(Clone, Copy)]
pub enum Need<'a> {
    Required,
    Expected(&'a Json),
    Optional,
    /// Optional, with this one of the file's defaults.
    Default(usize),
}

/// How a property, or `items`, gives its type.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Use {
    /// By name, adding nothing.
    Name(TypeId),
    Ref(TypeId),
    Unnamed(TypeId),
}

impl<'a> Types<'a> {
    pub fn foundations() -> Self {
        let scalar = |base| {
            Body::Scalar(Scalar {
                base,
                checks: Checks::default(),
            })
        };
        let bodies = [
            scalar(Base::String),
            scalar(Base::Integer),
            scalar(Base::Float),
            Body::Object(Object::default()),
            Body::Array(Array::default()),
            scalar(Base::Boolean),
            Body::Null,
            Body::Any,
            Body::Faulty,
        ];
        let list = FOUNDATIONS
            .into_iter()
            .chain([""])
            .zip(bodies)
            .map(|(name, body)| Type {
                label: Label::outermost(name, Naming::Place),
                base: None,
                is_sound: !matches!(body, Body::Faulty),
                body,
                nesting: 0,
            });
        Self {
            list: list.collect(),
            names: Names::default(),
            hierarchy: Hierarchy::default(),
        }
    }

    /// Adds a type that has all of `base`'s constraints, as far as they are known yet, and none of its own.
    pub fn derive(&mut self, base: TypeId, label: Label) -> TypeId {
        let Type {
            body,
            is_sound,
            nesting,
            ..
        } = &self[base];
        self.list.push(Type {
            label,
            base: Some(base),
            body: body.inherit(),
            is_sound: *is_sound,
            nesting: *nesting,
        });
        TypeId(self.list.len() - 1)
    }

    /// What `name` means to one who sees only the types before `horizon`.
    pub fn resolve(&self, name: &str, horizon: TypeId) -> Option<TypeId> {
        let foundation = || {
            FOUNDATIONS
                .iter()
                .position(|foundation| *foundation == name)
                .map(TypeId)
        };
        self.names
            .get(name)
            .filter(|&id| id < horizon)
            .or_else(foundation)
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = (TypeId, &Type<'a>)> {
        self.list
            .iter()
            .enumerate()
            .map(|(index, ty)| (TypeId(index), ty))
    }

    /// The types that a value may be of where `id` is expected, in the order in which they are tried.
    pub fn candidates(&self, id: TypeId) -> Vec<TypeId> {
        if self[id].is_named() && self[id].body.properties().is_some() {
            self.hierarchy.family(id)
        } else {
            vec![id]
        }
    }
}

impl<'a> Index<TypeId> for Types<'a> {
    type Output = Type<'a>;

    fn index(&self, id: TypeId) -> &Type<'a> {
        &self.list[id.0]
    }
}

impl IndexMut<TypeId> for Types<'_> {
    fn index_mut(&mut self, id: TypeId) -> &mut Self::Output {
        &mut self.list[id.0]
    }
}

impl Type<'_> {
    pub fn is_named(&self) -> bool {
        self.label.naming == Naming::Declared
    }
}

impl<'a> Body<'a> {
    /// What a derived type starts from.
    pub fn inherit(&self) -> Self {
        match self {
            Self::Scalar(scalar) => Self::Scalar(Scalar {
                base: scalar.base,
                checks: Checks::default(),
            }),
            other => other.clone(),
        }
    }

    pub fn is_compound(&self) -> bool {
        matches!(self, Self::Any | Self::Array(_) | Self::Object(_))
    }

    /// The constraints of the foundation type.
    pub fn constraints(&self) -> &'static [&'static str] {
        match self {
            Self::Scalar(Scalar {
                base: Base::String, ..
            }) => &["pattern", "enum"],
            Self::Scalar(Scalar {
                base: Base::Integer | Base::Float,
                ..
            }) => &["enum", "min", "max"],
            Self::Array(_) => &["items", "min_items", "max_items"],
            Self::Object(_) => &[
                "properties",
                "property_meta",
                "properties_meta",
                "additional_properties",
            ],
            Self::Scalar(_) | Self::Faulty | Self::Any | Self::Null => &[],
        }
    }

    pub fn properties(&self) -> Option<&Properties<'a>> {
        match self {
            Self::Object(object) => object.properties.as_ref(),
            _ => None,
        }
    }

    pub fn property(&self, key: &str) -> Option<&Rc<Property<'a>>> {
        let properties = self.properties()?;
        properties
            .places
            .get(key)
            .map(|place| &properties.list[place])
    }

    /// The types of its items or properties.
    pub fn parts(&self) -> impl Iterator<Item = Use> {
        let items = if let Self::Array(array) = self {
            array.items
        } else {
            None
        };
        self.properties()
            .into_iter()
            .flat_map(|properties| &properties.list)
            .map(|property| property.ty)
            .chain(items)
    }
}

impl Need<'_> {
    pub fn is_required(self) -> bool {
        matches!(self, Self::Required | Self::Expected(_))
    }
}

impl Use {
    pub const FAULTY: Self = Self::Name(TypeId::FAULTY);

    pub fn id(self) -> TypeId {
        let (Self::Name(id) | Self::Ref(id) | Self::Unnamed(id)) = self;
        id
    }
}
