//! The schema resources of all files that have been opened, by their URIs.
//!
//! A **resource** is the root of a file, or a subschema with an `$id`. References inside it are
//! relative to its URI, and it has anchors and a dialect of its own.

use std::collections::HashMap;

use json_shadow_runtime::private::Draft;
use referencing::Uri;

use super::dialect::{Holds, SchemaDialect, keyword};
use super::uri;
use crate::diagnostic::Diagnostics;
use crate::model::{Arena, Id};
use crate::source::{Json, Span, Value};

/// An object with more keys than this gets an index once a pointer leads through it.
const FEW_KEYS: usize = 16;

/// The name of the dynamic anchor that `$recursiveAnchor` stands for. No other anchor can have it.
pub const RECURSIVE_ANCHOR: &str = "";

pub type ResourceId<'a> = Id<Resource<'a>>;

pub struct Resource<'a> {
    pub uri: Uri<String>,
    pub root: &'a Json,
    pub dialect: SchemaDialect,
    anchors: HashMap<&'a str, &'a Json>,
    pub dynamic_anchors: Vec<(&'a str, &'a Json)>,
}

/// A subschema, and the resource that it is in.
#[derive(Clone, Copy)]
pub struct Place<'a> {
    pub json: &'a Json,
    pub resource: ResourceId<'a>,
}

#[derive(Default)]
pub struct Resources<'a> {
    pub all: Arena<Resource<'a>>,
    by_uri: HashMap<String, ResourceId<'a>>,
    by_root: HashMap<Span, ResourceId<'a>>,
    /// Each value that is known to be a subschema, with the name of its type if it gets one.
    subschemas: HashMap<Span, Option<String>>,
    /// The members of large objects.
    indices: HashMap<Span, HashMap<&'a str, &'a Json>>,
}

