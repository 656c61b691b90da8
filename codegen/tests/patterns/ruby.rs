//! Ruby's dialect.

use json_shadow_codegen::pattern::Dialect::Ruby;

use crate::assert_refused;

#[track_caller]
fn check(source: &str, matching: &[&str], others: &[&str]) {
    crate::assert_verdicts(Ruby, source, matching, others);
}

#[test]
fn caret_and_dollar_hold_at_each_line() {
    check("^ab$", &["ab", "x\nab\ny"], &["ab\r\n", "xab"]);
    check("^$", &["", "\n", "a\n\nb"], &["a\n"]);
}

#[test]
fn escapes_anchor_to_the_whole_text() {
    check(r"\Aab\z", &["ab"], &["ab\n", "\nab"]);
    check(r"\Aab\Z", &["ab", "ab\n"], &["ab\n\n", "ab\nc"]);
    check(r"a\Z\n", &["a\n"], &["a", "a\n\n"]);
}

#[test]
fn shorthands_are_ascii_but_brackets_and_boundaries_are_not() {
    check(
        r"\A\h\H\d\w\s\z",
        &["Fg1_\x0B"],
        &["gg1_ ", "Fg٣_ ", "Fg1é ", "Fg1_\u{A0}"],
    );
    check(
        r"\A[[:upper:]][[:alpha:][:digit:]]+[[:^alnum:]]\z",
        &["Éé٣!"],
        &["éé!", "Éé1"],
    );
    check(r"\A[[:punct:]]+\z", &["$+¿"], &["€"]);
    check(r"\A\p{Alpha}\p{^Alpha}\z", &["名1"], &["名前"]);
    check(r"\bcat", &["a cat"], &["écat"]);
}

#[test]
fn a_line_break_is_never_split() {
    check(r"\Aa\Rb\z", &["a\r\nb", "a\rb", "a\u{2028}b"], &["a\n\nb"]);
    check(r"\R\n", &["\n\n"], &["\r\n"]);
}

#[test]
fn classes_nest_and_intersect() {
    check(r"\A[a-z&&[^aeiou]&&[^x]]+\z", &["bcd"], &["bad", "x", "&"]);
    check(r"\A[^[a-c][x]]\z", &["d"], &["b", "x"]);
    check(r"\A[]a-]+\z", &["]-a"], &["b"]);
}

#[test]
fn options_hold_to_the_end_of_their_group() {
    check(r"\A(?i:é[a-c])d\z", &["ÉBd"], &["ÉBD"]);
    check(r"\A(?:a(?i)b|c)d\z", &["aBd", "aCd"], &["cd", "abD"]);
    check(r"(?i)a(?-i)b", &["Ab"], &["AB"]);
    check(r"\A.(?m).\z", &["\r\n"], &["\n\n"]);
}

#[test]
fn case_is_ignored_before_a_class_is_negated() {
    check(r"(?i)[^k]", &["x"], &["k", "K", "\u{212A}"]);
    check(r"(?i)[\W]", &["!"], &["k", "S"]);
    check(r"(?i)\A(σ+)-\1\z", &["σς-ΣΣ"], &["σ-s"]);
    check(r"(?i)i", &["I"], &["ı", "İ"]);
}

#[test]
fn case_is_ignored_on_the_finished_class() {
    check(r"(?i)[a-z&&[^A]]", &["a", "A"], &["1"]);
    check(r"(?i)[a-z&&A-Z]", &[], &["a", "A"]);
    check(r"(?i)[[:^upper:]]", &["a", "A", "1"], &[]);
    check(r"(?i)[^[^a]]", &[], &["a", "A", "b"]);
    check(r"(?i)[^[:^lower:]]", &[], &["a", "A", "1"]);
    check(r"(?i)[\P{Lu}]", &["a", "A"], &[]);
}

#[test]
fn a_property_outside_a_class_is_negated_after_case_is_ignored() {
    check(r"(?i)\P{Lu}", &["1"], &["a", "A"]);
    check(r"(?i)\p{^Lu}", &["1"], &["a", "A"]);
    check(r"(?i)\P{^Lu}", &["a", "A"], &["1"]);
}

#[test]
fn ignoring_case_does_not_carry_an_ascii_set_past_ascii() {
    let kelvin = "\u{212A}";
    for source in [
        r"(?i)[\w]",
        r"(?i)[^\W]",
        r"(?i)[[:ascii:]]",
        r"(?i)\p{ASCII}",
        r"(?i)[a-z&&\w]",
    ] {
        check(source, &["k", "K"], &[kelvin]);
    }
    for source in [
        r"(?i)[^\w]",
        r"(?i)[[^\w]]",
        r"(?i)[[:^ascii:]]",
        r"(?i)[[^a-zA-Z]]",
    ] {
        check(source, &[kelvin], &["k", "K"]);
    }
    check(r"(?i)[a-z]", &[kelvin], &[]);
    check(r"(?i)[k&&\w]", &[kelvin], &[]);
}

