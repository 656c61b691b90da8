//! Generated code agrees with the interpreter, with itself and with serde_json, on seeded random documents.
//!
//! The tests in `edges` also serve to show that nothing is read past the end of a document:
//!
//! ```sh
//! cargo test -p json-shadow-agreement edges \
//!     --config "target.'cfg(all())'.runner = 'valgrind --error-exitcode=1 --partial-loads-ok=no'"
//! ```

use fastrand::Rng;
use json_shadow_agreement::{Case, Layout, Sampler, agree, cases};

fn document(case: &Case, seed: u64, mutations: u64) -> Vec<u8> {
    let mut sampler = Sampler::new(case, seed);
    let mut tree = sampler.document();
    (0..mutations).for_each(|_| sampler.mutate(&mut tree));
    Layout::new(seed).write(&tree).into()
}

/// Tries `each` documents on every definition, and gives the share of valid ones in a hundred.
fn percent_valid(each: u64, document: impl Fn(&Case, u64) -> Vec<u8>) -> u64 {
    let trials = (0..cases().len())
        .flat_map(|index| (0..each).map(move |round| (index, index as u64 * each + round)));
    let valid = trials
        .filter(|&(index, seed)| agree(index, &document(&cases()[index], seed)))
        .count();
    100 * valid as u64 / (each * cases().len() as u64)
}

#[test]
fn documents_made_to_fit_cast_the_same_shadow() {
    let valid = percent_valid(100, |case, seed| document(case, seed, 0));
    assert!(valid > 50, "only {valid}% are valid, so little is read");
}

#[test]
fn near_misses_get_the_same_error() {
    let valid = percent_valid(150, |case, seed| document(case, seed, 1 + seed % 2));
    assert!(
        (5..60).contains(&valid),
        "{valid}% are valid, so these are no near misses"
    );
}

#[test]
fn damaged_text_gets_the_same_error() {
    const BYTES: &[u8] = b"\"\\{}[],:0-+.eEu/' \n\0\x1f\x7f\x80\xc3\xed\xff";
    let valid = percent_valid(100, |case, seed| {
        let (mut bytes, mut rng) = (document(case, seed, 0), Rng::with_seed(!seed));
        let start = rng.usize(..bytes.len());
        bytes.splice(
            start..start + rng.usize(..2),
            rng.choice(BYTES).copied().filter(|_| rng.usize(..4) > 0),
        );
        bytes
    });
    assert!(valid < 50, "{valid}% are valid, so little is damaged");
}

#[test]
fn utf_16_gets_the_same_verdict() {
    for (case, seed) in cases()
        .iter()
        .flat_map(|case| (0..6).map(move |seed| (case, seed)))
    {
        let text = String::from_utf8(document(case, seed, seed % 2)).unwrap();
        let wide: Vec<_> = "\u{feff}"
            .encode_utf16()
            .chain(text.encode_utf16())
            .flat_map(u16::to_le_bytes)
            .collect();
        assert_eq!(
            case.agree(&wide),
            case.agree(text.as_bytes()),
            "{}: {text}",
            case.name
        );
    }
}

#[test]
fn any_edit_is_rewritten_to_its_shadow_and_leaves_the_rest_alone() {
    let mut edits = 0;
    for case in cases() {
        for seed in 0..40 {
            let original = String::from_utf8(document(case, seed, 0)).unwrap();
            edits += case.rewrite_at_random(&original, seed);
        }
    }
    assert!(edits > 50 * cases().len(), "only {edits} edits are valid");
}

mod edges {
    use super::*;

    /// Has every kind of token, in runs that are longer than a vector.
    const TOKENS: &str = concat!(
        r#"{"a key of more than sixteen bytes":[true,false,null,-0.5e+10,12345678901234567890123,0.12345678901234567],"#,
        "\n                                  ",
        r#""\u00e9\ud83d\ude00\\":"é名😀 and \"more\" than thirty-two bytes in a row, at the very end"}"#,
    );

    /// A valid document and a near miss of middling length for each definition, and [`TOKENS`].
    fn documents() -> impl Iterator<Item = (&'static Case, Vec<u8>)> {
        let random = cases()
            .iter()
            .flat_map(|case| [true, false].map(|valid| (case, valid)))
            .filter_map(|(case, valid)| {
                let mut documents = (0..40).map(|seed| document(case, seed, u64::from(!valid)));
                Some((
                    case,
                    documents.find(|bytes| {
                        (30..160).contains(&bytes.len()) && case.agree(bytes) == valid
                    })?,
                ))
            });
        let random: Vec<_> = random.collect();
        assert!(
            random.len() > cases().len(),
            "only {} documents were found",
            random.len()
        );
        random.into_iter().chain([(&cases()[0], TOKENS.into())])
    }

    #[test]
    fn a_document_may_be_cut_anywhere() {
        for (case, document) in documents() {
            for length in 0..document.trim_ascii_end().len() {
                let is_closed = document.trim_ascii_end().ends_with(b"}");
                assert!(
                    !(case.agree(&document[..length]) && is_closed),
                    "{} is valid at {length}",
                    case.name
                );
            }
        }
    }

    #[test]
    fn a_document_may_start_at_any_offset() {
        for (case, document) in documents() {
            let valid = case.agree(&document);
            for offset in 1..=64 {
                assert_eq!(
                    case.agree(&[&vec![b' '; offset], &document[..]].concat()),
                    valid,
                    "{}",
                    case.name
                );
            }
        }
    }

    #[test]
    fn a_stream_may_come_in_pieces_of_any_size() {
        documents().for_each(|(case, document)| case.agree_in_pieces(&document));
    }

    #[test]
    fn a_special_byte_is_seen_at_any_place_in_a_string() {
        for length in 0..=66 {
            for (special, valid) in [
                (r"\n", true),
                ("é", true),
                ("\x7f", true),
                ("\x1f", false),
                (r"\ud800", false),
            ] {
                let (before, after) = ("a".repeat(length), "z".repeat(66 - length));
                assert_eq!(
                    agree(0, format!(r#""{before}{special}{after}""#).as_bytes()),
                    valid
                );
                assert_eq!(
                    agree(0, format!(r#""{before}{special}""#).as_bytes()),
                    valid
                );
            }
        }
    }
}
