//! The front end for type rules.
//!
//! [`read`] checks a file and resolves it to [`types`]; [`shapes`] and [`scope`] lower those; and once the model is
//! whole, [`values`] holds the values that the file spells out against it.

mod defaults;
mod hierarchy;
mod read;
mod scope;
mod shapes;
mod types;
mod values;

use self::shapes::Shapes;
use crate::diagnostic::Diagnostics;
use crate::front::builder::ModelBuilder;
use crate::model::Model;
use crate::source::Json;

/// Checks a definition and lowers it. `root` picks a type to check documents against, in place of the scope.
pub fn lower(json: &Json, root: Option<&str>, diagnostics: &mut Diagnostics) -> Option<Model> {
    ModelBuilder::build(json, diagnostics, |builder, diagnostics| {
        let Some(entries) = json.expect_object("an object of named types", diagnostics) else {
            return Ok(());
        };
        if entries.is_empty() {
            diagnostics.error(json.span, "the file has no types and no 'validate'");
        }
        let rules = read::rules(entries, diagnostics)?;
        let mut shapes = Shapes::new(&rules, builder)?;
        let root = match (&rules.scope, root) {
            (Some(scope), None) => Some(scope.lower(&mut shapes)?),
            _ => rules
                .types
                .names
                .root(root, diagnostics)
                .map(|ty| shapes.deduced(ty))
                .transpose()?,
        };
        shapes.builder.model.root = root;
        values::check(&rules, &shapes, diagnostics)
    })
}
