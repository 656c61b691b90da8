//! How time grows with the document, in generated code and in a `Validator`.

use std::fs;
use std::io::Read;
use std::path::Path;

use anyhow::Context;
use harness::{Rows, Table, best_times, verdict};
use json_shadow::{Language, Shadow, Validator};
use peers::{Contender, Role, Shape, succeeded};

use crate::ours::citm;

mod keys {
    json_shadow::include_concepts!("definitions/keys.concepts.json");
}

mod late {
    json_shadow::include_concepts!("definitions/late.concepts.json");
}

const ROUNDS: u32 = 15;

/// Linear time gives 10 and quadratic time 100. The margin is for the cache misses of a larger
/// table of keys.
const HIGHEST_RATIO: f64 = 20.0;

/// Two documents of one kind, of which the second is ten times as large.
struct Case<'c> {
    name: &'static str,
    contenders: &'c [Contender],
    documents: [String; 2],
}

/// The largest block that glibc's allocator learns to keep.
const KEPT_BLOCK: usize = 31 << 20;

pub fn run() -> anyhow::Result<()> {
    // Until it has freed so large a block, that allocator gives large ones back to the system. Only
    // the larger document of a case would then pay for fresh pages, in every round.
    drop(std::hint::black_box(vec![0_u8; KEPT_BLOCK]));

    let keys = contenders::<keys::Document>("keys.concepts.json")?;
    let rows = contenders::<citm::Document>("citm_catalog.concepts.json")?;
    let late = contenders::<late::Document>("late.concepts.json")?;
    let long_affix = "affix".repeat(13);
    let cases = [
        Case {
            name: "10,000 and 100,000 keys",
            contenders: &keys,
            documents: [object(10_000, ""), object(100_000, "")],
        },
        Case {
            name: "the same, with long affixes",
            contenders: &keys,
            documents: [object(10_000, &long_affix), object(100_000, &long_affix)],
        },
        Case {
            name: "1 MB and 10 MB of rows",
            contenders: &rows,
            documents: [catalogue(1_000_000)?, catalogue(10_000_000)?],
        },
        Case {
            name: "late failure, 10 and 100 deep",
            contenders: &late,
            documents: [nested(10), nested(100)],
        },
    ];

    let target = format!("under {HIGHEST_RATIO}");
    let mut table = Table::new(["growth", "", "smaller, µs", "larger, µs", "ratio", &target]);
    for case in cases {
        case.measure(&mut table).context(case.name)?;
    }
    print!("{table}");
    Ok(())
}

impl Case<'_> {
    /// Adds a row to `table` for each contender.
    fn measure(&self, table: &mut Table) -> anyhow::Result<()> {
        let [small, large] = &self.documents;
        // Both measurements cover as many bytes, so that neither fits a cache or a time slice that
        // the other does not.
        let batch_bytes = large.len().max(1 << 16);
        let small_times = best_times(self.contenders, &[small], batch_bytes, ROUNDS)?;
        let large_times = best_times(self.contenders, &[large], batch_bytes, ROUNDS)?;

        for (index, contender) in self.contenders.iter().enumerate() {
            let ratio = large_times[index] / small_times[index];
            table.row([
                self.name.to_owned(),
                contender.name.to_owned(),
                format!("{:.1}", small_times[index] * 1e6),
                format!("{:.1}", large_times[index] * 1e6),
                format!("{ratio:.1}"),
                verdict(ratio < HIGHEST_RATIO),
            ]);
        }
        Ok(())
    }
}

/// The entry points of `T`, and a validator of the file that `T` is generated from.
fn contenders<T: Shadow>(definition: &str) -> anyhow::Result<[Contender; 4]> {
    let path = Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("definitions")
        .join(definition);
    let validator = Validator::new(fs::read(path)?, Language::Concepts)?;
    Ok([
        Contender::new("is_valid", Role::IsValid, |json| T::is_valid(&*json)),
        Contender::new("validate_reader", Role::ValidateReader, |json| {
            succeeded(T::validate_reader(&*json))
        }),
        Contender::new("parse", Role::Parse, |json| succeeded(T::parse(&*json))),
        Contender::new("Validator", Role::RunTime, move |json| {
            succeeded(validator.validate(json))
        }),
    ])
}

/// An object whose keys have one length, with `affix` before and after their digits. With a long
/// affix, a hash of their ends alone would make all collide.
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

/// Nested objects, of which each fails the first alternative at its last member, after all that it
/// holds has matched.
fn nested(depth: usize) -> String {
    format!(
        r#"{{"top":{}{{"end":2}}{}}}"#,
        r#"{"k":"#.repeat(depth - 1),
        r#","end":2}"#.repeat(depth - 1)
    )
}
