//! Describe your JSON in a short file, and get Rust types with a matcher that validates and reads
//! it in one pass.
//!
//! Given this definition,
//!
//! ```json
#![doc = include_str!("../docs/samples/queues.concepts.json")]
//! ```
//!
//! a macro generates the types `Document` and `Queue`. The methods that check, read and write
//! documents are in the trait [`Shadow`]:
//!
//! ```
//! use json_shadow::Shadow;
//!
//! mod queues {
//!     json_shadow::include_concepts!("docs/samples/queues.concepts.json");
//! }
//!
//! let document = queues::Document::parse(r#"{"orders": {"retries": 3}, "audit": {}}"#)?;
//! assert_eq!(document.queue[0].name, "orders");
//! assert_eq!(document.queue[0].retries, Some(3));
//!
//! let error = queues::Document::validate(r#"{"orders": {"retries": "many"}}"#).unwrap_err();
//! assert_eq!(error.pointer(), "/orders/retries");
//! # Ok::<(), json_shadow::Error>(())
//! ```
//!
//! To edit a file, parse it, change the value, and call [`Shadow::rewrite`]. That keeps all the
//! text that you did not edit.
//!
//! There is a macro for each language: [`include_concepts!`], [`include_json_type!`],
//! [`include_rules!`] and [`include_json_schema!`]. A build script can get the same code from
//! `Generator`, in the crate `json-shadow-codegen`. For a definition that arrives at run time,
//! the feature `validator` gives a `Validator`. The manual is in the folder `docs` of this package.
//!
//! # Features
//!
//! | feature | default | gives |
//! |---|---|---|
//! | `macros` | on | the macros. Code from a build script or the command line does not need it |
//! | `json-schema` | off | JSON Schema and OpenAPI as a language of definitions, in [`include_json_schema!`] and `Validator` |
//! | `yaml` | off | definitions in YAML, in files called `*.yaml` or `*.yml` |
//! | `formats` | off | the checks for JSON Schema's `format` |
//! | `validator` | off | `Validator`, which loads a definition at run time |
//! | `remote` | off | includes and references from `http` and `https` URLs, in the macros. Vendored ones need no feature |
//! | `float_roundtrip` | off | serde_json's feature of that name, for the whole program |
//!
//! [`Shadow::parse`] always rounds floats correctly. `Deserialize`, [`Shadow::from_value`] and
//! [`Shadow::from_deserializer`] can only judge the numbers that the format has parsed. Without
//! `float_roundtrip`, serde_json can miss the nearest `f64` of a long number, so that a value at
//! its bound is refused. It also hands over `-0` and integers past 64 bits as floats. The manual's
//! page `docs/serde.md` has the details.

#[cfg(any(doctest, test))]
mod manual;

/// Generates the Rust types of a definition in JSON Concepts. The root type is `Document`.
///
/// The path is relative to the crate's manifest, and may be built with `concat!` and `env!`. An
/// edit to the file, or to one that it includes, rebuilds the crate. The types are defined where
/// the macro is called, so give each call a module of its own.
///
/// # Options
///
/// | option | effect |
/// |---|---|
/// | `derive(Ord, Default, …)` | adds derives. `Default`, `PartialOrd` and `Ord` go to the types that can have them, and any other to every type. `Ord` brings `PartialOrd`, and `Default` uses the definition's defaults |
/// | `rename(Document = Config, Queue.name = id, …)` | gives other names to generated types, or to their fields and variants. Keys in JSON stay the same |
/// | `replace(Address = std::net::IpAddr, …)` | puts your own type in the place of a generated one. It needs `Serialize`, `Deserialize`, `Debug`, `Clone` and `PartialEq`. If it refuses a valid value, the error is [`ErrorKind::Conversion`] |
/// | `borrow` | makes strings `Cow<'a, str>`, which borrow from the document unless they have escapes |
/// | `root = "name"` | chooses the named type that a document must be. JSON Concepts has no such types |
/// | `crate = path` | says where this crate is, if it is renamed or re-exported |
///
/// ```
/// use json_shadow::Shadow;
/// use std::borrow::Cow;
///
/// json_shadow::include_concepts!("docs/samples/queues.concepts.json", borrow, rename(Document = Queues));
///
/// let queues = Queues::parse(r#"{"orders": {}}"#)?;
/// assert!(matches!(queues.queue[0].name, Cow::Borrowed("orders")));
/// # Ok::<(), json_shadow::Error>(())
/// ```
#[cfg(feature = "macros")]
pub use json_shadow_macros::include_concepts;

/// Generates the Rust types of a definition in Json-Type.
///
/// It takes the same path and [options](include_concepts!#options) as [`include_concepts!`]. Each
/// entry of a library becomes a type that implements [`Shadow`]. `Deserialize` enforces the whole
/// definition.
#[cfg(feature = "macros")]
pub use json_shadow_macros::include_json_type;

/// Generates the Rust types of a file of type rules.
///
/// It takes the same path and [options](include_concepts!#options) as [`include_concepts!`]. Each
/// named type becomes a Rust type that implements [`Shadow`]. `Deserialize` enforces the whole
/// definition.
///
/// ```
/// json_shadow::include_rules!("examples/config/backup.rules.json", root = "backup");
///
/// assert!(Port::try_from(22).is_ok() && Port::try_from(0).is_err());
/// ```
#[cfg(feature = "macros")]
pub use json_shadow_macros::include_rules;

/// Generates the Rust types of a JSON Schema, or of the schemas in an OpenAPI file. It needs the
/// feature `json-schema`.
///
/// The verdict is the standard's, and the types hold every valid document. It takes the same path
/// and [options](include_concepts!#options) as [`include_concepts!`], and these:
///
/// | option | effect |
/// |---|---|
/// | `root = "#/$defs/pet"` | chooses the subschema that a document must match, by a pointer or by the name of a definition |
/// | `draft = "7"` | names the draft of a file without `$schema`: `4`, `6`, `7`, `2019-09` or, by default, `2020-12` |
/// | `formats` | checks `format`. It needs the feature `formats` |
/// | `defaults` | fills in each absent member that has a `default`, so that its field is no `Option` |
/// | `assume_types` | gives a subschema without `type`, whose keywords all speak of one type, that type |
/// | `map("https://example.com/s/" = "schemas", …)` | reads the URLs with a prefix from a folder |
/// | `replace(format "uuid" = uuid::Uuid, …)` | puts your own type in the place of every string that has a format |
#[cfg(feature = "macros")]
pub use json_shadow_macros::include_json_schema;

#[cfg(feature = "validator")]
pub use json_shadow_codegen::{Error as DefinitionError, Language, Validator, ValidatorBuilder};
pub use json_shadow_runtime::{
    Borrowed, Error, ErrorKind, IndexMap, Json, Map, Matcher, Number, Owned, Scalar, Shadow,
    Source, Value,
};
#[doc(hidden)]
pub use json_shadow_runtime::{generated as __rt, released as __private};
