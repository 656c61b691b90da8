//! json-shadow's contenders for the sets of configuration files that `build.rs` has found.

use harness::ConfigSet;
use json_shadow::Shadow;
use peers::{Contender, Role, succeeded};

use crate::ours::at_run_time;

macro_rules! sets {
    ($($module:ident: $name:literal, $schema:literal, $lines:expr;)*) => {
        $(pub mod $module {
            json_shadow::include_json_schema!($schema);
        })*

        pub static ALL: &[ConfigSet] = &[$(ConfigSet {
            name: $name,
            schema: include_str!($schema),
            lines: $lines,
            contenders: || contenders::<$module::Document>(include_str!($schema)),
        }),*];
    };
}

include!(concat!(env!("OUT_DIR"), "/sets.rs"));

pub mod any {
    json_shadow::include_json_type!("definitions/any.type.json");
}

fn contenders<T: Shadow>(schema: &str) -> Vec<Contender> {
    vec![
        Contender::new("is_valid", Role::IsValid, |json| T::is_valid(&*json)),
        at_run_time(schema),
        Contender::new("any", Role::AnyJson, |json| any::Document::is_valid(&*json)),
        Contender::new("parse", Role::Parse, |json| succeeded(T::parse(&*json))),
    ]
}
