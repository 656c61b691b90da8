//! Gives the strings of a format that has only text the types that the definition expects.
//!
//! ```text
//! query        port=22&name=22&tag=a&tag=b
//! transcript   {"port":"22","name":"22","tag":"a","tag":"b"}
//! retyped      {"port":22,"name":"22","tag":["a","b"]}
//! ```
//!
//! This works on the finished transcript, so the tag of a union may come after the members whose
//! types it decides. Nothing is refused here: what does not fit is left for the matcher to explain.

use std::borrow::Cow;
use std::collections::HashMap;

use serde_json::Number;

use super::expected::{Expected, Glimpse};
use crate::pattern::Budget;
use crate::reader::{Starts, spells_number};
use crate::rewrite::node::{Indexed, Kind, Node};
use crate::sniff::EmptyText;
use crate::writer::push_string;

/// Returns the JSON text `transcript` with the types that are `expected` of it.
pub(super) fn retype(transcript: &str, expected: &Expected, empty_text: EmptyText) -> String {
    let mut retyper = Retyper {
        json: String::new(),
        empty_text,
        budget: Budget::default(),
    };
    retyper.put_value(Indexed::original(transcript).root(), expected);
    retyper.json
}

struct Retyper {
    json: String,
    empty_text: EmptyText,
    budget: Budget,
}

/// How badly an object fits one alternative. Each kind of fault outweighs any number of the next.
#[derive(Default, PartialEq, Eq, PartialOrd, Ord)]
struct Misfits {
    tags: usize,
    unknown_keys: usize,
    others: usize,
}

/// The values of each key of an object, in their order.
type ValuesByKey<'t> = HashMap<Cow<'t, str>, Vec<Node<'t>>>;

impl Retyper {
    fn put_value(&mut self, value: Node<'_>, expected: &Expected) {
        match value.kind() {
            Kind::Object => self.put_object(value, expected),
            Kind::Array => {
                let items: Vec<_> = value.parts().map(|part| part.value).collect();
                self.put_array(&items, expected);
            }
            Kind::Scalar if self.is_lone_item(value, expected) => {
                self.json.push('[');
                self.put_scalar(value, &expected.item(0));
                self.json.push(']');
            }
            Kind::Scalar => self.put_scalar(value, expected),
        }
    }

