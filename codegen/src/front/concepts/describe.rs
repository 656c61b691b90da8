//! The concepts shadow: a processed definition as JSON.

use super::blocks::{BlockEntry, BlockGraph, BlockId, Term, TermKind};
use super::shape_budget;
use super::syntax::{Key, KeyRole, Quantifier, Variable};
use crate::front::{Budget, OverLimit};
use crate::model::MAX_NESTING;
use crate::output::{JsonTree, Layout};

/// About how many bytes of indentation each level adds to the text of an entry.
const INDENTATION_PER_LEVEL: usize = 16;

/// The members of an object in the description.
type Members = Vec<(&'static str, JsonTree)>;

struct Describer<'a> {
    graph: &'a BlockGraph,
    budget: Budget,
    /// The name and the block of each entry around the one that is being described.
    ancestors: Vec<(&'a str, BlockId)>,
}

pub fn describe(graph: &BlockGraph, root: BlockId) -> Result<String, OverLimit> {
    let mut describer = Describer {
        graph,
        budget: shape_budget(),
        ancestors: Vec::new(),
    };
    let description = JsonTree::object(describer.block(root)?);
    Ok(description.print(Layout::Expanded))
}

impl<'a> Describer<'a> {
    /// The literals of a block, then its concepts. One stands alone, and several make an array.
    fn block(&mut self, block: BlockId) -> Result<Members, OverLimit> {
        let mut members = Members::new();
        for (name, role) in [("literal", KeyRole::Literal), ("concept", KeyRole::Concept)] {
            let mut nodes = Vec::new();
            for entry in self.graph.blocks[block].entries() {
                if entry.key.role == role {
                    nodes.push(JsonTree::object(self.entry(entry)?));
                }
            }
            match nodes.len() {
                0 => {}
                1 => members.push((name, nodes.remove(0))),
                _ => members.push((name, JsonTree::Array(nodes))),
            }
        }
        Ok(members)
    }

    fn entry(&mut self, entry: &'a BlockEntry) -> Result<Members, OverLimit> {
        let bytes = self.graph.text_size(entry) + INDENTATION_PER_LEVEL * self.ancestors.len();
        self.budget.spend_one(bytes, entry.span)?;

        let name = entry.key.name.as_str();
        let term = &self.graph.terms[entry.term];
        let mut members = describe_key(&entry.key);
        match &term.kind {
            TermKind::Block(block) | TermKind::Either(block)
                if self.ancestors.contains(&(name, *block)) =>
            {
                return Ok(vec![("reference", name.into())]);
            }
            TermKind::Block(block) | TermKind::Either(block) => {
                let inner = self.inner_block(entry, *block)?;
                if term.dimensions == 0 {
                    members.extend(inner);
                } else {
                    let array = dimensions(term).into_iter().chain(inner);
                    members.push(("variable", JsonTree::object(array)));
                }
            }
            TermKind::Variable(variable) => {
                members.push(("variable", describe_variable(variable, term)));
            }
            TermKind::Constant(constant) => {
                let literal = JsonTree::object([("name", JsonTree::raw(constant))]);
                members.push(("literal", literal));
            }
            TermKind::Unknown => {}
        }
        Ok(members)
    }

    fn inner_block(&mut self, entry: &'a BlockEntry, block: BlockId) -> Result<Members, OverLimit> {
        if self.ancestors.len() == MAX_NESTING {
            let message = format!("the description nests deeper than the limit of {MAX_NESTING}");
            return Err(OverLimit::new(message).at(entry.span));
        }
        self.ancestors.push((&entry.key.name, block));
        let members = if self.graph.blocks[block].holds_alternatives() {
            self.alternatives(block)?
        } else {
            self.block(block)?
        };
        self.ancestors.pop();
        Ok(members)
    }

    fn alternatives(&mut self, block: BlockId) -> Result<Members, OverLimit> {
        let mut nodes = Vec::new();
        for entry in self.graph.blocks[block].entries() {
            nodes.push(JsonTree::object(self.entry(entry)?));
        }
        Ok(vec![("either", JsonTree::Array(nodes))])
    }
}

fn describe_key(key: &Key) -> Members {
    let mut members = vec![("name", key.name.as_str().into())];
    if key.quantifier != Quantifier::default() {
        let Quantifier { min, max } = key.quantifier;
        let mut bounds = Members::new();
        bounds.extend(min.map(|min| ("min", min.into())));
        bounds.extend(max.map(|max| ("max", max.into())));
        members.push(("quantifier", JsonTree::object(bounds)));
    }
    if let Some(type_name) = &key.type_name {
        members.push(("type", type_name.as_str().into()));
    }
    members
}

fn describe_variable(variable: &Variable, term: &Term) -> JsonTree {
    let mut members = vec![("name", variable.name.as_str().into())];
    if let Some(type_name) = &variable.type_name {
        let mark = if variable.is_nullable { "?" } else { "" };
        members.push(("type", format!("{type_name}{mark}").as_str().into()));
    }
    members.extend(dimensions(term));
    JsonTree::object(members)
}

fn dimensions(term: &Term) -> Option<(&'static str, JsonTree)> {
    (term.dimensions > 0).then(|| ("dimensions", term.dimensions.into()))
}
