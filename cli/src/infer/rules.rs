//! Writes a shape as type rules: a named type for each record, above the types that use it.

use std::collections::HashMap;

use json_shadow_codegen::output::JsonTree;

use super::names::{Names, item_name};
use super::shape::{Array, Field, Record, Shape, Tagged, Variant};

/// The language's own names, and that of the Rust type of the scope.
const RESERVED: [&str; 10] = [
    "string", "integer", "float", "object", "array", "boolean", "null", "any", "validate",
    "document",
];

/// The keys that mean something in an object type, and so cannot give an expected value.
const KEYWORDS: [&str; 8] = [
    "type",
    "ref",
    "description",
    "abstract",
    "properties",
    "property_meta",
    "properties_meta",
    "additional_properties",
];

pub fn write(root: &Shape) -> JsonTree {
    let mut file = RulesFile::default();
    for name in RESERVED {
        file.names.reserve(name);
    }
    let mut items = Vec::new();
    for shape in root.alternatives() {
        items.push(file.scope_item(shape));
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
    /// What to call the value's type.
    name: &'a str,
    /// The name of the record around the value. It is empty outside all records.
    owner: &'a str,
    /// Whether `name` is that of an item already, which the items of a nested array keep.
    is_item: bool,
    /// The name of the recursive type around the value.
    itself: &'a str,
}

/// A type, as the members of the object that spells it.
struct Rule(Vec<(String, JsonTree)>);

impl Rule {
    fn new(base: impl Into<JsonTree>) -> Self {
        Self(Vec::new()).with("type", base)
    }

    fn reference(name: &str) -> Self {
        Self(Vec::new()).with("ref", name)
    }

    fn with(mut self, key: &str, value: impl Into<JsonTree>) -> Self {
        self.0.push((key.to_owned(), value.into()));
        self
    }

    /// The name of the base, if the rule adds nothing to it.
    fn bare_name(&self) -> Option<&JsonTree> {
        match &self.0[..] {
            [(key, name @ JsonTree::Raw(_))] if key == "type" => Some(name),
            _ => None,
        }
    }
}

impl From<Rule> for JsonTree {
    fn from(rule: Rule) -> Self {
        match rule.bare_name() {
            Some(name) => name.clone(),
            None => Self::Object(rule.0),
        }
    }
}

/// The named types so far, in the order in which they are written.
#[derive(Default)]
struct RulesFile<'s> {
    types: Vec<(String, JsonTree)>,
    names: Names,
    /// The name of each shape that has a type, so that equal records share one.
    name_of: HashMap<&'s Shape, String>,
}

impl<'s> RulesFile<'s> {
    /// The item of the scope that takes the samples of one shape.
    fn scope_item(&mut self, shape: &'s Shape) -> JsonTree {
        let is_collection = matches!(shape, Shape::Array(_) | Shape::Map(_));
        let context = Context {
            name: if is_collection { "" } else { "root" },
            owner: "",
            is_item: false,
            itself: "",
        };
        let mut rule = self.rule(shape, context);
        // An item of the scope only names a type, so constraints need a type of their own.
        if rule.bare_name().is_none() {
            let name = match shape {
                Shape::Array(_) => "list",
                Shape::Map(_) => "map",
                _ => "number",
            };
            let name = self.names.fresh(name, "root");
            self.types.push((name.clone(), rule.into()));
            rule = Rule::new(name);
        }
        rule.with("max_items", JsonTree::raw(1)).into()
    }

    fn rule(&mut self, shape: &'s Shape, context: Context) -> Rule {
        match shape {
            Shape::Any => Rule::new("any"),
            Shape::Null => Rule::new("null"),
            Shape::Boolean => Rule::new("boolean"),
            Shape::String => Rule::new("string"),
            Shape::Integer => Rule::new("integer"),
            Shape::Unsigned => Rule::new("integer")
                .with("min", 0_u64)
                .with("max", u64::MAX),
            Shape::Number => Rule::new("float"),
            Shape::Array(array) => self.array(array, context),
            Shape::AnyObject => Rule::new("object"),
            Shape::Map(map) => {
                let value = self.item(&map.value, context, "entry");
                Rule::new("object").with("additional_properties", value)
            }
            Shape::Union(alternatives) => {
                let rules = alternatives.iter().map(|shape| self.rule(shape, context));
                Rule::new(rules.collect::<Vec<_>>())
            }
            Shape::Record(_) | Shape::Tagged(_) | Shape::Recursive(_) => {
                Rule::new(self.named(shape, context))
            }
            Shape::Itself => Rule::reference(context.itself),
        }
    }

