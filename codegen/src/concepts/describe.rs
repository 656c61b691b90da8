//! The concepts shadow: a processed definition as JSON.

use super::budget::{Budget, Exhausted};
use super::graph::{BlockId, Entry, Graph, Item, Term};
use super::syntax::{Quantifier, Role};
use crate::diagnostic::Diagnostics;
use crate::model::{Constant, MAX_NESTING};

/// A value of the output. Its keys keep their order, which those of a `serde_json::Value` may not.
enum Node {
    Text(String),
    Object(Properties),
    Array(Vec<Node>),
}

type Properties = Vec<(&'static str, Node)>;

struct Describer<'a> {
    graph: &'a Graph,
    diagnostics: &'a mut Diagnostics,
    budget: Budget,
    /// The name and block of each node above the current one.
    above: Vec<(&'a str, BlockId)>,
}

pub fn describe(graph: &Graph, root: BlockId, diagnostics: &mut Diagnostics) -> Result<String, Exhausted> {
    let mut describer = Describer { graph, diagnostics, budget: Budget::of_shapes(), above: Vec::new() };
    let mut text = String::new();
    Node::Object(describer.children(root)?).write(0, &mut text);
    Ok(text)
}

impl<'a> Describer<'a> {
    fn children(&mut self, block: BlockId) -> Result<Properties, Exhausted> {
        let mut properties = Vec::new();
        for (key, role) in [("literal", Role::Literal), ("concept", Role::Concept)] {
            let mut nodes = Vec::new();
            for entry in self.graph.blocks[block].entries().iter().filter(|entry| entry.key.role == role) {
                nodes.push(Node::Object(self.entry(entry)?));
            }
            let node = if nodes.len() > 1 { Some(Node::Array(nodes)) } else { nodes.pop() };
            properties.extend(node.map(|node| (key, node)));
        }
        Ok(properties)
    }

    fn entry(&mut self, entry: &'a Entry) -> Result<Properties, Exhausted> {
        let indentation = 16 * self.above.len();
        self.budget.spend(self.graph.size_of(entry) + indentation, entry.span, self.diagnostics)?;
        let (name, term) = (entry.key.name.as_str(), &self.graph.terms[entry.term]);
        let Some(block) = term.block() else { return Ok(head(entry).chain(leaf(term)).collect()) };
        if self.above.iter().any(|&(other, its_block)| its_block == block && other == name) {
            return Ok(vec![("reference", string(name))]);
        }
        if self.above.len() == MAX_NESTING {
            self.diagnostics.error(entry.span, format!("the description nests deeper than the limit of {MAX_NESTING}"));
            return Err(Exhausted);
        }
        self.above.push((name, block));
        let mut children = self.children(block)?;
        self.above.pop();
        if let Some(dimensions) = dimensions(term) {
            children.insert(0, dimensions);
            children = vec![("variable", Node::Object(children))];
        }
        Ok(head(entry).chain(children).collect())
    }
}

/// What the key says.
fn head(Entry { key, .. }: &Entry) -> impl Iterator<Item = (&'static str, Node)> {
    let Quantifier { min, max } = key.quantifier;
    let bounds = [("min", min), ("max", max)].into_iter();
    let bounds: Properties = bounds.filter_map(|(key, bound)| Some((key, Node::Text(bound?.to_string())))).collect();
    let quantifier = (!bounds.is_empty()).then_some(("quantifier", Node::Object(bounds)));
    let type_name = key.type_name.as_deref().map(|name| ("type", string(name)));
    [Some(("name", string(&key.name))), quantifier, type_name].into_iter().flatten()
}

fn leaf(term: &Term) -> Option<(&'static str, Node)> {
    match &term.item {
        Item::Constant(constant) => Some(("literal", Node::Object(vec![("name", Node::Text(constant.to_string()))]))),
        Item::Variable(variable) => {
            let mark = if variable.nullable { "?" } else { "" };
            let type_name = variable.type_name.as_ref().map(|name| ("type", string(&format!("{name}{mark}"))));
            let properties = [Some(("name", string(&variable.name))), type_name, dimensions(term)];
            Some(("variable", Node::Object(properties.into_iter().flatten().collect())))
        }
        Item::Block(_) | Item::Unknown => None,
    }
}

fn dimensions(term: &Term) -> Option<(&'static str, Node)> {
    (term.dimensions > 0).then(|| ("dimensions", Node::Text(term.dimensions.to_string())))
}

fn string(text: &str) -> Node {
    Node::Text(Constant::String(text.to_owned()).to_string())
}

impl Node {
    fn write(&self, depth: usize, out: &mut String) {
        let (brackets, parts): (_, Vec<_>) = match self {
            Self::Text(text) => return out.push_str(text),
            Self::Object(properties) => (['{', '}'], properties.iter().map(|(key, node)| (Some(key), node)).collect()),
            Self::Array(nodes) => (['[', ']'], nodes.iter().map(|node| (None, node)).collect()),
        };
        out.push(brackets[0]);
        for (index, (key, node)) in parts.iter().enumerate() {
            out.extend([if index == 0 { "\n" } else { ",\n" }, &"  ".repeat(depth + 1)]);
            out.extend(key.map(|key| format!("\"{key}\": ")));
            node.write(depth + 1, out);
        }
        if !parts.is_empty() {
            out.extend(["\n", &"  ".repeat(depth)]);
        }
        out.push(brackets[1]);
    }
}
