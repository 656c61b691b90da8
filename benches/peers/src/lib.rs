//! The validators and readers that json-shadow is measured against.
//!
//! All their code is instantiated here, in a crate that a change to json-shadow does not rebuild.
//! jsonschema turns on serde_json's `float_roundtrip`, so every contender rounds floats correctly.

pub mod canada;
pub mod citm;
mod contender;
pub mod order;
pub mod twitter;

use std::borrow::Cow;

use jiter::Jiter;
use jsonschema::json::JsonText;
use serde::Deserialize;
use serde::de::IgnoredAny;

pub use contender::{Contender, Role, succeeded};

/// A kind of document, with a definition for us, and a schema and structs for the peers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Twitter,
    Citm,
    Canada,
    Order,
}

impl Shape {
    pub fn schema(self) -> &'static str {
        match self {
            Self::Twitter => include_str!("../schemas/twitter.schema.json"),
            Self::Citm => include_str!("../schemas/citm_catalog.schema.json"),
            Self::Canada => include_str!("../schemas/canada.schema.json"),
            Self::Order => include_str!("../schemas/order.schema.json"),
        }
    }
}

/// A string that is borrowed unless it has escapes. A bare `Cow` inside an `Option` or a `Vec`
/// would always allocate.
#[derive(Deserialize)]
#[serde(transparent)]
pub struct Text<'a>(#[serde(borrow)] pub Cow<'a, str>);

/// The peers that fill the struct `$root`: each with owned strings, and then each with borrowed
/// ones.
macro_rules! typed_reads {
    ($module:ident::$root:ident) => {
        typed_reads!(Role::TypedRead, "", $module::$root<String>)
            .into_iter()
            .chain(typed_reads!(
                Role::BorrowedRead,
                "-borrow",
                $module::$root<Text>
            ))
    };
    ($role:expr, $suffix:literal, $root:ty) => {
        [
            Contender::new(concat!("serde_json", $suffix), $role, |json| {
                succeeded(serde_json::from_slice::<$root>(json))
            }),
            Contender::new(concat!("sonic-rs", $suffix), $role, |json| {
                succeeded(sonic_rs::from_slice::<$root>(json))
            }),
            Contender::new(concat!("simd-json", $suffix), $role, |json| {
                succeeded(simd_json::from_slice::<$root>(json))
            }),
        ]
    };
}

/// Every peer, ready for documents of this shape.
pub fn contenders(shape: Shape) -> Vec<Contender> {
    let reads = match shape {
        Shape::Twitter => typed_reads!(twitter::Search),
        Shape::Citm => typed_reads!(citm::Catalog),
        Shape::Canada => typed_reads!(canada::Collection),
        Shape::Order => typed_reads!(order::Order),
    };
    let mut contenders = Vec::from(validators(shape.schema()));
    contenders.extend(skips());
    contenders.extend(reads);
    contenders
}

/// The peers for documents that have only a `schema`, and no structs.
pub fn untyped_contenders(schema: &str) -> Vec<Contender> {
    let mut contenders = Vec::from(validators(schema));
    contenders.extend(skips());
    contenders.push(Contender::new("Value", Role::Tree, |json| {
        succeeded(serde_json::from_slice::<serde_json::Value>(json))
    }));
    contenders
}

/// Their schema is compiled beforehand, and `format` is not checked. jsonschema's macro is not
/// used, since that cannot read text.
fn validators(schema: &str) -> [Contender; 2] {
    let schema = serde_json::from_str(schema).expect("the schema is JSON");
    let options = jsonschema::options_for::<JsonText>().should_validate_formats(false);
    let jsonschema = options.build(&schema).expect("the schema is valid");
    let corvus = corvus_json_schema::compile(&schema).expect("the schema is valid");
    [
        Contender::new("JsonText", Role::JsonText, move |json| {
            JsonText::parse(json).is_ok_and(|document| jsonschema.is_valid(document.root()))
        }),
        Contender::on_text("corvus", Role::Validator, move |json| {
            matches!(corvus.validate_json(json), Ok(true))
        }),
    ]
}

fn skips() -> [Contender; 3] {
    [
        Contender::new("serde_json-skip", Role::Skip, |json| {
            succeeded(serde_json::from_slice::<IgnoredAny>(json))
        }),
        Contender::new("sonic-rs-skip", Role::Skip, |json| {
            succeeded(sonic_rs::from_slice::<IgnoredAny>(json))
        }),
        Contender::new("jiter-skip", Role::Skip, |json| {
            let mut jiter = Jiter::new(json);
            jiter.next_skip().is_ok() && jiter.finish().is_ok()
        }),
    ]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_peer_borrows_a_plain_string() {
        let json = br#"["plain"]"#;
        let mut copy = *json;
        let reads: [Vec<Option<Text>>; 3] = [
            serde_json::from_slice(json).unwrap(),
            sonic_rs::from_slice(json).unwrap(),
            simd_json::from_slice(&mut copy).unwrap(),
        ];
        for read in reads {
            assert!(matches!(read[..], [Some(Text(Cow::Borrowed("plain")))]));
        }
    }
}
