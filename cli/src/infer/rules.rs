//! Writes a summary as type rules: a named type for each record, above the types that use it.

use std::collections::HashMap;

use json_shadow_codegen::output::JsonTree;

use super::keys::{Field, Keys};
use super::names::{Names, one_of};
use super::summary::{Arrays, Kind, Numbers, Objects, Summary};

/// The language's own names, and that of the Rust type of the scope.
const RESERVED: [&str; 10] = [
    "string", "integer", "float", "object", "array", "boolean", "null", "any", "validate",
    "document",
];

pub fn write(mut summary: Summary) -> JsonTree {
    let mut file = File::default();
    for name in RESERVED {
        file.names.reserve(name);
    }
    let place = Place {
        head: "",
        name: "root",
        owner: "",
    };
    // The scope is the one place where the language has alternatives.
    let items = summary.kinds().map(|kind| {
        let mut root = file.of_kind(kind, &mut summary, place);
        if !root.constraints.is_empty() {
            root = file.named(
                root,
                Place {
                    name: if kind == Kind::Array {
                        "list"
                    } else {
                        "number"
                    },
                    ..place
                },
            );
        }
        root.with("max_items", JsonTree::raw(1)).into_node()
    });
    let scope = JsonTree::object([
        ("title", "document".into()),
        ("items", JsonTree::Array(items.collect())),
    ]);
    file.types.push(("validate".to_owned(), scope));
    JsonTree::Object(file.types)
}

#[derive(Default)]
struct File {
    types: Vec<(String, JsonTree)>,
    names: Names,
    /// Records that are the same share a type.
    name_of: HashMap<JsonTree, String>,
}

#[derive(Clone, Copy)]
struct Place<'a> {
    /// The key that the value stands right under, if any.
    head: &'a str,
    /// What to call its type.
    name: &'a str,
    /// The name of the record around it.
    owner: &'a str,
}

struct Type {
    base: String,
    constraints: Vec<(&'static str, JsonTree)>,
}

impl Type {
    fn new(base: &str) -> Self {
        Self {
            base: base.to_owned(),
            constraints: Vec::new(),
        }
    }

    fn with(mut self, constraint: &'static str, value: JsonTree) -> Self {
        self.constraints.push((constraint, value));
        self
    }

    fn into_node(self) -> JsonTree {
        if self.constraints.is_empty() {
            return self.base.into();
        }
        JsonTree::object(
            [("type", self.base.into())]
                .into_iter()
                .chain(self.constraints),
        )
    }
}

impl File {
    fn value(&mut self, mut summary: Summary, place: Place) -> Type {
        match summary.kinds().collect::<Vec<_>>()[..] {
            _ if summary.too_deep => Type::new("any"),
            [kind] => self.of_kind(kind, &mut summary, place),
            // A property has one type, and null is a type of its own. The description keeps what the samples show.
            ref kinds => {
                let kinds: Vec<_> = kinds.iter().map(|kind| kind.name()).collect();
                Type::new("any").with("description", kinds.join(" or ").into())
            }
        }
    }

    fn of_kind(&mut self, kind: Kind, summary: &mut Summary, place: Place) -> Type {
        match (kind, summary.scalars.numbers) {
            (Kind::Array, _) => self.array(*summary.arrays.take().unwrap_or_default(), place),
            (Kind::Object, _) => self.object(*summary.objects.take().unwrap_or_default(), place),
            (Kind::Number, Some(Numbers::Natural | Numbers::Signed)) => Type::new("integer"),
            (Kind::Number, Some(Numbers::Unsigned)) => Type::new("integer")
                .with("min", JsonTree::raw(0))
                .with("max", JsonTree::raw(u64::MAX)),
            (Kind::Number, _) => Type::new("float"),
            _ => Type::new(kind.name()),
        }
    }

    fn array(&mut self, arrays: Arrays, place: Place) -> Type {
        let mut array = Type::new("array");
        let length = arrays.tuple().map(<[_]>::len);
        if !arrays.items.is_empty() {
            let name = &one_of(place.head, "item");
            let name = if place.head.is_empty() && !place.owner.is_empty() {
                place.name
            } else {
                name
            };
            array = array.with(
                "items",
                self.value(
                    arrays.items,
                    Place {
                        head: "",
                        name,
                        ..place
                    },
                )
                .into_node(),
            );
        }
        match length {
            Some(length) => array
                .with("min_items", JsonTree::raw(length))
                .with("max_items", JsonTree::raw(length)),
            None => array,
        }
    }

    fn object(&mut self, objects: Objects, place: Place) -> Type {
        let Some(Keys { fields, data }) =
            Keys::of(objects, place.head).filter(|keys| !keys.fields.is_empty())
        else {
            return Type::new("object");
        };
        let properties = fields.into_iter().map(
            |Field {
                 key,
                 value,
                 is_optional,
             }| {
                let property = self.value(
                    value,
                    Place {
                        head: &key,
                        name: &key,
                        owner: place.name,
                    },
                );
                (
                    key,
                    if is_optional {
                        property.with("optional", JsonTree::raw(true))
                    } else {
                        property
                    }
                    .into_node(),
                )
            },
        );
        let object = Type::new("object").with("properties", JsonTree::Object(properties.collect()));
        self.named(
            if data.is_some() {
                object.with("additional_properties", JsonTree::raw(true))
            } else {
                object
            },
            place,
        )
    }

    fn named(&mut self, definition: Type, place: Place) -> Type {
        let name = self
            .name_of
            .entry(definition.into_node())
            .or_insert_with_key(|node| {
                let name = self.names.fresh(place.name, place.owner);
                self.types.push((name.clone(), node.clone()));
                name
            });
        Type::new(name)
    }
}
