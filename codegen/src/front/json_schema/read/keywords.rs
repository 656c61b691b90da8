//! Reads the keywords of one subschema.

use json_shadow_runtime::private::{
    Draft, MAX_DIVISOR_DIGITS, either, is_whole, nearest, significant_digits,
};

use super::dialect::{KEYWORDS, SchemaDialect, Vocabulary, keyword};
use super::resources::members;
use super::{Context, Reference, ReferenceKind, SchemaReader};
use crate::diagnostic::Diagnostics;
use crate::front::OverLimit;
use crate::front::json_schema::kinds::Kinds;
use crate::front::json_schema::schema::{Annotations, Branch, Contains, Schema, SchemaId};
use crate::model::{Count, Decimal, Format};
use crate::pattern::{Dialect, Pattern};
use crate::source::{Entry, Json, Span, Value};

const TYPE_NAMES: [&str; 7] = [
    "null", "boolean", "integer", "number", "string", "array", "object",
];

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

impl<'a> Keywords<'_, 'a, '_> {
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

    /// `type`, `enum` and `const`.
    fn read_values(&mut self) -> Result<(), OverLimit> {
        if let Some(json) = self.get("type") {
            self.schema.kinds = json
                .one_or_many()
                .iter()
                .map(|name| self.kinds_named(name))
                .collect();
            if self.is_nullable() {
                self.schema.kinds |= Kinds::NULL;
            }
        } else if self.reader.files.options.assumes_types {
            self.assume_type();
        }

        if let Some(json) = self.get("enum")
            && let Some(values) = json.expect_array("an array of values", self.diagnostics())
        {
            self.schema
                .all_of
                .push(self.reader.listing(values, json.span)?);
        }
        if let Some(json) = self.get("const") {
            self.schema
                .all_of
                .push(self.reader.listing(std::slice::from_ref(json), json.span)?);
        }
        Ok(())
    }

    fn kinds_named(&mut self, json: &Json) -> Kinds {
        match json.expect_string("the name of a type", self.diagnostics()) {
            Some("null") => Kinds::NULL,
            Some("boolean") => Kinds::BOOLEAN,
            Some("integer") => self.dialect.integers(),
            Some("number") => Kinds::NUMBER,
            Some("string") => Kinds::STRING,
            Some("array") => Kinds::ARRAY,
            Some("object") => Kinds::OBJECT,
            Some(name) => {
                let error = self
                    .diagnostics()
                    .error(json.span, format!("there is no type '{name}'"));
                error
                    .suggest(name, TYPE_NAMES)
                    .help(format!("a type is {}", either(TYPE_NAMES)));
                Kinds::NONE
            }
            None => Kinds::NONE,
        }
    }

    /// Values that are listed are meant as they are, whatever their types.
    fn assume_type(&mut self) {
        let spoken = self.spoken_of();
        if spoken.split().len() == 1 && self.get("enum").or(self.get("const")).is_none() {
            self.schema.kinds = spoken;
        }
    }

    /// The types that have keywords of their own here.
    fn spoken_of(&self) -> Kinds {
        let keywords = self.present.iter().filter_map(|entry| keyword(&entry.key));
        keywords.map(|keyword| keyword.about).collect()
    }

    fn read_string(&mut self) {
        self.schema.string.length = self.count("minLength", "maxLength");
        if let Some(json) = self.get("pattern")
            && let Some(source) = json.expect_string("a pattern", self.diagnostics())
        {
            let pattern = self.pattern(source, json.span);
            self.schema.string.patterns.extend(pattern);
        }

        if let Some(json) = self.get("format")
            && let Some(name) = json.expect_string("the name of a format", self.diagnostics())
        {
            self.schema.annotations.format = Some(name.to_owned());
            if self.reader.files.options.checks_formats
                || self.dialect.uses(Vocabulary::FormatAssertion)
            {
                self.schema
                    .string
                    .formats
                    .extend(Format::named(name, self.dialect.draft));
            }
        }
    }

