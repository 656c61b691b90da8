//! Opens the files that references lead to, and finds the resources in each.

use std::cell::OnceCell;
use std::collections::HashMap;
use std::path::Path;

use json_shadow_runtime::private::Draft;
use referencing::Uri;

use super::dialect::{SchemaDialect, asks_for_latest_draft, draft_at};
use super::resources::{Place, Resource, ResourceId, Resources, members, subschemas};
use super::uri;
use crate::diagnostic::{Diagnostics, Fault};
use crate::front::SchemaOptions;
use crate::source::{FileId, Json, Location, MAX_FILES, Opened, Sources, Value};
use crate::trust::Meter;

/// How many meta-schemas may name one another before a draft's own is reached.
const MAX_META_SCHEMAS: usize = 8;

/// What it costs to note a subschema.
const INDEX_STEPS: usize = 128;

/// What each byte of a URI costs, for resolving and keeping it.
const URI_STEPS: usize = 8;

/// Keeps the JSON of the files that are opened, so that it can be borrowed while more are added.
pub struct Shelf(Vec<OnceCell<Json>>);

impl Shelf {
    pub fn new() -> Self {
        Self(vec![OnceCell::new(); MAX_FILES])
    }
}

/// Where a file may be looked for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reach {
    /// Beside the file that refers to it, among the meta-schemas, and in the mapped folders.
    Nearby,
    /// Also at its URL.
    Anywhere,
}

pub struct Files<'a, 'd> {
    pub resources: Resources<'a>,
    pub diagnostics: &'d mut Diagnostics,
    pub options: &'d SchemaOptions,
    pub meter: Meter,
    sources: &'d mut Sources,
    /// The places on the shelf that are still free.
    free: std::slice::Iter<'a, OnceCell<Json>>,
    roots: HashMap<FileId, ResourceId<'a>>,
    /// How many meta-schemas are being opened, one for the other.
    open_meta_schemas: usize,
}

impl<'a, 'd> Files<'a, 'd> {
    pub fn new(
        shelf: &'a Shelf,
        options: &'d SchemaOptions,
        sources: &'d mut Sources,
        diagnostics: &'d mut Diagnostics,
    ) -> Self {
        Self {
            resources: Resources::default(),
            diagnostics,
            options,
            meter: sources.meter.clone(),
            sources,
            free: shelf.0.iter(),
            roots: HashMap::new(),
            open_meta_schemas: 0,
        }
    }

    /// Adds the file that the user named. Without `$schema`, it is in this `draft`.
    pub fn add_first(&mut self, json: &'a Json, draft: Draft) -> Result<ResourceId<'a>, Fault> {
        let uri = uri::of_location(&self.sources.location(json.span.file))?;
        Ok(self.add(json, uri, SchemaDialect::of(draft)))
    }

    /// The resource that an `address` stands for in the resource `from`.
    pub fn resource(
        &mut self,
        from: ResourceId<'a>,
        address: &str,
        reach: Reach,
    ) -> Result<ResourceId<'a>, Fault> {
        if address.is_empty() {
            return Ok(from);
        }
        let base = &self.resources.all[from].uri;
        let steps = URI_STEPS * (base.as_str().len() + address.len());
        self.meter
            .spend(steps)
            .map_err(|spent| Fault::new(spent.to_string()))?;
        let uri = uri::resolve(base, address)?;
        if let Some(resource) = self.resources.at(&uri) {
            return Ok(resource);
        }

        let opened = self.open(
            self.resources.all[from].root.span.file,
            address,
            &uri,
            reach,
        )?;
        if let Some(&resource) = self.roots.get(&opened.file) {
            self.resources.register(&uri, resource);
            return Ok(resource);
        }
        let (Some(json), Some(place)) = (opened.json, self.free.next()) else {
            return Err(Fault::new(format!("'{address}' cannot be used")));
        };
        let dialect = self.resources.all[from].dialect;
        Ok(self.add(place.get_or_init(|| json), uri, dialect))
    }

