//! Reads the subschemas that the root reaches, in any draft and across files.
//!
//! Nothing here recurses along references. A subschema gets its id when it is first met, and is
//! read when its turn comes.

mod dialect;
mod files;
mod keywords;
mod literal;
#[cfg(feature = "cli")]
pub mod offline;
mod resources;
mod scope;
mod uri;

use std::collections::{HashMap, VecDeque};

use json_shadow_runtime::private::{Draft, either};

use super::kinds::Kinds;
use super::schema::{Schema, SchemaId, Schemas};
use crate::diagnostic::Diagnostics;
use crate::front::{Budget, OverLimit, SchemaOptions};
use crate::model::Arena;
use crate::pattern::Pattern;
use crate::source::{Json, Sources, Span};
use files::{Files, Reach, Shelf, components, openapi_version};
use resources::{Missing, Place, RECURSIVE_ANCHOR, ResourceId, members};
use scope::{ScopeId, Scopes};

/// The most subschemas. One that is reached in several dynamic scopes counts once for each.
const MAX_SUBSCHEMAS: usize = 200_000;

/// The result means nothing if an error has been reported.
pub fn read(
    json: &Json,
    root: Option<&str>,
    options: &SchemaOptions,
    sources: &mut Sources,
    diagnostics: &mut Diagnostics,
) -> Result<Schemas, OverLimit> {
    let draft = assumed_draft(options, diagnostics);
    let shelf = Shelf::new();
    let mut all = Arena::default();
    let anything = all.push(Schema::of_kinds(Kinds::ALL, json.span));
    let mut reader = SchemaReader {
        files: Files::new(&shelf, options, sources, diagnostics),
        scopes: Scopes::new(),
        schemas: Schemas {
            all,
            root: None,
            anything,
        },
        ids: HashMap::new(),
        unread: VecDeque::new(),
        references: Vec::new(),
        patterns: HashMap::new(),
        budget: Budget::new(MAX_SUBSCHEMAS, "subschemas"),
    };
    let file = reader.files.add_first(json, draft);
    if let Some(file) = reader.files.diagnostics.accept(file, None) {
        reader.start(file, root)?;
        reader.read_all()?;
    }
    Ok(reader.schemas)
}

/// The draft of a file that has no `$schema`.
fn assumed_draft(options: &SchemaOptions, diagnostics: &mut Diagnostics) -> Draft {
    let Some(name) = &options.draft else {
        return Draft::Draft2020;
    };
    dialect::draft_called(name).unwrap_or_else(|| {
        let help = format!("a draft is {}", either(dialect::draft_names()));
        diagnostics
            .error(None, format!("there is no draft '{name}'"))
            .help(help);
        Draft::Draft2020
    })
}

struct SchemaReader<'a, 'd> {
    files: Files<'a, 'd>,
    scopes: Scopes<'a>,
    schemas: Schemas,
    ids: HashMap<(Span, ScopeId<'a>), SchemaId>,
    unread: VecDeque<(SchemaId, Context<'a>)>,
    /// The references that have not been resolved yet.
    references: Vec<Reference<'a>>,
    /// Each pattern is compiled once.
    patterns: HashMap<&'a str, Pattern>,
    budget: Budget,
}

/// A subschema as it is written, and the scope in which it was reached.
#[derive(Clone, Copy)]
struct Context<'a> {
    place: Place<'a>,
    scope: ScopeId<'a>,
}

#[derive(Clone, Copy)]
struct Reference<'a> {
    /// The schema that has it, and where that is.
    owner: SchemaId,
    context: Context<'a>,
    target: &'a str,
    span: Span,
    kind: ReferenceKind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum ReferenceKind {
    Static,
    Dynamic,
    Recursive,
}

impl<'a> SchemaReader<'a, '_> {
    /// Finds the root. If it constrains nothing, every definition of the file is read.
    fn start(&mut self, file: ResourceId<'a>, root: Option<&str>) -> Result<(), OverLimit> {
        let json = self.files.resources.all[file].root;
        let outside = self
            .scopes
            .enter(self.scopes.empty, file, &self.files.resources);
        let definitions = definitions(json);
        if let Some(root) = root {
            if let Some(place) = self.find_root(file, root, &definitions) {
                let name = self
                    .files
                    .resources
                    .name(place.json)
                    .filter(|_| place.json.span != json.span);
                self.files
                    .resources
                    .declare(place.json, Some(name.unwrap_or_default().to_owned()));
                self.schemas.root = Some(self.id(place, outside)?);
            }
            return Ok(());
        }

        let is_openapi = openapi_version(json).is_some();
        if !is_openapi {
            self.files.resources.declare(json, Some(String::new()));
            self.schemas.root = Some(self.id(
                Place {
                    json,
                    resource: file,
                },
                outside,
            )?);
        }
        if is_openapi || !keywords::constrains(json, self.files.resources.all[file].dialect) {
            for &(_, json) in &definitions {
                let id = self.id(self.files.resources.place(json, file), outside)?;
                if is_openapi && definitions.len() == 1 {
                    self.schemas.root = Some(id);
                }
            }
        }
        Ok(())
    }

