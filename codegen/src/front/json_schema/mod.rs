//! JSON Schema, drafts 4 to 2020-12, and the schemas of OpenAPI 3.0 and 3.1.
//!
//! ```text
//! files ─► read ─► schemas ─► algebra ─► conjunctions ─► lower ─► model
//! ```
//!
//! - [`read`] follows references across files, and turns each subschema into a
//!   [`Schema`](schema::Schema) that is the same for all drafts.
//! - [`algebra`] merges `allOf` and `$ref` into conjunctions, and proves what cannot match.
//! - [`lower`] splits a conjunction into alternatives, and each of those by JSON type. What is left
//!   over becomes a guard.

mod algebra;
mod kinds;
mod lower;
mod read;
mod schema;

use super::{OptionalDefault, OverLimit, SchemaOptions};
use crate::diagnostic::Diagnostics;
use crate::model::Model;
use crate::source::{Json, Sources};
use algebra::Algebra;
#[cfg(feature = "cli")]
pub use read::offline::{decode, mapped_path, meta_schema_at};

/// Returns the model, and the defaults that its fields get if they are valid. Returns `None` if the
/// schema has errors.
pub fn lower(
    json: &Json,
    root: Option<&str>,
    options: &SchemaOptions,
    sources: &mut Sources,
    diagnostics: &mut Diagnostics,
) -> Result<Option<(Model, Vec<OptionalDefault>)>, OverLimit> {
    let schemas = read::read(json, root, options, sources, diagnostics)?;
    if diagnostics.has_errors() {
        return Ok(None);
    }
    let Some(algebra) = Algebra::new(&schemas, &sources.meter, diagnostics)? else {
        return Ok(None);
    };
    lower::lower(&algebra).map(Some)
}
