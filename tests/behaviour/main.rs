//! What generated code does, seen through the public interface.

mod blame;
mod borrowing;
mod derives;
mod either;
mod encodings;
mod errors;
mod formats;
mod limits;
mod manifests;
mod maps;
mod names;
mod near_misses;
mod numbers;
mod options;
mod overlaps;
mod patterns;
mod rewrite;
mod serde_formats;
mod streams;
mod support;
mod types;
mod write_back;

/// The definitions that several topics use.
mod definitions {
    pub mod queues {
        json_shadow::include_concepts!("tests/definitions/queues.concepts.json");
    }

    pub mod shop {
        json_shadow::include_concepts!("tests/definitions/shop.concepts.json");
    }

    pub mod routes {
        json_shadow::include_concepts!("tests/definitions/routes.concepts.json");
    }

    pub mod chain {
        json_shadow::include_concepts!("tests/definitions/chain.concepts.json");
    }

    pub mod drawing {
        json_shadow::include_json_type!("tests/definitions/drawing.type.json", root = "drawing");
    }

    pub mod recursive {
        json_shadow::include_json_type!("tests/definitions/recursive.type.json");
    }

    pub mod health {
        json_shadow::include_rules!("tests/definitions/health.rules.json");
    }

    pub mod terms {
        json_shadow::include_rules!("tests/definitions/recursive.rules.json");
    }

    pub mod numbers {
        json_shadow::include_rules!("tests/definitions/numbers.rules.json");
    }
}
