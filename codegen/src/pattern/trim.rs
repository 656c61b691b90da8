//! Drops what cannot change whether a pattern matches somewhere: `.*@\w+` matches a text if `@\w`
//! does.

use json_shadow_runtime::private::pattern::Direction;

use super::tree::Node;

pub(super) fn trim(tree: Node) -> Node {
    // A back-reference can tell how much a group took.
    if !tree.referenced_groups().is_empty() {
        return tree;
    }
    let tree = trim_end(tree, Direction::Forward);
    trim_end(tree, Direction::Backward)
}

/// Trims the `end` of `node` that lies in this direction. The pattern asks for nothing beyond it.
fn trim_end(node: Node, end: Direction) -> Node {
    match node {
        Node::Repeat(body, quantifier) => match quantifier.min {
            0 => Node::EMPTY,
            1 => trim_end(*body, end),
            min => Node::Repeat(body, quantifier.with_bounds(min, Some(min))),
        },
        Node::Capture(_, body) => trim_end(*body, end),
        // Looking past the end is as good as matching there, which is what gives Ruby's `\Z` an
        // automaton.
        Node::Look {
            direction,
            negated: false,
            body,
        } if direction == end && !depends_on_direction(&body) => trim_end(*body, end),
        Node::Choice(nodes) => {
            let mut trimmed = Vec::new();
            for node in nodes {
                trimmed.push(trim_end(node, end));
            }
            Node::Choice(trimmed)
        }
        Node::Sequence(nodes) => Node::Sequence(trim_sequence(nodes, end)),
        Node::Set(_) | Node::BackReference { .. } | Node::Look { .. } | Node::Atomic(_) => node,
    }
}

/// Trims the outermost node, and the next one too if nothing is left of it.
fn trim_sequence(mut nodes: Vec<Node>, end: Direction) -> Vec<Node> {
    if end == Direction::Backward {
        nodes.reverse();
    }
    while let Some(outermost) = nodes.pop() {
        let trimmed = trim_end(outermost, end);
        if !matches!(&trimmed, Node::Sequence(rest) if rest.is_empty()) {
            nodes.push(trimmed);
            break;
        }
    }
    if end == Direction::Backward {
        nodes.reverse();
    }
    nodes
}

/// What an atomic group matches depends on the direction in which it is read.
fn depends_on_direction(node: &Node) -> bool {
    node.descendants()
        .any(|node| matches!(node, Node::Atomic(_)))
}
