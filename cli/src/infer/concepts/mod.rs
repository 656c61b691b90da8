//! Writes a shape in JSON Concepts: chooses the records of the shadow, and names their fields.

mod form;
mod literal;
mod repeats;

use std::collections::{HashMap, HashSet};

use json_shadow_codegen::output::JsonTree;
use json_shadow_codegen::source::CONCEPTS_KEY;

use super::names::{Names, is_identifier, item_name, joined, singular};
use super::shape::{Field, Map, Record, Shape, Tagged};
use super::value::{Kind, Value};
use crate::outcome::{Outcome, Stop};
use form::Form;
use literal::literal_key;
use repeats::repeated_records;

/// A block with more variables than this gets a record of its own.
const MAX_FLATTENED: usize = 3;

/// The type of the keys that are taken whole, colons included.
const KEY_TYPE: &str = "key";

/// The words that mean something after a `#`, and so cannot name a reference.
const DIRECTIVES: [&str; 3] = ["either", "include", "inject"];

/// A key of the definition, and its value.
type Member = (String, JsonTree);

/// Fails if the root of a sample is one that the language cannot describe.
pub fn write(root: &Shape, samples: &[Value]) -> Outcome<JsonTree> {
    if let Some(kind) = samples
        .iter()
        .map(Value::kind)
        .find(|&it| it != Kind::Object)
    {
        return Err(indescribable(&format!(
            "the root of a concepts document is an object, but a sample is a JSON {}",
            kind.name()
        )));
    }
    let mut file = ConceptsFile::new(root);
    let mut body = root;
    if let Shape::Recursive(node) = root {
        // The root cannot be a reference, so it is written out once more.
        file.itself = file.declare(node, "node");
        body = node;
    }
    let mut scope = Scope::new("");
    let mut members = match body {
        Shape::Map(map) => vec![file.map(map, "", &mut scope)],
        Shape::Record(record) => {
            let mut record = record.clone();
            record.fields.retain(|field| field.key != CONCEPTS_KEY);
            file.record(&record, &mut scope)
        }
        _ => {
            return Err(indescribable(
                "a sample repeats a key at its root, which concepts refuse",
            ));
        }
    };
    members.extend(file.declarations());
    Ok(JsonTree::Object(members))
}

fn indescribable(reason: &str) -> Stop {
    Stop::with_help(reason, "--language json-type can describe it")
}

/// One record of the shadow, while the names of its fields are given out.
struct Scope<'a> {
    name: &'a str,
    fields: Names,
}

impl<'a> Scope<'a> {
    fn new(name: &'a str) -> Self {
        Self {
            name,
            fields: Names::default(),
        }
    }

    /// The record of a concept's instances, whose field `name` holds the key.
    fn instance(concept: &'a str) -> Self {
        let mut scope = Self::new(concept);
        scope.fields.reserve("name");
        scope
    }

    /// Gives out `name`, or something like it if that is taken.
    fn fresh(&mut self, name: &str) -> String {
        self.fields.fresh(name, self.name)
    }

    /// Gives out a name for a concept. Beside a field `script`, it is `scriptEntry`.
    fn fresh_concept(&mut self, name: &str) -> String {
        if self.fields.is_taken(name) {
            return self.fresh(&joined(name, "entry"));
        }
        self.fresh(name)
    }
}

/// A name for the body of a recursive shape.
#[derive(Clone, Default)]
struct Reference {
    /// The name with its `#`.
    text: String,
    /// Whether the body is a block, and not an `#either`.
    is_block: bool,
}

/// What the root has to declare for the blocks that are written so far.
#[derive(Default)]
struct ConceptsFile {
    references: Vec<Member>,
    reference_names: Names,
    /// The reference to the recursive shape that is being written.
    itself: Reference,
    /// The records that are written once, as a reference.
    repeated: HashSet<Record>,
    /// The reference to each of those records that is written so far.
    reference_to: HashMap<Record, String>,
    uses_key_type: bool,
}

impl ConceptsFile {
    fn new(root: &Shape) -> Self {
        let mut file = Self {
            repeated: repeated_records(root),
            ..Self::default()
        };
        for name in DIRECTIVES {
            file.reference_names.reserve(name);
        }
        file
    }

