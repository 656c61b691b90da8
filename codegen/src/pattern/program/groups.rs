//! The registers of the groups that back-references name.

use super::Register;
use crate::pattern::tree::{Group, Node};

/// The groups that have to capture. They take the first registers, two each.
pub(super) struct ReferencedGroups {
    /// In ascending order.
    groups: Vec<Group>,
    /// For each of `groups`, whether it holds a back-reference to itself.
    refers_to_itself: Vec<bool>,
}

/// Where a group keeps what it took.
#[derive(Clone, Copy)]
pub(super) struct Capture {
    pub start: Register,
    pub end: Register,
    pub refers_to_itself: bool,
}

impl ReferencedGroups {
    pub fn new(tree: &Node) -> Self {
        let groups = tree.referenced_groups();
        let mut refers_to_itself = vec![false; groups.len()];
        for node in tree.descendants() {
            if let Node::Capture(group, body) = node
                && let Ok(index) = groups.binary_search(group)
            {
                refers_to_itself[index] = body.referenced_groups().contains(group);
            }
        }
        Self {
            groups,
            refers_to_itself,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.groups.is_empty()
    }

    /// How many registers the groups take.
    pub fn registers(&self) -> u16 {
        2 * self.groups.len() as u16
    }

    /// Returns `None` if no back-reference names `group`.
    pub fn get(&self, group: Group) -> Option<Capture> {
        let index = self.groups.binary_search(&group).ok()?;
        let start = 2 * index as Register;
        Some(Capture {
            start,
            end: start + 1,
            refers_to_itself: self.refers_to_itself[index],
        })
    }
}
