//! Generated code agrees with the interpreter, with itself and with serde_json, on seeded random
//! documents.
//!
//! The tests in `edges` also serve to show that nothing is read past the end of a document:
//!
//! ```sh
//! cargo test -p json-shadow-agreement edges \
//!     --config "target.'cfg(all())'.runner = 'valgrind --error-exitcode=1 --partial-loads-ok=no'"
//! ```

use std::panic::{AssertUnwindSafe, catch_unwind};

use fastrand::Rng;
use json_shadow_agreement::{Case, Layout, Sampler, agree, cases};

fn document(case: &Case, seed: u64, mutations: u64) -> Vec<u8> {
    let mut sampler = Sampler::new(case, seed);
    let mut tree = sampler.document();
    for _ in 0..mutations {
        sampler.mutate(&mut tree);
    }
    Layout::new(seed).write(&tree).into()
}

/// Runs `test` on every definition, also after one has failed, and then lists those that have.
fn for_each_case(mut test: impl FnMut(&'static Case)) {
    let mut failed = Vec::new();
    for case in cases() {
        if catch_unwind(AssertUnwindSafe(|| test(case))).is_err() {
            failed.push(case.number.to_string());
        }
    }
    assert!(
        failed.is_empty(),
        "to try only the definitions that failed, set AGREEMENT_ONLY={}",
        failed.join(",")
    );
}

/// Tries `rounds` documents on every definition, and returns the percentage of valid ones.
fn percent_valid(rounds: u64, document: impl Fn(&Case, u64) -> Vec<u8>) -> u64 {
    let mut trials = 0;
    let mut valid = 0;
    for_each_case(|case| {
        for round in 0..rounds {
            let seed = case.number * rounds + round;
            valid += u64::from(case.agree(&document(case, seed)));
            trials += 1;
        }
    });
    100 * valid / trials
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
        let mut bytes = document(case, seed, 0);
        let mut rng = Rng::with_seed(!seed);
        // Up to one byte is taken out, and up to one is put in its place.
        let start = rng.usize(..bytes.len());
        let end = start + rng.usize(..2);
        let byte = *rng.choice(BYTES).unwrap();
        let is_inserted = rng.usize(..4) > 0;
        bytes.splice(start..end, is_inserted.then_some(byte));
        bytes
    });
    assert!(valid < 50, "{valid}% are valid, so little is damaged");
}

#[test]
fn utf_16_gets_the_same_verdict() {
    for_each_case(|case| {
        for seed in 0..6 {
            let text = String::from_utf8(document(case, seed, seed % 2)).unwrap();
            let marked = format!("\u{feff}{text}");
            let utf16: Vec<u8> = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
            let expected = case.agree(text.as_bytes());
            assert_eq!(case.agree(&utf16), expected, "{}: {text}", case.name);
        }
    });
}

#[test]
fn an_integer_is_valid_even_if_it_is_too_long_to_read() {
    // The oracle demands a limit error from `parse` for exactly those that would come back as
    // another integer.
    for integer in [
        "18446744073709551615",
        "18446744073709551616",
        "18446744073709551617",
        "18446744073709552000",
        "100000000000000000000",
        "-9223372036854775808",
        "-9223372036854775809",
        "18446744073709551617.0",
    ] {
        assert!(agree(0, integer.as_bytes()));
        assert!(agree(0, format!(r#"[1, {{"a": {integer}}}]"#).as_bytes()));
    }
}

#[test]
fn any_edit_is_rewritten_to_its_shadow_and_leaves_the_rest_alone() {
    let mut edits = 0;
    for_each_case(|case| {
        for seed in 0..40 {
            let original = String::from_utf8(document(case, seed, 0)).unwrap();
            edits += case.rewrite_at_random(&original, seed);
        }
    });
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

    /// Runs `test` on a valid document and a near miss of middling length for each definition, and
    /// on [`TOKENS`].
    fn for_each_document(test: impl Fn(&Case, Vec<u8>)) {
        let mut count = 0;
        for_each_case(|case| {
            for valid in [true, false] {
                let mutations = u64::from(!valid);
                let found = (0..40)
                    .map(|seed| document(case, seed, mutations))
                    .find(|bytes| (30..160).contains(&bytes.len()) && case.agree(bytes) == valid);
                if let Some(bytes) = found {
                    test(case, bytes);
                    count += 1;
                }
            }
        });
        test(&cases()[0], TOKENS.into());
        assert!(count > cases().len(), "only {count} documents were found");
    }

    #[test]
    fn a_document_may_be_cut_anywhere() {
        for_each_document(|case, document| {
            let document = document.trim_ascii_end();
            let is_object = document.ends_with(b"}");
            for length in 0..document.len() {
                let is_valid = case.agree(&document[..length]);
                assert!(
                    !(is_valid && is_object),
                    "{} is valid at {length}",
                    case.name
                );
            }
        });
    }

    #[test]
    fn a_document_may_start_at_any_offset() {
        for_each_document(|case, mut document| {
            let valid = case.agree(&document);
            for _ in 0..64 {
                document.insert(0, b' ');
                assert_eq!(case.agree(&document), valid, "{}", case.name);
            }
        });
    }

    #[test]
    fn a_stream_may_come_in_pieces_of_any_size() {
        for_each_document(|case, document| {
            case.agree_in_pieces(&document);
        });
    }

    #[test]
    fn a_special_byte_is_seen_at_any_place_in_a_string() {
        let specials = [
            (r"\n", true),
            ("é", true),
            ("\x7f", true),
            ("\x1f", false),
            (r"\ud800", false),
        ];
        for length in 0..=66 {
            let before = "a".repeat(length);
            for after in ["z".repeat(66 - length), String::new()] {
                for (special, valid) in specials {
                    let string = format!(r#""{before}{special}{after}""#);
                    assert_eq!(agree(0, string.as_bytes()), valid, "{string}");
                }
            }
        }
    }
}
