//! Finds trees: objects that hold more objects like themselves, as a folder holds folders under
//! `children`.

use std::collections::HashSet;

use crate::infer::table::Table;
use crate::infer::value::{Object, Value};

pub struct Recursion<'a> {
    /// The outermost nodes.
    roots: &'a Table<'a>,
    /// The keys that every node has.
    required_keys: HashSet<&'a str>,
    /// The keys under which nodes stand, alone or in arrays.
    links: HashSet<&'a str>,
}

impl<'a> Recursion<'a> {
    /// Returns `None` unless some key leads from a root to a node, and from that node to another.
    ///
    /// One step is not enough, since a user and its `team` may well both have just an `id` and a
    /// `name`.
    pub fn find(roots: &'a Table<'a>) -> Option<Self> {
        let mut recursion = Self {
            roots,
            required_keys: roots.common_keys().collect(),
            links: HashSet::new(),
        };
        let links: HashSet<&str> = roots.keys().filter(|key| recursion.repeats(key)).collect();
        // A leaf need not have the keys that lead to other nodes.
        recursion.required_keys.retain(|key| !links.contains(key));
        recursion.links = links;
        (!recursion.links.is_empty()).then_some(recursion)
    }

    pub fn is_link(&self, key: &str) -> bool {
        self.links.contains(key)
    }

    /// Whether an object that stands under a link is a node.
    pub fn is_node(&self, object: &Object) -> bool {
        self.resembles_roots(object, None)
    }

    /// The roots, and all the nodes below them.
    pub fn nodes(&self) -> Vec<&'a Object> {
        let mut nodes = self.roots.rows.clone();
        let mut visited = 0;
        while let Some(&node) = nodes.get(visited) {
            for (_, value) in node.members().filter(|(key, _)| self.is_link(key)) {
                let children = objects_in(value).into_iter();
                nodes.extend(children.filter(|child| self.is_node(child)));
            }
            visited += 1;
        }
        nodes
    }

    /// Whether `link` leads from a root to an object like it, and from there to another.
    fn repeats(&self, link: &str) -> bool {
        let nodes_in = |value| {
            let objects = objects_in(value).into_iter();
            objects.filter(|object| self.resembles_roots(object, Some(link)))
        };
        let children = self.roots.columns[link].iter().copied().flat_map(nodes_in);
        let mut members = children.flat_map(Object::members);
        members.any(|(key, value)| key == link && nodes_in(value).next().is_some())
    }

    /// Whether `object` has each required key but the `excused` one, and most of its keys are those
    /// of the roots.
    fn resembles_roots(&self, object: &Object, excused: Option<&str>) -> bool {
        let is_required = |key: &&str| self.required_keys.contains(key) && Some(*key) != excused;
        let excused_count =
            usize::from(excused.is_some_and(|key| self.required_keys.contains(key)));
        let required_count = object.keys().filter(is_required).count();
        let known_count = object
            .keys()
            .filter(|key| self.roots.count(key) > 0)
            .count();
        required_count + excused_count == self.required_keys.len()
            && 2 * known_count > object.keys().len()
            && !object.has_repeated_key()
    }
}

/// The object that `value` is, or those that it holds in arrays of any depth.
fn objects_in(value: &Value) -> Vec<&Object> {
    match value {
        Value::Object(object) => vec![object],
        Value::Array(items) => items.iter().flat_map(objects_in).collect(),
        _ => Vec::new(),
    }
}
