//! From the JSON of a definition to a verified model: the front end of its language, and then the
//! steps that all languages share.

use super::{Language, LoadOptions, values};
use crate::diagnostic::Diagnostics;
use crate::front::concepts::{self, Processed};
use crate::front::{OverLimit, WrittenValues, json_type, rules};
use crate::model::{Model, Verified, simplify};
use crate::source::{Json, Sources};
use crate::trust::Meter;

/// A definition that has been lowered without an error.
pub struct Lowered {
    pub model: Verified,
    pub language: Language,
    /// Only JSON Concepts has this.
    pub processed: Option<Processed>,
}

/// What a front end makes of a definition, which may have errors.
#[derive(Default)]
struct FrontOutput<'a> {
    model: Model,
    values: WrittenValues<'a>,
    processed: Option<Processed>,
}

/// Returns `None` if the definition has errors.
pub fn lower(
    json: &Json,
    language: Language,
    options: &LoadOptions,
    sources: &mut Sources,
    diagnostics: &mut Diagnostics,
) -> Option<Lowered> {
    if let Some(option) = options.schema.first_in_use()
        && language != Language::JsonSchema
    {
        let message = format!(
            "the option '{option}' is for JSON Schema, and this definition is in {language}"
        );
        diagnostics.error(None, message);
    }
    let output = run_front_end(json, language, options, sources, diagnostics);
    match output.and_then(|output| finish(output, language, &sources.meter, diagnostics)) {
        Ok(lowered) => lowered,
        Err(over_limit) => {
            over_limit.at(json.span).report(diagnostics);
            None
        }
    }
}

fn run_front_end<'a>(
    json: &'a Json,
    language: Language,
    options: &LoadOptions,
    sources: &mut Sources,
    diagnostics: &mut Diagnostics,
) -> Result<FrontOutput<'a>, OverLimit> {
    let root = options.root.as_deref();
    let mut output = FrontOutput::default();
    match language {
        Language::Concepts => {
            if let Some(root) = root {
                let message = format!("cannot take '{root}' as the root: concepts have only one");
                let help = "'root' picks one of the named types of a Json-Type library \
                            or a type-rule file";
                diagnostics.error(None, message).help(help);
            }
            if let Some((model, processed)) = concepts::lower(json, sources, diagnostics)? {
                output.model = model;
                output.processed = Some(processed);
            }
        }
        Language::JsonType => {
            output.model = json_type::lower(json, root, &sources.meter, diagnostics)?
        }
        Language::Rules => {
            (output.model, output.values) = rules::lower(json, root, &sources.meter, diagnostics)?
        }
        Language::JsonSchema => output.model = lower_schema(json, options, sources, diagnostics)?,
    }
    Ok(output)
}

/// A default that is not usable is left out, so here the model has to be matched before it is
/// final.
#[cfg(feature = "json-schema")]
fn lower_schema(
    json: &Json,
    options: &LoadOptions,
    sources: &mut Sources,
    diagnostics: &mut Diagnostics,
) -> Result<Model, OverLimit> {
    let root = options.root.as_deref();
    let lowered =
        crate::front::json_schema::lower(json, root, &options.schema, sources, diagnostics)?;
    let (model, defaults) = lowered.unwrap_or_default();
    if defaults.is_empty() {
        return Ok(model);
    }
    if !cfg!(feature = "formats") && model.has_formats() {
        let message =
            "to check defaults against formats, json-shadow needs the Cargo feature 'formats'";
        diagnostics
            .error(None, message)
            .help("for a build script, add it to json-shadow-codegen too");
    }
    match affordable(model, &sources.meter, diagnostics)? {
        Some(model) => values::with_defaults(&model, &defaults, &sources.meter, diagnostics),
        None => Ok(Model::default()),
    }
}

