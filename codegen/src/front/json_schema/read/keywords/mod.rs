//! Reads the keywords of one subschema.
//!
//! References, annotations and the keywords that combine schemas are read here.

mod containers;
mod operands;
mod scalars;
mod types;

use json_shadow_runtime::private::nearest;

use super::dialect::{Holds, KEYWORDS, SchemaDialect, keyword};
use super::resources::members;
use super::{Context, Reference, ReferenceKind, SchemaReader};
use crate::diagnostic::Diagnostics;
use crate::front::OverLimit;
use crate::front::json_schema::kinds::Kinds;
use crate::front::json_schema::schema::{Annotations, Branch, Schema, SchemaId};
use crate::source::{Entry, Json, Value};

const REFERENCES: [(&str, ReferenceKind); 3] = [
    ("$ref", ReferenceKind::Static),
    ("$dynamicRef", ReferenceKind::Dynamic),
    ("$recursiveRef", ReferenceKind::Recursive),
];

/// Whether the schema `json` has a keyword that can refuse a value.
pub fn constrains(json: &Json, dialect: SchemaDialect) -> bool {
    let does = |name: &str| {
        let is_reference = REFERENCES.iter().any(|&(known, _)| known == name);
        dialect.has(name) && (is_reference || keyword(name).is_some_and(|it| it.is_assertion()))
    };
    members(json).any(|(name, _)| does(name))
}

impl<'a> SchemaReader<'a, '_> {
    pub(super) fn read_schema(
        &mut self,
        id: SchemaId,
        context: Context<'a>,
    ) -> Result<(), OverLimit> {
        let json = context.place.json;
        let entries = match &json.value {
            Value::Object(entries) => entries,
            Value::Boolean(true) => return Ok(()),
            Value::Boolean(false) => {
                self.schemas.all[id].kinds = Kinds::NONE;
                return Ok(());
            }
            _ => {
                json.unexpected(
                    "a schema, which is an object or a boolean",
                    self.files.diagnostics,
                );
                return Ok(());
            }
        };

        self.files
            .meter
            .spend(entries.iter().map(steps_to_read).sum())?;
        let dialect = self.files.resources.all[context.place.resource].dialect;
        let mut keywords = Keywords {
            present: counting(entries, dialect, self.files.diagnostics),
            schema: Schema::of_kinds(Kinds::ALL, json.span),
            reader: self,
            context,
            dialect,
        };
        let owner = keywords.admit_null(id)?;
        keywords.read_references(owner);
        keywords.read_values()?;
        keywords.read_string();
        keywords.read_number();
        keywords.read_array()?;
        keywords.read_object()?;
        keywords.read_applicators()?;

        let mut schema = keywords.schema;
        schema.name = self.schemas.all[owner].name.take();
        self.schemas.all[owner] = schema;
        self.annotate(id, json);
        Ok(())
    }

    /// An annotation of the wrong type is left out, as it can do no harm.
    fn annotate(&mut self, id: SchemaId, json: &Json) {
        let text = |key: &str| Some(json.member(key)?.as_str()?.to_owned());
        let mapping = json
            .member("discriminator")
            .and_then(|it| it.member("mapping"));
        let mut tags = Vec::new();
        for (tag, target) in mapping.into_iter().flat_map(members) {
            let name = target.as_str().and_then(|target| target.rsplit('/').next());
            tags.extend(name.map(|name| (name.to_owned(), tag.to_owned())));
        }
        let annotations = &mut self.schemas.all[id].annotations;
        *annotations = Annotations {
            title: text("title"),
            description: text("description"),
            format: annotations.format.take(),
            default: json
                .member("default")
                .filter(|_| self.files.options.fills_defaults)
                .cloned(),
            is_deprecated: is_true(json.member("deprecated")),
            tags,
        };
    }
}

