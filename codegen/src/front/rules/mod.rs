//! The front end for type rules.
//!
//! `read` checks a file and resolves it to `types`, a `scope`, and the `values` that it spells out.
//! `shapes` then lowers those to the model.

mod hierarchy;
mod read;
mod scope;
mod shapes;
mod types;
mod values;

use super::{OverLimit, WrittenValues};
use crate::diagnostic::Diagnostics;
use crate::model::Model;
use crate::source::Json;
use crate::trust::Meter;
use scope::Scope;
use shapes::Lowering;
use types::Types;
use values::TypedValue;

/// All that a file says.
struct Rules<'a> {
    types: Types<'a>,
    scope: Option<Scope<'a>>,
    defaults: Vec<TypedValue<'a>>,
    /// Expected values, and the values of a metatype's keys.
    other_values: Vec<TypedValue<'a>>,
}

/// `root` picks a type to check documents against, in place of the scope.
pub fn lower<'a>(
    json: &'a Json,
    root: Option<&str>,
    meter: &Meter,
    diagnostics: &mut Diagnostics,
) -> Result<(Model, WrittenValues<'a>), OverLimit> {
    let Some(entries) = json.expect_object("an object of named types", diagnostics) else {
        return Ok(Default::default());
    };
    if entries.is_empty() {
        diagnostics.error(json.span, "the file has no types and no 'validate'");
    }
    let rules = read::rules(entries, meter, diagnostics)?;

    let mut lowering = Lowering::new(&rules, meter);
    lowering.named_types()?;
    lowering.values()?;
    if let (Some(scope), None) = (&rules.scope, root) {
        scope.lower(&mut lowering)?;
    } else if let Some(ty) = rules.types.names.root(root, diagnostics) {
        lowering.builder.model.root = Some(lowering.deduced(ty)?);
    }
    lowering.check(entries, diagnostics)?;
    Ok(lowering.finish())
}
