//! Which type derives from which, answered without following a chain of bases.
//!
//! The types are laid out in preorder, so a type and all that derive from it make one range, its
//! family. If `b` and `d` derive from `a`, and `c` from `b`, the preorder is `a b c d`. The family
//! of `b` is then `1..3`, and `c` derives from `b` because its position, 2, is in that range.

use std::cmp::Reverse;
use std::ops::Range;

use super::types::TypeId;
use crate::sort::sort_by_key;

#[derive(Default)]
pub struct Hierarchy {
    preorder: Vec<TypeId>,
    /// The node of each type, by its id.
    nodes: Vec<Node>,
}

struct Node {
    /// The length of the type's chain of bases, itself included.
    depth: usize,
    /// The positions of the type and its descendants in the preorder.
    family: Range<usize>,
}

impl Hierarchy {
    /// `bases` has the base of each type, which is always an earlier type.
    pub fn new(bases: &[Option<TypeId>]) -> Self {
        let mut family_sizes = vec![1; bases.len()];
        for (index, base) in bases.iter().enumerate().rev() {
            if let Some(base) = base {
                family_sizes[base.0] += family_sizes[index];
            }
        }

        let mut preorder = vec![TypeId::FAULTY; bases.len()];
        let mut nodes: Vec<Node> = Vec::new();
        // The parent of the types that have no base.
        let mut top = Node {
            depth: 0,
            family: 0..0,
        };
        // A family starts as its base alone. Each child claims room for its own family at the end.
        for (index, base) in bases.iter().enumerate() {
            let parent = match base {
                Some(base) => &mut nodes[base.0],
                None => &mut top,
            };
            let position = parent.family.end;
            let node = Node {
                depth: parent.depth + 1,
                family: position..position + 1,
            };
            parent.family.end += family_sizes[index];
            preorder[position] = TypeId(index);
            nodes.push(node);
        }
        Self { preorder, nodes }
    }

    /// Whether `id` is `ancestor`, or derives from it.
    pub fn descends(&self, id: TypeId, ancestor: TypeId) -> bool {
        let position = self.nodes[id.0].family.start;
        self.nodes[ancestor.0].family.contains(&position)
    }

    /// `base` and all that derive from it: the most derived first, in file order at equal depth.
    pub fn family(&self, base: TypeId) -> Vec<TypeId> {
        let positions = self.nodes[base.0].family.clone();
        let mut family = self.preorder[positions].to_vec();
        sort_by_key(&mut family, |&id| (Reverse(self.nodes[id.0].depth), id));
        family
    }
}
