//! Gives fields the defaults that turn out to be usable. Any other only gets a warning.

use super::walk::{Outline, Walker};
use super::{expansion, validate};
use crate::diagnostic::Diagnostics;
use crate::front::{OptionalDefault, OverLimit, Subject, WrittenValue, WrittenValues};
use crate::interpret::Interpreter;
use crate::model::{Content, Kind, Model, Presence, Verified};
use crate::trust::Meter;

/// Returns `model` with each of the `defaults` that is valid, and that can be filled in.
pub fn with_defaults(
    model: &Verified,
    defaults: &[OptionalDefault],
    meter: &Meter,
    diagnostics: &mut Diagnostics,
) -> Result<Model, OverLimit> {
    let interpreter = Interpreter::new(model).with_meter(meter);
    let mut usable = Vec::new();
    for default in defaults {
        let mut faults = Diagnostics::default();
        validate(&written(default), &interpreter, meter, &mut faults)?;
        if warn(&faults, diagnostics) {
            usable.push(default);
        }
    }

    // Without a default that is dropped, those that hold it may be usable after all.
    loop {
        let faults = faults_of(model, &interpreter, &usable, meter)?;
        if warn(&faults, diagnostics) {
            break;
        }
        let is_at_fault = |default: &OptionalDefault| {
            let span = default.json.span;
            let mut places = faults.iter().filter_map(|fault| fault.span);
            places.any(|it| it.file == span.file && (span.start..span.end).contains(&it.start))
        };
        usable.retain(|default| !is_at_fault(default));
    }

    let mut model = Model::clone(model);
    for default in usable {
        if let Kind::Record(record) = &mut model.shapes[default.record].kind
            && let Content::One { presence, .. } = &mut record.fields[default.field].content
        {
            *presence = Presence::Default(default.json.to_string());
        }
    }
    Ok(model)
}

fn written(default: &OptionalDefault) -> WrittenValue<'_> {
    WrittenValue {
        subject: Subject {
            role: "default",
            key: &default.key,
            span: default.json.span,
        },
        json: &default.json,
        shape: default.shape,
    }
}

/// The faults of some valid `defaults`: numbers that do not fit, and fillings that never end.
fn faults_of(
    model: &Verified,
    interpreter: &Interpreter<'_>,
    defaults: &[&OptionalDefault],
    meter: &Meter,
) -> Result<Diagnostics, OverLimit> {
    let mut values = WrittenValues::default();
    for default in defaults {
        let id = values.defaults.push(written(default));
        values
            .field_defaults
            .insert((default.record, default.field), id);
    }

    let mut faults = Diagnostics::default();
    let mut walker = Walker::new(model, interpreter, &values, meter, &mut faults);
    let outlines = values
        .defaults
        .iter()
        .map(|(_, default)| walker.outline(default));
    let outlines = outlines.collect::<Result<Vec<Outline<'_>>, OverLimit>>()?;
    expansion::check(&values.defaults, &outlines, &mut faults);
    Ok(faults)
}

/// Turns `faults` into warnings. Returns whether there are none.
fn warn(faults: &Diagnostics, diagnostics: &mut Diagnostics) -> bool {
    for fault in faults.iter() {
        diagnostics
            .warning(fault.span, &fault.message)
            .help("this default is not used");
    }
    faults.iter().next().is_none()
}
