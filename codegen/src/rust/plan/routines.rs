//! Which match functions there are, and what they are called. Unnamed shapes that are alike share theirs.

use std::collections::{BTreeMap, HashMap};

use super::ident::{Case, Scope};
use super::{Layout, Names, Ty};
use crate::model::{Base, Constant, Count, Kind, Model, ObjectId, Opaque, ShapeId};
use crate::rust::integer::IntegerType;

/// The most characters that a function's name takes from its parts.
const LONGEST_STEM: usize = 40;

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Routine {
    Builtin(Builtin),
    /// The functions of this shape, whose names end in this stem.
    Own(ShapeId, String),
}

/// What the runtime has functions for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Builtin {
    Null,
    Boolean,
    String,
    Number,
    Signed,
    Unsigned,
    Float,
    Scalar,
    Value,
    Object,
    Array,
}

impl Builtin {
    /// What matches and reads the values of `kind`, apart from any checks.
    pub fn under(kind: &Kind) -> Option<Self> {
        Some(match kind {
            Kind::Constant(Constant::Null) => Self::Null,
            Kind::Opaque(Opaque::Value) => Self::Value,
            Kind::Opaque(Opaque::Object) => Self::Object,
            Kind::Opaque(Opaque::Array) => Self::Array,
            Kind::Scalar(scalar) => match scalar.base {
                Base::Any => Self::Scalar,
                Base::Boolean => Self::Boolean,
                Base::String => Self::String,
                Base::Number => Self::Number,
                Base::Float => Self::Float,
                Base::Integer => match IntegerType::of(&scalar.checks) {
                    IntegerType::I64 => Self::Signed,
                    IntegerType::U64 => Self::Unsigned,
                },
            },
            _ => return None,
        })
    }

    /// The same, if there are no checks.
    pub fn of(kind: &Kind) -> Option<Self> {
        Self::under(kind)
            .filter(|_| !matches!(kind, Kind::Scalar(scalar) if !scalar.checks.is_empty()))
    }

    fn noun(self) -> &'static str {
        match self {
            Self::Null => "null",
            Self::Boolean => "boolean",
            Self::String => "string",
            Self::Number => "number",
            Self::Signed | Self::Unsigned => "integer",
            Self::Float => "float",
            Self::Scalar => "scalar",
            Self::Value => "value",
            Self::Object => "object",
            Self::Array => "array",
        }
    }
}

pub struct Routines {
    shapes: BTreeMap<ShapeId, Routine>,
    objects: HashMap<ObjectId, String>,
}

/// All that the functions of an unnamed shape depend on.
#[derive(PartialEq, Eq, Hash)]
struct Likeness {
    outline: Outline,
    parts: Vec<Routine>,
    stored_as: Option<Ty>,
}

#[derive(PartialEq, Eq, Hash)]
enum Outline {
    Constant(String),
    Array(Count),
    Promoted(usize),
    Tuple,
    FirstOf,
    Alias,
}

impl Routines {
    pub(super) fn new(model: &Model, layout: &Layout, names: &Names) -> Self {
        let mut planner = Planner {
            model,
            layout,
            stems: Scope::new(Case::Field),
            alike: HashMap::new(),
            shapes: BTreeMap::new(),
        };
        for shape in layout.used() {
            if let Some(name) = names.get(shape) {
                let routine = Routine::Own(shape, planner.stem(&name.to_string()));
                planner.shapes.insert(shape, routine);
            }
        }
        let mut objects = HashMap::new();
        for shape in layout.used() {
            if let (Routine::Own(_, stem), Kind::Record(record)) =
                (planner.routine(shape), &model[shape].kind)
            {
                objects.extend(record.body.object().map(|body| (body, stem.clone())));
                for member in model
                    .objects_of(record)
                    .into_iter()
                    .flat_map(|object| &model[object].members)
                {
                    objects.extend(
                        member
                            .slot
                            .object()
                            .map(|inner| (inner, planner.stem(&format!("{stem} {}", member.key)))),
                    );
                }
            }
        }
        Self {
            shapes: planner.shapes,
            objects,
        }
    }

