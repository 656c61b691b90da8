//! Doc comments. An item is documented with what its name does not say, and otherwise not at all.

use proc_macro2::Ident;

use super::ident::Case;
use super::markdown::{code, inert};
use super::{FieldPlan, Fill, Item, Layout, Names, Ty, Variant, Word};
use crate::collect::{CollectVec, PushAll};
use crate::model::{
    Content, Count, Field, Form, Guard, Kind, Model, Naming, Record, ShapeId, ShapeMap,
};

/// The lines of a doc comment, in Markdown. There may be none.
#[derive(Default)]
pub struct Doc(pub Vec<String>);

pub struct ItemDocs {
    pub own: Doc,
    /// One for each field or variant, in their order.
    pub parts: Vec<Doc>,
}

impl Doc {
    pub(super) fn of(sentence: String) -> Self {
        Self(vec![sentence])
    }

    /// The definition's description, and then a paragraph of our `notes`.
    fn new(description: Option<&str>, notes: impl IntoIterator<Item = String>) -> Self {
        let description = description.unwrap_or_default().trim();
        let mut lines: Vec<String> = description.lines().map(inert).collect_vec();
        let mut notes = notes.into_iter().peekable();
        if !lines.is_empty() && notes.peek().is_some() {
            lines.push(String::new());
        }
        lines.push_all(notes);
        Self(lines)
    }
}

pub(super) fn plan(
    model: &Model,
    layout: &Layout,
    items: &ShapeMap<Item>,
    names: &Names,
) -> ShapeMap<ItemDocs> {
    let writer = Writer { model, layout };
    let mut docs = ShapeMap::new();
    for (shape, item) in items {
        let own = writer.item(shape, item, names.of(shape));
        let parts = match (item, &model[shape].kind) {
            (Item::Struct(plans), Kind::Record(record)) => writer.fields(record, plans),
            (Item::Words(words), _) => words.iter().map(|it| writer.word(shape, it)).collect_vec(),
            (Item::Union(variants), _) => {
                variants.iter().map(|it| writer.variant(it)).collect_vec()
            }
            _ => Vec::new(),
        };
        docs.insert(shape, ItemDocs { own, parts });
    }
    docs
}

struct Writer<'p> {
    model: &'p Model,
    layout: &'p Layout,
}