    fn read_number(&mut self) {
        (self.schema.number.min, self.schema.number.above) =
            self.bounds("minimum", "exclusiveMinimum");
        (self.schema.number.max, self.schema.number.below) =
            self.bounds("maximum", "exclusiveMaximum");

        let Some(json) = self.get("multipleOf") else {
            return;
        };
        let positive = |json: &Json| json.number().filter(|number| *number > Decimal::new("0"));
        let Some(divisor) = json.expect("a number above 0", self.diagnostics(), positive) else {
            return;
        };
        if significant_digits(divisor.as_str()) > MAX_DIVISOR_DIGITS {
            let message = format!(
                "'multipleOf' is over the limit of {MAX_DIVISOR_DIGITS} significant digits"
            );
            self.diagnostics().error(json.span, message);
        }
        self.schema.number.divisors.push(divisor);
    }

    /// The inclusive and the exclusive bound on one side. In draft 4, the second keyword only says
    /// which of them the first is.
    fn bounds(&mut self, inclusive: &str, exclusive: &str) -> (Option<Decimal>, Option<Decimal>) {
        let bound = self.number(inclusive);
        if self.dialect.draft > Draft::Draft4 {
            (bound, self.number(exclusive))
        } else if self.flag(exclusive) {
            (None, bound)
        } else {
            (bound, None)
        }
    }

    fn read_array(&mut self) -> Result<(), OverLimit> {
        self.schema.array.count = self.count("minItems", "maxItems");
        self.schema.array.is_unique = self.flag("uniqueItems");
        self.schema.array.unevaluated = self.subschema("unevaluatedItems")?;

        let list = self
            .get("items")
            .filter(|json| matches!(json.value, Value::Array(_)));
        let (prefix, rest) = match list {
            None => ("prefixItems", "items"),
            Some(_) if self.dialect.draft < Draft::Draft2020 => ("items", "additionalItems"),
            Some(list) => {
                let help = "2020-12 has 'prefixItems' for that; \
                    if the file is in an earlier draft, name it in '$schema' or with the option 'draft'";
                list.unexpected("one schema for all items", self.diagnostics())
                    .help(help);
                return Ok(());
            }
        };
        self.schema.array.prefix = self.subschemas(prefix)?;
        self.schema.array.rest = self.subschema(rest)?;

        let count = Count {
            min: self.natural("minContains").unwrap_or(1),
            max: self.natural("maxContains"),
        };
        let evaluates = self.dialect.draft == Draft::Draft2020;
        let contained = self.subschema("contains")?;
        self.schema.array.contains = contained.map(|schema| Contains {
            schema,
            count,
            evaluates,
        });
        Ok(())
    }

    fn read_object(&mut self) -> Result<(), OverLimit> {
        self.schema.object.are_present = self.spoken_of().includes(Kinds::OBJECT);
        self.schema.object.count = self.count("minProperties", "maxProperties");
        self.schema.object.additional = self.subschema("additionalProperties")?;
        self.schema.object.names = self.subschema("propertyNames")?;
        self.schema.object.unevaluated = self.subschema("unevaluatedProperties")?;
        if let Some(json) = self.get("required") {
            self.schema.object.required = self.keys(json);
        }

        for entry in self.entries("properties") {
            let schema = self.id(&entry.value)?;
            self.schema
                .object
                .properties
                .insert(entry.key.clone(), schema);
        }
        for entry in self.entries("patternProperties") {
            let schema = self.id(&entry.value)?;
            let pattern = self.pattern(&entry.key, entry.key_span);
            self.schema
                .object
                .patterns
                .extend(pattern.map(|pattern| (pattern, schema)));
        }
        self.read_dependents()
    }

    fn read_dependents(&mut self) -> Result<(), OverLimit> {
        for name in ["dependencies", "dependentRequired", "dependentSchemas"] {
            for Entry { key, value, .. } in self.entries(name) {
                let lists_keys = match name {
                    "dependencies" => matches!(value.value, Value::Array(_)),
                    _ => name == "dependentRequired",
                };
                let schema = if lists_keys {
                    self.requiring(value)?
                } else {
                    self.id(value)?
                };
                self.schema.dependents.push((key.clone(), schema));
            }
        }
        Ok(())
    }

