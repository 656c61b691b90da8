//! How time grows with the document, in generated code and in the interpreter.

use std::io::Read;
use std::path::Path;

use anyhow::Context;
use harness::{Rows, Table, best_times, verdict};
use json_shadow::Shadow;
use json_shadow_codegen::interpret::Interpreter;
use json_shadow_codegen::{Definition, LoadOptions};
use peers::{Contender, Role, Shape, succeeded};

use crate::ours::citm;

mod keys {
    json_shadow::include_concepts!("definitions/keys.concepts.json");
}

mod late {
    json_shadow::include_concepts!("definitions/late.concepts.json");
}

const ROUNDS: u32 = 15;

/// Linear time gives 10 and quadratic time 100. The margin is for the cache misses of a larger table of keys.
const HIGHEST_RATIO: f64 = 20.0;

pub fn run() -> anyhow::Result<()> {
    let keys = contenders::<keys::Document>("keys.concepts.json")?;
    let rows = contenders::<citm::Document>("citm_catalog.concepts.json")?;
    let late = contenders::<late::Document>("late.concepts.json")?;
    let cases: [(&str, &[Contender], [String; 2]); 4] = [
        (
            "10,000 and 100,000 keys",
            &keys,
            [10_000, 100_000].map(|count| object(count, "")),
        ),
        (
            "the same, with long affixes",
            &keys,
            [10_000, 100_000].map(|count| object(count, &"affix".repeat(13))),
        ),
        (
            "1 MB and 10 MB of rows",
            &rows,
            [catalogue(1_000_000)?, catalogue(10_000_000)?],
        ),
        (
            "late failure, 10 and 100 deep",
            &late,
            [10, 100].map(nested),
        ),
    ];
    let mut table = Table::new([
        "growth",
        "",
        "smaller, µs",
        "larger, µs",
        "ratio",
        &format!("under {HIGHEST_RATIO}"),
    ]);
    for (case, contenders, documents) in cases {
        // Both measurements cover as many bytes, so that neither fits a cache or a time slice that the other does not.
        let batch_bytes = documents[1].len().max(1 << 16);
        let [small, large] = documents
            .map(|json| best_times(contenders, json.as_bytes(), batch_bytes, ROUNDS).context(case));
        for ((contender, small), large) in contenders.iter().zip(small?).zip(large?) {
            let [small_time, large_time, ratio] =
                [small * 1e6, large * 1e6, large / small].map(|x| format!("{x:.1}"));
            let holds = verdict(large / small < HIGHEST_RATIO);
            table.row([
                case.to_owned(),
                contender.name.to_owned(),
                small_time,
                large_time,
                ratio,
                holds,
            ]);
        }
    }
    print!("{table}");
    Ok(())
}

fn contenders<T: Shadow>(definition: &str) -> anyhow::Result<[Contender; 4]> {
    let path = Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("definitions")
        .join(definition);
    let definition = Box::leak(Box::new(Definition::load(path, &LoadOptions::default())?));
    let root = definition
        .model
        .root
        .context("the definition has no root")?;
    let interpreter = Interpreter::new(&definition.model);
    Ok([
        Contender::new("is_valid", Role::IsValid, |json| T::is_valid(&*json)),
        Contender::new("validate_reader", Role::ValidateReader, |json| {
            succeeded(T::validate_reader(&*json))
        }),
        Contender::new("parse", Role::Parse, |json| succeeded(T::parse(&*json))),
        Contender::new("interpreter", Role::Validate, move |json| {
            succeeded(interpreter.validate(root, json))
        }),
    ])
}

/// Keys of one length, with `affix` before and after the digits: a hash of their ends alone would make all collide.
fn object(keys: usize, affix: &str) -> String {
    let members: Vec<String> = (0..keys)
        .map(|key| format!(r#""{affix}{key:06}{affix}":1"#))
        .collect();
    format!("{{{}}}", members.join(","))
}

fn catalogue(bytes: usize) -> anyhow::Result<String> {
    let mut json = String::new();
    Rows::new(Shape::Citm, bytes).read_to_string(&mut json)?;
    Ok(json)
}

/// Each object fails the first alternative at its last member, after all that it holds has matched.
fn nested(depth: usize) -> String {
    format!(
        r#"{{"top":{}{{"end":2}}{}}}"#,
        r#"{"k":"#.repeat(depth - 1),
        r#","end":2}"#.repeat(depth - 1)
    )
}
