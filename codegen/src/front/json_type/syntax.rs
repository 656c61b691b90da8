//! Reads the outermost level of a type. A function that returns `None` has reported why.

use super::Lowering;
use crate::model::{Base, Constant, Kind, Opaque, Scalar, ShapeId};
use crate::source::{Json, Span, Value};

const BASIC: [&str; 8] = [
    "type", "null", "boolean", "number", "integer", "string", "object", "array",
];
const COMPOUND: [&str; 4] = ["object", "dict", "array", "list"];

/// A type whose outermost level has been checked.
pub enum TypeSyntax<'a> {
    /// A type with no types inside it.
    Leaf(Kind),
    Ref(ShapeId),
    Object(&'a [Json]),
    Dict(DictSyntax<'a>),
    Array(&'a Json),
    Tuple(&'a [Json]),
    List(&'a [Json]),
}

pub struct DictSyntax<'a> {
    pub members: &'a [Json],
    pub expression: Option<&'a Json>,
    /// The type of the values of all other keys, if those are allowed.
    pub rest: Option<&'a Json>,
}

/// `{"name": N, "type": T}`, which is an entry of a library or a member of an object. A part that
/// has a fault is `None`.
pub struct NamedType<'a> {
    pub name: Option<&'a str>,
    /// The span of the name, or of the whole if it has none.
    pub span: Span,
    pub ty: Option<&'a Json>,
}

/// The value of the key `type` in a compound type.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Constructor {
    Object,
    Dict,
    Array,
    List,
}

impl<'a> Lowering<'a> {
    /// `what` is what messages call it.
    pub(super) fn named_type(&mut self, json: &'a Json, what: &str) -> NamedType<'a> {
        let [name, ty] = json.expect_keys(what, ["name", "type"], 2, self.diagnostics);
        NamedType {
            name: name.and_then(|name| name.expect_string("a string as 'name'", self.diagnostics)),
            span: name.unwrap_or(json).span,
            ty,
        }
    }

    pub(super) fn syntax(&mut self, json: &'a Json) -> Option<TypeSyntax<'a>> {
        let has = |key| json.member(key).is_some();
        match &json.value {
            Value::String(name) => self.basic(name, json.span).map(TypeSyntax::Leaf),
            Value::Object(_) if has("plain") => self.plain(json).map(TypeSyntax::Leaf),
            Value::Object(_) if has("ref") => self.reference(json).map(TypeSyntax::Ref),
            Value::Object(_) if has("name") && !has("args") => {
                let message = "expected a type, found a member or an entry with a 'name'";
                let help = "it belongs in the 'args' of an object or a dict, \
                            or in the array that is a library";
                self.diagnostics.error(json.span, message).help(help);
                None
            }
            Value::Object(_) if has("type") || has("args") || has("rest") => self.compound(json),
            Value::Object(entries) => {
                let message = "a type needs one of the keys 'type', 'plain' and 'ref'";
                let error = self.diagnostics.error(json.span, message);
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

    fn basic(&mut self, name: &str, span: Span) -> Option<Kind> {
        let kind = match name {
            "type" => Kind::Opaque(Opaque::Value),
            "null" => Kind::Constant(Constant::Null),
            "boolean" => Kind::Scalar(Scalar::new(Base::Boolean)),
            "number" => Kind::Scalar(Scalar::new(Base::Number)),
            "integer" => Kind::Scalar(Scalar::new(Base::Integer)),
            "string" => Kind::Scalar(Scalar::new(Base::String)),
            "object" => Kind::Opaque(Opaque::Object),
            "array" => Kind::Opaque(Opaque::Array),
            _ => {
                self.report_unknown_type(name, span);
                return None;
            }
        };
        Some(kind)
    }

    fn report_unknown_type(&mut self, name: &str, span: Span) {
        let message = format!("unknown type '{name}'");
        let error = self.diagnostics.error(span, message);
        if self.library.get(name).is_some() {
            let help = format!(r#"write {{"ref": "{name}"}} for the entry of the library"#);
            error.help(help);
        } else if COMPOUND.contains(&name) {
            error.help(format!(r#"write {{"type": "{name}", "args": [...]}}"#));
        } else {
            error.suggest(name, BASIC);
            error.help(format!("the basic types are {}", BASIC.join(", ")));
        }
    }

    fn plain(&mut self, json: &Json) -> Option<Kind> {
        let [value] = json.expect_keys("a plain type", ["plain"], 1, self.diagnostics);
        let expected = "null, a boolean, a number or a string as 'plain'";
        let constant = value?.expect(expected, self.diagnostics, Json::constant)?;
        Some(Kind::Constant(constant))
    }

    fn reference(&mut self, json: &Json) -> Option<ShapeId> {
        let [target] = json.expect_keys("a reference", ["ref"], 1, self.diagnostics);
        let target = target?;
        let name = target.expect_string("the name of an entry as 'ref'", self.diagnostics)?;
        if let Some(entry) = self.library.get(name) {
            return Some(entry);
        }
        if self.library.is_empty() {
            let message = format!("cannot refer to '{name}' outside a library");
            let help = r#"a library is an array of {"name": ..., "type": ...}"#;
            self.diagnostics.error(target.span, message).help(help);
        } else {
            let message = format!("the library has no entry named '{name}'");
            let error = self.diagnostics.error(target.span, message);
            error.suggest(name, self.library.names());
        }
        None
    }

    fn compound(&mut self, json: &'a Json) -> Option<TypeSyntax<'a>> {
        // With a wrong `type` there is no telling what the other keys should be. A missing one is
        // reported together with the other keys.
        let constructor = match json.member("type") {
            Some(name) => Some(self.constructor(name)?),
            None => None,
        };
        // With a `rest`, a dict needs no `args`.
        let required = if json.member("rest").is_some() { 1 } else { 2 };
        let keys = ["type", "args", "expr", "rest"];
        let [_, args, expression, rest] =
            json.expect_keys("this type", keys, required, self.diagnostics);
        let constructor = constructor?;
        if constructor != Constructor::Dict {
            self.refuse_keys_of_a_dict(expression, rest);
        }

        let syntax = match constructor {
            Constructor::Array => match &args?.value {
                Value::Array(items) => TypeSyntax::Tuple(items),
                _ => TypeSyntax::Array(args?),
            },
            Constructor::List => TypeSyntax::List(self.arguments(args?, "types")?),
            Constructor::Object => TypeSyntax::Object(self.arguments(args?, "members")?),
            Constructor::Dict => {
                let members = match (args, rest) {
                    (None, Some(_)) => &[],
                    _ => self.arguments(args?, "members")?,
                };
                TypeSyntax::Dict(DictSyntax {
                    members,
                    expression,
                    rest,
                })
            }
        };
        Some(syntax)
    }

    fn refuse_keys_of_a_dict(&mut self, expression: Option<&Json>, rest: Option<&Json>) {
        if let Some(expression) = expression {
            let message = "only a dict can have an 'expr'";
            self.diagnostics.error(expression.span, message);
        }
        if let Some(rest) = rest {
            let message = "only a dict can have a 'rest'";
            let help = r#"to allow other keys, write "type": "dict", and "expr": "1" if all its members are required"#;
            self.diagnostics.error(rest.span, message).help(help);
        }
    }

    fn arguments(&mut self, args: &'a Json, what: &str) -> Option<&'a [Json]> {
        args.expect_array(&format!("an array of {what} as 'args'"), self.diagnostics)
    }

    fn constructor(&mut self, json: &Json) -> Option<Constructor> {
        let expected = "'object', 'dict', 'array' or 'list' as 'type'";
        match json.expect_string(expected, self.diagnostics)? {
            "object" => Some(Constructor::Object),
            "dict" => Some(Constructor::Dict),
            "array" => Some(Constructor::Array),
            "list" => Some(Constructor::List),
            name => {
                let message = format!("expected {expected}, found '{name}'");
                let error = self.diagnostics.error(json.span, message);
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
    }
}
