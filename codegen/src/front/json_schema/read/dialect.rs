//! Which keywords there are, and in which drafts and vocabularies each counts.

use json_shadow_runtime::private::Draft;
use json_shadow_runtime::private::Draft::{Draft4, Draft6, Draft7, Draft2019, Draft2020};

use crate::front::json_schema::kinds::Kinds;

/// Each draft, with what options call it and the path of its meta-schema.
const DRAFTS: [(Draft, &str, &str); 5] = [
    (Draft4, "4", "draft-04/schema"),
    (Draft6, "6", "draft-06/schema"),
    (Draft7, "7", "draft-07/schema"),
    (Draft2019, "2019-09", "draft/2019-09/schema"),
    (Draft2020, "2020-12", "draft/2020-12/schema"),
];

/// The rules by which the subschemas of one resource are read.
#[derive(Clone, Copy)]
pub struct SchemaDialect {
    pub draft: Draft,
    /// OpenAPI 3.0 has the keywords of draft 4, but no identifiers, and `nullable` counts.
    pub is_openapi_3_0: bool,
    /// A bit for each [`Vocabulary`] that is in use.
    vocabularies: u8,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Vocabulary {
    /// The keywords that count whatever the meta-schema says.
    Core,
    Applicator,
    Unevaluated,
    Validation,
    FormatAssertion,
}

/// Where a keyword has subschemas.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Holds {
    Nothing,
    /// Its value is a schema, or an array of them.
    Schemas,
    /// Its value is an object of schemas.
    Members,
    /// The same, and their keys name types.
    Definitions,
}

pub struct Keyword {
    pub name: &'static str,
    first: Draft,
    last: Draft,
    vocabulary: Vocabulary,
    pub holds: Holds,
    /// The one type that it speaks of, if it ignores values of all others.
    pub about: Kinds,
}

impl Keyword {
    const fn new(name: &'static str, vocabulary: Vocabulary, holds: Holds, about: Kinds) -> Self {
        Self {
            name,
            first: Draft4,
            last: Draft2020,
            vocabulary,
            holds,
            about,
        }
    }

    const fn since(self, first: Draft) -> Self {
        Self { first, ..self }
    }

    const fn until(self, last: Draft) -> Self {
        Self { last, ..self }
    }

    /// Whether to ignore it would let invalid values through.
    pub fn is_assertion(&self) -> bool {
        self.vocabulary != Vocabulary::Core
    }
}

const fn core(name: &'static str) -> Keyword {
    Keyword::new(name, Vocabulary::Core, Holds::Nothing, Kinds::NONE)
}

const fn definitions(name: &'static str) -> Keyword {
    Keyword::new(name, Vocabulary::Core, Holds::Definitions, Kinds::NONE)
}

const fn validation(name: &'static str, about: Kinds) -> Keyword {
    Keyword::new(name, Vocabulary::Validation, Holds::Nothing, about)
}

const fn applicator(name: &'static str, about: Kinds) -> Keyword {
    Keyword::new(name, Vocabulary::Applicator, Holds::Schemas, about)
}

const fn by_key(name: &'static str) -> Keyword {
    Keyword::new(name, Vocabulary::Applicator, Holds::Members, Kinds::OBJECT)
}

const fn unevaluated(name: &'static str, about: Kinds) -> Keyword {
    Keyword::new(name, Vocabulary::Unevaluated, Holds::Schemas, about).since(Draft2019)
}

/// The most common ones are first.
pub const KEYWORDS: &[Keyword] = &[
    validation("type", Kinds::NONE),
    core("description"),
    core("$ref"),
    core("title"),
    by_key("properties"),
    applicator("additionalProperties", Kinds::OBJECT),
    core("default"),
    applicator("items", Kinds::ARRAY),
    validation("required", Kinds::OBJECT),
    validation("enum", Kinds::NONE),
    validation("const", Kinds::NONE).since(Draft6),
    applicator("allOf", Kinds::NONE),
    applicator("anyOf", Kinds::NONE),
    applicator("oneOf", Kinds::NONE),
    applicator("not", Kinds::NONE),
    applicator("if", Kinds::NONE).since(Draft7),
    applicator("then", Kinds::NONE).since(Draft7),
    applicator("else", Kinds::NONE).since(Draft7),
    core("format"),
    validation("pattern", Kinds::STRING),
    validation("minLength", Kinds::STRING),
    validation("maxLength", Kinds::STRING),
    validation("minimum", Kinds::NUMBER),
    validation("maximum", Kinds::NUMBER),
    validation("exclusiveMinimum", Kinds::NUMBER),
    validation("exclusiveMaximum", Kinds::NUMBER),
    validation("multipleOf", Kinds::NUMBER),
    applicator("prefixItems", Kinds::ARRAY).since(Draft2020),
    applicator("additionalItems", Kinds::ARRAY).until(Draft2019),
    applicator("contains", Kinds::ARRAY).since(Draft6),
    validation("minContains", Kinds::ARRAY).since(Draft2019),
    validation("maxContains", Kinds::ARRAY).since(Draft2019),
    validation("minItems", Kinds::ARRAY),
    validation("maxItems", Kinds::ARRAY),
    validation("uniqueItems", Kinds::ARRAY),
    unevaluated("unevaluatedItems", Kinds::ARRAY),
    by_key("patternProperties"),
    applicator("propertyNames", Kinds::OBJECT).since(Draft6),
    validation("minProperties", Kinds::OBJECT),
    validation("maxProperties", Kinds::OBJECT),
    by_key("dependencies"),
    by_key("dependentSchemas").since(Draft2019),
    validation("dependentRequired", Kinds::OBJECT).since(Draft2019),
    unevaluated("unevaluatedProperties", Kinds::OBJECT),
    definitions("definitions"),
    definitions("$defs"),
    core("$schema"),
    core("id").until(Draft4),
    core("$id").since(Draft6),
    core("$anchor").since(Draft2019),
    core("$recursiveAnchor").since(Draft2019).until(Draft2019),
    core("$recursiveRef").since(Draft2019).until(Draft2019),
    core("$dynamicAnchor").since(Draft2020),
    core("$dynamicRef").since(Draft2020),
    core("$vocabulary"),
    core("$comment"),
    core("deprecated"),
    core("example"),
    core("examples"),
    core("readOnly"),
    core("writeOnly"),
    core("contentEncoding"),
    core("contentMediaType"),
    Keyword::new(
        "contentSchema",
        Vocabulary::Core,
        Holds::Schemas,
        Kinds::NONE,
    ),
    core("nullable"),
    core("discriminator"),
];

