//! Which type derives from which, answered without following a chain of bases.

use std::cmp::Reverse;
use std::ops::Range;

use super::types::TypeId;

#[derive(Default)]
pub struct Hierarchy {
    /// Each type is followed at once by all that derive from it.
    preorder: Vec<TypeId>,
    nodes: Vec<Node>,
}

struct Node {
    depth: usize,
    /// Where it and its descendants are in the preorder.
    family: Range<usize>,
}

impl Hierarchy {
    /// `bases` has the base of each type, which is always an earlier one.
    pub fn new(bases: &[Option<TypeId>]) -> Self {
        let mut sizes = vec![1; bases.len()];
        for (index, base) in bases.iter().enumerate().rev() {
            if let Some(base) = base {
                sizes[base.0] += sizes[index];
            }
        }

        // A family's range starts with its base alone, and grows as its members arrive.
        let mut hierarchy = Self {
            preorder: vec![TypeId::FAULTY; bases.len()],
            nodes: Vec::new(),
        };
        let mut top = Node {
            depth: 0,
            family: 0..0,
        };
        for (index, base) in bases.iter().enumerate() {
            let above = base.map_or(&mut top, |base| &mut hierarchy.nodes[base.0]);
            let (start, depth) = (above.family.end, above.depth + 1);
            above.family.end += sizes[index];
            hierarchy.preorder[start] = TypeId(index);
            hierarchy.nodes.push(Node {
                depth,
                family: start..start + 1,
            });
        }
        hierarchy
    }

    /// Whether `id` is `ancestor`, or derives from it.
    pub fn descends(&self, id: TypeId, ancestor: TypeId) -> bool {
        self.nodes[ancestor.0]
            .family
            .contains(&self.nodes[id.0].family.start)
    }

    /// `base` and all that derive from it: the most derived first, and in file order at equal depth.
    pub fn family(&self, base: TypeId) -> Vec<TypeId> {
        let mut family = self.preorder[self.nodes[base.0].family.clone()].to_vec();
        family.sort_unstable_by_key(|&id| (Reverse(self.nodes[id.0].depth), id));
        family
    }
}