    fn declarations(self) -> Vec<Member> {
        let mut members = self.references;
        if self.uses_key_type {
            let key_type = JsonTree::object([("type", "string".into()), ("verbatim", true.into())]);
            members.push((
                "@types".to_owned(),
                JsonTree::object([(KEY_TYPE, key_type)]),
            ));
        }
        members
    }

    /// Declares a reference for the body of a recursive shape, and returns it.
    fn declare(&mut self, body: &Shape, name: &str) -> Reference {
        let name = self.reference_names.fresh(&joined(name, "node"), "");
        let reference = Reference {
            text: format!("#{name}"),
            is_block: is_block(body),
        };
        let outer = std::mem::replace(&mut self.itself, reference.clone());
        let block = self.value(body, "value", &mut Scope::new(&name));
        self.itself = outer;
        self.references.push((reference.text.clone(), block));
        reference
    }

    /// Returns the reference to a repeated record. Its first use, under `key`, declares it.
    fn share(&mut self, record: &Record, key: &str) -> String {
        if let Some(known) = self.reference_to.get(record) {
            return known.clone();
        }
        let name = singular(key).unwrap_or_else(|| key.to_owned());
        let name = self.reference_names.fresh(&name, "");
        let block = JsonTree::Object(self.record(record, &mut Scope::new(&name)));
        let reference = format!("#{name}");
        self.references.push((reference.clone(), block));
        self.reference_to.insert(record.clone(), reference.clone());
        reference
    }

    /// Writes a value. If it is a block, its fields go into `scope`. If it is a variable, it is
    /// called `name`.
    fn value(&mut self, shape: &Shape, name: &str, scope: &mut Scope) -> JsonTree {
        match Form::of(shape) {
            Form::Variable(suffix) => format!("${name}{suffix}").into(),
            Form::Array(item) => {
                let item = self.value(item, name, &mut Scope::new(scope.name));
                JsonTree::Array(vec![item])
            }
            Form::Map(map) => JsonTree::Object(vec![self.map(map, "", scope)]),
            Form::Record(record) if self.repeated.contains(record) => {
                self.share(record, scope.name).into()
            }
            Form::Record(record) => JsonTree::Object(self.record(record, scope)),
            Form::Either(alternatives) => self.either(alternatives, scope.name),
            Form::Recursive(body) => self.declare(body, scope.name).text.into(),
            Form::Itself => self.itself.text.as_str().into(),
        }
    }

    /// Writes the members of a block whose fields go into `scope`.
    fn record(&mut self, record: &Record, scope: &mut Scope) -> Vec<Member> {
        // The keys have the first right to their names, because a kept literal or an object array
        // can have no other.
        let mut owns_name = Vec::new();
        for field in &record.fields {
            owns_name.push(!is_flattened(&field.shape) && scope.fields.reserve(&field.key));
        }
        let mut members = Vec::new();
        for (field, owns_name) in record.fields.iter().zip(owns_name) {
            members.push(self.literal(field, owns_name, scope));
        }
        if let Some(rest) = &record.rest {
            let name = match rest.as_ref() {
                Shape::Any => "other".to_owned(),
                _ => item_name(scope.name, "entry"),
            };
            self.uses_key_type = true;
            let name = scope.fresh_concept(&name);
            members.push((format!("${name}:{KEY_TYPE}*"), self.instance(rest, &name)));
        }
        members
    }

    /// Writes a literal. If it `owns_name`, no other field of `scope` is called like its key.
    fn literal(&mut self, field: &Field, owns_name: bool, scope: &mut Scope) -> Member {
        let Field { key, shape, .. } = field;
        let written_key = literal_key(key, field.is_optional);
        let form = Form::of(shape);
        if form.is_variable() {
            let name = if owns_name && is_identifier(key) {
                key.clone()
            } else {
                scope.fresh(key)
            };
            return (written_key, self.value(shape, &name, scope));
        }
        match form {
            Form::Map(map) => (
                written_key,
                JsonTree::Object(vec![self.map(map, key, scope)]),
            ),
            Form::Record(record) if is_flattened(shape) => {
                (written_key, self.flattened(record, key, scope))
            }
            // The field would be called `@name`, which the shadow may need for an instance's key.
            _ if key == "@name" => (written_key, format!("${}:json", scope.fresh(key)).into()),
            _ => {
                let is_kept = match form {
                    Form::Itself => self.itself.is_block,
                    _ => is_block(shape),
                };
                let mark = if is_kept { "!" } else { "" };
                let value = self.value(shape, "value", &mut Scope::new(key));
                (format!("{mark}{written_key}"), value)
            }
        }
    }