    fn array(&mut self, array: &'s Array, context: Context) -> Rule {
        let mut rule = Rule::new("array");
        if array.item != Shape::Any {
            rule = rule.with("items", self.item(&array.item, context, "item"));
        }
        if let Some(positions) = &array.positions {
            let length = positions.len();
            rule = rule.with("min_items", length).with("max_items", length);
        }
        rule
    }

    /// The rule for an item of an array or a value of a map. Its name ends in `suffix` unless it is
    /// a singular.
    fn item(&mut self, shape: &'s Shape, collection: Context, suffix: &str) -> Rule {
        if collection.is_item {
            return self.rule(shape, collection);
        }
        let context = Context {
            name: &item_name(collection.name, suffix),
            is_item: true,
            ..collection
        };
        self.rule(shape, context)
    }

    /// Adds a type for `shape` to the file, unless it has one. Returns its name.
    fn named(&mut self, shape: &'s Shape, context: Context) -> String {
        if let Some(known) = self.name_of.get(shape) {
            return known.clone();
        }
        let name = self.names.fresh(context.name, context.owner);
        self.name_of.insert(shape, name.clone());
        self.declare(shape, &name);
        name
    }

    fn declare(&mut self, shape: &'s Shape, name: &str) {
        let rule = match shape {
            Shape::Recursive(body) => return self.declare(body, name),
            Shape::Tagged(tagged) => return self.declare_tagged(tagged, name),
            Shape::Record(record) => {
                let context = Context::inside(name, name);
                let properties = self.properties(record.fields.iter(), context);
                let rule = Rule::new("object").with("properties", JsonTree::Object(properties));
                self.with_rest(rule, record, context)
            }
            _ => self.rule(shape, Context::inside(name, name)),
        };
        self.types.push((name.to_owned(), rule.into()));
    }

    /// Adds an abstract base type with the fields that all variants have, and a type derived from
    /// it for each tag.
    fn declare_tagged(&mut self, tagged: &'s Tagged, name: &str) {
        let shared = tagged.shared_fields();
        let properties = self.properties(shared.iter().copied(), Context::inside(name, name));
        let base = Rule::new("object")
            .with("abstract", true)
            .with("properties", JsonTree::Object(properties));
        self.types.push((name.to_owned(), base.into()));

        for Variant { tag, record } in &tagged.variants {
            let variant_name = self.names.fresh(tag, name);
            let context = Context::inside(&variant_name, name);
            let own_fields = record.fields.iter().filter(|it| !shared.contains(it));
            let mut properties = self.properties(own_fields, context);
            let mut rule = Rule::new(name);
            if KEYWORDS.contains(&tagged.key.as_str()) {
                let only_tag = Rule::new("string").with("enum", vec![tag.as_str()]);
                properties.insert(0, (tagged.key.clone(), only_tag.into()));
            } else {
                rule = rule.with(&tagged.key, tag.as_str());
            }
            if !properties.is_empty() {
                rule = rule.with("properties", JsonTree::Object(properties));
            }
            rule = self.with_rest(rule, record, context);
            self.types.push((variant_name, rule.into()));
        }
    }

    fn properties(
        &mut self,
        fields: impl Iterator<Item = &'s Field>,
        record: Context,
    ) -> Vec<(String, JsonTree)> {
        let mut properties = Vec::new();
        for field in fields {
            let name = &field.key;
            let mut rule = self.rule(&field.shape, Context { name, ..record });
            if field.is_optional {
                rule = rule.with("optional", true);
            }
            properties.push((field.key.clone(), rule.into()));
        }
        properties
    }

    fn with_rest(&mut self, rule: Rule, record: &'s Record, context: Context) -> Rule {
        match record.rest.as_deref() {
            None => rule,
            Some(Shape::Any) => rule.with("additional_properties", true),
            Some(rest) => rule.with("additional_properties", self.item(rest, context, "entry")),
        }
    }
}

impl<'a> Context<'a> {
    /// The context for what the type `name` holds.
    fn inside(name: &'a str, itself: &'a str) -> Self {
        Self {
            name,
            owner: name,
            is_item: false,
            itself,
        }
    }
}
