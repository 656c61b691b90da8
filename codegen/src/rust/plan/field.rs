//! The fields of a struct: their names, their types, and how each gets its value.

use json_shadow_runtime::private::Starts;
use proc_macro2::Ident;

use super::ident::{Case, Scope, spellings};
use super::layout::fixed_instances;
use super::markdown::code;
use super::{Doc, Layout, Ty};
use crate::model::{Constant, Content, Facts, Field, Kind, Model, Presence, Record, ShapeId};

pub struct FieldPlan {
    pub name: Ident,
    pub ty: Ty,
    pub fill: Fill,
    /// An associated constant for each of its annotations.
    pub constants: Vec<ConstantPlan>,
}

/// How a field gets its value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fill {
    /// From the key under which a wildcard took the record. That key has this shape.
    Key(ShapeId),
    Required,
    Default(DefaultValue),
    /// `None` if it is absent.
    Optional,
    /// `None` if it is absent or `null`, since the shadow does not tell those apart.
    UnlessNull,
    /// The empty value of its type if it is absent: `None`, or no items.
    OrEmpty,
    /// Whether this constant is present.
    Flag(Constant),
    Instances,
    /// A fixed number of instances, which are collected and then become an array.
    FixedInstances,
    Rest,
}

/// The value of an absent field, as JSON of the field's shape.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DefaultValue {
    pub json: String,
    pub shape: ShapeId,
}

pub struct ConstantPlan {
    pub name: Ident,
    pub doc: Doc,
}

impl FieldPlan {
    /// The type in which the field waits until its record has matched.
    pub fn pending(&self) -> Ty {
        match (&self.fill, &self.ty) {
            (Fill::Required | Fill::Default(_) | Fill::OrEmpty, ty) => ty.clone().optional(),
            (Fill::FixedInstances, Ty::Array(item, _)) => Ty::Vec(item.clone()),
            (_, ty) => ty.clone(),
        }
    }
}

pub(super) fn plan(
    model: &Model,
    facts: &Facts,
    layout: &Layout,
    owner: ShapeId,
    record: &Record,
) -> Vec<FieldPlan> {
    let planner = Planner {
        model,
        facts,
        layout,
        owner,
    };
    let lengths = fixed_instances(model, record);
    let mut constant_names = Scope::new(Case::Constant);
    let mut plans = Vec::new();
    for ((id, field), name) in record.fields.iter().zip(names(record)) {
        let (ty, fill) = planner.content(&field.content, lengths[id.index()]);
        plans.push(FieldPlan {
            name,
            ty,
            fill,
            constants: constants(field, &mut constant_names),
        });
    }
    plans
}

/// In a clash, a name from the definition beats the one that we make up for the other keys. Then a
/// name that is spelt as in Rust already beats one that had to be changed, and then the first wins.
fn names(record: &Record) -> Vec<Ident> {
    let mut ranked = Vec::new();
    for (id, field) in record.fields.iter() {
        let is_made_up = matches!(field.content, Content::Rest | Content::TypedRest(_));
        let is_changed = Case::Field.convert(&field.name) != field.name;
        let wishes = if is_made_up {
            vec!["other".into(), "other_properties".into()]
        } else {
            spellings(&field.name, Case::Field)
        };
        ranked.push((wishes, (is_made_up, is_changed, id)));
    }
    Scope::new(Case::Field).settle_ranked(ranked)
}

fn constants(field: &Field, scope: &mut Scope) -> Vec<ConstantPlan> {
    let wishes = field.annotations.iter().map(|annotation| {
        let words = format!("{} {}", field.name, annotation.name);
        spellings(&words, Case::Constant)
    });
    let names = scope.settle(wishes);
    let mut constants = Vec::new();
    for (name, annotation) in names.into_iter().zip(&field.annotations) {
        let summary = format!("The {} of {}.", code(&annotation.name), code(&field.name));
        let doc = Doc::of(summary);
        constants.push(ConstantPlan { name, doc });
    }
    constants
}

struct Planner<'p> {
    model: &'p Model,
    facts: &'p Facts,
    layout: &'p Layout,
    /// The record whose fields are planned.
    owner: ShapeId,
}

impl Planner<'_> {
    /// `length` is the number of a wildcard's instances, if that is fixed and small.
    fn content(&self, content: &Content, length: Option<usize>) -> (Ty, Fill) {
        match content {
            &Content::Key(shape) => (self.layout.ty(self.model, shape), Fill::Key(shape)),
            Content::One { shape, presence } => self.one(*shape, presence),
            &Content::Many(shape) => {
                let item = Box::new(self.layout.ty(self.model, shape));
                match length {
                    Some(length) if !self.layout.is_boxed(self.owner, shape) => {
                        (Ty::Array(item, length), Fill::FixedInstances)
                    }
                    _ => (Ty::Vec(item), Fill::Instances),
                }
            }
            Content::Rest => (Ty::Map, Fill::Rest),
            &Content::TypedRest(shape) => {
                let value = self.layout.ty(self.model, shape);
                (Ty::IndexMap(value.into()), Fill::Rest)
            }
        }
    }

    fn one(&self, shape: ShapeId, presence: &Presence) -> (Ty, Fill) {
        let ty = self.layout.part(self.model, self.owner, shape);
        match (presence, &self.model[shape].kind) {
            (Presence::Required, _) => (ty, Fill::Required),
            (Presence::Default(json), _) => {
                let json = json.clone();
                (ty, Fill::Default(DefaultValue { json, shape }))
            }
            (Presence::Flag, Kind::Constant(constant)) => (Ty::Bool, Fill::Flag(constant.clone())),
            (Presence::OrEmpty, _) if matches!(ty, Ty::Option(_) | Ty::Vec(_)) => {
                (ty, Fill::OrEmpty)
            }
            (Presence::OrEmpty, _) if self.may_be_null(shape) => (ty.optional(), Fill::UnlessNull),
            _ => (ty.optional(), Fill::Optional),
        }
    }

    /// Whether the shadow of `shape` can be `null`. One with a layout of its own is an object.
    fn may_be_null(&self, shape: ShapeId) -> bool {
        !self.model.has_own_layout(shape) && self.facts.starts(shape).overlaps(Starts::NULL)
    }
}