/// What it costs to read a keyword, apart from its subschemas. One subschema may be read many
/// times, in different scopes.
fn steps_to_read(Entry { key, value, .. }: &Entry) -> usize {
    match keyword(key).map(|it| it.holds) {
        // The values of an `enum` are kept twice, and sorted.
        _ if key == "enum" || key == "const" => 3 * value.size(),
        _ if key == "example" || key == "examples" => 0,
        // The search for what was meant takes longer than reading.
        None => 512 + value.size(),
        Some(Holds::Nothing) => value.size(),
        Some(Holds::Schemas) => 0,
        Some(Holds::Members | Holds::Definitions) => {
            members(value).map(|(key, _)| 64 + key.len()).sum()
        }
    }
}

/// The entries whose keywords count. It warns of others that were probably meant to.
fn counting<'a>(
    entries: &'a [Entry],
    dialect: SchemaDialect,
    diagnostics: &mut Diagnostics,
) -> Vec<&'a Entry> {
    let is_overridden =
        dialect.ignores_siblings() && entries.iter().any(|entry| entry.key == "$ref");
    let mut present = Vec::new();
    for entry in entries {
        let key = entry.key.as_str();
        let Some(known) = keyword(key) else {
            if let Some(meant) = nearest(key, KEYWORDS.iter().map(|it| it.name)) {
                let warning = diagnostics.warning(
                    entry.key_span,
                    format!("unknown keyword '{key}' is ignored"),
                );
                warning.help(format!("did you mean '{meant}'?"));
            }
            continue;
        };
        if known.is_assertion() && !dialect.knows(known) {
            let message = format!(
                "'{key}' is ignored, because {} does not have it",
                dialect.name()
            );
            diagnostics.warning(entry.key_span, message);
        } else if dialect.has(key) && (!is_overridden || key == "$ref") {
            present.push(entry);
        }
    }
    present
}

fn is_true(json: Option<&Json>) -> bool {
    json.is_some_and(|json| matches!(json.value, Value::Boolean(true)))
}

/// One subschema while it is being read.
struct Keywords<'r, 'a, 'd> {
    reader: &'r mut SchemaReader<'a, 'd>,
    context: Context<'a>,
    dialect: SchemaDialect,
    present: Vec<&'a Entry>,
    schema: Schema,
}

impl Keywords<'_, '_, '_> {
    /// Whether OpenAPI's `nullable` allows `null` here.
    fn is_nullable(&self) -> bool {
        self.dialect.is_openapi_3_0 && is_true(self.context.place.json.member("nullable"))
    }

    /// Returns the schema that the keywords go to. That is `id` itself, unless `nullable` has no
    /// `type` to add to. Then `id` becomes a choice of `null` and a new schema.
    fn admit_null(&mut self, id: SchemaId) -> Result<SchemaId, OverLimit> {
        if !self.is_nullable() || self.get("type").is_some() {
            return Ok(id);
        }
        let span = self.schema.span;
        let null = self.reader.add(Schema::of_kinds(Kinds::NULL, span))?;
        let other = self.reader.add(Schema::of_kinds(Kinds::ALL, span))?;
        self.reader.schemas.all[id].any_of = vec![null, other];
        Ok(other)
    }

    fn read_references(&mut self, owner: SchemaId) {
        for (name, kind) in REFERENCES {
            if let Some(json) = self.get(name)
                && let Some(target) = json.expect_string("a URI", self.diagnostics())
            {
                let context = self.context;
                self.reader.references.push(Reference {
                    owner,
                    context,
                    target,
                    span: json.span,
                    kind,
                });
            }
        }
    }

    fn read_applicators(&mut self) -> Result<(), OverLimit> {
        for name in ["allOf", "anyOf", "oneOf"] {
            if let Some(json) = self.get(name).filter(|json| json.one_or_many().is_empty()) {
                json.unexpected("at least one schema", self.diagnostics());
            }
        }
        let all_of = self.subschemas("allOf")?;
        self.schema.all_of.extend(all_of);
        self.schema.any_of = self.subschemas("anyOf")?;
        self.schema.one_of = self.subschemas("oneOf")?;
        self.schema.not = self.subschema("not")?;

        if let Some(condition) = self.subschema("if")? {
            let anything = self.reader.schemas.anything;
            self.schema.branch = Some(Branch {
                condition,
                then: self.subschema("then")?.unwrap_or(anything),
                otherwise: self.subschema("else")?.unwrap_or(anything),
            });
        }
        Ok(())
    }
}
