//! Orders things after those that they need, without recursion, since a chain of names can be very long.

#[derive(Clone, Copy)]
enum Visit {
    Ahead,
    /// At this depth of the path that is being followed.
    Underway(usize),
    /// Done, or already found to start a cycle.
    Settled,
}

/// The indices of `needs`, each after all that it needs, as far as cycles allow.
///
/// `on_cycle` gets the members of a cycle, in order, and no two cycles that start with the same member.
pub fn dependency_order(needs: &[Vec<usize>], mut on_cycle: impl FnMut(&[usize])) -> Vec<usize> {
    let mut visits = vec![Visit::Ahead; needs.len()];
    let mut unfollowed: Vec<_> = needs.iter().map(|needed| needed.iter().copied()).collect();
    let (mut order, mut path) = (Vec::new(), Vec::<usize>::new());
    let mut starts = 0..needs.len();
    loop {
        let next = match path.last() {
            Some(&last) => unfollowed[last].next(),
            None => starts.next(),
        };
        match next.map(|node| (node, visits[node])) {
            Some((node, Visit::Ahead)) => {
                visits[node] = Visit::Underway(path.len());
                path.push(node);
            }
            Some((node, Visit::Underway(depth))) => {
                visits[node] = Visit::Settled;
                on_cycle(&path[depth..]);
            }
            Some((_, Visit::Settled)) => {}
            None => {
                let Some(node) = path.pop() else { return order };
                visits[node] = Visit::Settled;
                order.push(node);
            }
        }
    }
}
