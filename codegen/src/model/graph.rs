//! Questions about a graph of shapes, answered without recursion: a chain of names may be very long.

use super::{Id, ShapeId};

/// For each shape, the shapes that it leads to.
pub struct Graph(Vec<Vec<ShapeId>>);

impl FromIterator<Vec<ShapeId>> for Graph {
    fn from_iter<I: IntoIterator<Item = Vec<ShapeId>>>(edges: I) -> Self {
        Self(edges.into_iter().collect())
    }
}

impl Graph {
    pub fn successors(&self, shape: ShapeId) -> &[ShapeId] {
        &self.0[shape.index()]
    }

    fn shapes(&self) -> impl Iterator<Item = ShapeId> + use<> {
        (0..self.0.len()).map(Id::new)
    }

    #[must_use]
    pub fn reversed(&self) -> Self {
        let mut edges = vec![Vec::new(); self.0.len()];
        for from in self.shapes() {
            self.successors(from)
                .iter()
                .for_each(|to| edges[to.index()].push(from));
        }
        Self(edges)
    }

    /// For each shape, whether it is one of `seeds` or follows from one.
    pub fn reachable(&self, seeds: impl IntoIterator<Item = ShapeId>) -> Vec<bool> {
        let mut seen = vec![false; self.0.len()];
        seeds
            .into_iter()
            .for_each(|seed| self.visit(seed, &mut seen, |_| {}));
        seen
    }

    /// All shapes, each after those that it leads to, cycles apart.
    pub fn postorder(&self) -> Vec<ShapeId> {
        let (mut seen, mut order) = (vec![false; self.0.len()], Vec::new());
        self.shapes()
            .for_each(|shape| self.visit(shape, &mut seen, |done| order.push(done)));
        order
    }

    /// The edges that close a cycle in a depth-first walk from the first shape on. Without them there is none.
    pub fn back_edges(&self) -> Vec<(ShapeId, ShapeId)> {
        let mut rank = vec![0; self.0.len()];
        self.postorder()
            .into_iter()
            .enumerate()
            .for_each(|(place, shape)| rank[shape.index()] = place);
        let edges = self
            .shapes()
            .flat_map(|from| self.successors(from).iter().map(move |&to| (from, to)));
        edges
            .filter(|(from, to)| rank[to.index()] >= rank[from.index()])
            .collect()
    }

    fn visit(&self, start: ShapeId, seen: &mut [bool], mut done: impl FnMut(ShapeId)) {
        let mut path = Vec::new();
        let mut next = Some(start);
        loop {
            if let Some(shape) =
                next.filter(|shape| !std::mem::replace(&mut seen[shape.index()], true))
            {
                path.push((shape, self.successors(shape).iter()));
            }
            let Some((shape, successors)) = path.last_mut() else {
                return;
            };
            next = successors.next().copied();
            if next.is_none() {
                done(*shape);
                path.pop();
            }
        }
    }
}