    /// `root` is a fragment, or the name of one of the file's `definitions`.
    fn find_root(
        &mut self,
        file: ResourceId<'a>,
        root: &str,
        definitions: &[(&'a str, &'a Json)],
    ) -> Option<Place<'a>> {
        let found = match definitions.iter().find(|&&(name, _)| name == root) {
            Some(&(_, json)) => Ok(self.files.resources.place(json, file)),
            None if root.starts_with(['#', '/']) => {
                let fragment = uri::decode(root.trim_start_matches('#'));
                self.files.resources.find(file, &fragment)
            }
            None => Err(Missing {
                name: root.to_owned(),
                known: definitions.iter().map(|&(name, _)| name).collect(),
            }),
        };
        let report = |Missing { name, known }| {
            let message = format!("the root '{root}' is not a subschema of this file");
            self.files
                .diagnostics
                .error(None, message)
                .suggest(&name, known);
        };
        found.map_err(report).ok()
    }

    /// The id of the subschema at `place`, when it is reached from the scope `outer`.
    fn id(&mut self, place: Place<'a>, outer: ScopeId<'a>) -> Result<SchemaId, OverLimit> {
        self.pay_for_anchors(place.resource)?;
        let scope = self
            .scopes
            .enter(outer, place.resource, &self.files.resources);
        if scope != outer {
            self.budget.spend(self.scopes.size(scope))?;
            self.files.meter.spend(128 * self.scopes.size(scope))?;
        }
        if let Some(&id) = self.ids.get(&(place.json.span, scope)) {
            return Ok(id);
        }
        let mut schema = Schema::of_kinds(Kinds::ALL, place.json.span);
        schema.name = self.files.resources.name(place.json).map(str::to_owned);
        let id = self.add(schema)?;
        self.ids.insert((place.json.span, scope), id);
        self.unread.push_back((id, Context { place, scope }));
        Ok(id)
    }

    /// Pays for going through the dynamic anchors of a `resource`.
    fn pay_for_anchors(&self, resource: ResourceId<'a>) -> Result<(), OverLimit> {
        for (name, _) in &self.files.resources.all[resource].dynamic_anchors {
            self.files.meter.spend(32 + name.len())?;
        }
        Ok(())
    }

    fn add(&mut self, schema: Schema) -> Result<SchemaId, OverLimit> {
        let name = schema.name.as_ref().map_or(0, String::len);
        self.files
            .meter
            .spend(size_of::<Schema>() + 2 * size_of::<Context<'_>>() + 64 + name)?;
        self.budget.spend_one(0, schema.span)?;
        Ok(self.schemas.all.push(schema))
    }

    /// A URL is fetched only once all that is nearby has been read, since any of those files may
    /// have a resource with that URL as its `$id`.
    fn read_all(&mut self) -> Result<(), OverLimit> {
        let mut postponed = VecDeque::new();
        loop {
            if let Some((id, context)) = self.unread.pop_front() {
                self.read_schema(id, context)?;
            } else if !self.references.is_empty() {
                for reference in std::mem::take(&mut self.references) {
                    if !self.resolve(reference, Reach::Nearby)? {
                        postponed.push_back(reference);
                    }
                }
            } else if let Some(reference) = postponed.pop_front() {
                self.resolve(reference, Reach::Anywhere)?;
            } else {
                return Ok(());
            }
        }
    }

    /// Adds the target of a reference to its owner, or reports that there is none. Returns `false`
    /// if its file is not nearby, and may yet be found.
    fn resolve(&mut self, reference: Reference<'a>, reach: Reach) -> Result<bool, OverLimit> {
        let Reference {
            target,
            context,
            span,
            ..
        } = reference;
        self.files.meter.spend(8 * target.len())?;
        let (address, fragment) = uri::split_fragment(target);
        let resource = match self.files.resource(context.place.resource, address, reach) {
            Ok(resource) => resource,
            Err(_) if reach == Reach::Nearby => return Ok(false),
            Err(fault) => {
                fault.report(span, self.files.diagnostics);
                return Ok(true);
            }
        };

        let fragment = uri::decode(fragment);
        match self.files.resources.find(resource, &fragment) {
            Ok(place) => {
                self.pay_for_anchors(place.resource)?;
                let place = self
                    .dynamic_target(reference, place, &fragment)
                    .unwrap_or(place);
                let id = self.id(place, context.scope)?;
                self.schemas.all[reference.owner].all_of.insert(0, id);
            }
            Err(Missing { name, known }) => {
                self.files
                    .meter
                    .spend(known.iter().map(|it| 64 + it.len()).sum())?;
                let message = format!("'{target}' leads nowhere: there is no '{name}'");
                self.files
                    .diagnostics
                    .error(span, message)
                    .suggest(&name, known);
            }
        }
        Ok(true)
    }

    /// A reference is dynamic only if the `place` that it names has a matching dynamic anchor.
    fn dynamic_target(
        &self,
        reference: Reference<'a>,
        place: Place<'a>,
        fragment: &str,
    ) -> Option<Place<'a>> {
        let name = match reference.kind {
            ReferenceKind::Dynamic if fragment != RECURSIVE_ANCHOR => fragment,
            ReferenceKind::Recursive => RECURSIVE_ANCHOR,
            _ => return None,
        };
        let mut anchors = self.files.resources.all[place.resource]
            .dynamic_anchors
            .iter();
        anchors.find(|&&(known, json)| known == name && json.span == place.json.span)?;
        self.scopes.anchor(reference.context.scope, name)
    }
}

/// The named schemas at the top of a file.
fn definitions(json: &Json) -> Vec<(&str, &Json)> {
    if openapi_version(json).is_some() {
        return components(json).collect();
    }
    let tables = ["$defs", "definitions"]
        .into_iter()
        .filter_map(|key| json.member(key));
    tables.flat_map(members).collect()
}
