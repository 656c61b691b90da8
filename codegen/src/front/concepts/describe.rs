//! The concepts shadow: a processed definition as JSON.

use super::budget::{Budget, Exhausted};
use super::graph::{BlockId, Entry, Graph, Item, Term};
use super::syntax::{Quantifier, Role};
use crate::diagnostic::Diagnostics;
use crate::model::MAX_NESTING;
use crate::output::{JsonTree, Layout};

type Properties = Vec<(&'static str, JsonTree)>;

struct Describer<'a> {
    graph: &'a Graph,
    diagnostics: &'a mut Diagnostics,
    budget: Budget,
    /// The name and block of each node above the current one.
    above: Vec<(&'a str, BlockId)>,
}

pub fn describe(
    graph: &Graph,
    root: BlockId,
    diagnostics: &mut Diagnostics,
) -> Result<String, Exhausted> {
    let mut describer = Describer {
        graph,
        diagnostics,
        budget: Budget::of_shapes(),
        above: Vec::new(),
    };
    Ok(JsonTree::object(describer.children(root)?).print(Layout::Expanded))
}

impl<'a> Describer<'a> {
    fn children(&mut self, block: BlockId) -> Result<Properties, Exhausted> {
        let mut properties = Vec::new();
        for (key, role) in [("literal", Role::Literal), ("concept", Role::Concept)] {
            let mut nodes = Vec::new();
            for entry in self.graph.blocks[block]
                .entries()
                .iter()
                .filter(|entry| entry.key.role == role)
            {
                nodes.push(JsonTree::object(self.entry(entry)?));
            }
            let node = if nodes.len() > 1 {
                Some(JsonTree::Array(nodes))
            } else {
                nodes.pop()
            };
            properties.extend(node.map(|node| (key, node)));
        }
        Ok(properties)
    }

    fn entry(&mut self, entry: &'a Entry) -> Result<Properties, Exhausted> {
        let indentation = 16 * self.above.len();
        self.budget.spend(
            self.graph.size_of(entry) + indentation,
            entry.span,
            self.diagnostics,
        )?;
        let (name, term) = (entry.key.name.as_str(), &self.graph.terms[entry.term]);
        let Some(block) = term.block() else {
            return Ok(head(entry).chain(leaf(term)).collect());
        };
        if self
            .above
            .iter()
            .any(|&(other, its_block)| its_block == block && other == name)
        {
            return Ok(vec![("reference", name.into())]);
        }
        if self.above.len() == MAX_NESTING {
            self.diagnostics.error(
                entry.span,
                format!("the description nests deeper than the limit of {MAX_NESTING}"),
            );
            return Err(Exhausted);
        }
        self.above.push((name, block));
        let mut children = self.children(block)?;
        self.above.pop();
        if let Some(dimensions) = dimensions(term) {
            children.insert(0, dimensions);
            children = vec![("variable", JsonTree::object(children))];
        }
        Ok(head(entry).chain(children).collect())
    }
}

/// What the key says.
fn head(Entry { key, .. }: &Entry) -> impl Iterator<Item = (&'static str, JsonTree)> {
    let Quantifier { min, max } = key.quantifier;
    let bounds = [("min", min), ("max", max)].into_iter();
    let bounds: Properties = bounds
        .filter_map(|(key, bound)| Some((key, bound?.into())))
        .collect();
    let quantifier = (!bounds.is_empty()).then(|| ("quantifier", JsonTree::object(bounds)));
    let type_name = key.type_name.as_deref().map(|name| ("type", name.into()));
    [
        Some(("name", key.name.as_str().into())),
        quantifier,
        type_name,
    ]
    .into_iter()
    .flatten()
}

fn leaf(term: &Term) -> Option<(&'static str, JsonTree)> {
    match &term.item {
        Item::Constant(constant) => Some((
            "literal",
            JsonTree::object([("name", JsonTree::raw(constant))]),
        )),
        Item::Variable(variable) => {
            let mark = if variable.nullable { "?" } else { "" };
            let type_name = variable
                .type_name
                .as_ref()
                .map(|name| ("type", format!("{name}{mark}").as_str().into()));
            let properties = [
                Some(("name", variable.name.as_str().into())),
                type_name,
                dimensions(term),
            ];
            Some((
                "variable",
                JsonTree::object(properties.into_iter().flatten()),
            ))
        }
        Item::Block(_) | Item::Unknown => None,
    }
}

fn dimensions(term: &Term) -> Option<(&'static str, JsonTree)> {
    (term.dimensions > 0).then(|| ("dimensions", term.dimensions.into()))
}
