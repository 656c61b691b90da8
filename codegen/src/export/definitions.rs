//! Decides what goes under `$defs`, and names it.

use std::collections::{HashMap, VecDeque};

use super::schema::Schema;
use super::shape::MAX_DIMENSIONS;
use crate::model::{Kind, Model, ObjectId, ShapeId};

/// Something that has a schema.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Part {
    Shape(ShapeId),
    /// An object that is flattened into this record.
    Object {
        record: ShapeId,
        object: ObjectId,
    },
}

pub(super) struct Definitions<'a> {
    model: &'a Model,
    /// How many times each shape's schema is needed, at least.
    uses: Vec<usize>,
    pointers: HashMap<Part, String>,
    /// The names that are taken, each with the last number that was put after it.
    taken: HashMap<String, usize>,
    unwritten: VecDeque<Entry<'a>>,
}

/// A part that has been referred to.
pub(super) struct Entry<'a> {
    pub name: String,
    pub part: Part,
    /// Where that first happened.
    pub place: &'a str,
}

impl<'a> Definitions<'a> {
    pub fn new(model: &'a Model) -> Self {
        let (graph, mut used) = (model.graph(), Vec::from_iter(model.root));
        for (id, shape) in model.shapes.iter() {
            used.extend(graph.successors(id));
            if let Kind::Promoted { item, dimensions } = shape.kind {
                used.push(item);
                used.extend((dimensions > MAX_DIMENSIONS).then_some(id));
            }
        }
        for (_, object) in model.objects.iter() {
            if let wildcards @ [_, _, ..] = object.wildcards() {
                used.extend(wildcards.iter().map(|wildcard| wildcard.value));
            }
        }
        let mut uses = vec![0; model.shapes.len()];
        used.into_iter().for_each(|id| uses[id.index()] += 1);
        Self {
            model,
            uses,
            pointers: HashMap::new(),
            taken: HashMap::new(),
            unwritten: VecDeque::new(),
        }
    }

    /// Whether a part is written once and referred to. Some shape of every cycle has two uses, and so is.
    pub fn stands_apart(&self, part: Part, is_deep: bool) -> bool {
        let Part::Shape(id) = part else {
            return is_deep;
        };
        let shape = &self.model[id];
        let is_brief = match shape.kind {
            Kind::Promoted {
                item,
                dimensions: 1,
            } => self.is_plain(item),
            _ => self.is_plain(id),
        };
        shape.label.is_own() || !is_brief && (is_deep || self.uses[id.index()] > 1)
    }

    /// Whether a shape's schema is a single keyword.
    fn is_plain(&self, id: ShapeId) -> bool {
        match &self.model[id].kind {
            Kind::Opaque(_) | Kind::Constant(_) => true,
            Kind::Scalar(scalar) => scalar.checks.is_empty(),
            _ => false,
        }
    }

    /// What the definition calls a part, if anything.
    pub fn name(&self, part: Part) -> Option<&'a str> {
        let Part::Shape(id) = part else { return None };
        Some(self.model[id].label.name.as_str()).filter(|name| !name.is_empty())
    }

    pub fn reference(&mut self, part: Part, place: &'a str) -> Schema {
        if !self.pointers.contains_key(&part) {
            let name = self.unique_name(part, place);
            self.pointers.insert(part, pointer(&name));
            self.unwritten.push_back(Entry { name, part, place });
        }
        Schema::with("$ref", self.pointers[&part].as_str())
    }

    pub fn next_unwritten(&mut self) -> Option<Entry<'a>> {
        self.unwritten.pop_front()
    }

    /// A clash is settled by the place around the part, then by a number.
    fn unique_name(&mut self, part: Part, place: &str) -> String {
        let stem = match self.name(part) {
            Some(name) if self.taken.contains_key(name) && !["", name].contains(&place) => {
                format!("{place}.{name}")
            }
            Some(name) => name.to_owned(),
            None => if place.is_empty() { "document" } else { place }.to_owned(),
        };
        let mut name = stem.clone();
        while self.taken.contains_key(&name) {
            let number = self.taken.entry(stem.clone()).or_insert(1);
            *number += 1;
            name = format!("{stem}-{number}");
        }
        self.taken.insert(name.clone(), 1);
        name
    }
}

/// A JSON Pointer to the entry of this name, as the fragment of a URI.
fn pointer(name: &str) -> String {
    let escape = |byte: u8| match byte {
        b'~' => "~0".to_owned(),
        b'/' => "~1".to_owned(),
        _ if byte.is_ascii_alphanumeric() || b"-._$@".contains(&byte) => char::from(byte).into(),
        _ => format!("%{byte:02X}"),
    };
    format!("#/$defs/{}", name.bytes().map(escape).collect::<String>())
}
