//! Patterns and texts that are large or hostile.

use json_shadow_codegen::pattern::Dialect::{JavaScript, Ruby};
use json_shadow_codegen::pattern::{Pattern, TooManySteps};

use crate::assert_refused;

fn javascript(source: &str) -> Pattern {
    Pattern::new(source, JavaScript).unwrap()
}

#[test]
fn everyday_patterns_are_automata() {
    for source in [
        r"^[\w.+-]{1,64}@[a-z.]{1,255}$",
        r"\bv\d+\b",
        r"^(?!_)\p{L}+$",
        "^.{1,5000}$",
    ] {
        assert!(!javascript(source).backtracks(), "{source}");
    }
    for source in [r"^\h+$", r"\A\w++\R?\Z", r"(?i)\b[[:alpha:]]+\b"] {
        let pattern = Pattern::new(source, Ruby).unwrap();
        assert!(!pattern.backtracks(), "{source}");
    }
}

#[test]
fn nested_repeats_are_answered() {
    let text = "a".repeat(100_000) + "!";
    for source in ["^(a+)+$", "^(a*)*$", "^(a|aa)+?$", "a*a*a*b", "a*?a*?b"] {
        assert_eq!(javascript(source).is_match(&text), Ok(false), "{source}");
        let backtracking = Pattern::backtracking(source, JavaScript).unwrap();
        assert_eq!(backtracking.is_match(&text), Ok(false), "{source}");
    }
}

#[test]
fn a_pattern_with_a_huge_automaton_is_read_from_the_end() {
    let pattern = javascript("[ab]*a[ab]{40}$");
    assert!(!pattern.backtracks());
    assert_eq!(pattern.is_match(&("ab".repeat(100_000) + "a")), Ok(true));
    assert_eq!(pattern.is_match(&"ab".repeat(100_000)), Ok(false));
}

#[test]
fn a_pattern_with_a_huge_automaton_both_ways_backtracks() {
    let pattern = javascript("a[ab]{40}c[ab]{40}a");
    assert!(pattern.backtracks());
    let run = "b".repeat(40);
    assert_eq!(pattern.is_match(&format!("ba{run}c{run}a")), Ok(true));
    assert_eq!(pattern.is_match(&format!("b{run}c{run}a")), Ok(false));
}

#[test]
fn look_ahead_at_every_offset_takes_linear_time() {
    let text = "é".repeat(50_000) + "!";
    assert_eq!(javascript("(?=.*!)x").is_match(&text), Ok(false));
    assert_eq!(javascript(r"(?=.*\?)é").is_match(&text), Ok(false));
}

#[test]
fn the_budget_grows_with_the_text_and_a_run_takes_no_memory() {
    let text = format!("'{}'", "x".repeat(5_500_000));
    assert_eq!(javascript(r"^(['`]).*\1$").is_match(&text), Ok(true));
}

#[test]
fn an_exponential_search_is_a_limit_and_no_verdict() {
    assert_eq!(
        javascript(r"^(a+)+\1$").is_match(&("a".repeat(60) + "!")),
        Err(TooManySteps)
    );
}

#[test]
fn nesting_is_bounded() {
    let nested =
        |opening: &str, closing: &str, depth| opening.repeat(depth) + "a" + &closing.repeat(depth);
    for (opening, closing) in [
        ("(", ")"),
        ("(?=b|", ")"),
        ("(?>", ")?+"),
        ("[", "]"),
        ("(?i)", ""),
        ("", "{1}"),
    ] {
        let pattern = Pattern::new(&nested(opening, closing, 64), Ruby).unwrap();
        assert_eq!(pattern.is_match("a"), Ok(true));
        assert_refused(Ruby, &nested(opening, closing, 3000), "limit of 64");
    }
    // Groups and stacked quantifiers count toward one limit.
    let closing = format!("){}", "{1}".repeat(60));
    assert_refused(Ruby, &nested("(", &closing, 60), "limit of 64");
    assert_refused(JavaScript, &nested("(", ")", 65), "limit of 64");
}

#[test]
fn size_is_bounded() {
    assert_refused(JavaScript, &"a".repeat(40_000), "limit of 32768 bytes");
    assert_refused(JavaScript, &r"\p{L}".repeat(1000), "total size");
    for source in ["^((ab){99999}c){99999}", "^(((){999}){999}){999}$"] {
        assert_refused(JavaScript, source, "limit of 65000 steps");
    }
}