    pub fn of(&self, shape: ShapeId) -> &Routine {
        &self.shapes[&shape]
    }

    /// The shapes that have functions of their own, with their stems.
    pub fn own(&self) -> impl Iterator<Item = (ShapeId, &str)> {
        self.shapes
            .iter()
            .filter_map(|(shape, routine)| match routine {
                Routine::Own(owner, stem) if owner == shape => Some((*shape, stem.as_str())),
                _ => None,
            })
    }

    /// The body of a record has the record's stem.
    pub fn object(&self, object: ObjectId) -> &str {
        &self.objects[&object]
    }
}

impl Routine {
    pub fn stem(&self) -> &str {
        match self {
            Self::Builtin(builtin) => builtin.noun(),
            Self::Own(_, stem) => stem,
        }
    }
}

struct Planner<'p> {
    model: &'p Model,
    layout: &'p Layout,
    stems: Scope,
    alike: HashMap<Likeness, Routine>,
    shapes: BTreeMap<ShapeId, Routine>,
}

impl Planner<'_> {
    /// Stems are ASCII, so that their upper case, which names statics, is as distinct as they are.
    fn stem(&mut self, words: &str) -> String {
        let ascii: String = words
            .chars()
            .filter(char::is_ascii)
            .take(LONGEST_STEM)
            .collect();
        let stem = Some(Case::Field.convert(&ascii)).filter(|stem| !stem.is_empty());
        let ident = self
            .stems
            .take_or_number(stem.as_deref().unwrap_or("unnamed"));
        ident.to_string().trim_start_matches("r#").into()
    }

    /// It recurs only through unnamed shapes, whose depth is limited.
    fn routine(&mut self, shape: ShapeId) -> Routine {
        if let Some(routine) = self.shapes.get(&shape) {
            return routine.clone();
        }
        let routine = match Builtin::of(&self.model[shape].kind) {
            Some(builtin) => Routine::Builtin(builtin),
            None => self.shared(shape),
        };
        self.shapes.insert(shape, routine.clone());
        routine
    }

    fn shared(&mut self, shape: ShapeId) -> Routine {
        let model = self.model;
        let (outline, parts, noun) = match &model[shape].kind {
            Kind::Constant(constant) => (
                Outline::Constant(constant.to_string()),
                &[][..],
                constant.to_string(),
            ),
            Kind::Array { item, count } => (
                Outline::Array(*count),
                std::slice::from_ref(item),
                "array".into(),
            ),
            Kind::Promoted { item, dimensions } => (
                Outline::Promoted(*dimensions),
                std::slice::from_ref(item),
                "list".into(),
            ),
            Kind::Tuple(items) => (Outline::Tuple, &items[..], "tuple".into()),
            Kind::FirstOf(alternatives) => (Outline::FirstOf, &alternatives[..], String::new()),
            Kind::Alias(target) => (Outline::Alias, std::slice::from_ref(target), "alias".into()),
            _ => return Routine::Own(shape, self.stem(&model[shape].label.name)),
        };
        let parts: Vec<_> = parts.iter().map(|&part| self.routine(part)).collect();
        let words = parts
            .iter()
            .map(Routine::stem)
            .collect::<Vec<_>>()
            .join(if noun.is_empty() { " or " } else { " " });
        let stored_as = self
            .layout
            .is_stored(shape)
            .then(|| self.layout.ty(model, shape));
        let likeness = Likeness {
            outline,
            parts,
            stored_as,
        };
        if let Some(routine) = self.alike.get(&likeness) {
            return routine.clone();
        }
        let routine = Routine::Own(shape, self.stem(&format!("{words} {noun}")));
        self.alike.insert(likeness, routine.clone());
        routine
    }
}
