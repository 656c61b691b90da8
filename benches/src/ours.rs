//! json-shadow's contenders: the code that the macros generate from `definitions/`, and from
//! the JSON Schemas that the peers are given.

use json_shadow::{Language, Shadow, Validator};
use peers::{Contender, Role, Shape, succeeded};

pub mod twitter {
    json_shadow::include_json_type!("definitions/twitter.type.json", root = "Search");

    pub mod borrowed {
        json_shadow::include_json_type!("definitions/twitter.type.json", root = "Search", borrow);
    }

    pub mod schema {
        json_shadow::include_json_schema!("peers/schemas/twitter.schema.json");
    }
}

pub mod citm {
    json_shadow::include_concepts!("definitions/citm_catalog.concepts.json");

    pub mod borrowed {
        json_shadow::include_concepts!("definitions/citm_catalog.concepts.json", borrow);
    }

    pub mod schema {
        json_shadow::include_json_schema!("peers/schemas/citm_catalog.schema.json");
    }
}

pub mod canada {
    json_shadow::include_rules!("definitions/canada.rules.json");

    pub mod borrowed {
        json_shadow::include_rules!("definitions/canada.rules.json", borrow);
    }

    pub mod schema {
        json_shadow::include_json_schema!("peers/schemas/canada.schema.json");
    }
}

pub mod order {
    json_shadow::include_rules!("definitions/order.rules.json");

    pub mod borrowed {
        json_shadow::include_rules!("definitions/order.rules.json", borrow);
    }

    pub mod schema {
        json_shadow::include_json_schema!("peers/schemas/order.schema.json");
    }
}

/// A contender for each entry point of a module. It is a macro because the borrowing type has a
/// lifetime.
macro_rules! entry_points {
    ($module:ident) => {{
        use $module::{Document, borrowed, schema};
        vec![
            Contender::new("is_valid", Role::IsValid, |json| Document::is_valid(&*json)),
            Contender::new("schema", Role::Schema, |json| {
                schema::Document::is_valid(&*json)
            }),
            Contender::new("validate", Role::Validate, |json| {
                succeeded(Document::validate(&*json))
            }),
            Contender::new("validate_reader", Role::ValidateReader, |json| {
                succeeded(Document::validate_reader(&*json))
            }),
            Contender::new("parse", Role::Parse, |json| {
                succeeded(Document::parse(&*json))
            }),
            Contender::new("borrow", Role::Borrow, |json| {
                succeeded(borrowed::Document::parse(&*json))
            }),
        ]
    }};
}

/// A validator that loads `schema` at run time, as the peers do.
pub fn at_run_time(schema: &str) -> Contender {
    let validator = Validator::new(schema, Language::JsonSchema).expect("the schema is valid");
    Contender::new("Validator", Role::RunTime, move |json| {
        validator.is_valid(json)
    })
}

pub fn contenders(shape: Shape) -> Vec<Contender> {
    let mut contenders = match shape {
        Shape::Twitter => entry_points!(twitter),
        Shape::Citm => entry_points!(citm),
        Shape::Canada => entry_points!(canada),
        Shape::Order => entry_points!(order),
    };
    contenders.push(at_run_time(shape.schema()));
    contenders
}
