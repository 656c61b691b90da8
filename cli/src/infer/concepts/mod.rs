//! Writes a summary in JSON Concepts: chooses the records of the shadow, and names their fields.

mod block;

use json_shadow_codegen::output::JsonTree;
use json_shadow_codegen::source::CONCEPTS_KEY;

use super::names::{Names, is_identifier, item_name, joined};
use super::summary::{Kind, Summary};
use crate::outcome::{Outcome, Stop};
use block::{Block, Leaf, Literal, Value};

/// A block with more variables than this gets a record of its own.
const MAX_FLATTENED: usize = 3;

/// A key of the definition, and its value.
type Member = (String, JsonTree);

/// Fails if the root of a sample is one that the language cannot describe.
pub fn write(mut summary: Summary) -> Outcome<JsonTree> {
    if let Some(kind) = summary.kinds().find(|&kind| kind != Kind::Object) {
        return Err(indescribable(&format!(
            "the root of a concepts document is an object, but a sample is a JSON {}",
            kind.name()
        )));
    }
    let Some(mut root) = Block::new(summary.take_objects(), "") else {
        return Err(indescribable(
            "a sample repeats a key at its root, which concepts refuse",
        ));
    };
    root.literals.retain(|literal| literal.key != CONCEPTS_KEY);
    Ok(Record::new("").body(root))
}

fn indescribable(reason: &str) -> Stop {
    Stop::with_help(reason, "--language json-type can describe it")
}

/// One record of the shadow, while the names of its fields are given out.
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

    /// The record of a concept's instances, whose field `name` holds the key.
    fn instance(concept: &'a str) -> Self {
        let mut record = Self::new(concept);
        record.fields.reserve("name");
        record
    }

    /// Writes the record's own block.
    fn body(&mut self, block: Block) -> JsonTree {
        // The keys have the first right to their names, because a kept literal or an object array can have no other.
        let mut owns_name = Vec::new();
        for literal in &block.literals {
            owns_name.push(self.fields.reserve(&literal.key));
        }
        let mut members = Vec::new();
        for (literal, owns_name) in block.literals.into_iter().zip(owns_name) {
            members.push(self.literal(literal, owns_name));
        }
        members.extend(self.concepts(block.concepts, &block.tags, ""));
        JsonTree::Object(members)
    }

    /// Writes a literal of the record's own block. If it `owns_name`, no other field is called like its key.
    fn literal(&mut self, literal: Literal, owns_name: bool) -> Member {
        let Literal {
            key,
            is_optional,
            value,
        } = literal;
        let written_key = literal_key(&key, is_optional);
        match value.leaf {
            Leaf::Block(block) if value.dimensions > 0 => {
                let item = Record::new(&key).body(block);
                (written_key, in_arrays(item, value.dimensions))
            }
            Leaf::Block(block) if can_flatten(&block) => (written_key, self.flattened(block, &key)),
            Leaf::Block(block) => (format!("!{written_key}"), Record::new(&key).body(block)),
            _ if owns_name && is_identifier(&key) => (written_key, self.value(value, &key)),
            _ => (written_key, self.fresh_variable(value, &key)),
        }
    }

    /// Writes a block whose variables move up into this record. Their names start with `parent_key`.
    fn flattened(&mut self, block: Block, parent_key: &str) -> JsonTree {
        let mut members = Vec::new();
        for literal in block.literals {
            let written_key = literal_key(&literal.key, literal.is_optional);
            let name = joined(parent_key, &literal.key);
            members.push((written_key, self.fresh_variable(literal.value, &name)));
        }
        members.extend(self.concepts(block.concepts, &block.tags, parent_key));
        JsonTree::Object(members)
    }

    /// Writes the one or two concepts of a block. Under `exports`, they are called `export` and `exportGroup`.
    fn concepts(&mut self, values: Vec<Value>, tags: &[String], parent_key: &str) -> Vec<Member> {
        for tag in tags {
            self.fields.reserve(tag);
        }
        let first_name = item_name(parent_key, "entry");
        let second_name = joined(&first_name, "group");

        let mut members = Vec::new();
        for (value, name) in values.into_iter().zip([first_name, second_name]) {
            let name = self.fields.fresh(&name, self.name);
            let value = Record::instance(&name).value(value, "value");
            members.push((format!("${name}*"), value));
        }
        members
    }

    /// Writes a variable that is called `name`, or something like it if that is taken.
    fn fresh_variable(&mut self, value: Value, name: &str) -> JsonTree {
        let name = self.fields.fresh(name, self.name);
        self.value(value, &name)
    }

    /// Writes a value. If its leaf is a block, that is this record's body. Any other leaf is called `variable`.
    fn value(&mut self, value: Value, variable: &str) -> JsonTree {
        let leaf = match value.leaf {
            Leaf::Any => format!("${variable}").into(),
            Leaf::Typed { name, is_nullable } => {
                let mark = if is_nullable { "?" } else { "" };
                format!("${variable}:{name}{mark}").into()
            }
            Leaf::Block(block) => self.body(block),
        };
        in_arrays(leaf, value.dimensions)
    }
}

fn in_arrays(mut item: JsonTree, dimensions: usize) -> JsonTree {
    for _ in 0..dimensions {
        item = JsonTree::Array(vec![item]);
    }
    item
}

fn can_flatten(block: &Block) -> bool {
    let holds_block = |literal: &Literal| literal.value.is_block();
    block.literals.len() <= MAX_FLATTENED && !block.literals.iter().any(holds_block)
}

/// The key with a backslash before whatever would be read as syntax, and with `?` after it if it is optional.
fn literal_key(key: &str, is_optional: bool) -> String {
    let mut written = key.replace('\\', r"\\");
    if ends_in_quantifier(key) {
        written.insert(written.len() - 1, '\\');
    }
    if key.starts_with(['$', '#', '!']) || matches!(key, "@types" | "@path") {
        written.insert(0, '\\');
    }
    if is_optional {
        written.push('?');
    }
    written
}

/// Whether `key` ends in `?`, `+`, `*`, or bounds such as `{1,2}`.
fn ends_in_quantifier(key: &str) -> bool {
    match key.strip_suffix('}') {
        Some(rest) => {
            let before_bounds = rest.trim_end_matches(|c: char| c.is_ascii_digit() || c == ',');
            before_bounds.ends_with('{')
        }
        None => key.ends_with(['?', '+', '*']),
    }
}
