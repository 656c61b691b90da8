//! Any text is taken or refused as a key expression, and a well-formed one requires the keys that it says.

#![no_main]

use json_shadow_codegen::interpret::Interpreter;
use json_shadow_codegen::{Definition, Error, LoadOptions};
use libfuzzer_sys::arbitrary::{Result, Unstructured};
use libfuzzer_sys::fuzz_target;
use serde_json::{Map, Value, json};

/// Each key of the dict, and how an expression spells it.
const KEYS: [(&str, &str); 5] = [
    ("a", "a"),
    ("b", "`b`"),
    ("_c1", "_c1"),
    ("é |", "`é |`"),
    ("`", "````"),
];
const ALL: u8 = (1 << KEYS.len()) - 1;

fuzz_target!(|bytes: &[u8]| {
    if let Err(error) = dict(&String::from_utf8_lossy(bytes)) {
        assert!(error.to_string().contains("fuzz.type.json:1:"), "{error}");
    }
    if let Ok(sets) = sets(&mut Unstructured::new(bytes)) {
        assert_required(&sets);
    }
});

fn dict(expression: &str) -> Result<Definition, Error> {
    let members = KEYS.map(|(key, _)| json!({"name": key, "type": "null"}));
    let text = json!({"type": "dict", "args": members, "expr": expression}).to_string();
    Definition::read(
        text.as_bytes(),
        "fuzz.type.json",
        "",
        &LoadOptions::default(),
    )
}

/// Tries every subset of the keys.
fn assert_required(sets: &[Set]) {
    let expression = sets
        .iter()
        .map(|set| set.text.as_str())
        .collect::<Vec<_>>()
        .join("||");
    let model = dict(&expression).unwrap().model;
    let interpreter = Interpreter::new(&model);
    for present in 0..=ALL {
        let keys = KEYS
            .iter()
            .enumerate()
            .filter(|(bit, _)| present >> bit & 1 == 1);
        let document = Value::Object(
            keys.map(|(_, &(key, _))| (key.into(), Value::Null))
                .collect::<Map<_, _>>(),
        );
        let is_valid = interpreter.is_valid(model.root.unwrap(), document.to_string());
        assert_eq!(
            is_valid,
            sets.iter().any(|set| set.keys & !present == 0),
            "{expression} on {document}"
        );
    }
}

/// An expression with no needless parentheses, and its value as a bit for each key.
struct Set {
    text: String,
    binding: Binding,
    keys: u8,
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Union,
    Intersection,
    Complement,
}

impl Set {
    fn operand(&self, of: Binding) -> String {
        if self.binding < of {
            format!("({})", self.text)
        } else {
            self.text.clone()
        }
    }
}

fn sets(input: &mut Unstructured<'_>) -> Result<Vec<Set>> {
    (0..input.int_in_range(1..=4)?)
        .map(|_| set(input, 8))
        .collect()
}

fn set(input: &mut Unstructured<'_>, depth: usize) -> Result<Set> {
    let (text, binding, keys) = match input.int_in_range(0..=if depth == 0 { 1 } else { 4 })? {
        0 => {
            let bit = input.choose_index(KEYS.len())?;
            (KEYS[bit].1.into(), Binding::Complement, 1 << bit)
        }
        1 => {
            let &(text, keys) = input.choose(&[("0", 0), ("1", ALL)])?;
            (text.into(), Binding::Complement, keys)
        }
        2 => {
            let inner = set(input, depth - 1)?;
            (
                format!("~{}", inner.operand(Binding::Complement)),
                Binding::Complement,
                ALL & !inner.keys,
            )
        }
        operator => {
            let (left, right) = (set(input, depth - 1)?, set(input, depth - 1)?);
            let (sign, binding, keys) = match operator {
                3 => (
                    *input.choose(&["&", " ", "\n& "])?,
                    Binding::Intersection,
                    left.keys & right.keys,
                ),
                _ => ("|", Binding::Union, left.keys | right.keys),
            };
            (
                left.operand(binding) + sign + &right.operand(binding),
                binding,
                keys,
            )
        }
    };
    Ok(Set {
        text,
        binding,
        keys,
    })
}
