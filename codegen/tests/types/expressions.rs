//! Key expressions.

use json_shadow_codegen::model::Presence::{Optional, Required};
use serde_json::{Value, json};

use crate::json_type::record;
use crate::support::{Source, json_type};

const KEYS: [&str; 4] = ["a", "b", "c", "d"];

/// A set of [`KEYS`] is a bit for each, so `0b0101` is `a` and `c`.
const ALL_KEYS: u8 = 0b1111;

/// A dict in which each of `keys` is a boolean.
pub fn dict(keys: &[impl AsRef<str>], expression: &str) -> Source {
    let members: Vec<_> = keys
        .iter()
        .map(|key| (key.as_ref(), json!("boolean")))
        .collect();
    let mut dict = record("dict", &members);
    dict["expr"] = json!(expression);
    json_type(dict)
}

/// A document in which each of `keys` is `true`.
fn object<'a>(keys: impl IntoIterator<Item = &'a str>) -> String {
    let object: Value = keys.into_iter().map(|key| (key, true)).collect();
    object.to_string()
}

/// Asserts that an object of some of [`KEYS`] is valid just when it has all of one of `sets`.
#[track_caller]
fn assert_sets(expression: &str, sets: &[u8]) {
    let compiled = dict(&KEYS, expression).compile();
    for present in 0..=ALL_KEYS {
        let bits = (0..KEYS.len()).filter(|bit| present & (1 << bit) != 0);
        let document = object(bits.map(|bit| KEYS[bit]));
        let has_a_set = sets.iter().any(|set| set & present == *set);
        let is_valid = compiled.is_valid(&document);
        assert_eq!(is_valid, has_a_set, "{expression} on {document}");
    }
}

/// A linear congruential generator.
struct Random(u32);

impl Random {
    fn below(&mut self, end: u32) -> u32 {
        self.0 = self.0.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        (self.0 >> 16) % end
    }

    /// An operand that nests at most `depth` deep, and the set of keys that it stands for.
    fn operand(&mut self, depth: u32) -> (String, u8) {
        let leaves = 6;
        match self.below(if depth == 0 { leaves } else { leaves + 10 }) {
            key @ 0..4 => (KEYS[key as usize].to_owned(), 1 << key),
            4 => ("0".to_owned(), 0),
            5 => ("1".to_owned(), ALL_KEYS),
            operator => {
                let (left, left_set) = self.operand(depth - 1);
                let (right, right_set) = self.operand(depth - 1);
                match operator % 5 {
                    0 => (format!("~{left}"), !left_set & ALL_KEYS),
                    1 => (format!("({left}&{right})"), left_set & right_set),
                    2 => (format!("({left} {right})"), left_set & right_set),
                    _ => (format!("({left}|{right})"), left_set | right_set),
                }
            }
        }
    }
}

#[test]
fn operators_bind_from_complement_to_either() {
    assert_sets("0", &[0]);
    assert_sets("1", &[0b1111]);
    assert_sets("~b~d", &[0b0101]);
    assert_sets("~b | b", &[0b1111]);
    assert_sets("d | ~a & b", &[0b1010]);
    assert_sets("(d | ~a) & b", &[0b0010]);
    assert_sets("a | b || c\n|\td", &[0b0011, 0b1100]);
    assert_sets("1~a(b|c)||~~~1|a", &[0b0110, 0b0001]);
}

#[test]
fn random_expressions_agree_with_arithmetic_on_bits() {
    let mut random = Random(1);
    for _ in 0..300 {
        let (left, left_set) = random.operand(4);
        let (right, right_set) = random.operand(4);
        assert_sets(&format!("{left} || {right}"), &[left_set, right_set]);
    }
}

#[test]
fn backticks_quote_any_key() {
    let keys = ["x-id", "`", "1", "größe"];
    dict(&keys, "`x-id` | ```` || `1` | `größe`")
        .compile()
        .accepts(&[&object(["x-id", "`"]), &object(["1", "größe"])])
        .refuses(&[&object(["x-id", "1"])]);
}

#[test]
fn only_a_key_of_every_set_is_a_required_field() {
    let compiled = dict(&KEYS, "a | b || a | c").compile();
    assert_eq!(
        compiled.presences(),
        [&Required, &Optional, &Optional, &Optional]
    );
}

#[test]
fn a_dict_of_two_hundred_keys_takes_an_expression() {
    let keys: Vec<String> = (0..200).map(|index| format!("key{index}")).collect();
    let all_but = |lacking: &[usize]| {
        let indices = (0..200).filter(|index| !lacking.contains(index));
        object(indices.map(|index| keys[index].as_str()))
    };
    dict(&keys, "~key70 || key70 | key190")
        .compile()
        .accepts(&[&all_but(&[70]), &object(["key190", "key70"])])
        .refuses(&[&all_but(&[70, 199]), &all_but(&[190]), &object(["key70"])]);
}

#[test]
fn an_empty_intersection_gets_one_warning() {
    dict(&KEYS, "c | a & b || a b").assert_reports(&[&["Warning", "@a & b", "'|'"]]);
    dict(&KEYS, "~a & b || 0 & a").assert_reports(&[]);
}

#[test]
fn a_fault_is_reported_at_its_column() {
    let cases: &[(&str, &[&str])] = &[
        ("a |", &["@\"", "the end of the expression"]),
        ("a && b", &["@& b", "found '&'"]),
        ("a, b", &["@, b", "the operators are"]),
        ("a | (b", &["@(b", "never closed"]),
        ("a) b", &["@) b", "expected an operator"]),
        ("(a || b)", &["@|| b", "inside parentheses"]),
        ("a | `b", &["@`b", "never closed"]),
        ("a | `` | b", &["@`` | b", "cannot be empty"]),
        ("a & B", &["@B", "no key 'B'", "did you mean 'b'?"]),
    ];
    for (expression, words) in cases {
        dict(&KEYS, expression).assert_error(words);
    }
    dict(&KEYS, "x | y | !").assert_reports(&[&["@x |"], &["@y |"], &["@!"]]);
}

#[test]
fn the_column_of_a_fault_counts_escapes_as_they_are_written() {
    let args = r#"[{"name": "é😀\"", "type": "null"}]"#;
    json_type(format!(
        r#"{{"type": "dict", "args": {args}, "expr": "`\u00e9\ud83d\ude00\"`\t|`é😀\"`| oops"}}"#
    ))
    .assert_error(&["@oops"]);
}
