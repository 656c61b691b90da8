//! What JSON Schema's dialect adds to JavaScript's.

use json_shadow_codegen::pattern::Dialect::{JavaScript, JsonSchema, Ruby};

use crate::{assert_refused, assert_verdicts};

#[track_caller]
fn check(source: &str, matching: &[&str], others: &[&str]) {
    assert_verdicts(JsonSchema, source, matching, others);
}

#[test]
fn a_script_has_a_long_and_a_short_name() {
    check(r"^\p{Script=Greek}+$", &["λόγος"], &["logos"]);
    check(r"^[\P{sc=Cyrl}]$", &["a"], &["я"]);
    check(r"\p{sc=Unknown}", &["\u{E000}", "\u{10FFFF}"], &["a"]);
}

#[test]
fn script_extensions_hold_characters_that_scripts_share() {
    check(r"\p{scx=Hira}", &["あ", "ー"], &["ア"]);
    check(r"\p{Script_Extensions=Katakana}", &["ー"], &["あ"]);
    check(r"\p{sc=Hira}", &["あ"], &["ー"]);
}

#[test]
fn binary_properties_and_all_aliases_of_categories_are_known() {
    check(r"^\p{ID_Start}\p{IDC}*$", &["é1"], &["1é"]);
    check(r"\p{Emoji_Presentation}", &["🦀"], &["#"]);
    check(r"\p{CWKCF}", &["A", "ﬁ", "²", "\u{AD}"], &["a", "é"]);
    check(r"\p{Combining_Mark}\p{gc=digit}", &["\u{301}٣"], &["e3"]);
}

#[test]
fn the_other_dialects_gain_nothing_from_the_feature() {
    for dialect in [JavaScript, Ruby] {
        assert_refused(dialect, r"\p{sc=Greek}", "no supported property");
        assert_refused(dialect, r"\p{Emoji}", "no supported property");
        assert_refused(dialect, r"\uD83D[\uDE00-\uDE4F]", "surrogate");
    }
    assert_refused(JavaScript, "(?i:a)", "not supported");
    assert_refused(JavaScript, "(?<n>a)|(?<n>b)", "more than one group");
}

#[test]
fn what_only_the_u_flag_forbids_is_read_as_without_it() {
    check(r"^\-\_{][\w-.]+$", &["-_{]a-."], &["-_{],"]);
    check(r"^\p{Elvish}\p{2}\p{$", &["p{Elvish}ppp{"], &["a"]);
    check(r"^\p{sc!=Greek}$", &["p{sc!=Greek}"], &["a"]);
    check(r"^[\u{110000}]$", &["u", "{", "1"], &["2"]);
}

#[test]
fn two_halves_are_one_character() {
    check(
        r"^\uD83D[\uDE00-\uDE02\uDE4F]$",
        &["😀", "😂", "🙏"],
        &["😃", "a"],
    );
    check(
        r"^(?:[\uD800-\uDBFF][\uDC00-\uDFFF]){2}$",
        &["\u{10000}\u{10FFFF}"],
        &["😀", "ab"],
    );
    check(r"^[\uD83D\uDE00-\uD83D\uDE02]+$", &["😀😂"], &["😃"]);
    check(r"^[\uD83D\uDE00-\uDE02]+$", &["😀😂"], &["😃"]);
    assert_refused(JsonSchema, r"[\uD83D\uDE02-\uDE00]", "out of order");
    assert_refused(JsonSchema, r"\uD83D[\uDE02-\uDE00]", "out of order");
}

#[test]
fn a_lone_surrogate_matches_nothing() {
    check(
        r"\uD83D|[\uDC00-\uDFFF]",
        &[],
        &["😀", "\u{D7FF}", "\u{E000}"],
    );
    check(r"^[^\uD800-\uDFFF]$", &["😀", "\u{D7FF}", "\u{E000}"], &[]);
    check(r"[b-\uD900]", &["b", "\u{D7FF}"], &["a", "\u{E000}"]);
    check(r"[\uD900-\uE000]", &["\u{E000}"], &["\u{D7FF}"]);
}

#[test]
fn modifiers_apply_inside_their_group() {
    check("^(?i:a(?-i:b)[^c])d$", &["Abxd"], &["ABxd", "AbCd", "AbxD"]);
    check(r"^(?i:(é)\1\W)$", &["éÉ!"], &["éÉs", "éÉ\u{212A}"]);
    check("(?m:^b$)", &["a\rb\nc"], &["ab\n"]);
    check("^(?s:.).$", &["\na"], &["a\n"]);
    for source in ["(?ii:a)", "(?i-i:a)", "(?-:a)", "(?i-m-s:a)"] {
        assert_refused(JsonSchema, source, "modifiers is malformed");
    }
    assert_refused(JsonSchema, "(?i)a", "not supported");
}

#[test]
fn groups_in_different_alternatives_may_share_a_name() {
    check(r"^(?:(?<n>a)|(?<n>b))\k<n>$", &["aa", "bb"], &["ab", "b"]);
    for source in ["(?<n>a)(?:b|(?<n>c))", "(?:(?<n>a)|b)(?<n>c)"] {
        assert_refused(JsonSchema, source, "more than one group");
    }
    let many = "(?<n>a)|".repeat(300) + &r"\k<n>".repeat(300);
    assert_refused(JsonSchema, &many, "limit");
}
