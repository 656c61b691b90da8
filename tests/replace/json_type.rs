//! Tuples, unions and cycles in Json-Type, and the ways to write a path.

use std::net::{IpAddr, Ipv4Addr};

use json_shadow::Shadow;

use crate::support::{read, refusal};
use routes::{Chain, Hop, Step, Target};

const HOME: IpAddr = IpAddr::V4(Ipv4Addr::LOCALHOST);

mod routes {
    json_shadow::include_json_type!(
        concat!(
            env!("CARGO_MANIFEST_DIR"),
            "/tests/replace/",
            "definitions/route.type.json"
        ),
        replace(Address = super::IpAddr),
    );
}

#[test]
fn a_tuple_holds_the_users_type() {
    assert_eq!(
        read::<Hop>(r#"["127.0.0.1", "a"]"#),
        Hop((HOME, "a".into()))
    );
}

#[test]
fn no_later_alternative_takes_a_value_that_is_refused() {
    assert_eq!(read::<Target>(r#""127.0.0.1""#), Target::Address(HOME));
    refusal::<Target>(r#""example""#);
}

#[test]
fn a_refusal_in_an_alternative_that_does_not_match_is_no_error() {
    assert_eq!(
        read::<Step>(r#"["example", null]"#),
        Step::Tuple2(routes::StepTuple2("example".into()))
    );
    assert_eq!(refusal::<Step>(r#"["example", true]"#).pointer(), "/0");
}

#[derive(Debug, Clone, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Link {
    to: IpAddr,
    next: Option<Box<cyclic::Chain>>,
}

macro_rules! include_routes {
    ($name:ident = $path:ty) => {
        json_shadow::include_json_type!(
            "tests/replace/definitions/route.type.json",
            replace($name = $path, Target = Vec<$crate::json_type::Link>),
        );
    };
}

mod cyclic {
    include_routes!(Link = crate::json_type::Link);
}

const CHAIN: &str =
    r#"{"link": {"to": "::1", "next": {"link": {"to": "127.0.0.1", "next": null}}}}"#;

#[test]
fn a_cycle_may_hold_the_users_type_or_pass_through_it() {
    assert_eq!(read::<Chain>(CHAIN).link.next.unwrap().link.to, HOME);
    assert_eq!(
        read::<cyclic::Chain>(CHAIN).link.next.unwrap().link.to,
        HOME
    );
    assert!(!cyclic::Chain::is_valid(CHAIN.replace("null", "7")));
}