#[cfg(not(feature = "json-schema"))]
fn lower_schema(
    _: &Json,
    _: &LoadOptions,
    _: &mut Sources,
    diagnostics: &mut Diagnostics,
) -> Result<Model, OverLimit> {
    let help = "add features = [\"json-schema\"] to json-shadow (for a build script, to json-shadow-codegen)";
    diagnostics
        .error(None, "JSON Schema needs the Cargo feature 'json-schema'")
        .help(help);
    Ok(Model::default())
}

/// This runs after an error too, so that faults in values are reported together with the others.
fn finish(
    mut output: FrontOutput<'_>,
    language: Language,
    meter: &Meter,
    diagnostics: &mut Diagnostics,
) -> Result<Option<Lowered>, OverLimit> {
    simplify(&mut output.model, meter)?;
    let Some(model) = affordable(output.model, meter, diagnostics)? else {
        return Ok(None);
    };
    values::check(&model, &output.values, meter, diagnostics)?;
    if diagnostics.has_errors() {
        return Ok(None);
    }
    let processed = output.processed;
    Ok(Some(Lowered {
        model,
        language,
        processed,
    }))
}

/// Verifies a model, and pays for what an interpreter will make of it.
#[cfg(feature = "validator")]
fn affordable(
    mut model: Model,
    meter: &Meter,
    diagnostics: &mut Diagnostics,
) -> Result<Option<Verified>, OverLimit> {
    use crate::interpret::{TooCostly, pay_for_tables};
    use crate::model::Kind;
    use crate::trust::TRUST_HELP;

    if !meter.is_limited() {
        return Ok(verify(model, diagnostics));
    }
    for id in model.shapes.ids() {
        meter.check()?;
        if let Kind::Scalar(scalar) = &mut model.shapes[id].kind {
            scalar.settle_words(meter);
        }
    }
    let Some(model) = verify(model, diagnostics) else {
        return Ok(None);
    };
    match pay_for_tables(&model, meter) {
        Ok(()) => Ok(Some(model)),
        Err(TooCostly::Steps(spent)) => Err(spent.into()),
        Err(TooCostly::Collisions) => {
            let message =
                "some keys or words are over the limit on how many may have the same hash";
            diagnostics.error(None, message).help(TRUST_HELP);
            Ok(None)
        }
    }
}

/// Only a validator has a meter that counts.
#[cfg(not(feature = "validator"))]
fn affordable(
    model: Model,
    _: &Meter,
    diagnostics: &mut Diagnostics,
) -> Result<Option<Verified>, OverLimit> {
    Ok(verify(model, diagnostics))
}

fn verify(model: Model, diagnostics: &mut Diagnostics) -> Option<Verified> {
    match Verified::new(model) {
        Ok(model) => Some(model),
        // A front end promises nothing of a definition that it has refused.
        Err(_) if diagnostics.has_errors() => None,
        Err(broken) => {
            let help = "this is a bug in json-shadow; please report it with the definition";
            let error = diagnostics.error(None, format!("internal error: {broken}"));
            error.help(help);
            None
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Kind, Label, Shape};

    fn broken_model() -> Model {
        let mut model = Model::default();
        let shape = model
            .shapes
            .push(Shape::new(Kind::Tuple(Vec::new()), Label::default()));
        model.shapes[shape].kind = Kind::Alias(shape);
        model
    }

    fn messages(diagnostics: &Diagnostics) -> Vec<&str> {
        diagnostics.iter().map(|it| it.message.as_str()).collect()
    }

    #[test]
    fn a_broken_promise_is_an_internal_error() {
        let mut diagnostics = Diagnostics::default();
        assert!(verify(broken_model(), &mut diagnostics).is_none());
        let expected = "internal error: shape 0 of the model breaks the promise that \
                        a match consumes input within 256 shapes";
        assert_eq!(messages(&diagnostics), [expected]);
    }

    #[test]
    fn a_broken_promise_is_not_reported_after_an_error_in_the_definition() {
        let mut diagnostics = Diagnostics::default();
        diagnostics.error(None, "a cycle");
        assert!(verify(broken_model(), &mut diagnostics).is_none());
        assert_eq!(messages(&diagnostics), ["a cycle"]);
    }
}
