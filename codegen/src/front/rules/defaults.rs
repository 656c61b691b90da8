//! Checks that each valid default can be filled in: Rust can hold its numbers, and the defaults that apply inside it
//! come to an end before it is too deep or too large.

use std::collections::HashSet;

use super::read::Rules;
use super::shapes::Shapes;
use super::types::{Body, Need, Properties, TypeId};
use super::values::Claim;
use crate::diagnostic::Diagnostics;
use crate::front::builder::{Size, TooLarge, dependency_order};
use crate::interpret::Interpreter;
use crate::model::{Base, Decimal, Kind, MAX_NESTING};
use crate::source::{Entry, Json, Value};

/// How many mebibytes of JSON the defaults inside a default may add to it.
const MAX_GROWTH: usize = 1;

/// A default as it is written.
#[derive(Default)]
struct Outline {
    depth: usize,
    gaps: Vec<Gap>,
}

/// An absent property, which this default fills at this depth.
struct Gap {
    default: usize,
    depth: usize,
}

/// A default with its gaps filled.
#[derive(Clone, Copy, Default)]
struct Extent {
    depth: usize,
    bytes: usize,
}

/// `valid` tells which of the file's defaults match their types.
pub fn check(
    rules: &Rules,
    valid: &[bool],
    shapes: &Shapes,
    interpreter: &Interpreter,
    diagnostics: &mut Diagnostics,
) -> Result<(), TooLarge> {
    let (mut size, mut outlines) = (Size::default(), Vec::new());
    for (default, &is_valid) in rules.defaults.iter().zip(valid) {
        let mut outline = Outline::default();
        if is_valid {
            Walk {
                rules,
                shapes,
                interpreter,
                diagnostics,
                key: default.key,
                size: &mut size,
                outline: &mut outline,
            }
            .value(default.value, default.ty.id(), 0)?;
        }
        outlines.push(outline);
    }
    measure(&rules.defaults, &outlines, diagnostics);
    Ok(())
}

fn measure(defaults: &[Claim], outlines: &[Outline], diagnostics: &mut Diagnostics) {
    let needs: Vec<Vec<usize>> = outlines
        .iter()
        .map(|it| it.gaps.iter().map(|gap| gap.default).collect())
        .collect();
    let order = dependency_order(&needs, |cycle| {
        let Claim { key, span, .. } = defaults[cycle[0]];
        diagnostics
            .error(span, format!("the default of '{key}' never ends: filling it in calls for the same default again"))
            .help(format!("give '{key}' a value inside the default, or leave the property without one"));
    });

    let mut extents = vec![Extent::default(); defaults.len()];
    for index in order {
        let Claim {
            key, value, span, ..
        } = defaults[index];
        let (mut depth, mut growth) = (outlines[index].depth, 0usize);
        for gap in &outlines[index].gaps {
            depth = depth.max(gap.depth + extents[gap.default].depth);
            growth = growth.saturating_add(extents[gap.default].bytes);
        }
        let excess = if depth >= MAX_NESTING {
            format!("nests deeper than the limit of {MAX_NESTING}")
        } else if growth > MAX_GROWTH << 20 {
            format!("grows by more than the limit of {MAX_GROWTH} MiB")
        } else {
            extents[index] = Extent {
                depth,
                bytes: format!(r#""{key}":{value},"#).len() + growth,
            };
            continue;
        };
        // Every default that holds this one is over the limit too.
        diagnostics.error(
            span,
            format!("the default of '{key}' {excess} when the defaults inside it are filled in"),
        );
        return;
    }
}

/// Follows the default of `key` and its type together.
struct Walk<'a> {
    rules: &'a Rules<'a>,
    shapes: &'a Shapes<'a>,
    interpreter: &'a Interpreter<'a>,
    diagnostics: &'a mut Diagnostics,
    key: &'a str,
    /// Counts the gaps of all defaults.
    size: &'a mut Size,
    outline: &'a mut Outline,
}

impl Walk<'_> {
    /// `depth` arrays and objects are around `json`.
    fn value(&mut self, json: &Json, expected: TypeId, depth: usize) -> Result<(), TooLarge> {
        let id = self.deduce(json, expected);
        let ty = &self.rules.types[id];
        match &json.value {
            _ if !ty.is_sound => {}
            Value::Number(number) => self.number(json, number, id),
            Value::Array(items) => {
                self.outline.depth = self.outline.depth.max(depth + 1);
                let item = if let Body::Array(array) = &ty.body {
                    array.items
                } else {
                    None
                };
                for json in items {
                    self.value(json, item.map_or(TypeId::ANY, |item| item.id()), depth + 1)?;
                }
            }
            Value::Object(entries) => {
                self.outline.depth = self.outline.depth.max(depth + 1);
                for Entry { key, value, .. } in entries {
                    self.value(
                        value,
                        ty.body.property(key).map_or(TypeId::ANY, |it| it.ty.id()),
                        depth + 1,
                    )?;
                }
                if let Some(properties) = ty.body.properties() {
                    self.gaps(properties, entries, depth + 1)?;
                }
            }
            Value::Null | Value::Boolean(_) | Value::String(_) => {}
        }
        Ok(())
    }

    fn deduce(&self, json: &Json, expected: TypeId) -> TypeId {
        let mut derived = self.rules.types.candidates(expected);
        // The value is valid, so it is of the last candidate if of no other.
        derived.pop();
        let text = if derived.is_empty() {
            String::new()
        } else {
            json.to_string()
        };
        derived
            .into_iter()
            .find(|id| self.interpreter.is_valid(self.shapes.exact[id], &text))
            .unwrap_or(expected)
    }

    fn gaps(
        &mut self,
        properties: &Properties,
        entries: &[Entry],
        depth: usize,
    ) -> Result<(), TooLarge> {
        let present: HashSet<&str> = entries.iter().map(|entry| entry.key.as_str()).collect();
        for property in &properties.list {
            if let Need::Default(default) = property.need
                && !present.contains(property.key)
            {
                self.size.grow(1)?;
                self.outline.gaps.push(Gap { default, depth });
            }
        }
        Ok(())
    }

    fn number(&mut self, json: &Json, number: &Decimal, id: TypeId) {
        let text = number.as_str();
        let (fits, rust) = match self
            .shapes
            .exact
            .get(&id)
            .map(|&shape| &self.shapes.builder.model[shape].kind)
        {
            Some(Kind::Scalar(scalar)) if scalar.is_unsigned() => {
                (text == "-0" || text.parse::<u64>().is_ok(), "u64")
            }
            Some(Kind::Scalar(scalar)) if scalar.base == Base::Integer => {
                (text.parse::<i64>().is_ok(), "i64")
            }
            _ => (text.parse().is_ok_and(f64::is_finite), "f64"),
        };
        if !fits {
            self.diagnostics.error(
                json.span,
                format!(
                    "the default of '{}' has a number that {rust} cannot hold",
                    self.key
                ),
            );
        }
    }
}
