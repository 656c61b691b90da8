//! Drops what cannot change whether a pattern matches somewhere: `.*@\w+` does wherever `@\w` does.

use json_shadow_runtime::private::pattern::Direction;

use super::tree::{Node, Quantifier};

pub(super) fn trim(mut tree: Node) -> Node {
    // A back-reference can tell how much a group took.
    if tree.recalled().is_empty() {
        tree = trim_end(trim_end(tree, Direction::Forward), Direction::Backward);
    }
    tree
}

/// Trims the end of `node` that lies in this direction, beyond which the pattern asks for nothing.
fn trim_end(node: Node, end: Direction) -> Node {
    match node {
        Node::Repeat(_, Quantifier { min: 0, .. }) => Node::EMPTY,
        Node::Repeat(body, Quantifier { min: 1, .. }) | Node::Capture(_, body) => {
            trim_end(*body, end)
        }
        Node::Repeat(body, quantifier) => Node::Repeat(
            body,
            Quantifier {
                max: Some(quantifier.min),
                ..quantifier
            },
        ),
        // This is what gives Ruby's `\Z` an automaton. An atomic group depends on the way that it is read.
        Node::Look {
            direction,
            negated: false,
            body,
        } if direction == end
            && !body
                .descendants()
                .any(|node| matches!(node, Node::Atomic(_))) =>
        {
            trim_end(*body, end)
        }
        Node::Choice(nodes) => {
            Node::Choice(nodes.into_iter().map(|node| trim_end(node, end)).collect())
        }
        Node::Sequence(nodes) => {
            let mut nodes = std::collections::VecDeque::from(nodes);
            while let Some(outer) = if end == Direction::Forward {
                nodes.back_mut()
            } else {
                nodes.front_mut()
            } {
                *outer = trim_end(std::mem::replace(outer, Node::EMPTY), end);
                if !matches!(outer, Node::Sequence(left) if left.is_empty()) {
                    break;
                }
                nodes.remove(if end == Direction::Forward {
                    nodes.len() - 1
                } else {
                    0
                });
            }
            Node::Sequence(nodes.into())
        }
        Node::Set(_) | Node::Recall { .. } | Node::Look { .. } | Node::Atomic(_) => node,
    }
}
