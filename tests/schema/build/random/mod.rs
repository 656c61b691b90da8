//! Makes up schemas. The build script and the tests share this module.
//!
//! `SCHEMA_SEED` picks other schemas. Each has a seed of its own, counted up from that one.

mod evaluating;
mod mixed;
mod realistic;
pub mod values;

use std::env;

use fastrand::Rng;
use serde_json::Value;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Draft {
    V4,
    V6,
    V7,
    V2019,
    V2020,
}

impl Draft {
    /// The latest draft has the most keywords, so it is picked most often.
    fn random(rng: &mut Rng) -> Self {
        let older = [Self::V4, Self::V6, Self::V7, Self::V2019];
        older.get(rng.usize(..7)).copied().unwrap_or(Self::V2020)
    }

    fn meta_schema(self) -> &'static str {
        match self {
            Self::V4 => "http://json-schema.org/draft-04/schema#",
            Self::V6 => "http://json-schema.org/draft-06/schema#",
            Self::V7 => "http://json-schema.org/draft-07/schema#",
            Self::V2019 => "https://json-schema.org/draft/2019-09/schema",
            Self::V2020 => "https://json-schema.org/draft/2020-12/schema",
        }
    }

    /// The keyword under which named schemas stand.
    fn definitions(self) -> &'static str {
        if self >= Self::V2019 {
            "$defs"
        } else {
            "definitions"
        }
    }
}

/// A schema, and the option that it is read with.
#[derive(Clone)]
pub struct Case {
    pub schema: Value,
    pub checks_formats: bool,
}

impl Case {
    /// The three generators take turns.
    pub fn new(seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        let draft = Draft::random(&mut rng);
        let mut schema = match seed % 3 {
            0 => realistic::schema(&mut rng, draft),
            1 if draft >= Draft::V2019 => evaluating::schema(&mut rng, draft),
            _ => mixed::schema(&mut rng, draft),
        };
        schema["$schema"] = draft.meta_schema().into();
        Self {
            schema,
            checks_formats: rng.bool(),
        }
    }
}

/// The seeds of as many schemas as the environment variable `count` says.
pub fn seeds(count: &str, default: u64) -> impl Iterator<Item = u64> {
    let first = setting("SCHEMA_SEED", 0);
    (0..setting(count, default)).map(move |index| first.wrapping_add(index))
}

fn setting(name: &str, default: u64) -> u64 {
    let Ok(text) = env::var(name) else {
        return default;
    };
    text.parse()
        .unwrap_or_else(|_| panic!("{name} must be a whole number, not {text:?}"))
}
