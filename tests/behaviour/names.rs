//! Any name works, and the JSON name is kept.

use serde_json::json;

use crate::definitions::routes;
use crate::support::read;

mod odd {
    json_shadow::include_rules!("tests/definitions/names.rules.json");
}

#[test]
fn any_key_becomes_a_field_and_any_name_a_type() {
    let document = json!({
        "type": "<", "self": 1, "gen": ["a"], "2fa": true, "名前": "b", "": 2, "fooBar": 3, "foo_bar": 4, "+": 5,
        "$ref": {"inner": {}}, "ref": "c", "r": 6, "at": 7,
    });
    let fields = odd::Fields {
        r#type: odd::Option::Less,
        self_: odd::Self_(1),
        r#gen: odd::Vec(vec![odd::String::try_from("a").unwrap()]),
        _2fa: odd::_2fa(true),
        名前: odd::名前("b".into()),
        empty: odd::Shadow(2),
        foo_bar_2: odd::Result(3),
        foo_bar: odd::Reader(4),
        plus: odd::Default(5),
        dollar_ref: Some(odd::Box { inner: Some(Box::new(odd::Box { inner: None })) }),
        r#ref: "c".into(),
        r: 6,
        at: 7,
    };
    assert_eq!(read::<odd::Fields>(document.to_string()), fields);
    assert_eq!(serde_json::to_value(fields).unwrap(), document);
}

#[test]
fn any_string_becomes_a_variant() {
    use odd::Option::{_2fa, Empty, Fb, Fb2, Less, LessEquals, Self_, 名前};
    let words = ["<", "<=", "", "FB", "Fb", "self", "2fa", "名前"];
    for (variant, word) in [Less, LessEquals, Empty, Fb, Fb2, Self_, _2fa, 名前].into_iter().zip(words) {
        assert_eq!((variant.as_str(), word.parse().ok()), (word, Some(variant)));
    }
}

#[test]
fn a_clash_is_settled_by_context() {
    let document: routes::Document = read(r#"{"/": {"get": {"id": "string"}}, "hooks": {"start": {"delay": 1}}}"#);
    let first: &routes::MethodParameter = &document.route[0].method[0].parameter[0];
    let second: &routes::HookParameter = &document.hook[0].parameter[0];
    assert_eq!((first.r#type.as_str(), second.value), ("string", 1));
}
