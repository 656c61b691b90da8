//! Writes a summary in JSON Concepts: chooses the records of the shadow, and names their fields.

mod block;

use json_shadow_codegen::output::JsonTree;

use block::{Block, Leaf, Literal, Value};
use json_shadow_codegen::source::CONCEPTS_KEY;

use super::names::{Names, is_identifier, joined, one_of};
use super::summary::{Kind, Summary};

/// A block with more variables than this gets a record of its own.
const MOST_FLATTENED: usize = 3;

/// What samples may have that the language cannot describe.
pub enum Obstacle {
    Root(Kind),
    RepeatedKeyAtRoot,
}

pub fn write(summary: Summary) -> Result<JsonTree, Obstacle> {
    if let Some(kind) = summary.kinds().find(|&kind| kind != Kind::Object) {
        return Err(Obstacle::Root(kind));
    }
    let mut root =
        Block::new(*summary.objects.unwrap_or_default(), "").ok_or(Obstacle::RepeatedKeyAtRoot)?;
    root.literals.retain(|literal| literal.key != CONCEPTS_KEY);
    Ok(Record::new("").body(root))
}

/// One record of the shadow.
struct Record<'a> {
    name: &'a str,
    fields: Names,
}

impl<'a> Record<'a> {
    fn new(name: &'a str) -> Self {
        Self {
            name,
            fields: Names::default(),
        }
    }

    fn instance(concept: &'a str) -> Self {
        let mut record = Self::new(concept);
        record.fields.reserve("name");
        record
    }

    /// The record's own block. Its keys have the first right to their names: a kept literal and an object array
    /// can have no other.
    fn body(&mut self, block: Block) -> JsonTree {
        let owns_key: Vec<bool> = block
            .literals
            .iter()
            .map(|literal| self.fields.reserve(&literal.key))
            .collect();
        let literals = block.literals.into_iter().zip(owns_key).map(
            |(
                Literal {
                    key,
                    is_optional,
                    value,
                },
                owns_key,
            )| {
                let (mark, node) = match value {
                    Value {
                        dimensions: 0,
                        leaf: Leaf::Block(block),
                    } if is_small(&block) => ("", self.flattened(block, &key)),
                    Value {
                        dimensions: 0,
                        leaf: Leaf::Block(_),
                    } => ("!", Record::new(&key).value(value, "")),
                    _ if value.is_block() => ("", Record::new(&key).value(value, "")),
                    _ if owns_key && is_identifier(&key) => ("", self.value(value, &key)),
                    _ => ("", self.variable(value, &key)),
                };
                (mark.to_owned() + &literal_key(&key, is_optional), node)
            },
        );
        let mut entries: Vec<_> = literals.collect();
        entries.extend(self.concepts(block.concepts, &block.tags, ""));
        JsonTree::Object(entries)
    }

    /// A block whose variables move up into this record.
    fn flattened(&mut self, block: Block, head: &str) -> JsonTree {
        let literals = block.literals.into_iter().map(
            |Literal {
                 key,
                 is_optional,
                 value,
             }| {
                (
                    literal_key(&key, is_optional),
                    self.variable(value, &joined(head, &key)),
                )
            },
        );
        let mut entries: Vec<_> = literals.collect();
        entries.extend(self.concepts(block.concepts, &block.tags, head));
        JsonTree::Object(entries)
    }

    fn concepts(
        &mut self,
        values: Vec<Value>,
        tags: &[String],
        head: &str,
    ) -> Vec<(String, JsonTree)> {
        for tag in tags {
            self.fields.reserve(tag);
        }
        let first = one_of(head, "entry");
        let second = joined(&first, "group");
        let concepts = values
            .into_iter()
            .zip([first, second])
            .map(|(value, name)| {
                let name = self.fields.fresh(&name, self.name);
                (
                    format!("${name}*"),
                    Record::instance(&name).value(value, "value"),
                )
            });
        concepts.collect()
    }

    fn variable(&mut self, value: Value, name: &str) -> JsonTree {
        let name = self.fields.fresh(name, self.name);
        self.value(value, &name)
    }

    /// A variable of this name, or the body of this record, inside its dimensions.
    fn value(&mut self, value: Value, variable: &str) -> JsonTree {
        let leaf = match value.leaf {
            Leaf::Any => format!("${variable}").into(),
            Leaf::Typed { name, is_nullable } => {
                format!("${variable}:{name}{}", if is_nullable { "?" } else { "" }).into()
            }
            Leaf::Block(block) => self.body(block),
        };
        (0..value.dimensions).fold(leaf, |item, _| JsonTree::Array(vec![item]))
    }
}

fn is_small(block: &Block) -> bool {
    block.literals.len() <= MOST_FLATTENED
        && !block
            .literals
            .iter()
            .any(|literal| literal.value.is_block())
}

/// The key with a backslash before whatever would be read as syntax, and its quantifier.
fn literal_key(key: &str, is_optional: bool) -> String {
    let mut written = key.replace('\\', r"\\");
    let before_bounds = written
        .strip_suffix('}')
        .map(|rest| rest.trim_end_matches(|c: char| c.is_ascii_digit() || c == ','));
    if written.ends_with(['?', '+', '*']) || before_bounds.is_some_and(|rest| rest.ends_with('{')) {
        written.insert(written.len() - 1, '\\');
    }
    if key.starts_with(['$', '#', '!']) || matches!(key, "@types" | "@path") {
        written.insert(0, '\\');
    }
    written + if is_optional { "?" } else { "" }
}
