//! The types of a file, with names resolved and inherited members in place.

use std::ops::{Index, IndexMut};
use std::rc::Rc;

use super::hierarchy::Hierarchy;
use crate::collect::CollectVec;
use crate::front::builder::NameTable;
use crate::model::{Base, Checks, Count, Label, Naming, Scalar};
use crate::source::{Entry, Json, Span};

/// The foundation types. A file may give the last three names a meaning of its own.
pub const FOUNDATIONS: [&str; 8] = [
    "string", "integer", "float", "object", "array", "boolean", "null", "any",
];

/// The foundation types that a file cannot redefine.
pub const RESERVED: &[&str] = FOUNDATIONS.split_at(5).0;

/// An index into [`Types`]. The foundation types come first, then [`Self::FAULTY`] and
/// [`Self::UNION`], the named types in file order, and the unnamed ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TypeId(pub usize);

impl TypeId {
    pub const ANY: Self = Self(FOUNDATIONS.len() - 1);
    /// Stands in for a type that could not be read. No use of it is a further error.
    pub const FAULTY: Self = Self(FOUNDATIONS.len());
    /// The base of every union.
    pub const UNION: Self = Self(Self::FAULTY.0 + 1);
    pub const FIRST_NAMED: Self = Self(Self::UNION.0 + 1);
    /// Comes after every type.
    pub const END: Self = Self(usize::MAX);
}

pub struct Types<'a> {
    list: Vec<Type<'a>>,
    /// The types that the file defines.
    pub names: NameTable<'a, TypeId>,
    /// The hierarchy of all but the unnamed types.
    pub hierarchy: Hierarchy,
}

pub struct Type<'a> {
    pub label: Label,
    /// The base is a foundation type or a named one. A foundation type has no base.
    pub base: Option<TypeId>,
    pub body: Body<'a>,
    /// Whether the type, its base and its parts were read without an error.
    pub is_sound: bool,
    /// How many levels of unnamed types it has inside.
    pub nesting: usize,
    /// The span of its key `abstract`, if it is abstract.
    pub abstract_at: Option<Span>,
}

#[derive(Clone)]
pub enum Body<'a> {
    Faulty,
    Any,
    Null,
    /// A scalar with only the checks that the type adds to its base's.
    Scalar(Scalar),
    Array(ArrayBody),
    Object(ObjectBody<'a>),
    Union(Vec<TypeUse>),
}

#[derive(Clone, Copy, Default)]
pub struct ArrayBody {
    pub items: Option<TypeUse>,
    pub count: Count,
}

#[derive(Clone, Default)]
pub struct ObjectBody<'a> {
    /// A type without `properties` matches any object, unless its other keys have a type.
    pub properties: Option<Properties<'a>>,
    pub additional: Additional,
    pub metatype: Option<TypeId>,
}

/// The setting of `additional_properties`.
#[derive(Clone, Copy, Default)]
pub enum Additional {
    #[default]
    Refused,
    Any,
    Typed(TypeUse),
}

/// The properties of an object type. Inherited ones come first, and are shared with the base until
/// they change.
#[derive(Clone, Default)]
pub struct Properties<'a> {
    pub list: Vec<Rc<Property<'a>>>,
    /// The position of each key in `list`.
    positions: NameTable<'a, usize>,
}

#[derive(Clone)]
pub struct Property<'a> {
    pub key: &'a str,
    pub ty: TypeUse,
    pub need: Need<'a>,
    pub description: Option<&'a str>,
    /// The keys that an object metatype took.
    pub annotations: Vec<&'a Entry>,
}

/// What a property asks of an object, besides a value of its type.
#[derive(Clone, Copy)]
pub enum Need<'a> {
    Required,
    /// The property is required, and must have this value.
    Expected(&'a Json),
    Optional,
    /// The property is optional, and has this default.
    Default(DefaultIndex),
}

/// An index into the defaults of a file.
#[derive(Clone, Copy)]
pub struct DefaultIndex(pub usize);

/// How a property, or `items`, gives its type.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum TypeUse {
    /// The name of a type, with no constraints added.
    Name(TypeId),
    Ref(TypeId),
    /// A type that adds constraints to a named one.
    Unnamed(TypeId),
}

impl<'a> Types<'a> {
    /// The foundation types, and those that stand in for faulty types and under unions.
    pub fn foundations() -> Self {
        let scalar = |base| Body::Scalar(Scalar::new(base));
        let bodies = [
            scalar(Base::String),
            scalar(Base::Integer),
            scalar(Base::Float),
            Body::Object(ObjectBody::default()),
            Body::Array(ArrayBody::default()),
            scalar(Base::Boolean),
            Body::Null,
            Body::Any,
        ];
        let mut list = Vec::new();
        for (name, body) in FOUNDATIONS.into_iter().zip(bodies) {
            list.push(Type::without_base(name, body));
        }
        list.push(Type::without_base("", Body::Faulty));
        list.push(Type::without_base("union", Body::Union(Vec::new())));
        Self {
            list,
            names: NameTable::default(),
            hierarchy: Hierarchy::default(),
        }
    }