#[test]
fn a_reference_inside_its_group_sees_the_end_that_the_search_came_back_from() {
    check(r"\A(|a\1)+\z", &["", "a", "aaa"], &["b"]);
    check(r"\A(a|ab\1)\z", &["a", "aba"], &["ab"]);
    check(r"\A(a|b\1)+\z", &["aa"], &["ab", "aba"]);
    check(r"\A(a\1?){4}\z", &["aaaa"], &["aaaaaaaaaa"]);
}

#[test]
fn an_empty_round_ends_a_loop_unless_it_changed_a_group() {
    check(r"\A(?:\1a|())*\z", &["", "a", "aa"], &["b"]);
    check(r"\A(?:\2a|\1()|())*\z", &["a"], &["b"]);
}

#[test]
fn a_group_name_may_hold_any_character() {
    check(r"(?<first-name>a)", &["a"], &["b"]);
    check(
        r"(?<first name>.)(?'a.b>'.)\k'a.b>'\k<first name>",
        &["abba"],
        &["abab"],
    );
    for source in ["(?<>a)", "(?<1a>a)", "(?<٣a>a)", "(?<-a>a)", "(?<a)>a)"] {
        assert_refused(Ruby, source, "group name is malformed");
    }
}

#[test]
fn some_patterns_that_ruby_refuses_are_read() {
    check(r"\A[\w-.]+\z", &["a-."], &[","]);
    check(r"(?<=a+)b", &["aab"], &["b"]);
    check(r"(?<first-name>.)\k<first-name>", &["aa"], &["ab"]);
}

#[test]
fn comments_and_free_spacing_are_skipped() {
    check(
        "(?x) \\A a + # letters (\n [ ] \\  b",
        &["aa  b"],
        &["aa b"],
    );
    check(r"\Aa(?#one \) more)+\z", &["aa"], &["a "]);
}

#[test]
fn quantifiers_stack() {
    check(r"\Aa{,2}\z", &["", "aa"], &["aaa"]);
    check(r"\Aa{2}?\z", &["", "aa"], &["a"]);
    check(r"\Aa{2}+\z", &["aaaa"], &["aaa"]);
    check(r"\Aa{,}\z", &["a{,}"], &["a"]);
}

#[test]
fn atomic_groups_and_possessive_quantifiers_give_nothing_back() {
    check(r"\A(?>a|ab)c", &["ac"], &["abc"]);
    check(r"\Aa*+a", &[], &["a", "aaa"]);
    check(r"\A(?:ab)++a", &["aba"], &["abab"]);
    check(r"\A(?>(?:|a)*)a", &["a"], &[]);
}

#[test]
fn a_reference_to_a_group_that_took_no_part_fails() {
    check(r"\A(a)?b\1\z", &["aba"], &["b"]);
    check(r"\A(?:(a)|b)+\1\z", &["aba"], &["ab"]);
    check(r"\A(.)(?'x'.)\k<x>\z", &["abb"], &["aba"]);
    check(r"\A(.)(.)\k<-2>\z", &["aba"], &["abb"]);
}

#[test]
fn escapes_give_characters_by_number() {
    check(
        r"\A\x9\101\u00e9\u{1F600}\e\cA\C-b\z",
        &["\tAé😀\x1B\x01\x02"],
        &[],
    );
}

#[test]
fn what_is_unsupported_or_malformed_is_refused() {
    for (source, words) in [
        (r"(a)\g<1>", "calls of groups are not supported"),
        (r"(a)?(?(1)b|c)", "not supported"),
        (r"(?~ab)", "not supported"),
        (r"(?u)\w", "not supported"),
        (r"\X", "not supported"),
        (r"\xE9", "not supported"),
        (r"\p{Han}", "no supported property"),
        (r"[[:alfa:]]", "no POSIX bracket"),
        (r"[a-\d]", "range is malformed"),
        (r"[]", "never closed"),
        (r"(?#", "never closed"),
        (r"(a)\2", "no group"),
        (r"(a)\k<-9223372036854775808>", "no group"),
        (r"(?<a>.)\1", "must use one"),
        (r"(?<a>.)(?<a>.)\k<a>", "more than one group"),
    ] {
        assert_refused(Ruby, source, words);
    }
}
