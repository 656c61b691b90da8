//! The outline: one table that tells serde formats what may stand at each place of a document.
//!
//! It restates the check functions as data. A node names their tables and tests, and repeats none.

use std::collections::HashMap;

use json_shadow_runtime::private::Starts;

use super::check::{Body, CheckId, Keyword, ObjectPlan, OtherKeys, ScalarPlan};
use super::{Builtin, Check, CheckPlan, Dispatch};
use crate::collect::{CollectVec, PushAll};
use crate::model::{Arena, Id};

pub type NodeId = Id<Node>;

/// The values that may stand at one place. A [`CheckId`] names the table or test that it uses.
pub enum Node {
    /// Every value of these kinds.
    All(Starts),
    Integer,
    Boolean(bool),
    Word(String),
    Words(CheckId),
    String(CheckId),
    Number(CheckId),
    Array(NodeId),
    Tuple(Vec<NodeId>),
    Either(Vec<NodeId>),
    Map(NodeId),
    Object {
        table: CheckId,
        values: Vec<NodeId>,
        others: OtherValues,
    },
}

/// The values of the keys that are no member's.
pub enum OtherValues {
    Refused,
    Allowed(NodeId),
    /// The value of each wildcard.
    Wildcards(Vec<NodeId>),
}

#[derive(Default)]
pub struct OutlinePlan {
    pub nodes: Arena<Node>,
    checks: HashMap<Check, NodeId>,
}

impl OutlinePlan {
    /// The nodes of the `roots`, and of all that they are made of.
    pub(super) fn new(checks: &CheckPlan, roots: impl IntoIterator<Item = Check>) -> Self {
        let mut planner = Planner {
            checks,
            plan: Self::default(),
            waiting: Vec::new(),
        };
        for root in roots {
            planner.node_of(root);
            while let Some((id, function)) = planner.waiting.pop() {
                planner.plan.nodes[id] = planner.function(function);
            }
        }
        planner.plan
    }

    pub fn of(&self, check: Check) -> NodeId {
        self.checks[&check]
    }
}

struct Planner<'p> {
    checks: &'p CheckPlan,
    plan: OutlinePlan,
    /// The nodes that have an index and no content yet, each with its function.
    waiting: Vec<(NodeId, CheckId)>,
}

impl Planner<'_> {
    fn node_of(&mut self, check: Check) -> NodeId {
        if let Some(&id) = self.plan.checks.get(&check) {
            return id;
        }
        let id = match check {
            Check::Builtin(it) => self.add(builtin(it)),
            Check::Generated(function) => {
                let id = self.add(Node::All(Starts::NONE));
                self.waiting.push((id, function));
                id
            }
        };
        self.plan.checks.insert(check, id);
        id
    }

    fn nodes_of(&mut self, checks: &Dispatch<Check>) -> Vec<NodeId> {
        let checks = checks.by_index().into_iter();
        checks.map(|&check| self.node_of(check)).collect_vec()
    }

    fn add(&mut self, node: Node) -> NodeId {
        self.plan.nodes.push(node)
    }

    fn function(&mut self, id: CheckId) -> Node {
        match &self.checks.functions[id].body {
            &Body::Builtin(it) => builtin(it),
            Body::Scalar(scalar) => self.scalar(id, scalar),
            &Body::Kinds { starts, .. } => Node::All(starts),
            &Body::Array { item, .. } => Node::Array(self.node_of(item)),
            &Body::Promoted { item, dimensions } => self.promoted(item, dimensions),
            Body::Tuple(items) => {
                Node::Tuple(items.iter().map(|&it| self.node_of(it)).collect_vec())
            }
            Body::ByFirstByte { alternatives, .. } => {
                let nodes = alternatives.iter().map(|&(_, check)| self.node_of(check));
                Node::Either(nodes.collect_vec())
            }
            Body::Choice(choice) => Node::Either(self.nodes_of(&choice.checks)),
            &Body::Map(value) => Node::Map(self.node_of(value)),
            Body::Object(object) => self.object(id, object),
        }
    }

    fn scalar(&mut self, id: CheckId, scalar: &ScalarPlan) -> Node {
        match scalar {
            &ScalarPlan::Keyword(it) => keyword(it),
            ScalarPlan::ExactString(word) => Node::Word(word.clone()),
            ScalarPlan::Words { .. } => Node::Words(id),
            ScalarPlan::String { .. } => Node::String(id),
            ScalarPlan::Number { .. } => Node::Number(id),
            ScalarPlan::Listed {
                words,
                number,
                keywords,
                ..
            } => {
                let mut alternatives = Vec::new();
                if words.is_some() {
                    alternatives.push(self.add(Node::Words(id)));
                }
                if number.is_some() {
                    alternatives.push(self.add(Node::Number(id)));
                }
                alternatives.push_all(keywords.iter().map(|&it| self.add(keyword(it))));
                Node::Either(alternatives)
            }
        }
    }

    /// An `item`, or an array of what has one dimension less.
    fn promoted(&mut self, item: Check, dimensions: usize) -> Node {
        let item = self.node_of(item);
        let mut array = self.add(Node::Array(item));
        for _ in 1..dimensions {
            let inner = self.add(Node::Either(vec![item, array]));
            array = self.add(Node::Array(inner));
        }
        Node::Either(vec![item, array])
    }

    fn object(&mut self, table: CheckId, object: &ObjectPlan) -> Node {
        let values = self.nodes_of(&object.values);
        let others = match &object.others {
            OtherKeys::Refused => OtherValues::Refused,
            &OtherKeys::Allowed(value) => OtherValues::Allowed(self.node_of(value)),
            OtherKeys::Wildcards(wildcards) => {
                OtherValues::Wildcards(self.nodes_of(&wildcards.values.checks))
            }
        };
        Node::Object {
            table,
            values,
            others,
        }
    }
}

fn builtin(builtin: Builtin) -> Node {
    match builtin {
        Builtin::Null => Node::All(Starts::NULL),
        Builtin::Boolean => Node::All(Starts::BOOLEAN),
        Builtin::String => Node::All(Starts::STRING),
        Builtin::Number | Builtin::Float => Node::All(Starts::NUMBER),
        Builtin::WholeSigned | Builtin::WholeUnsigned => Node::All(Starts::NUMBER),
        Builtin::Signed | Builtin::Unsigned => Node::Integer,
        Builtin::Scalar => Node::All(Starts::SCALAR),
        Builtin::Value => Node::All(Starts::ANY),
        Builtin::Object | Builtin::Entries => Node::All(Starts::OBJECT),
        Builtin::Array => Node::All(Starts::ARRAY),
    }
}

fn keyword(keyword: Keyword) -> Node {
    match keyword {
        Keyword::Null => Node::All(Starts::NULL),
        Keyword::True => Node::Boolean(true),
        Keyword::False => Node::Boolean(false),
    }
}