    /// Adds a type with the constraints that `base` has so far, and none of its own.
    pub fn derive(&mut self, base: TypeId, label: Label) -> TypeId {
        let ty = Type {
            label,
            base: Some(base),
            body: self[base].body.inherit(),
            is_sound: self[base].is_sound,
            nesting: self[base].nesting,
            abstract_at: None,
        };
        self.list.push(ty);
        TypeId(self.list.len() - 1)
    }

    /// The type that `name` means where only the named types before `end` are in sight.
    pub fn resolve(&self, name: &str, end: TypeId) -> Option<TypeId> {
        match self.names.get(name) {
            Some(id) if id < end => Some(id),
            _ => FOUNDATIONS.iter().position(|&it| it == name).map(TypeId),
        }
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = (TypeId, &Type<'a>)> {
        (0..self.list.len()).map(TypeId).zip(&self.list)
    }

    /// The types that a value may be of where `id` is expected, in the order of trying them.
    pub fn candidates(&self, id: TypeId) -> Vec<TypeId> {
        let ty = &self[id];
        let is_deduced = ty.abstract_at.is_some() || ty.body.properties().is_some();
        if !(ty.is_named() && is_deduced) {
            return vec![id];
        }
        let mut family = self.hierarchy.family(id);
        family.retain(|&candidate| self[candidate].abstract_at.is_none());
        family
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

impl<'a> Type<'a> {
    fn without_base(name: &str, body: Body<'a>) -> Self {
        Self {
            label: Label::new(name, Naming::Place),
            base: None,
            is_sound: !matches!(body, Body::Faulty),
            body,
            nesting: 0,
            abstract_at: None,
        }
    }

    pub fn is_named(&self) -> bool {
        self.label.naming == Naming::Declared
    }
}

impl<'a> Body<'a> {
    /// What a derived type starts from.
    pub fn inherit(&self) -> Self {
        match self {
            Self::Scalar(scalar) => Self::Scalar(Scalar::new(scalar.base)),
            other => other.clone(),
        }
    }

    pub fn is_compound(&self) -> bool {
        matches!(
            self,
            Self::Any | Self::Array(_) | Self::Object(_) | Self::Union(_)
        )
    }

    /// The keys of the constraints that its foundation type takes.
    pub fn constraints(&self) -> &'static [&'static str] {
        match self {
            Self::Scalar(scalar) => match scalar.base {
                Base::String => &["pattern", "enum"],
                Base::Integer | Base::Whole(_) | Base::Float => &["enum", "min", "max"],
                Base::Any | Base::Boolean | Base::Number => &[],
            },
            Self::Array(_) => &["items", "min_items", "max_items"],
            Self::Object(_) => &[
                "properties",
                "property_meta",
                "properties_meta",
                "additional_properties",
            ],
            Self::Faulty | Self::Any | Self::Null | Self::Union(_) => &[],
        }
    }

    pub fn properties(&self) -> Option<&Properties<'a>> {
        match self {
            Self::Object(object) => object.properties.as_ref(),
            _ => None,
        }
    }

    pub fn property(&self, key: &str) -> Option<&Rc<Property<'a>>> {
        self.properties()?.get(key)
    }

    /// The types of its items, properties or members.
    pub fn parts(&self) -> Vec<TypeUse> {
        match self {
            Self::Array(array) => Vec::from_iter(array.items),
            Self::Object(object) => {
                let properties = object.properties.iter().flat_map(|it| &it.list);
                let mut parts = properties.map(|property| property.ty).collect_vec();
                if let Additional::Typed(ty) = object.additional {
                    parts.push(ty);
                }
                parts
            }
            Self::Union(members) => members.clone(),
            Self::Faulty | Self::Any | Self::Null | Self::Scalar(_) => Vec::new(),
        }
    }
}

impl<'a> Properties<'a> {
    pub fn get(&self, key: &str) -> Option<&Rc<Property<'a>>> {
        let position = self.positions.get(key)?;
        Some(&self.list[position])
    }

    /// The property `key`, copied first if a base shares it.
    pub fn get_mut(&mut self, key: &str) -> Option<&mut Property<'a>> {
        let position = self.positions.get(key)?;
        Some(Rc::make_mut(&mut self.list[position]))
    }

    /// Adds `property` at the end, or puts it in the place of the one with its key.
    pub fn insert(&mut self, property: Property<'a>) {
        if let Some(position) = self.positions.get(property.key) {
            self.list[position] = Rc::new(property);
        } else {
            self.positions.declare(property.key, self.list.len());
            self.list.push(Rc::new(property));
        }
    }

    pub fn keys(&self) -> impl Iterator<Item = &'a str> {
        self.positions.names()
    }
}

impl Need<'_> {
    pub fn is_required(self) -> bool {
        matches!(self, Self::Required | Self::Expected(_))
    }
}

impl TypeUse {
    pub const FAULTY: Self = Self::Name(TypeId::FAULTY);

    pub fn id(self) -> TypeId {
        let (Self::Name(id) | Self::Ref(id) | Self::Unnamed(id)) = self;
        id
    }
}

/// About how many bytes a copy of `checks` adds to the model and to the code.
pub fn inherited_size(checks: &Checks) -> usize {
    const BYTES_PER_CHECK: usize = 32;
    checks.sizes().map(|text| BYTES_PER_CHECK + text).sum()
}