    /// Writes a block whose variables move up into `scope`. Their names start with `parent_key`.
    fn flattened(&mut self, record: &Record, parent_key: &str, scope: &mut Scope) -> JsonTree {
        let mut members = Vec::new();
        for field in &record.fields {
            let written_key = literal_key(&field.key, field.is_optional);
            let name = scope.fresh(&joined(parent_key, &field.key));
            members.push((written_key, self.value(&field.shape, &name, scope)));
        }
        JsonTree::Object(members)
    }

    /// Writes the concept for the keys of a map. Under `exports`, it is called `export`.
    fn map(&mut self, map: &Map, parent_key: &str, scope: &mut Scope) -> Member {
        let name = scope.fresh_concept(&item_name(parent_key, "entry"));
        self.uses_key_type |= map.may_have_colon;
        let key = if map.may_have_colon {
            format!("${name}:{KEY_TYPE}*")
        } else {
            format!("${name}*")
        };
        (key, self.instance(&map.value, &name))
    }

    fn instance(&mut self, shape: &Shape, concept: &str) -> JsonTree {
        self.value(shape, "value", &mut Scope::instance(concept))
    }

    /// Writes the alternatives for the field `owner`.
    fn either(&mut self, shapes: &[Shape], owner: &str) -> JsonTree {
        let mut names = Names::default();
        let mut alternatives = Vec::new();
        // A block or an array may take null too, so null is tried first.
        if shapes.contains(&Shape::Null) {
            alternatives.push((names.fresh("none", ""), JsonTree::raw("null")));
        }
        for shape in shapes.iter().filter(|shape| **shape != Shape::Null) {
            if let Shape::Tagged(tagged) = shape {
                alternatives.extend(self.variants(tagged, &mut names));
                continue;
            }
            let name = names.fresh(alternative_name(shape), "");
            let value = self.value(shape, &name, &mut Scope::new(owner));
            alternatives.push((name, value));
        }
        JsonTree::object([("#either", JsonTree::Object(alternatives))])
    }

    fn variants(&mut self, tagged: &Tagged, names: &mut Names) -> Vec<Member> {
        let tag_key = literal_key(&tagged.key, false);
        let mut variants = Vec::new();
        for variant in &tagged.variants {
            let name = names.fresh(&variant.tag, "");
            let mut members = self.record(&variant.record, &mut Scope::new(&name));
            if let Some((_, tag)) = members.iter_mut().find(|(key, _)| *key == tag_key) {
                *tag = variant.tag.as_str().into();
            }
            variants.push((name, JsonTree::Object(members)));
        }
        variants
    }
}

fn alternative_name(shape: &Shape) -> &'static str {
    match shape {
        Shape::String => "text",
        Shape::Boolean => "flag",
        Shape::Integer | Shape::Unsigned | Shape::Number => "number",
        Shape::Array(_) => "list",
        Shape::Map(_) => "map",
        Shape::Itself => "nested",
        _ => "object",
    }
}

/// Whether the fields of `shape` move up into the record around it, as those of a map or a small
/// closed record do.
fn is_flattened(shape: &Shape) -> bool {
    match Form::of(shape) {
        Form::Map(_) => true,
        Form::Record(Record { fields, rest }) => {
            let is_variable = |field: &Field| Form::of(&field.shape).is_variable();
            rest.is_none() && fields.len() <= MAX_FLATTENED && fields.iter().all(is_variable)
        }
        _ => false,
    }
}

/// Whether `shape` is written as a block, or a reference to one, that a literal can keep as a
/// record.
fn is_block(shape: &Shape) -> bool {
    match Form::of(shape) {
        Form::Map(_) | Form::Record(_) => true,
        Form::Recursive(body) => is_block(body),
        _ => false,
    }
}
