//! What each format accepts and refuses.

use crate::format::{Draft, Format};

#[track_caller]
fn assert_verdicts(format: Format, valid: &[&str], invalid: &[&str]) {
    for text in valid {
        assert!(format.accepts(text), "{format:?} refuses {text:?}");
    }
    for text in invalid {
        assert!(!format.accepts(text), "{format:?} accepts {text:?}");
    }
}

const NAMES: &str = "date date-time duration email hostname idn-email idn-hostname ipv4 ipv6 iri \
    iri-reference json-pointer regex relative-json-pointer time uri uri-reference uri-template uuid";

fn all_formats() -> Vec<Format> {
    let mut formats = Vec::new();
    for name in NAMES.split(' ') {
        for draft in [Draft::Draft4, Draft::Draft2020] {
            formats.push(Format::named(name, draft).unwrap());
        }
    }
    formats.dedup();
    formats
}

#[test]
fn every_name_is_known_in_every_draft() {
    let mut names: Vec<_> = all_formats().into_iter().map(Format::name).collect();
    names.dedup();
    assert_eq!(names.join(" "), NAMES);
    assert_eq!(Format::named("int32", Draft::Draft2020), None);
}

#[test]
fn the_draft_decides_what_email_and_hostname_mean() {
    let accepts = |name, draft, text| Format::named(name, draft).unwrap().accepts(text);
    assert!(accepts("email", Draft::Draft2019, "ann@mail_host"));
    assert!(!accepts("email", Draft::Draft2020, "ann@mail_host"));
    assert!(accepts("hostname", Draft::Draft6, "xn--0.example"));
    assert!(!accepts("hostname", Draft::Draft7, "xn--0.example"));
}

#[test]
fn a_date_is_in_the_calendar() {
    assert_verdicts(
        Format::Date,
        &["2000-02-29", "2024-02-29", "0000-01-01", "9999-12-31"],
        &[
            "1900-02-29",
            "2023-02-29",
            "2023-09-31",
            "2023-00-01",
            "2023-01-00",
            "2023-1-011",
        ],
    );
}

#[test]
fn a_time_has_seconds_and_an_offset() {
    assert_verdicts(
        Format::Time,
        &["00:00:00z", "23:59:59.000000000001-23:59", "05:29:60+05:30"],
        &[
            "07:15Z",
            "07:15:00",
            "07:15:00.Z",
            "24:00:00Z",
            "07:15:00+0100",
            "07:15:60Z",
        ],
    );
}

#[test]
fn a_leap_second_ends_a_month_in_utc() {
    assert_verdicts(
        Format::DateTime,
        &[
            "2015-06-30T23:59:60Z",
            "2015-07-01t08:59:60+09:00",
            "2015-06-30T19:59:60.5-04:00",
        ],
        &[
            "2015-06-29T23:59:60Z",
            "2015-06-30T08:59:60+09:00",
            "2015-06-30T23:59:60+09:00",
        ],
    );
}

#[test]
fn a_date_and_a_time_are_joined_by_t() {
    assert_verdicts(
        Format::DateTime,
        &["2031-03-04T05:06:07Z"],
        &[
            "2031-03-04 05:06:07Z",
            "2031-03-04T",
            "2031-02-30T05:06:07Z",
        ],
    );
}

#[test]
fn a_duration_skips_no_unit() {
    assert_verdicts(
        Format::Duration,
        &["P3Y0M7D", "P7M3DT9S", "PT90M", "P52W", "p3dt4h"],
        &[
            "P3Y7D", "PT3H7S", "P7D3M", "P3DT", "P3W2D", "P3WT2H", "PY", "P1.5D", "P3D3D",
        ],
    );
}

#[test]
fn a_mailbox_has_a_host_name_or_an_ip_address() {
    assert_verdicts(
        Format::Email,
        &[
            "a+b/c@example.org",
            r#""a\"@ b"@host"#,
            "a@[192.0.2.001]",
            "a@[ipv6:2001:db8::1]",
        ],
        &[
            "a@b@c",
            "a.@host",
            "a@-host",
            "é@host",
            "\"a\t\"@host",
            "\"a\"b@host",
            "a@[::1]",
            "a@[1.2.3]",
            "a@[1.2.3.+4]",
        ],
    );
}

#[test]
fn an_address_in_a_message_has_any_atoms_or_literal_for_a_domain() {
    assert_verdicts(
        Format::EmailRfc5322,
        &["a@b_c.d", "\"a\t\"@host", "a@[any@thing]"],
        &["a@b..c", "a@b c", "a@[b]]", "a(comment)@host", "a@é"],
    );
}

#[test]
fn an_international_mailbox_may_have_a_decomposed_domain() {
    assert_verdicts(
        Format::IdnEmail,
        &[
            "zoë@bücher.example",
            "\"zoë b\"@bu\u{308}cher.example",
            "zoë@[192.0.2.1]",
        ],
        &["zoë@☃.example", "\"\\ë\"@host", "zoë.@host", "zoë@"],
    );
}

