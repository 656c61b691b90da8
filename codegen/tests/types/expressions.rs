//! Key expressions.

use json_shadow_codegen::model::{Content, Presence};
use serde_json::{Map, Value, json};

use crate::json_type::record;
use crate::support::{Source, json_type};

const KEYS: [&str; 4] = ["a", "b", "c", "d"];

pub fn dict(keys: &[impl AsRef<str>], expression: &str) -> Source {
    let mut dict = record(
        "dict",
        &keys
            .iter()
            .map(|key| (key.as_ref(), json!("boolean")))
            .collect::<Vec<_>>(),
    );
    dict["expr"] = json!(expression);
    json_type(dict)
}

fn object<'a>(keys: impl IntoIterator<Item = &'a str>) -> String {
    Value::Object(
        keys.into_iter()
            .map(|key| (key.to_owned(), json!(true)))
            .collect::<Map<_, _>>(),
    )
    .to_string()
}

/// An object of some of [`KEYS`] is valid just when it has all of one of `sets`, in which bit 0 stands for `a`.
#[track_caller]
fn assert_sets(expression: &str, sets: &[u8]) {
    let compiled = dict(&KEYS, expression).compile();
    for present in 0..16u8 {
        let document = object(
            (0..4)
                .filter(|bit| present >> bit & 1 == 1)
                .map(|bit| KEYS[bit]),
        );
        let is_valid = sets.iter().any(|set| set & present == *set);
        assert_eq!(
            compiled.is_valid(&document),
            is_valid,
            "{expression} on {document}"
        );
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
    fn operand(random: &mut impl FnMut(u32) -> u32, depth: u32) -> (String, u8) {
        match random(if depth == 0 { 6 } else { 16 }) {
            key @ 0..4 => (KEYS[key as usize].to_owned(), 1 << key),
            4 => ("0".to_owned(), 0),
            5 => ("1".to_owned(), 0b1111),
            choice => {
                let ((left, a), (right, b)) =
                    (operand(random, depth - 1), operand(random, depth - 1));
                match choice % 5 {
                    0 => (format!("~{left}"), !a & 0b1111),
                    1 => (format!("({left}&{right})"), a & b),
                    2 => (format!("({left} {right})"), a & b),
                    _ => (format!("({left}|{right})"), a | b),
                }
            }
        }
    }
    let mut state = 1u32;
    let mut random = |below| {
        state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        (state >> 16) % below
    };
    for _ in 0..300 {
        let ((left, a), (right, b)) = (operand(&mut random, 4), operand(&mut random, 4));
        assert_sets(&format!("{left} || {right}"), &[a, b]);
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
    let fields = compiled.fields();
    let required = fields.iter().filter(|field| {
        matches!(
            field.content,
            Content::One {
                presence: Presence::Required,
                ..
            }
        )
    });
    assert_eq!(required.map(|field| &field.name).collect::<Vec<_>>(), ["a"]);
}

#[test]
fn a_dict_of_two_hundred_keys_takes_an_expression() {
    let keys: Vec<String> = (0..200).map(|index| format!("key{index}")).collect();
    let all_but = |lacking: &[usize]| {
        object(
            (0..200)
                .filter(|i| !lacking.contains(i))
                .map(|i| keys[i].as_str()),
        )
    };
    dict(&keys, "~key70 || key70 | key190")
        .compile()
        .accepts(&[&all_but(&[70]), &object(["key190", "key70"])])
        .refuses(&[&all_but(&[70, 199]), &all_but(&[190]), &object(["key70"])]);
}

#[test]
fn an_empty_intersection_gets_one_warning() {
    dict(&KEYS, "c | a & b || a b").reports(&[&["Warning", "@a & b", "'|'"]]);
    dict(&KEYS, "~a & b || 0 & a").reports(&[]);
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
        dict(&KEYS, expression).is_refused(words);
    }
    dict(&KEYS, "x | y | !").reports(&[&["@x |"], &["@y |"], &["@!"]]);
}

#[test]
fn the_column_of_a_fault_counts_escapes_as_they_are_written() {
    let args = r#"[{"name": "é😀\"", "type": "null"}]"#;
    json_type(format!(
        r#"{{"type": "dict", "args": {args}, "expr": "`\u00e9\ud83d\ude00\"`\t|`é😀\"`| oops"}}"#
    ))
    .is_refused(&["@oops"]);
}
