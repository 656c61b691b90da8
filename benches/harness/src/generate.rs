//! Seeded stand-ins for the usual documents. The schema gives the structure; the keys give sizes
//! and kinds of text, in about the proportions of the real files.

use std::ops::Range;

use fastrand::Rng;
use peers::Shape;

use crate::tree::Tree;

pub fn generate(shape: Shape) -> Tree {
    let schema = Tree::parse(shape.schema().as_bytes()).expect("the schema is JSON");
    let mut generator = Generator {
        root: &schema,
        random: Rng::with_seed(2014),
        serial: 138_586_341,
    };
    generator.value(&schema, "")
}

struct Generator<'a> {
    root: &'a Tree,
    random: Rng,
    /// The last number that was used as a key. It only rises, so that such keys are distinct.
    serial: u64,
}

impl Generator<'_> {
    /// A value for `schema`, which stands under `key`. The items of an array stand under `KEY[]`.
    fn value(&mut self, schema: &Tree, key: &str) -> Tree {
        if let Some(target) = schema.target(self.root) {
            return self.value(target, key);
        }
        let kind = match schema.get("type") {
            // Such a list has null first. Four values in five are of the other type.
            Some(Tree::Array(nullable)) => nullable.get(usize::from(self.random.f32() < 0.8)),
            kind => kind,
        };
        let Some(Tree::String(kind)) = kind else {
            panic!("the schema of `{key}` has no type")
        };
        match kind.as_str() {
            "object" => self.object(schema, key),
            "array" => self.array(schema, key),
            "string" => Tree::String(self.string(key)),
            "integer" => Tree::bare(self.integer(key)),
            "number" => Tree::Bare(format!("{:.15}", self.random.f64() * 200.0 - 120.0)),
            "boolean" => Tree::bare(self.random.f32() < 0.15),
            _ => Tree::bare("null"),
        }
    }

    fn array(&mut self, schema: &Tree, key: &str) -> Tree {
        let item_schema = schema.get("items").expect("arrays have items");
        let item_key = format!("{key}[]");
        let length = self.length(key);
        let items = (0..length).map(|_| self.value(item_schema, &item_key));
        Tree::Array(items.collect())
    }

    fn object(&mut self, schema: &Tree, key: &str) -> Tree {
        if let Some(Tree::Object(properties)) = schema.get("properties")
            && let Some(Tree::Array(required)) = schema.get("required")
        {
            return self.record(properties, required);
        }
        match schema.get("additionalProperties") {
            Some(value_schema) => self.map(value_schema, key),
            None => Tree::Object(Vec::new()),
        }
    }

    /// An object with all the `required` properties, and some of the others.
    fn record(&mut self, properties: &[(String, Tree)], required: &[Tree]) -> Tree {
        let mut members = Vec::new();
        for (name, schema) in properties {
            let is_required = required.contains(&Tree::String(name.clone()));
            let likelihood = if name == "media" { 0.06 } else { 0.42 };
            if is_required || self.random.f32() < likelihood {
                members.push((name.clone(), self.value(schema, name)));
            }
        }
        Tree::Object(members)
    }

    /// An object whose keys are numbers. Its values count as standing under the key `label`.
    fn map(&mut self, value_schema: &Tree, key: &str) -> Tree {
        let mut members = Vec::new();
        for _ in 0..self.length(key) {
            self.serial += self.random.u64(1..999);
            members.push((self.serial.to_string(), self.value(value_schema, "label")));
        }
        Tree::Object(members)
    }

    /// How many items or members the array or map under `key` has.
    fn length(&mut self, key: &str) -> usize {
        match key {
            "statuses" => 100,
            "events" => 184,
            "performances" => 243,
            "coordinates" => 480,
            "coordinates[]" => self.random.usize(4..228),
            "coordinates[][]" | "indices" => 2,
            "features" | "media" => 1,
            "blockIds" | "symbols" => 0,
            "hashtags" | "urls" => usize::from(self.random.f32() < 0.08),
            "user_mentions" => self.random.usize(0..2),
            "areas" => self.random.usize(1..19),
            _ if key.ends_with("Names") => self.random.usize(0..30),
            _ => self.random.usize(2..6),
        }
    }

    fn integer(&mut self, key: &str) -> u64 {
        let digits = match key {
            "id" | "id_str" => self.random.u32(9..19),
            "start" => 13,
            "amount" => self.random.u32(5..7),
            _ if key.contains("Id") || key.contains("_id") || key == "label[]" => 9,
            _ => self.random.u32(1..5),
        };
        self.random.u64(10_u64.pow(digits - 1)..10_u64.pow(digits))
    }

    fn string(&mut self, key: &str) -> String {
        match key {
            "text" | "description" => self.prose(5..35),
            "name" | "label" | "location" => self.prose(1..5),
            "lang" | "iso_language_code" => self.word(2..3),
            "created_at" => format!("Sun Aug 31 00:{}:15 +0000 2014", self.random.u8(10..60)),
            "source" => format!(
                r#"<a href="{}" rel="nofollow">{}</a>"#,
                self.url(5..20),
                self.word(5..20)
            ),
            _ if key.ends_with("_str") => self.integer(key).to_string(),
            _ if key.ends_with("_color") => format!("{:06X}", self.random.u32(..1 << 24)),
            _ if key.contains("url") => self.url(10..70),
            _ => self.word(5..15),
        }
    }

    fn url(&mut self, path: Range<usize>) -> String {
        format!("https://example.com/{}", self.word(path))
    }

    fn word(&mut self, length: Range<usize>) -> String {
        (0..self.random.usize(length))
            .map(|_| self.random.lowercase())
            .collect()
    }

    /// Words in one to four bytes a character, with a line break now and then.
    fn prose(&mut self, words: Range<usize>) -> String {
        let mut prose = String::new();
        for _ in 0..self.random.usize(words) {
            match self.random.u8(..40) {
                0 => prose.push('\n'),
                1 => prose.push(self.random.char('😀'..'🙏')),
                2..5 => prose += &format!("{}é ", self.word(2..6)),
                5..14 => prose += &format!("{} ", self.word(2..9)),
                _ => {
                    for _ in 0..self.random.usize(2..8) {
                        prose.push(self.random.char('ぁ'..'ん'));
                    }
                }
            }
        }
        prose
    }
}
