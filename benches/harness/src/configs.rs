//! Sets of small documents that share a JSON Schema, as the configuration files of a tool do.

use std::fs;

use anyhow::Context;
use fastrand::Rng;
use peers::Contender;

use crate::layout::Spacing;
use crate::tree::Tree;

/// How many documents are generated for a set that has none.
const GENERATED: usize = 400;

/// The schema that allows any value.
static ANYTHING: Tree = Tree::Object(Vec::new());

pub struct ConfigSet {
    pub name: &'static str,
    pub schema: &'static str,
    /// The path of its documents, one to a line. Without one, they are generated.
    pub lines: Option<&'static str>,
    /// Makes our contenders.
    pub contenders: fn() -> Vec<Contender>,
}

impl ConfigSet {
    pub(crate) fn documents(&self) -> anyhow::Result<Vec<String>> {
        let Some(path) = self.lines else {
            return self.generate();
        };
        let lines = fs::read_to_string(path).with_context(|| format!("cannot read {path}"))?;
        Ok(lines.lines().map(str::to_owned).collect())
    }

    fn generate(&self) -> anyhow::Result<Vec<String>> {
        let schema = Tree::parse(self.schema.as_bytes())?;
        let mut author = Author {
            root: &schema,
            random: Rng::with_seed(7),
        };
        let document = |_| Spacing::COMMAS_AND_COLONS.write(&author.value(&schema));
        Ok((0..GENERATED).map(document).collect())
    }
}

/// Writes documents as people do: with some of the optional members, in any order, and now and then
/// with a key that the schema does not know.
struct Author<'s> {
    root: &'s Tree,
    random: Rng,
}

impl Author<'_> {
    fn value(&mut self, schema: &Tree) -> Tree {
        if let Some(target) = schema.target(self.root) {
            return self.value(target);
        }
        if let Some(constant) = schema.get("const") {
            return constant.clone();
        }
        if let Some(listed) = self.pick(schema, ["enum", "examples"]) {
            return listed.clone();
        }
        if let Some(alternative) = self.pick(schema, ["anyOf", "oneOf"]) {
            return self.value(alternative);
        }
        match schema.get("type").and_then(Tree::as_str) {
            Some("object") => self.object(schema),
            Some("array") => self.array(schema),
            Some("integer") => Tree::bare(self.random.u32(1..120)),
            Some("boolean") => Tree::bare(self.random.bool()),
            _ => Tree::String(self.phrase()),
        }
    }

    /// Any item of the list that `schema` has under one of the `keywords`.
    fn pick<'t>(&mut self, schema: &'t Tree, keywords: [&str; 2]) -> Option<&'t Tree> {
        match keywords.iter().find_map(|keyword| schema.get(keyword))? {
            Tree::Array(items) => self.random.choice(items),
            _ => None,
        }
    }

    fn array(&mut self, schema: &Tree) -> Tree {
        let item_schema = schema.get("items").unwrap_or(&ANYTHING);
        let length = self.random.usize(1..5);
        Tree::Array((0..length).map(|_| self.value(item_schema)).collect())
    }

    fn object(&mut self, schema: &Tree) -> Tree {
        let mut members = Vec::new();
        if let Some(Tree::Object(properties)) = schema.get("properties") {
            for (key, property) in properties {
                if requires(schema, key) || self.random.f32() < 0.4 {
                    members.push((key.clone(), self.value(property)));
                }
            }
        }
        let (other_schema, others) = match schema.get("additionalProperties") {
            Some(other_schema) => (other_schema, self.random.usize(1..5)),
            None => (&ANYTHING, usize::from(self.random.f32() < 0.2)),
        };
        for index in 0..others {
            let key = format!("{}_{index}", self.word());
            members.push((key, self.value(other_schema)));
        }
        self.random.shuffle(&mut members);
        Tree::Object(members)
    }

    fn phrase(&mut self) -> String {
        let words: Vec<_> = (0..self.random.usize(1..5)).map(|_| self.word()).collect();
        words.join("-")
    }

    fn word(&mut self) -> String {
        let length = self.random.usize(2..9);
        (0..length).map(|_| self.random.lowercase()).collect()
    }
}

fn requires(schema: &Tree, key: &str) -> bool {
    let Some(Tree::Array(required)) = schema.get("required") else {
        return false;
    };
    required.iter().any(|name| name.as_str() == Some(key))
}