    /// Opens `uri`, which the file `from` writes as `address`.
    fn open(
        &mut self,
        from: FileId,
        address: &str,
        uri: &Uri<String>,
        reach: Reach,
    ) -> Result<Opened, Fault> {
        let mut beside = None;
        if uri::is_relative_path(address) {
            let path = match self.sources.location(from) {
                Location::Path(_) => uri::decode(address),
                Location::Url(_) => address.to_owned(),
            };
            match self.sources.include(from, &path, self.diagnostics) {
                Ok(opened) => return Ok(opened),
                Err(fault) => beside = Some(fault),
            }
        }
        if let Some(content) = meta_schema(uri) {
            return self.sources.read(
                content.to_string().as_bytes(),
                uri.as_str(),
                Path::new(uri.as_str()),
                self.diagnostics,
            );
        }
        if let Some(path) = uri::mapped(uri, &self.options.folders) {
            return self.sources.open(&Location::Path(path?), self.diagnostics);
        }

        match uri.scheme().as_str() {
            "http" | "https" if reach == Reach::Anywhere => {
                self.sources.include(from, uri.as_str(), self.diagnostics)
            }
            "file" => {
                // From a remote file this is a path on its server, so no local file is reached.
                let path = uri::decode(uri.path().as_str());
                let opened = self.sources.include(from, &path, self.diagnostics);
                opened.map_err(|fault| beside.unwrap_or(fault))
            }
            // Only a resolver can know what such a name stands for.
            "urn" if self.sources.remote.is_sealed() && reach == Reach::Anywhere => {
                let location = Location::Path(uri.as_str().into());
                self.sources.open(&location, self.diagnostics)
            }
            _ => {
                let help = "refer to the file that has it, or map its URI to a folder";
                Err(Fault::new(format!("no schema has the identifier '{uri}'")).help(help))
            }
        }
    }