    fn put_array(&mut self, items: &[Node<'_>], expected: &Expected) {
        self.json.push('[');
        for (index, &item) in items.iter().enumerate() {
            self.put_comma();
            self.put_value(item, &expected.item(index));
        }
        self.json.push(']');
    }

    fn put_object(&mut self, object: Node<'_>, expected: &Expected) {
        let mut values_by_key = ValuesByKey::new();
        for part in object.parts() {
            let values = values_by_key.entry(part.name()).or_default();
            values.push(part.value);
        }
        let chosen = self.best_alternative(object, &values_by_key, expected);

        self.json.push('{');
        for part in object.parts() {
            let key = part.name();
            let values = &values_by_key[&key];
            let member = chosen.member(&key, &mut self.budget);
            if values.len() > 1 && member.kinds().overlaps(Starts::ARRAY) {
                // A repeated key is one array, which stands where the key first appears.
                if values[0].start == part.value.start {
                    self.put_key(&key);
                    self.put_array(values, &member);
                }
            } else if !self.is_absent(&key, part.value, &chosen) {
                self.put_key(&key);
                self.put_value(part.value, &member);
            }
        }
        self.json.push('}');
    }

    fn put_scalar(&mut self, scalar: Node<'_>, expected: &Expected) {
        let readings = readings(scalar.text());
        let fitting = readings
            .iter()
            .find(|reading| expected.admits(reading, &mut self.budget));
        // A port of `0` is then blamed for its range, and not for being a string.
        let of_right_kind = readings
            .iter()
            .find(|reading| expected.kinds().overlaps(reading.kind));
        match fitting.or(of_right_kind) {
            Some(reading) if reading.kind != Starts::STRING => self.json.push_str(&reading.text),
            _ => self.json.push_str(scalar.text()),
        }
    }

    fn put_key(&mut self, key: &str) {
        self.put_comma();
        push_string(&mut self.json, key);
        self.json.push(':');
    }

    /// Puts a comma, unless an array or object has just been opened.
    fn put_comma(&mut self) {
        if !self.json.ends_with(['[', '{']) {
            self.json.push(',');
        }
    }

    /// The first of the alternatives that `object` fits best.
    fn best_alternative(
        &mut self,
        object: Node<'_>,
        values_by_key: &ValuesByKey<'_>,
        expected: &Expected,
    ) -> Expected {
        let mut alternatives = expected.objects();
        if alternatives.len() < 2 {
            return alternatives.pop().unwrap_or_default();
        }
        let best = alternatives
            .into_iter()
            .min_by_key(|alternative| self.misfits(object, values_by_key, alternative));
        best.unwrap_or_default()
    }

    fn misfits(
        &mut self,
        object: Node<'_>,
        values_by_key: &ValuesByKey<'_>,
        alternative: &Expected,
    ) -> Misfits {
        let mut misfits = Misfits::default();
        for part in object.parts() {
            let key = part.name();
            let member = alternative.member(&key, &mut self.budget);
            let fits = self.fits(part.value, &member)
                || self.fits(part.value, &member.item(0))
                || self.is_absent(&key, part.value, alternative);
            if fits {
                continue;
            }
            if member.is_tag() {
                misfits.tags += 1;
            } else if member.kinds() == Starts::NONE {
                misfits.unknown_keys += 1;
            } else {
                misfits.others += 1;
            }
        }
        if let Some(table) = alternative.as_object() {
            misfits.others += table.count_missing(&|key| values_by_key.contains_key(key));
        }
        misfits
    }

    fn fits(&mut self, value: Node<'_>, expected: &Expected) -> bool {
        let admits = |reading| expected.admits(reading, &mut self.budget);
        readings(value.text()).iter().any(admits)
    }

    /// Whether `scalar` stands for an array of one item, as a key does that could have repeated.
    fn is_lone_item(&mut self, scalar: Node<'_>, expected: &Expected) -> bool {
        if expected.kinds() == Starts::ARRAY {
            return true;
        }
        !self.fits(scalar, expected) && self.fits(scalar, &expected.item(0))
    }

    /// Whether `value` is the format's way to leave the member `key` out of `object`.
    fn is_absent(&mut self, key: &str, value: Node<'_>, object: &Expected) -> bool {
        if self.empty_text != EmptyText::MayBeAbsent || value.text() != r#""""# {
            return false;
        }
        let is_required = object.as_object().is_some_and(|table| table.requires(key));
        let member = object.member(key, &mut self.budget);
        !is_required && !self.fits(value, &member)
    }
}

/// The values that `json` can stand for. A string is itself first, and then whatever it spells.
fn readings(json: &str) -> Vec<Glimpse<'_>> {
    let literal = Glimpse::of(json);
    let spelt = match literal.kind {
        Starts::STRING => spelt_by(&literal.text),
        _ => None,
    };
    let mut readings = vec![literal];
    readings.extend(spelt);
    readings
}

/// The boolean, null or number that `text` spells.
fn spelt_by(text: &str) -> Option<Glimpse<'static>> {
    match text {
        "true" => Some(Glimpse::of("true")),
        "false" => Some(Glimpse::of("false")),
        "" | "null" => Some(Glimpse::of("null")),
        _ => Some(Glimpse {
            kind: Starts::NUMBER,
            text: json_number(text)?.into(),
        }),
    }
}

/// The JSON text of the number that `text` spells. Like Rust, this also reads `007`, `+5` and `.5`.
pub(super) fn json_number(text: &str) -> Option<String> {
    if spells_number(text) {
        return Some(text.to_owned());
    }
    if let Ok(integer) = text.parse::<i128>() {
        return Some(integer.to_string());
    }
    let float = Number::from_f64(text.parse().ok()?)?;
    Some(float.to_string())
}
