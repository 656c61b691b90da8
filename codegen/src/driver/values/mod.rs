//! Checks the values that a definition spells out. This takes the interpreter and Rust's number
//! types, neither of which a front end may know.

mod expansion;
#[cfg(feature = "json-schema")]
mod optional;
mod walk;

use crate::diagnostic::Diagnostics;
use crate::front::{OverLimit, WrittenValue, WrittenValues};
use crate::interpret::Interpreter;
use crate::model::Verified;
use crate::trust::Meter;
#[cfg(feature = "json-schema")]
pub use optional::with_defaults;
use walk::{Outline, Walker};

/// Checks that each value is valid, and that each default can be filled in.
pub fn check(
    model: &Verified,
    values: &WrittenValues<'_>,
    meter: &Meter,
    diagnostics: &mut Diagnostics,
) -> Result<(), OverLimit> {
    // An interpreter prepares tables for the whole model, which most definitions can be spared.
    if values.defaults.is_empty() && values.others.is_empty() {
        return Ok(());
    }
    let interpreter = Interpreter::new(model).with_meter(meter);
    for value in &values.others {
        validate(value, &interpreter, meter, diagnostics)?;
    }
    let mut is_valid = Vec::new();
    for (_, default) in values.defaults.iter() {
        is_valid.push(validate(default, &interpreter, meter, diagnostics)?);
    }

    let mut walker = Walker::new(model, &interpreter, values, meter, diagnostics);
    let mut outlines = Vec::new();
    for (id, default) in values.defaults.iter() {
        if is_valid[id.index()] {
            outlines.push(walker.outline(default)?);
        } else {
            outlines.push(Outline::default());
        }
    }
    expansion::check(&values.defaults, &outlines, diagnostics);
    Ok(())
}

/// Returns whether `value` is valid, and reports it if not.
fn validate(
    value: &WrittenValue<'_>,
    interpreter: &Interpreter<'_>,
    meter: &Meter,
    diagnostics: &mut Diagnostics,
) -> Result<bool, OverLimit> {
    meter.spend(2 * value.json.size())?;
    let Err(error) = interpreter.validate(value.shape, value.json.to_string()) else {
        return Ok(true);
    };
    let place = match error.pointer() {
        "" => String::new(),
        pointer => format!(" at {pointer}"),
    };
    let message = format!("{} is invalid{place}: {}", value.subject, error.message());
    diagnostics.error(value.subject.span, message);
    Ok(false)
}
