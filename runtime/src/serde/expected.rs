//! Follows an outline through a document.

use std::borrow::Cow;

use super::outline::{Node, NodeId, ObjectNode, Outline, Values};
use crate::pattern::Budget;
use crate::reader::{Starts, is_integer};
use crate::token::unquote;

/// What may stand at one place of a document: a node for each alternative that is still possible.
///
/// It has no nodes if there is no outline, or if the document is invalid whatever stands there.
#[derive(Clone, Default)]
pub(super) struct Expected {
    outline: &'static [Node],
    /// None of these is a [`Values::Either`].
    nodes: Vec<&'static Values>,
}

/// As much of a value as a node can judge without looking at other nodes.
pub(super) struct Glimpse<'t> {
    pub kind: Starts,
    /// The content of a string, or else the JSON text of the value.
    pub text: Cow<'t, str>,
}

impl<'t> Glimpse<'t> {
    pub fn of(json: &'t str) -> Self {
        let kind = json.bytes().next().map_or(Starts::NONE, Starts::of);
        let text = match kind {
            Starts::STRING => unquote(json),
            _ => json.into(),
        };
        Self { kind, text }
    }
}

impl Expected {
    pub fn root(outline: Outline) -> Self {
        let nothing = Self {
            outline: outline.nodes,
            nodes: Vec::new(),
        };
        nothing.with_nodes(vec![outline.root])
    }

    /// The kinds of value that may stand here.
    pub fn kinds(&self) -> Starts {
        let kinds = self.nodes.iter().map(|node| node.kinds());
        kinds.fold(Starts::NONE, Starts::or)
    }

    pub fn admits(&self, value: &Glimpse<'_>, budget: &mut Budget) -> bool {
        self.nodes.iter().any(|node| node.admits(value, budget))
    }

    /// Whether only listed words may stand here, as for the tag of a union.
    pub fn is_tag(&self) -> bool {
        let is_listed = |node: &&Values| matches!(node, Values::Word(_) | Values::Words(_));
        !self.nodes.is_empty() && self.nodes.iter().all(is_listed)
    }

    /// What may stand at `index`, if the value here is an array.
    pub fn item(&self, index: usize) -> Self {
        let mut items = Vec::new();
        for node in &self.nodes {
            match node {
                Values::All(kinds) if kinds.overlaps(Starts::ARRAY) => return self.anything(),
                Values::Array(item) => items.push(*item),
                Values::Tuple(positions) => items.extend(positions.get(index)),
                _ => {}
            }
        }
        self.with_nodes(items)
    }

    /// What may stand at `key`, if the value here is an object.
    pub fn member(&self, key: &str, budget: &mut Budget) -> Self {
        let mut values = Vec::new();
        for node in &self.nodes {
            match node {
                Values::All(kinds) if kinds.overlaps(Starts::OBJECT) => return self.anything(),
                Values::Object(object) => values.extend(object.values_of(key, budget)),
                _ => {}
            }
        }
        self.with_nodes(values)
    }

    /// Drops the alternatives that cannot have the member `key` with the value `json`.
    pub fn narrow(&mut self, key: &str, json: &str, budget: &mut Budget) {
        if self.nodes.len() < 2 {
            return;
        }
        let value = Glimpse::of(json);
        let mut nodes = std::mem::take(&mut self.nodes);
        nodes.retain(|node| self.only(node).member(key, budget).admits(&value, budget));
        self.nodes = nodes;
    }

    /// Each alternative that is an object, by itself.
    pub fn objects(&self) -> Vec<Self> {
        let mut objects = Vec::new();
        for node in &self.nodes {
            if node.kinds().overlaps(Starts::OBJECT) {
                objects.push(self.only(node));
            }
        }
        objects
    }

    /// The table of the object that must stand here, if there is just one.
    pub fn as_object(&self) -> Option<&'static ObjectNode> {
        match self.nodes[..] {
            [Values::Object(object)] => Some(object),
            _ => None,
        }
    }

    fn anything(&self) -> Self {
        self.only(&Values::All(Starts::ANY))
    }

    fn only(&self, node: &'static Values) -> Self {
        Self {
            outline: self.outline,
            nodes: vec![node],
        }
    }

    /// Expects the nodes with these `ids`, and the alternatives of those that are unions.
    fn with_nodes(&self, mut ids: Vec<NodeId>) -> Self {
        // `ids` is the stack of the nodes that are still to be visited, with the first on top.
        ids.reverse();
        // Sorted. Unions can share alternatives, and each is taken once.
        let mut visited = Vec::new();
        let mut nodes = Vec::new();
        while let Some(id) = ids.pop() {
            let Err(place) = visited.binary_search(&id) else {
                continue;
            };
            visited.insert(place, id);
            match self.outline.get(id) {
                Some(Node(Values::Either(alternatives))) => ids.extend(alternatives.iter().rev()),
                Some(Node(values)) => nodes.push(values),
                None => {}
            }
        }
        Self {
            outline: self.outline,
            nodes,
        }
    }
}

impl Values {
    fn kinds(&self) -> Starts {
        match self {
            Self::All(kinds) => *kinds,
            Self::Boolean(_) => Starts::BOOLEAN,
            Self::Integer | Self::Number(_) => Starts::NUMBER,
            Self::Word(_) | Self::Words(_) | Self::String(_) => Starts::STRING,
            Self::Array(_) | Self::Tuple(_) => Starts::ARRAY,
            Self::Object(object) if object.admits_null => Starts::OBJECT.or(Starts::NULL),
            Self::Object(_) => Starts::OBJECT,
            Self::Either(_) => Starts::ANY,
        }
    }

    /// Judges an array or object by its kind alone. A test that runs out of steps counts as passed.
    fn admits(&self, value: &Glimpse<'_>, budget: &mut Budget) -> bool {
        if !self.kinds().overlaps(value.kind) {
            return false;
        }
        let text = &*value.text;
        match self {
            Self::Integer => is_integer(text),
            Self::Boolean(expected) => *expected == (text == "true"),
            Self::Word(word) => *word == text,
            Self::Words(words) => words.find(text).is_some(),
            Self::String(test) | Self::Number(test) => test(text, budget) != Ok(false),
            _ => true,
        }
    }
}
