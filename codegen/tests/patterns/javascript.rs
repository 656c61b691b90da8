//! JavaScript's dialect.

use json_shadow_codegen::pattern::Dialect::JavaScript;
use json_shadow_codegen::pattern::Pattern;

use crate::assert_refused;

#[track_caller]
fn check(source: &str, matching: &[&str], others: &[&str]) {
    crate::assert_verdicts(JavaScript, source, matching, others);
}

#[test]
fn a_pattern_matches_anywhere_unless_anchored() {
    check("", &["", "x"], &[]);
    check("an+", &["banana"], &["", "na"]);
    check("^ab$", &["ab"], &["ab\n", "x\nab", "abc"]);
}

#[test]
fn digits_words_and_boundaries_are_ascii() {
    check(r"^\d\w$", &["1_"], &["٣a", "1é"]);
    check(r"\bcat\b", &["a cat.", "écat"], &["cats", "_cat"]);
    check(r"\Bat", &["cat"], &["at", "é at"]);
    check(
        r"^\s+$",
        &[" \t\u{A0}\u{FEFF}\u{2028}"],
        &["\u{85}", "\u{200B}"],
    );
}

#[test]
fn a_character_is_a_code_point() {
    check("^.$", &["é", "😀"], &["\n", "\r", "\u{2029}", "ab"]);
    check(r"^[\uD83D\uDE00-\u{1F602}]{2}$", &["😀😂"], &["😀", "😀😃"]);
    check(
        r"^[^\0-\uD7FF]$",
        &["\u{E000}", "\u{10FFFF}"],
        &["\u{D7FF}"],
    );
}

#[test]
fn what_begins_no_construct_stands_for_itself() {
    check(r"^\@\/\A\z\k\p$", &["@/Azkp"], &[]);
    check("^a{,2}]}{$", &["a{,2}]}{"], &["aa]}{"]);
    check(r"^\x4\u12\c1\8$", &[r"x4u12\c18"], &[]);
    check(r"^[\d-x]+$", &["1-x"], &["a"]);
    check("^[[:a]]$", &[":]", "[]"], &["a"]);
}

#[test]
fn escapes_give_characters_by_number() {
    check(
        r"^\x41\u0042\cJ\0\103\400[\b\c1]$",
        &["AB\n\0C 0\x08", "AB\n\0C 0\x11"],
        &[],
    );
    check(r"^(a)\2$", &["a\x02"], &["aa"]);
}

#[test]
fn an_empty_class_matches_nothing_and_its_complement_everything() {
    check("a[]", &[], &["a", "a]"]);
    check("^[^]$", &["\n"], &[""]);
}

#[test]
fn look_around_goes_both_ways_to_any_length() {
    check(
        r"^(?=.*\d)(?!.*\s).{4,}$",
        &["abc1"],
        &["abcd", "ab 1", "a1"],
    );
    check(r"(?<=€\d+)\.(?<!0\.)", &["€12."], &["€10.", "12."]);
    check(r"(?<=\1(é+))!", &["éé!"], &["é!"]);
}

#[test]
fn a_back_reference_repeats_its_group() {
    check(r#"^(['"]).*\1$"#, &["'a'", r#""'""#], &[r#"'a""#]);
    check(r"^(.)(?<twin>.)\k<twin>\1$", &["abba"], &["abab"]);
    check(r"^(?=(a+?))\1b", &["ab"], &["aab"]);
}

#[test]
fn a_group_that_took_no_part_in_the_last_round_is_empty() {
    check(r"^\1(a)$", &["a"], &["aa"]);
    check(r"^(?:(a)|b)+\1$", &["ab", "baa"], &["aba"]);
}

#[test]
fn unicode_properties_are_read() {
    check(
        r"^\p{Lu}\p{Lowercase_Letter}+\P{L}$",
        &["Élan1"],
        &["élan1", "Élan"],
    );
    check(r"^[\p{gc=Nd}\p{Sc}]+$", &["٣€"], &["½"]);
    check(
        r"^\p{Co}\p{Cn}$",
        &["\u{10FFFD}\u{10FFFF}", "\u{E000}\u{50000}"],
        &["\u{10FFFE}\u{50000}"],
    );
}

#[test]
fn faults_are_named() {
    for (source, words) in [
        ("(a", "group is never closed"),
        ("a)", "closes no group"),
        ("[a", "class is never closed"),
        ("*a", "nothing to repeat"),
        ("a++", "nothing to repeat"),
        ("^*", "nothing to repeat"),
        ("a{3,2}", "out of order"),
        ("[z-a]", "out of order"),
        ("a\\", "escape is malformed"),
        ("(?i)a", "not supported"),
        ("(?<1>a)", "group name is malformed"),
        ("(?<a>.)(?<a>.)", "more than one group"),
        (r"(?<a>.)\k<b>", r#"no group "b""#),
        (r"[\uD800-\uDBFF]", "half of a surrogate pair"),
        (r"\p{Script=Greek}", "no supported property"),
    ] {
        assert_refused(JavaScript, source, words);
    }
}

#[test]
fn a_message_quotes_the_pattern_safely_and_counts_characters() {
    let message = |source: &str| Pattern::new(source, JavaScript).unwrap_err().to_string();
    assert_eq!(
        message("é\x1B("),
        r#"invalid pattern "é\u{1b}(", at character 3: this group is never closed"#
    );
    assert!(message(&("a".repeat(5000) + "(")).len() < 200);
}