/// The keyword of any draft that has this `name`.
pub fn keyword(name: &str) -> Option<&'static Keyword> {
    KEYWORDS.iter().find(|keyword| keyword.name == name)
}

impl SchemaDialect {
    /// The dialect of a draft's own meta-schema.
    pub fn of(draft: Draft) -> Self {
        Self::bare(draft)
            .with(Vocabulary::Applicator)
            .with(Vocabulary::Unevaluated)
            .with(Vocabulary::Validation)
    }

    /// A dialect with no vocabulary but the core.
    pub fn bare(draft: Draft) -> Self {
        let dialect = Self {
            draft,
            is_openapi_3_0: false,
            vocabularies: 0,
        };
        dialect.with(Vocabulary::Core)
    }

    /// The dialect of the schemas in a file whose key `openapi` has this `version`.
    pub fn of_openapi(version: &str) -> Option<Self> {
        let mut numbers = version.split('.');
        match (numbers.next()?, numbers.next()?) {
            ("3", "0") => Some(Self {
                is_openapi_3_0: true,
                ..Self::of(Draft4)
            }),
            ("3", "1") => Some(Self::of(Draft2020)),
            _ => None,
        }
    }

    /// Adds the vocabulary with this `uri`. Returns `None` if it is unknown.
    pub fn with_named(self, uri: &str) -> Option<Self> {
        if uri.starts_with("https://spec.openapis.org/oas/") {
            return Some(self);
        }
        let path = uri.strip_prefix("https://json-schema.org/draft/")?;
        Some(match path.split_once("/vocab/")? {
            ("2019-09", "applicator") => self
                .with(Vocabulary::Applicator)
                .with(Vocabulary::Unevaluated),
            (_, "applicator") => self.with(Vocabulary::Applicator),
            (_, "unevaluated") => self.with(Vocabulary::Unevaluated),
            (_, "validation") => self.with(Vocabulary::Validation),
            (_, "format-assertion") => self.with(Vocabulary::FormatAssertion),
            (_, "core" | "meta-data" | "content" | "format" | "format-annotation") => self,
            _ => return None,
        })
    }

    fn with(mut self, vocabulary: Vocabulary) -> Self {
        self.vocabularies |= 1 << vocabulary as u8;
        self
    }

    pub fn uses(self, vocabulary: Vocabulary) -> bool {
        self.vocabularies & (1 << vocabulary as u8) != 0
    }

    /// Whether `keyword` is one of its draft's.
    pub fn knows(self, keyword: &Keyword) -> bool {
        (keyword.first..=keyword.last).contains(&self.draft)
    }

    /// Whether the keyword with this `name` counts.
    pub fn has(self, name: &str) -> bool {
        keyword(name).is_some_and(|it| self.knows(it) && self.uses(it.vocabulary))
    }

    /// Whether a `$ref` makes the keywords beside it void.
    pub fn ignores_siblings(self) -> bool {
        self.draft <= Draft7
    }

    /// What `type` means by "integer".
    pub fn integers(self) -> Kinds {
        if self.draft == Draft4 && !self.is_openapi_3_0 {
            Kinds::PLAIN_INTEGER
        } else {
            Kinds::INTEGER
        }
    }

    /// What messages call it.
    pub fn name(self) -> String {
        if self.is_openapi_3_0 {
            return "OpenAPI 3.0".into();
        }
        format!("draft {}", DRAFTS[self.draft as usize].1)
    }
}

/// What options call each draft.
pub fn draft_names() -> [&'static str; 5] {
    DRAFTS.map(|(_, name, _)| name)
}

pub fn draft_called(name: &str) -> Option<Draft> {
    let (draft, ..) = DRAFTS.into_iter().find(|&(_, known, _)| known == name)?;
    Some(draft)
}

/// The draft whose meta-schema a `$schema` names. People write its URL in several ways.
pub fn draft_at(url: &str) -> Option<Draft> {
    let (_, address) = url.trim_end_matches('#').split_once("://")?;
    if address.starts_with("spec.openapis.org/oas/3.1/dialect/") {
        return Some(Draft2020);
    }
    let path = address.strip_prefix("json-schema.org/")?;
    let path = path.replace("hyper-schema", "schema");
    let (draft, ..) = DRAFTS.into_iter().find(|&(.., known)| known == path)?;
    Some(draft)
}

/// Whether `url` is the old way to ask for whatever draft is the latest.
pub fn asks_for_latest_draft(url: &str) -> bool {
    let address = url.trim_end_matches('#').split_once("://");
    matches!(address, Some((_, "json-schema.org/schema")))
}
