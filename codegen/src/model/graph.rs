//! The compiler's depth-first search, and the questions about a graph of shapes that it answers.

use super::{Id, ShapeId};
use crate::collect::CollectVec;

/// A depth-first search. It does not recurse, because a chain of names can be very long.
///
/// One `Search` can run many times. A run then takes time only for the nodes that it reaches.
#[derive(Default)]
pub struct Search {
    /// The state of each node, by index. All are `Unseen` between runs.
    visits: Vec<Visit>,
}

#[derive(Clone, Copy)]
enum Visit {
    Unseen,
    /// The node is at this position of the path that is being followed.
    OnPath(usize),
    Done,
}

impl Search {
    /// Returns the nodes that `starts` lead to, each after its successors as far as cycles allow.
    ///
    /// `on_cycle` is called for each edge that closes a cycle. It gets the nodes of that cycle in
    /// their order, so the edge leads from the last of them to the first.
    pub fn postorder<T, I: IntoIterator<Item = Id<T>>>(
        &mut self,
        starts: impl IntoIterator<Item = Id<T>>,
        successors: impl Fn(Id<T>) -> I,
        mut on_cycle: impl FnMut(&[Id<T>]),
    ) -> Vec<Id<T>> {
        let mut starts = starts.into_iter();
        let mut order = Vec::new();
        let mut path = Vec::new();
        // For each node of the path, the successors that are yet to be followed.
        let mut unfollowed: Vec<I::IntoIter> = Vec::new();
        loop {
            let next = match unfollowed.last_mut() {
                Some(successors) => successors.next(),
                None => starts.next(),
            };
            if let Some(node) = next {
                match *self.visit(node) {
                    Visit::Unseen => {
                        *self.visit(node) = Visit::OnPath(path.len());
                        path.push(node);
                        unfollowed.push(successors(node).into_iter());
                    }
                    Visit::OnPath(position) => on_cycle(&path[position..]),
                    Visit::Done => {}
                }
            } else if let Some(node) = path.pop() {
                unfollowed.pop();
                *self.visit(node) = Visit::Done;
                order.push(node);
            } else {
                break;
            }
        }
        for &node in &order {
            *self.visit(node) = Visit::Unseen;
        }
        order
    }

    fn visit<T>(&mut self, node: Id<T>) -> &mut Visit {
        if node.index() >= self.visits.len() {
            self.visits.resize(node.index() + 1, Visit::Unseen);
        }
        &mut self.visits[node.index()]
    }
}

/// For each shape, the shapes that it leads to.
pub struct Graph(Vec<Vec<ShapeId>>);

impl FromIterator<Vec<ShapeId>> for Graph {
    fn from_iter<I: IntoIterator<Item = Vec<ShapeId>>>(edges: I) -> Self {
        Self(edges.into_iter().collect_vec())
    }
}

impl Graph {
    pub fn successors(&self, shape: ShapeId) -> &[ShapeId] {
        &self.0[shape.index()]
    }

    #[must_use]
    pub fn reversed(&self) -> Self {
        let mut edges = vec![Vec::new(); self.0.len()];
        for from in self.shapes() {
            for to in self.successors(from) {
                edges[to.index()].push(from);
            }
        }
        Self(edges)
    }

    /// For each shape, whether it is one of `starts` or can be reached from one.
    pub fn reachable(&self, starts: impl IntoIterator<Item = ShapeId>) -> Vec<bool> {
        let mut is_reached = vec![false; self.0.len()];
        for shape in self.search(starts, |_| {}) {
            is_reached[shape.index()] = true;
        }
        is_reached
    }

    /// All shapes, each after those that it leads to as far as cycles allow.
    pub fn postorder(&self) -> Vec<ShapeId> {
        self.search(self.shapes(), |_| {})
    }

    /// The edges that close a cycle in a search from the first shape on. The graph has no cycle
    /// without them.
    pub fn back_edges(&self) -> Vec<(ShapeId, ShapeId)> {
        let mut edges = Vec::new();
        self.search(self.shapes(), |cycle| {
            edges.push((cycle[cycle.len() - 1], cycle[0]));
        });
        edges
    }

    fn shapes(&self) -> impl Iterator<Item = ShapeId> + use<> {
        (0..self.0.len()).map(Id::new)
    }

    fn search(
        &self,
        starts: impl IntoIterator<Item = ShapeId>,
        on_cycle: impl FnMut(&[ShapeId]),
    ) -> Vec<ShapeId> {
        let successors = |shape| self.successors(shape).iter().copied();
        Search::default().postorder(starts, successors, on_cycle)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ids(indices: &[usize]) -> Vec<ShapeId> {
        indices.iter().copied().map(Id::new).collect()
    }

    #[test]
    fn a_search_orders_nodes_after_their_successors_and_reports_each_cycle() {
        let edges: [&[usize]; 4] = [&[1, 3], &[2], &[1, 2], &[2]];
        let mut cycles = Vec::new();
        let order = Search::default().postorder(
            ids(&[0]),
            |node| ids(edges[node.index()]),
            |cycle| cycles.push(cycle.to_vec()),
        );
        assert_eq!(order, ids(&[2, 1, 3, 0]));
        assert_eq!(cycles, [ids(&[1, 2]), ids(&[2])]);
    }

    #[test]
    fn a_second_run_forgets_the_first() {
        let edges: [&[usize]; 3] = [&[2], &[2], &[]];
        let successors = |node: ShapeId| ids(edges[node.index()]);
        let mut search = Search::default();
        search.postorder(ids(&[0]), successors, |_| {});
        let order = search.postorder(ids(&[1]), successors, |_| {});
        assert_eq!(order, ids(&[2, 1]));
    }
}