    /// Adds a file that was found at `uri`. Unless it says otherwise, it is in the `assumed`
    /// dialect.
    fn add(&mut self, json: &'a Json, uri: Uri<String>, assumed: SchemaDialect) -> ResourceId<'a> {
        let name = uri::file_stem(&uri);
        let resource = self.resources.add(json, uri, assumed);
        self.roots.insert(json.span.file, resource);
        self.resources.declare(json, Some(name));

        if let Some(version) = openapi_version(json) {
            self.resources.all[resource].dialect = self.openapi_dialect(json, version, resource);
            self.index(
                components(json).map(|(name, json)| (Some(name), json)),
                resource,
            );
            return resource;
        }
        let dialect = self.declared_dialect(json.member("$schema"), resource);
        self.resources.all[resource].dialect = dialect;
        let place = Place { json, resource };
        if let Some(uri) = self.resources.identifier(place, dialect, self.diagnostics) {
            self.resources.register(&uri, resource);
            self.resources.all[resource].uri = uri;
        }
        self.resources.add_anchors(place);
        self.index(subschemas(json, dialect), resource);
        resource
    }

    /// Finds the resources, anchors and definitions in some `schemas` of the resource `outer`.
    fn index(
        &mut self,
        schemas: impl IntoIterator<Item = (Option<&'a str>, &'a Json)>,
        outer: ResourceId<'a>,
    ) {
        for (name, json) in schemas {
            self.resources.declare(json, name.map(str::to_owned));
            let mut place = Place {
                json,
                resource: outer,
            };
            // Only a resource can have a dialect of its own, and each draft has its own word for
            // `$id`.
            let has_identifier = json.member("$id").or(json.member("id")).is_some();
            let mut steps = INDEX_STEPS;
            if has_identifier {
                steps += size_of::<Resource<'_>>()
                    + URI_STEPS * self.resources.all[outer].uri.as_str().len();
            }
            if self.meter.spend(steps).is_err() {
                return;
            }
            let declared = json.member("$schema").filter(|_| has_identifier);
            let dialect = self.declared_dialect(declared, outer);
            if let Some(uri) = self.resources.identifier(place, dialect, self.diagnostics) {
                place.resource = self.resources.add(json, uri, dialect);
            }
            self.resources.add_anchors(place);
            self.index(
                subschemas(json, self.resources.all[place.resource].dialect),
                place.resource,
            );
        }
    }

    fn openapi_dialect(
        &mut self,
        json: &Json,
        version: &Json,
        resource: ResourceId<'a>,
    ) -> SchemaDialect {
        let read = |version: &Json| match &version.value {
            // In YAML, `3.1` without quotes is a number.
            Value::Number(number) => SchemaDialect::of_openapi(number.as_str()),
            _ => SchemaDialect::of_openapi(version.as_str()?),
        };
        if let Some(dialect) = version.expect("OpenAPI 3.0 or 3.1", self.diagnostics, read) {
            self.resources.all[resource].dialect = dialect;
        }
        self.declared_dialect(json.member("jsonSchemaDialect"), resource)
    }

    /// The dialect that is `declared` by a `$schema`. Without one, it is that of the resource
    /// `outer`.
    fn declared_dialect(
        &mut self,
        declared: Option<&Json>,
        outer: ResourceId<'a>,
    ) -> SchemaDialect {
        let inherited = self.resources.all[outer].dialect;
        let Some(json) = declared else {
            return inherited;
        };
        let Some(url) = json.expect_string("the URL of a meta-schema", self.diagnostics) else {
            return inherited;
        };
        if let Some(draft) = draft_at(url) {
            return SchemaDialect::of(draft);
        }
        if asks_for_latest_draft(url) {
            return inherited;
        }
        self.custom_dialect(url, outer).unwrap_or_else(|fault| {
            let help = "'$schema' names draft 4, 6, 7, 2019-09 or 2020-12, or a meta-schema that rests on one";
            fault.report(json.span, self.diagnostics).help(help);
            inherited
        })
    }

    /// The dialect of the meta-schema at `url`, which is no draft's own.
    fn custom_dialect(&mut self, url: &str, from: ResourceId<'a>) -> Result<SchemaDialect, Fault> {
        if url.contains("://json-schema.org/") {
            return Err(Fault::new(format!(
                "'{url}' is not a draft that is supported"
            )));
        }
        if self.open_meta_schemas == MAX_META_SCHEMAS {
            return Err(Fault::new(format!(
                "meta-schemas nest deeper than the limit of {MAX_META_SCHEMAS}"
            )));
        }
        self.open_meta_schemas += 1;
        let meta_schema = self.resource(from, uri::split_fragment(url).0, Reach::Anywhere);
        self.open_meta_schemas -= 1;

        let meta_schema = &self.resources.all[meta_schema?];
        let draft = meta_schema.dialect.draft;
        self.meter.charge(meta_schema.root.size());
        let Some(vocabularies) = meta_schema.root.member("$vocabulary") else {
            return Ok(SchemaDialect::of(draft));
        };
        let mut dialect = SchemaDialect::bare(draft);
        for (name, is_required) in members(vocabularies) {
            match dialect.with_named(name) {
                Some(wider) => dialect = wider,
                None if matches!(is_required.value, Value::Boolean(false)) => {}
                None => {
                    return Err(Fault::new(format!(
                        "'{url}' needs the unknown vocabulary '{name}'"
                    )));
                }
            }
        }
        Ok(dialect)
    }
}

/// The value of the key `openapi`, if `json` is an OpenAPI file.
pub fn openapi_version(json: &Json) -> Option<&Json> {
    let version = json.member("openapi")?;
    matches!(version.value, Value::String(_) | Value::Number(_)).then_some(version)
}

/// The named schemas of an OpenAPI file.
pub fn components(json: &Json) -> impl Iterator<Item = (&str, &Json)> {
    let schemas = json
        .member("components")
        .and_then(|it| it.member("schemas"));
    schemas.into_iter().flat_map(members)
}

/// The meta-schema at `uri`, if that is one of a draft's own.
pub fn meta_schema(uri: &Uri<String>) -> Option<&'static serde_json::Value> {
    let (_, path) = uri.as_str().split_once("://json-schema.org/")?;
    let scheme = if path.starts_with("draft-") {
        "http"
    } else {
        "https"
    };
    let url = format!("{scheme}://json-schema.org/{path}");
    let resolver = referencing::SPECIFICATIONS.resolver(uri.clone());
    Some(resolver.lookup(&url).ok()?.contents())
}