    /// A new schema that requires the keys that `json` lists.
    fn requiring(&mut self, json: &Json) -> Result<SchemaId, OverLimit> {
        let mut schema = Schema::of_kinds(Kinds::ALL, json.span);
        schema.object.required = self.keys(json);
        schema.object.are_present = true;
        self.reader.add(schema)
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

/// The values of keywords. One that is malformed is reported, and then counts as absent.
impl<'a> Keywords<'_, 'a, '_> {
    fn diagnostics(&mut self) -> &mut Diagnostics {
        self.reader.files.diagnostics
    }

    fn get(&self, name: &str) -> Option<&'a Json> {
        let entry = self.present.iter().find(|entry| entry.key == name)?;
        Some(&entry.value)
    }

    fn id(&mut self, json: &'a Json) -> Result<SchemaId, OverLimit> {
        let place = self
            .reader
            .files
            .resources
            .place(json, self.context.place.resource);
        self.reader.id(place, self.context.scope)
    }

    fn subschema(&mut self, name: &str) -> Result<Option<SchemaId>, OverLimit> {
        self.get(name).map(|json| self.id(json)).transpose()
    }

    fn subschemas(&mut self, name: &str) -> Result<Vec<SchemaId>, OverLimit> {
        let json = self.get(name);
        let items =
            json.and_then(|json| json.expect_array("an array of schemas", self.diagnostics()));
        items
            .unwrap_or_default()
            .iter()
            .map(|item| self.id(item))
            .collect()
    }

    fn entries(&mut self, name: &str) -> &'a [Entry] {
        let json = self.get(name);
        json.and_then(|json| json.expect_object("an object", self.diagnostics()))
            .unwrap_or_default()
    }

    fn keys(&mut self, json: &Json) -> Vec<String> {
        let mut keys = Vec::new();
        for item in json
            .expect_array("an array of keys", self.diagnostics())
            .unwrap_or_default()
        {
            keys.extend(
                item.expect_string("a key", self.diagnostics())
                    .map(str::to_owned),
            );
        }
        keys
    }

    fn flag(&mut self, name: &str) -> bool {
        let Some(json) = self.get(name) else {
            return false;
        };
        if !matches!(json.value, Value::Boolean(_)) {
            json.unexpected("true or false", self.diagnostics());
        }
        is_true(Some(json))
    }

    fn number(&mut self, name: &str) -> Option<Decimal> {
        let json = self.get(name)?;
        if let Some(number) = json.number() {
            return Some(number);
        }
        let error = json.unexpected("a number", self.diagnostics());
        if name.starts_with("exclusive") && matches!(json.value, Value::Boolean(_)) {
            error.help("only draft 4 has a boolean here; name that draft in '$schema' or with the option 'draft'");
        }
        None
    }

    /// A count that is too large for 64 bits is as good as the largest that is not.
    fn natural(&mut self, name: &str) -> Option<u64> {
        let read = |json: &Json| {
            let number = json
                .number()
                .filter(|number| *number >= Decimal::new("0"))?;
            let text = number.as_str();
            let rounded = || text.parse::<f64>().map_or(u64::MAX, |float| float as u64);
            is_whole(text).then(|| text.parse().unwrap_or_else(|_| rounded()))
        };
        self.get(name)?
            .expect("an integer of at least 0", self.diagnostics(), read)
    }

    fn count(&mut self, min: &str, max: &str) -> Count {
        Count {
            min: self.natural(min).unwrap_or(0),
            max: self.natural(max),
        }
    }

    fn pattern(&mut self, source: &'a str, span: Span) -> Option<Pattern> {
        if let Some(pattern) = self.reader.patterns.get(source) {
            return Some(pattern.clone());
        }
        match Pattern::new(source, Dialect::JsonSchema) {
            Ok(pattern) => {
                self.reader.patterns.insert(source, pattern.clone());
                Some(pattern)
            }
            Err(error) => {
                self.diagnostics().error(span, error.to_string());
                None
            }
        }
    }
}
