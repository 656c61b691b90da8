//! Writes a summary as type rules: a named type for each record, above the types that use it.

use std::collections::HashMap;

use json_shadow_codegen::output::JsonTree;

use super::keys::{ClassifiedKeys, Field};
use super::names::{Names, item_name};
use super::summary::{Arrays, Kind, Numbers, Objects, Summary};

/// The language's own names, and that of the Rust type of the scope.
const RESERVED: [&str; 10] = [
    "string", "integer", "float", "object", "array", "boolean", "null", "any", "validate",
    "document",
];

pub fn write(mut summary: Summary) -> JsonTree {
    let mut file = RulesFile::default();
    for name in RESERVED {
        file.names.reserve(name);
    }
    // The scope is the one place where the language has alternatives.
    let mut items = Vec::new();
    for kind in summary.kinds() {
        items.push(file.scope_item(kind, &mut summary));
    }
    let scope = JsonTree::object([
        ("title", "document".into()),
        ("items", JsonTree::Array(items)),
    ]);
    file.types.push(("validate".to_owned(), scope));
    JsonTree::Object(file.types)
}

/// Where a value stands, as far as that helps to name its type.
#[derive(Clone, Copy)]
struct Context<'a> {
    /// The key that the value stands right under. It is empty for the root and for an item of an array.
    key: &'a str,
    /// What to call the value's type.
    name: &'a str,
    /// The name of the record around the value. It is empty outside all records.
    owner: &'a str,
}

impl Context<'_> {
    const ROOT: Self = Self {
        key: "",
        name: "root",
        owner: "",
    };
}

/// The name of a type, and the constraints that are added to it.
struct Rule {
    base: String,
    constraints: Vec<(&'static str, JsonTree)>,
}

impl Rule {
    fn new(base: &str) -> Self {
        Self {
            base: base.to_owned(),
            constraints: Vec::new(),
        }
    }

    fn with(mut self, constraint: &'static str, value: impl Into<JsonTree>) -> Self {
        self.constraints.push((constraint, value.into()));
        self
    }
}

impl From<Rule> for JsonTree {
    fn from(rule: Rule) -> Self {
        if rule.constraints.is_empty() {
            return rule.base.into();
        }
        let mut members = vec![("type", rule.base.into())];
        members.extend(rule.constraints);
        Self::object(members)
    }
}

/// The named types so far, in the order in which they are written.
#[derive(Default)]
struct RulesFile {
    types: Vec<(String, JsonTree)>,
    names: Names,
    /// The name of each type's rule, so that equal records share a type.
    name_of: HashMap<JsonTree, String>,
}

impl RulesFile {
    /// The item of the scope that takes the samples of one kind.
    fn scope_item(&mut self, kind: Kind, summary: &mut Summary) -> JsonTree {
        let mut rule = self.of_kind(kind, summary, Context::ROOT);
        // An item of the scope only names a type, so constraints need a type of their own.
        if !rule.constraints.is_empty() {
            let name = if kind == Kind::Array {
                "list"
            } else {
                "number"
            };
            rule = self.declare(rule, name, "");
        }
        rule.with("max_items", JsonTree::raw(1)).into()
    }

    fn value(&mut self, mut summary: Summary, context: Context) -> Rule {
        if summary.too_deep {
            return Rule::new("any");
        }
        let kinds: Vec<Kind> = summary.kinds().collect();
        if let [kind] = kinds[..] {
            return self.of_kind(kind, &mut summary, context);
        }
        // A property has one type, and null is a type of its own. The description keeps what the samples show.
        let names: Vec<&str> = kinds.into_iter().map(Kind::name).collect();
        Rule::new("any").with("description", names.join(" or "))
    }

    /// The rule for those values of `summary` that are of `kind`.
    fn of_kind(&mut self, kind: Kind, summary: &mut Summary, context: Context) -> Rule {
        match (kind, summary.scalars.numbers) {
            (Kind::Array, _) => self.array(summary.take_arrays(), context),
            (Kind::Object, _) => self.object(summary.take_objects(), context),
            (Kind::Number, Some(Numbers::Natural | Numbers::Signed)) => Rule::new("integer"),
            (Kind::Number, Some(Numbers::Unsigned)) => Rule::new("integer")
                .with("min", JsonTree::raw(0))
                .with("max", JsonTree::raw(u64::MAX)),
            (Kind::Number, _) => Rule::new("float"),
            _ => Rule::new(kind.name()),
        }
    }

    fn array(&mut self, arrays: Arrays, context: Context) -> Rule {
        let tuple_length = arrays.tuple().map(|positions| positions.len());
        let mut rule = Rule::new("array");
        if !arrays.items.is_empty() {
            rule = rule.with("items", self.item(arrays.items, context));
        }
        if let Some(length) = tuple_length {
            rule = rule.with("min_items", length).with("max_items", length);
        }
        rule
    }

    fn item(&mut self, items: Summary, array: Context) -> Rule {
        // The items of a nested array keep the name that the key of the outermost array gave.
        let is_nested = array.key.is_empty() && !array.owner.is_empty();
        let name = if is_nested {
            array.name.to_owned()
        } else {
            item_name(array.key, "item")
        };
        let context = Context {
            key: "",
            name: &name,
            owner: array.owner,
        };
        self.value(items, context)
    }

    fn object(&mut self, objects: Objects, context: Context) -> Rule {
        let keys = match ClassifiedKeys::new(objects, context.key) {
            Some(keys) if !keys.fields.is_empty() => keys,
            _ => return Rule::new("object"),
        };
        let mut properties = Vec::new();
        for field in keys.fields {
            properties.push(self.property(field, context.name));
        }
        let mut rule = Rule::new("object").with("properties", JsonTree::Object(properties));
        if keys.data.is_some() {
            rule = rule.with("additional_properties", true);
        }
        self.declare(rule, context.name, context.owner)
    }

    fn property(&mut self, field: Field, owner: &str) -> (String, JsonTree) {
        let context = Context {
            key: &field.key,
            name: &field.key,
            owner,
        };
        let mut rule = self.value(field.value, context);
        if field.is_optional {
            rule = rule.with("optional", true);
        }
        (field.key, rule.into())
    }

    /// Adds `rule` to the file as a named type, unless an equal one is there. Returns a rule that refers to it.
    fn declare(&mut self, rule: Rule, name: &str, owner: &str) -> Rule {
        let rule = JsonTree::from(rule);
        if let Some(known) = self.name_of.get(&rule) {
            return Rule::new(known);
        }
        let name = self.names.fresh(name, owner);
        self.types.push((name.clone(), rule.clone()));
        self.name_of.insert(rule, name.clone());
        Rule::new(&name)
    }
}