#[test]
fn a_host_name_fits_in_dns() {
    let longest = "a.".repeat(126) + "a";
    for format in [
        Format::Hostname,
        Format::HostnameRfc1123,
        Format::IdnHostname,
    ] {
        assert_verdicts(
            format,
            &[
                &longest,
                &"b".repeat(63),
                "3com.Example",
                "r3---sn.example",
                "XN--Bcher-kva.example",
            ],
            &[
                &format!("{longest}a"),
                &"b".repeat(64),
                "a-.b",
                "a.b.",
                "a_b",
            ],
        );
    }
    assert_verdicts(Format::IdnHostname, &[&"é".repeat(57)], &[&"é".repeat(58)]);
}

#[test]
fn an_international_label_has_no_capitals_variant_forms_or_symbols() {
    assert_verdicts(
        Format::IdnHostname,
        &["bücher.EXAMPLE", "straße.example", "例え。テスト", "é-é"],
        &[
            "Bücher",
            "bu\u{308}cher",
            "ｅxample",
            "soft\u{AD}ware",
            "☃",
            "xn--n3h",
            "éé--é",
            "a\u{20D7}",
            "\u{1100}",
        ],
    );
    assert_verdicts(Format::Hostname, &[], &["bücher", "xn--n3h"]);
}

#[test]
fn some_characters_of_a_label_need_a_context() {
    assert_verdicts(
        Format::IdnHostname,
        &["col·legi", "͵ω", "ג׳", "カ・a", "م٣"],
        &[
            "co·legi",
            "ω͵",
            "׳ג",
            "é・a",
            "م٣۳",
            "é\u{200D}a",
            "aג",
            "3a.ג",
        ],
    );
}

#[test]
fn an_ip_address_has_no_leading_zeros_or_zone() {
    assert_verdicts(Format::Ipv4, &["192.0.2.0"], &["192.0.2.01", "192.0.2"]);
    assert_verdicts(
        Format::Ipv6,
        &["2001:DB8::192.0.2.1"],
        &["fe80::1%1", "1::2::3"],
    );
}

#[test]
fn only_a_reference_may_be_relative_and_only_an_iri_may_leave_ascii() {
    assert_verdicts(Format::Uri, &["a:b?c#%20"], &["../b", "a:é", "a:%2"]);
    assert_verdicts(Format::UriReference, &["a:b", "../b"], &["é", "a#b#c"]);
    assert_verdicts(Format::Iri, &["a:é", "a:?\u{E000}"], &["é", "a:\u{E000}"]);
    assert_verdicts(Format::IriReference, &["../é"], &["é é"]);
}

#[test]
fn a_template_has_well_formed_expressions() {
    assert_verdicts(
        Format::UriTemplate,
        &["/é{/path*}{?q,page.size:9999}", "{a%2Fb}%7B"],
        &[
            "{a{b}}",
            "{a*:3}",
            "{a:}",
            "{a.}",
            "{?}",
            "{é}",
            "100%",
            "<a>",
            "\u{1FFFE}",
        ],
    );
}

#[test]
fn a_pointer_escapes_its_tildes() {
    assert_verdicts(Format::JsonPointer, &["", "//~01"], &["x/", "/x~", "/~~0"]);
    assert_verdicts(
        Format::RelativeJsonPointer,
        &["0", "30#", "4/~1"],
        &["#", "00", "3#/", "3x", "3/~", "0+1"],
    );
}

#[test]
fn a_uuid_has_five_groups_of_hexadecimal_digits() {
    assert_verdicts(
        Format::Uuid,
        &["01234567-89ab-CDEF-0123-456789abcdef"],
        &[
            "01234567-89ab-cdef-0123-456789abcdeg",
            "01234567-89ab-cdef-01234-56789abcdef",
            "",
        ],
    );
}

#[test]
fn a_regex_names_only_properties_that_exist() {
    assert_verdicts(
        Format::Regex,
        &[
            r"\p{Lu}\P{sc=Grek}[\p{Emoji}\p{gc=Letter}\p{Any}]",
            r"\\p\-\_",
            "(?i:a)",
        ],
        &[
            r"\p{Greek}",
            r"\p{lu}",
            r"[\P{sc=Elvish}]",
            r"\p{Age=V1_1}",
            r"\e",
            "a{2,1}",
            "(a",
        ],
    );
}

#[test]
fn a_regex_may_nest_to_any_depth_but_has_a_limit_on_names() {
    let deep = "(?<=".repeat(100_000) + &")".repeat(100_000);
    let named = |count| "(?<a>)|".repeat(count);
    assert_verdicts(Format::Regex, &[&deep, &named(256)], &[&named(257)]);
}

#[test]
fn a_noncharacter_spoils_most_formats_wherever_it_stands() {
    let samples = [
        (Format::DateTime, "2031-03-04T05:06:07.8+09:00"),
        (Format::Duration, "P1DT2H"),
        (Format::Email, "\"a\\b\"@[IPv6:::1]"),
        (Format::IdnHostname, "xn--bcher-kva.example"),
        (Format::UriTemplate, "%20{+a:1}"),
    ];
    for (format, text) in samples {
        assert!(format.accepts(text));
        for index in 0..=text.len() {
            let (before, after) = text.split_at(index);
            assert_verdicts(format, &[], &[&format!("{before}\u{FFFF}{after}")]);
        }
    }
}
