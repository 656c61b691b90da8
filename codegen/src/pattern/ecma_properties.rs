//! The properties of ECMA-262 that only JSON Schema's dialect has: scripts, and most binary ones.
//!
//! They come from the tables of `regex-syntax`, which are reached by parsing a `\p{…}`.

use std::sync::LazyLock;

use regex_syntax::hir::{Class, HirKind};
use unicode_normalization::UnicodeNormalization;

use super::char_set::CharSet;
use super::unicode;

/// Finds a property by any of its names. Case, spaces, `_` and `-` do not count. The parser
/// lets through no other characters than those, letters, digits and `=`.
pub(super) fn property(name: &str) -> Option<CharSet> {
    let name = unicode::loose_name(name);
    // The tables lack these two.
    match name.split_once('=') {
        Some(("script" | "sc" | "scriptextensions" | "scx", "unknown" | "zzzz")) => {
            Some(CharSet::union(&[
                from_tables("cn")?,
                from_tables("privateuse")?,
            ]))
        }
        None if name == "changeswhennfkccasefolded" || name == "cwkcf" => {
            changes_when_nfkc_casefolded()
        }
        _ => from_tables(&name),
    }
}

fn from_tables(name: &str) -> Option<CharSet> {
    match regex_syntax::parse(&format!(r"\p{{{name}}}")).ok()?.kind() {
        HirKind::Class(Class::Unicode(class)) => {
            let mut ranges = Vec::new();
            for range in class.ranges() {
                ranges.push((range.start(), range.end()));
            }
            Some(CharSet::of(&ranges))
        }
        // A class of one character comes back as that character.
        HirKind::Literal(literal) => Some(CharSet::chars(str::from_utf8(&literal.0).ok()?)),
        _ => None,
    }
}

/// The mapping `NFKC_Casefold` normalizes, folds case, and removes ignorable characters.
fn changes_when_nfkc_casefolded() -> Option<CharSet> {
    static NOT_NORMALIZED: LazyLock<CharSet> =
        LazyLock::new(|| unicode::having(|character| !character.nfkc().eq([character])));

    Some(CharSet::union(&[
        NOT_NORMALIZED.clone(),
        from_tables("changeswhencasefolded")?,
        from_tables("defaultignorablecodepoint")?,
    ]))
}
