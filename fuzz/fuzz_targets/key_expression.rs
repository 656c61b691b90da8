//! Any text is taken or refused as a key expression, and a well-formed one requires the keys that
//! it says.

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

/// A set of keys has bit `n` for `KEYS[n]`. For example, `0b101` is `a` and `_c1`.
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

/// Checks the expression that joins `sets` with `||` on an object of each subset of the keys.
fn assert_required(sets: &[Set]) {
    let texts: Vec<&str> = sets.iter().map(|set| set.text.as_str()).collect();
    let expression = texts.join("||");
    let model = dict(&expression).unwrap().model;
    let interpreter = Interpreter::new(&model);
    for present in 0..=ALL {
        let document = object_with(present);
        let is_valid = interpreter.is_valid(model.root.unwrap(), &document);
        let has_a_whole_set = sets.iter().any(|set| set.keys & present == set.keys);
        assert_eq!(is_valid, has_a_whole_set, "{expression} on {document}");
    }
}

fn object_with(keys: u8) -> String {
    let mut object = Map::new();
    for (bit, (key, _)) in KEYS.into_iter().enumerate() {
        if keys & (1 << bit) != 0 {
            object.insert(key.into(), Value::Null);
        }
    }
    Value::Object(object).to_string()
}

/// An expression with no needless parentheses, and the keys that it stands for.
struct Set {
    text: String,
    /// The precedence of its outermost operator.
    precedence: Precedence,
    keys: u8,
}

/// From the loosest to the tightest.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Precedence {
    Union,
    Intersection,
    Complement,
}

impl Set {
    fn atom(text: &str, keys: u8) -> Self {
        Self {
            text: text.into(),
            precedence: Precedence::Complement,
            keys,
        }
    }

    fn complement(&self) -> Self {
        let text = format!("~{}", self.operand(Precedence::Complement));
        Self::atom(&text, ALL & !self.keys)
    }

    fn intersection(&self, sign: &str, other: &Self) -> Self {
        self.join(
            sign,
            other,
            Precedence::Intersection,
            self.keys & other.keys,
        )
    }

    fn union(&self, other: &Self) -> Self {
        self.join("|", other, Precedence::Union, self.keys | other.keys)
    }

    fn join(&self, sign: &str, other: &Self, precedence: Precedence, keys: u8) -> Self {
        Self {
            text: self.operand(precedence) + sign + &other.operand(precedence),
            precedence,
            keys,
        }
    }

    /// The text, in parentheses if `operator` binds more tightly.
    fn operand(&self, operator: Precedence) -> String {
        if self.precedence < operator {
            format!("({})", self.text)
        } else {
            self.text.clone()
        }
    }
}

fn sets(input: &mut Unstructured<'_>) -> Result<Vec<Set>> {
    let count = input.int_in_range(1..=4)?;
    (0..count).map(|_| set(input, 8)).collect()
}

fn set(input: &mut Unstructured<'_>, depth: usize) -> Result<Set> {
    let last_choice = if depth == 0 { 1 } else { 4 };
    match input.int_in_range(0..=last_choice)? {
        0 => {
            let bit = input.choose_index(KEYS.len())?;
            let (_, spelling) = KEYS[bit];
            Ok(Set::atom(spelling, 1 << bit))
        }
        1 => {
            let &(text, keys) = input.choose(&[("0", 0), ("1", ALL)])?;
            Ok(Set::atom(text, keys))
        }
        2 => Ok(set(input, depth - 1)?.complement()),
        3 => {
            let left = set(input, depth - 1)?;
            let right = set(input, depth - 1)?;
            let sign = input.choose(&["&", " ", "\n& "])?;
            Ok(left.intersection(sign, &right))
        }
        _ => {
            let left = set(input, depth - 1)?;
            let right = set(input, depth - 1)?;
            Ok(left.union(&right))
        }
    }
}