impl Writer<'_> {
    fn item(&self, shape: ShapeId, item: &Item, name: &Ident) -> Doc {
        let description = self.model[shape].label.description.as_deref();
        let role = match description {
            Some(_) => None,
            None => self.role(shape, name),
        };
        let bounds = match item {
            Item::Guarded(_) | Item::Unit(_) => self.bounds(shape),
            _ => None,
        };
        Doc::new(
            description,
            role.into_iter().chain(bounds).chain(self.guards(shape)),
        )
    }

    /// Whether the type that a `family` is named after is none of its alternatives.
    fn lacks_its_base(&self, family: ShapeId) -> bool {
        let Kind::FirstOf(alternatives) = &self.model[family].kind else {
            return false;
        };
        let base = &self.model[family].label.name;
        let is_base = |&shape: &ShapeId| self.model[shape].label.name == *base;
        !alternatives.iter().any(is_base)
    }

    /// Where the type stands in the definition, unless its `name` says so.
    fn role(&self, shape: ShapeId, name: &Ident) -> Option<String> {
        let label = &self.model[shape].label;
        let place = if label.name.is_empty() {
            "the document".into()
        } else {
            code(&label.name)
        };
        let record = match &self.model[shape].kind {
            Kind::Record(record) => Some(record),
            _ => None,
        };
        let is_root = self.model.root == Some(shape);
        let says_place = *name == Case::Type.convert(&label.name);
        let role = match label.naming {
            Naming::Declared | Naming::Checked if says_place => return None,
            Naming::Declared | Naming::Checked | Naming::Synonym => format!("The type {place}."),
            Naming::Family if self.lacks_its_base(shape) => {
                format!("Any type derived from {place}.")
            }
            Naming::Family => format!("A {place}, or any type derived from it."),
            _ if is_root && record.is_some_and(|record| record.form == Form::Fields) => {
                "The shadow of a whole document.".into()
            }
            _ if is_root => "A whole document.".into(),
            _ if record.is_some_and(is_instance) => format!("An instance of the concept {place}."),
            Naming::Item => format!("An item of {place}."),
            Naming::Alternative => format!("One form of {place}."),
            Naming::Place if says_place => return None,
            Naming::Place => format!("The value of {place}."),
        };
        Some(role)
    }

    /// What the values of `shape` have to be, beyond being of their Rust type.
    fn bounds(&self, shape: ShapeId) -> Option<String> {
        match &self.model[shape].kind {
            Kind::Scalar(scalar) if scalar.checks.is_empty() => None,
            Kind::Scalar(_) | Kind::Constant(_) => {
                Some(format!("It is {}.", inert(&self.model.expected(shape))))
            }
            Kind::Array { count, .. } if *count != Count::ANY => {
                let is_vec = matches!(self.layout.structure(self.model, shape), Ty::Vec(_));
                is_vec.then(|| format!("It has {}.", count.describe("item")))
            }
            _ => None,
        }
    }

    /// What the guards of `shape` ask that is easy to say.
    fn guards(&self, shape: ShapeId) -> Option<String> {
        let is_unique = self.model[shape].guards.after.contains(&Guard::UniqueItems);
        is_unique.then(|| "Its items are all different.".into())
    }

    fn fields(&self, record: &Record, plans: &[FieldPlan]) -> Vec<Doc> {
        let fields = record.fields.iter().zip(plans);
        fields
            .map(|((_, field), plan)| self.field(field, plan))
            .collect_vec()
    }

    fn field(&self, field: &Field, plan: &FieldPlan) -> Doc {
        let mut notes = Vec::new();
        match &plan.fill {
            Fill::Key(_) => notes.push("The key under which this instance stands.".into()),
            Fill::Flag(constant) => {
                let value = code(&constant.to_string());
                notes.push(format!("Whether it is there. Its value is always {value}."));
            }
            Fill::Instances | Fill::FixedInstances => {
                notes.push("The instances, in the document's order.".into());
            }
            Fill::Rest => notes.push("The members that the definition does not name.".into()),
            _ => {}
        }
        let name = plan.name.to_string();
        if plan.fill != Fill::Rest && name.trim_start_matches("r#") != field.name {
            notes.push(format!("Its key is {}.", code(&field.name)));
        }
        if let Content::One { shape, .. } = field.content
            && self.layout.is_stored(shape)
            && !self.layout.is_nominal(shape)
            && plan.ty != Ty::Unit
        {
            notes.push_all(self.bounds(shape));
            notes.push_all(self.guards(shape));
        }
        if let Fill::Default(default) = &plan.fill {
            notes.push(format!("The default is {}.", code(&default.json)));
        }
        for annotation in &field.annotations {
            let name = code(&annotation.name);
            notes.push(format!("Its {name} is {}.", code(&annotation.json)));
        }
        Doc::new(field.description.as_deref(), notes)
    }

    fn variant(&self, variant: &Variant) -> Doc {
        let label = &self.model[variant.shape].label;
        let bounds = if self.layout.is_nominal(variant.shape) {
            None
        } else {
            self.bounds(variant.shape)
        };
        let key = variant.key.as_ref().filter(|key| variant.name != **key);
        let key = key.map(|key| format!("Its key is {}.", code(key)));
        Doc::new(label.description.as_deref(), key.into_iter().chain(bounds))
    }

    fn word(&self, string: ShapeId, word: &Word) -> Doc {
        let description = self.model[string].label.word_descriptions.get(&word.text);
        let spelling = (word.name != word.text).then(|| code(&word.text));
        Doc::new(description.map(String::as_str), spelling)
    }
}

fn is_instance(record: &Record) -> bool {
    let mut fields = record.fields.iter();
    fields.any(|(_, field)| matches!(field.content, Content::Key(_)))
}