impl<'a> Resources<'a> {
    /// Adds a resource whose root is `json`. Nothing is known of its subschemas yet.
    pub fn add(
        &mut self,
        json: &'a Json,
        uri: Uri<String>,
        dialect: SchemaDialect,
    ) -> ResourceId<'a> {
        let id = self.all.push(Resource {
            uri: uri.clone(),
            root: json,
            dialect,
            anchors: HashMap::new(),
            dynamic_anchors: Vec::new(),
        });
        self.by_root.insert(json.span, id);
        self.register(&uri, id);
        id
    }

    /// Has `uri` stand for a resource, unless it stands for another already.
    pub fn register(&mut self, uri: &Uri<String>, resource: ResourceId<'a>) {
        self.by_uri
            .entry(uri.as_str().to_owned())
            .or_insert(resource);
    }

    pub fn at(&self, uri: &Uri<String>) -> Option<ResourceId<'a>> {
        self.by_uri.get(uri.as_str()).copied()
    }

    /// The place of `json`, which is somewhere inside the resource `outer`.
    pub fn place(&self, json: &'a Json, outer: ResourceId<'a>) -> Place<'a> {
        let resource = self.by_root.get(&json.span).copied().unwrap_or(outer);
        Place { json, resource }
    }

    pub fn name(&self, json: &Json) -> Option<&str> {
        self.subschemas.get(&json.span)?.as_deref()
    }

    /// Notes that `json` is a subschema, which has a type if it has a `name`.
    pub fn declare(&mut self, json: &Json, name: Option<String>) {
        self.subschemas.insert(json.span, name);
    }

    /// The URI that the `$id` of a subschema gives it, if that makes it a resource.
    pub fn identifier(
        &self,
        place: Place<'a>,
        dialect: SchemaDialect,
        diagnostics: &mut Diagnostics,
    ) -> Option<Uri<String>> {
        let resource = &self.all[place.resource];
        // The root of a file is known by its `$id` in any case.
        let is_void = dialect.ignores_siblings()
            && place.json.member("$ref").is_some()
            && place.json.span != resource.root.span;
        let id = identifier_of(place.json, dialect).filter(|_| !is_void)?;
        let (address, _) = uri::split_fragment(id.expect_string("a URI", diagnostics)?);
        if address.is_empty() {
            return None;
        }
        diagnostics.accept(uri::resolve(&resource.uri, address), id.span)
    }

    /// Notes the anchors of the subschema at `place`.
    pub fn add_anchors(&mut self, place: Place<'a>) {
        let Place { json, resource } = place;
        let resource = &mut self.all[resource];
        let dialect = resource.dialect;
        let value = |name: &str| json.member(name).filter(|_| dialect.has(name));

        let id = identifier_of(json, dialect).and_then(Json::as_str);
        let in_id = id.map(|id| uri::split_fragment(id).1);
        let plain = value("$anchor").and_then(Json::as_str);
        let dynamic = value("$dynamicAnchor").and_then(Json::as_str);
        for name in [in_id, plain, dynamic].into_iter().flatten() {
            resource.anchors.entry(name).or_insert(json);
        }

        resource
            .dynamic_anchors
            .extend(dynamic.map(|name| (name, json)));
        let is_recursive =
            value("$recursiveAnchor").is_some_and(|it| matches!(it.value, Value::Boolean(true)));
        if is_recursive && json.span == resource.root.span {
            resource.dynamic_anchors.push((RECURSIVE_ANCHOR, json));
        }
    }

    /// The subschema that a `fragment` names in a resource: an anchor, a JSON Pointer, or nothing.
    /// If there is none, returns the names that could have stood in place of the one at fault.
    pub fn find(
        &mut self,
        resource: ResourceId<'a>,
        fragment: &str,
    ) -> Result<Place<'a>, Missing<'a>> {
        let root = self.all[resource].root;
        if fragment.is_empty() {
            return Ok(self.place(root, resource));
        }
        let Some(pointer) = fragment.strip_prefix('/') else {
            let anchors = &self.all[resource].anchors;
            let json = anchors.get(fragment).ok_or_else(|| {
                let mut known: Vec<&str> = anchors.keys().copied().collect();
                known.sort_unstable();
                Missing {
                    name: fragment.to_owned(),
                    known,
                }
            })?;
            return Ok(self.place(json, resource));
        };

        let mut place = self.place(root, resource);
        let mut name = String::new();
        for segment in pointer.split('/') {
            name = segment.replace("~1", "/").replace("~0", "~");
            let Some(json) = self.child(place.json, &name) else {
                let known = members(place.json).map(|(key, _)| key).collect();
                return Err(Missing { name, known });
            };
            place = self.place(json, place.resource);
        }
        // Some files keep their definitions under keys that no draft knows.
        let is_key = name.parse::<usize>().is_err();
        self.subschemas
            .entry(place.json.span)
            .or_insert(is_key.then_some(name));
        Ok(place)
    }

    fn child(&mut self, json: &'a Json, name: &str) -> Option<&'a Json> {
        match &json.value {
            Value::Array(items) => items.get(referencing::parse_index(name)?),
            Value::Object(entries) if entries.len() > FEW_KEYS => {
                let index = self
                    .indices
                    .entry(json.span)
                    .or_insert_with(|| members(json).collect());
                index.get(name).copied()
            }
            _ => json.member(name),
        }
    }
}

/// A part of a fragment that leads nowhere.
pub struct Missing<'a> {
    pub name: String,
    pub known: Vec<&'a str>,
}

/// The value of `$id`, or of what `dialect` has in its place.
fn identifier_of(json: &Json, dialect: SchemaDialect) -> Option<&Json> {
    match dialect.draft {
        _ if dialect.is_openapi_3_0 => None,
        Draft::Draft4 => json.member("id"),
        _ => json.member("$id"),
    }
}

/// The members of `json`, if it is an object.
pub fn members(json: &Json) -> impl Iterator<Item = (&str, &Json)> {
    let entries = match &json.value {
        Value::Object(entries) => &entries[..],
        _ => &[],
    };
    entries
        .iter()
        .map(|entry| (entry.key.as_str(), &entry.value))
}

/// The subschemas directly inside the schema `json`, each with its name if it is a definition.
pub fn subschemas(json: &Json, dialect: SchemaDialect) -> Vec<(Option<&str>, &Json)> {
    let mut found = Vec::new();
    for (key, value) in members(json) {
        let known = keyword(key).filter(|keyword| dialect.knows(keyword));
        match known.map_or(Holds::Nothing, |keyword| keyword.holds) {
            Holds::Nothing => {}
            Holds::Schemas => found.extend(value.one_or_many().iter().map(|it| (None, it))),
            Holds::Members => found.extend(members(value).map(|(_, it)| (None, it))),
            Holds::Definitions => found.extend(members(value).map(|(name, it)| (Some(name), it))),
        }
    }
    found
}
