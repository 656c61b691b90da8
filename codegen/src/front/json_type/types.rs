//! The forms that a type can take.

use super::Lowering;
use crate::front::builder::TooLarge;
use crate::model::{Base, Checks, Constant, Count, Kind, Label, Naming, Opaque, Scalar, ShapeId};
use crate::source::{Json, Value};

const BASIC: [&str; 7] = [
    "type", "null", "boolean", "number", "string", "object", "array",
];
const COMPOUND: [&str; 4] = ["object", "dict", "array", "list"];

/// A type whose outermost level has been checked.
enum Form<'a> {
    /// It has no types inside.
    Leaf(Kind),
    Ref(ShapeId),
    Object(&'a [Json]),
    Dict {
        members: &'a [Json],
        expression: Option<&'a Json>,
    },
    Array(&'a Json),
    Tuple(&'a [Json]),
    List(&'a [Json]),
}

impl<'a> Lowering<'a> {
    /// The shape of a type that has no name of its own.
    pub(super) fn shape(&mut self, json: &'a Json, label: Label) -> Result<ShapeId, TooLarge> {
        let form = self.form(json);
        self.shape_of(form, label)
    }

    /// Gives the shape of a library's entry its meaning.
    pub(super) fn define(&mut self, shape: ShapeId, json: &'a Json) -> Result<(), TooLarge> {
        let form = self.form(json);
        self.fill(shape, form)
    }

    fn shape_of(&mut self, form: Option<Form<'a>>, label: Label) -> Result<ShapeId, TooLarge> {
        if let Some(Form::Ref(entry)) = form {
            return self.builder.size.grow(1).map(|()| entry);
        }
        let shape = self.builder.reserve(label)?;
        self.fill(shape, form)?;
        Ok(shape)
    }

    fn fill(&mut self, shape: ShapeId, form: Option<Form<'a>>) -> Result<(), TooLarge> {
        let Some(form) = form else { return Ok(()) };
        let label = self.builder.model[shape].label.clone();
        let kind = match form {
            Form::Leaf(kind) => kind,
            Form::Ref(entry) => Kind::Alias(entry),
            Form::Object(members) => self.object(members, &label)?,
            Form::Dict {
                members,
                expression,
            } => self.dict(members, expression, &label)?,
            Form::Array(item) => Kind::Array {
                item: self.shape(item, label.of_part(Naming::Item))?,
                count: Count::ANY,
            },
            Form::Tuple(items) => Kind::Tuple(self.items(items, &label)?),
            Form::List(types) => Kind::FirstOf(self.alternatives(types, &label)?),
        };
        self.builder.define(shape, kind);
        Ok(())
    }

    fn items(&mut self, types: &'a [Json], tuple: &Label) -> Result<Vec<ShapeId>, TooLarge> {
        let mut items = Vec::new();
        for json in types {
            items.push(self.shape(json, tuple.of_part(Naming::Item))?);
        }
        Ok(items)
    }

    /// The alternatives of a list, with those of any list directly inside it in that list's place.
    fn alternatives(&mut self, types: &'a [Json], list: &Label) -> Result<Vec<ShapeId>, TooLarge> {
        let mut alternatives = Vec::new();
        for json in types {
            match self.form(json) {
                Some(Form::List(inner)) => alternatives.extend(self.alternatives(inner, list)?),
                form => alternatives.push(self.shape_of(form, list.of_part(Naming::Alternative))?),
            }
        }
        Ok(alternatives)
    }

    fn form(&mut self, json: &'a Json) -> Option<Form<'a>> {
        match &json.value {
            Value::String(name) => self.basic(name, json).map(Form::Leaf),
            Value::Object(_) if json.member("plain").is_some() => self.plain(json),
            Value::Object(_) if json.member("ref").is_some() => self.reference(json),
            Value::Object(_) if json.member("name").is_some() && json.member("args").is_none() => {
                let error = self.diagnostics.error(
                    json.span,
                    "expected a type, found a member or an entry with a 'name'",
                );
                error.help("it belongs in the 'args' of an object or a dict, or in the array that is a library");
                None
            }
            Value::Object(_) if json.member("type").or(json.member("args")).is_some() => {
                self.compound(json)
            }
            Value::Object(entries) => {
                let error = self.diagnostics.error(
                    json.span,
                    "a type needs one of the keys 'type', 'plain' and 'ref'",
                );
                if let Some(entry) = entries.first() {
                    error.suggest(&entry.key, ["type", "plain", "ref"]);
                }
                None
            }
            _ => {
                json.unexpected("a type, which is a string or an object", self.diagnostics);
                None
            }
        }
    }

    fn basic(&mut self, name: &str, json: &Json) -> Option<Kind> {
        let scalar = |base| {
            Kind::Scalar(Scalar {
                base,
                checks: Checks::default(),
            })
        };
        Some(match name {
            "type" => Kind::Opaque(Opaque::Value),
            "null" => Kind::Constant(Constant::Null),
            "boolean" => scalar(Base::Boolean),
            "number" => scalar(Base::Number),
            "string" => scalar(Base::String),
            "object" => Kind::Opaque(Opaque::Object),
            "array" => Kind::Opaque(Opaque::Array),
            _ => {
                let error = self
                    .diagnostics
                    .error(json.span, format!("unknown type '{name}'"));
                if self.library.get(name).is_some() {
                    error.help(format!(
                        r#"write {{"ref": "{name}"}} for the entry of the library"#
                    ));
                } else if COMPOUND.contains(&name) {
                    error.help(format!(r#"write {{"type": "{name}", "args": [...]}}"#));
                } else {
                    error
                        .suggest(name, BASIC)
                        .help(format!("the basic types are {}", BASIC.join(", ")));
                }
                return None;
            }
        })
    }

    fn plain(&mut self, json: &Json) -> Option<Form<'a>> {
        let [value] = json.expect_keys("a plain type", ["plain"], 1, self.diagnostics);
        let constant = value?.expect(
            "null, a boolean, a number or a string as 'plain'",
            self.diagnostics,
            Json::constant,
        );
        Some(Form::Leaf(Kind::Constant(constant?)))
    }

    fn reference(&mut self, json: &Json) -> Option<Form<'a>> {
        let [target] = json.expect_keys("a reference", ["ref"], 1, self.diagnostics);
        let target = target?;
        let name = target.expect_string("the name of an entry as 'ref'", self.diagnostics)?;
        let entry = self.library.get(name);
        if entry.is_none() && self.library.len() == 0 {
            let error = self.diagnostics.error(
                target.span,
                format!("cannot refer to '{name}' outside a library"),
            );
            error.help(r#"a library is an array of {"name": ..., "type": ...}"#);
        } else if entry.is_none() {
            let error = self.diagnostics.error(
                target.span,
                format!("the library has no entry named '{name}'"),
            );
            error.suggest(name, self.library.iter());
        }
        entry.map(Form::Ref)
    }

    fn compound(&mut self, json: &'a Json) -> Option<Form<'a>> {
        let name = match json.member("type") {
            Some(head) => Some(self.compound_name(head)?),
            None => None,
        };
        let [_, args, expression] =
            json.expect_keys("this type", ["type", "args", "expr"], 2, self.diagnostics);
        let name = name?;
        if let Some(expression) = expression.filter(|_| name != "dict") {
            self.diagnostics
                .error(expression.span, "only a dict can have an 'expr'");
        }
        let args = args?;
        Some(match (name, &args.value) {
            ("array", Value::Array(items)) => Form::Tuple(items),
            ("array", _) => Form::Array(args),
            ("list", _) => {
                Form::List(args.expect_array("an array of types as 'args'", self.diagnostics)?)
            }
            _ => {
                let members =
                    args.expect_array("an array of members as 'args'", self.diagnostics)?;
                if name == "dict" {
                    Form::Dict {
                        members,
                        expression,
                    }
                } else {
                    Form::Object(members)
                }
            }
        })
    }

    fn compound_name(&mut self, head: &'a Json) -> Option<&'a str> {
        let expected = "'object', 'dict', 'array' or 'list' as 'type'";
        let name = head.expect_string(expected, self.diagnostics)?;
        if COMPOUND.contains(&name) {
            return Some(name);
        }
        let error = self
            .diagnostics
            .error(head.span, format!("expected {expected}, found '{name}'"));
        if BASIC.contains(&name) {
            error.help(format!(
                r#"a basic type stands alone: write "{name}" in place of this object"#
            ));
        } else {
            error.suggest(name, COMPOUND);
        }
        None
    }
}
