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
        dollar_ref: Some(odd::Box {
            inner: Some(Box::new(odd::Box { inner: None })),
        }),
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
    for (variant, word) in [Less, LessEquals, Empty, Fb, Fb2, Self_, _2fa, 名前]
        .into_iter()
        .zip(words)
    {
        assert_eq!((variant.as_str(), word.parse().ok()), (word, Some(variant)));
    }
}

#[test]
fn a_clash_is_settled_by_context() {
    let document: routes::Document =
        read(r#"{"/": {"get": {"id": "string"}}, "hooks": {"start": {"delay": 1}}}"#);
    let first: &routes::MethodParameter = &document.route[0].method[0].parameter[0];
    let second: &routes::HookParameter = &document.hook[0].parameter[0];
    assert_eq!((first.r#type.as_str(), second.value), ("string", 1));
}

mod plurals {
    json_shadow::include_json_type!("tests/definitions/plurals.type.json");
}

const PLURALS: &str = r#"{
    "indices": [{"at": 1}], "table": {"indices": [{}]}, "ties": ["a", {}], "dns": [["a", "b"]], "analyses": ["done"],
    "buses": [{"line": "c"}], "bus": {"late": true}
}"#;

#[test]
fn an_item_is_called_by_the_right_singular() {
    let document: plurals::Document = read(PLURALS);
    assert_eq!(document.indices, [plurals::Index { at: Some(1.into()) }]);
    assert_eq!(document.table.indices, Some(vec![plurals::TableIndex {}]));
    assert_eq!(
        document.ties[1],
        plurals::Tie::Object(plurals::TieObject {})
    );
    assert_eq!(document.dns, [plurals::DnsItem("b".into())]);
    assert_eq!(format!("{:?}", document.analyses), "[Analysis]");
}

#[test]
fn a_released_name_still_constructs_and_matches() {
    let document: plurals::Document = read(PLURALS);
    assert_eq!(document.indices, [plurals::Indice { at: Some(1.into()) }]);
    assert_eq!(document.table.indices, Some(vec![plurals::TableIndice {}]));
    assert!(matches!(
        document.ties[1],
        plurals::Ty::Object(plurals::TyObject {})
    ));
    assert!(matches!(&document.dns[0], plurals::Dn(name) if name == "b"));
    assert_eq!(document.analyses, [plurals::Analyse]);
}

#[test]
fn a_corrected_name_does_not_displace_a_released_one() {
    let document: plurals::Document = read(PLURALS);
    assert_eq!(document.bus, plurals::Bus { late: Some(true) });
    assert_eq!(
        document.buses,
        [plurals::Buse {
            line: Some("c".into())
        }]
    );
    assert_eq!(
        document.buses,
        [plurals::BusesItem {
            line: Some("c".into())
        }]
    );
}

#[test]
fn rename_takes_either_name_and_wins_over_a_corrected_one() {
    mod renamed {
        json_shadow::include_json_type!(
            "tests/definitions/plurals.type.json",
            rename(Indice = Index, DnsItem = Resolver, Table = Analysis)
        );
    }
    let document: renamed::Document = read(PLURALS);
    assert_eq!(document.indices, [renamed::Index { at: Some(1.into()) }]);
    assert_eq!(document.dns, [renamed::Resolver("b".into())]);
    assert_eq!(
        document.table,
        renamed::Analysis {
            indices: Some(vec![renamed::TableIndice {}])
        }
    );
    assert_eq!(document.analyses, [renamed::Analyse]);
}

#[test]
fn an_item_of_the_user_may_have_a_corrected_name() {
    mod beside {
        json_shadow::include_json_type!("tests/definitions/plurals.type.json");

        pub type Index = Indice;
        pub struct Analysis(pub u8);
    }
    let document: beside::Document = read(PLURALS);
    assert_eq!(document.indices, [beside::Index { at: Some(1.into()) }]);
    assert_eq!(
        (document.analyses[0], beside::Analysis(1).0),
        (beside::Analyse, 1)
    );
}

#[test]
fn a_renamed_type_leaves_its_corrected_name_to_another_definition() {
    mod both {
        json_shadow::include_json_type!(
            "tests/definitions/plurals.type.json",
            rename(Indice = Indice)
        );
        json_shadow::include_concepts!(
            "tests/definitions/chain.concepts.json",
            rename(Document = Index)
        );
    }
    assert_eq!(
        read::<both::Document>(PLURALS).indices,
        [both::Indice { at: Some(1.into()) }]
    );
    assert_eq!(read::<both::Index>("{}").value, None);
}
