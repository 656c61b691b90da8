//! International domain names, by IDNA2008 (RFCs 5890 to 5893).
//!
//! The `idna` crate follows UTS #46, which is what browsers do. It checks Punycode, lengths,
//! joiners and the order of right-to-left text. But it also maps capitals and variant forms to
//! valid characters, and it allows symbols. IDNA2008 does neither, so this module refuses both.

use icu_properties::CodePointMapData;
use icu_properties::props::{GeneralCategory, Script};
use idna::uts46::{AsciiDenyList, DnsLength, Hyphens, Uts46};

use super::hostname::MAX_NAME;
use super::strip_prefix_in_any_case;

/// What follows the `xn--` of a label that has it.
pub fn punycode(label: &str) -> Option<&str> {
    strip_prefix_in_any_case(label, "xn--")
}

pub fn is_valid(name: &str) -> bool {
    // Punycode takes quadratic time, and at least a byte for each character.
    if name.chars().count() > MAX_NAME {
        return false;
    }
    let uts46 = Uts46::new();
    let denied = AsciiDenyList::STD3;
    let hyphens = Hyphens::CheckFirstLast;
    let encoded = uts46.to_ascii(name.as_bytes(), denied, hyphens, DnsLength::Verify);
    if encoded.is_err() {
        return false;
    }
    // Decoding finds no error that encoding has not found.
    let (decoded, _) = uts46.to_unicode(name.as_bytes(), denied, hyphens);
    let mut labels = name.split('.').zip(decoded.split('.'));
    labels.all(|(written, decoded)| is_label(written, decoded))
}

/// Whether a label is valid, given what UTS #46 has decoded or mapped it to.
fn is_label(written: &str, decoded: &str) -> bool {
    if let Some(written) = punycode(written) {
        let canonical = idna::punycode::encode_str(decoded);
        let is_canonical = canonical.is_some_and(|text| text.eq_ignore_ascii_case(written));
        return is_canonical && is_unicode_label(decoded);
    }
    written.is_ascii() || (written == decoded && is_unicode_label(decoded))
}

fn is_unicode_label(label: &str) -> bool {
    let label: Vec<char> = label.chars().collect();
    // Hyphens in these places are reserved for prefixes such as `xn--`.
    if matches!(label[..], [_, _, '-', '-', ..]) {
        return false;
    }
    (0..label.len()).all(|index| is_allowed_at(&label, index))
}

/// Applies the rules of RFC 5892's appendix A. The rule against mixing the two kinds of Arabic
/// digits follows from those for right-to-left text.
fn is_allowed_at(label: &[char], index: usize) -> bool {
    let before = label[..index].last().copied();
    let after = label.get(index + 1).copied();
    let script = |character| CodePointMapData::<Script>::new().get(character);
    let japanese = [Script::Hiragana, Script::Katakana, Script::Han];
    match label[index] {
        // The middle dot of Catalan.
        '\u{B7}' => before == Some('l') && after == Some('l'),
        // The Greek lower numeral sign.
        '\u{375}' => after.map(script) == Some(Script::Greek),
        // The Hebrew geresh and gershayim.
        '\u{5F3}' | '\u{5F4}' => before.map(script) == Some(Script::Hebrew),
        // The Katakana middle dot.
        '\u{30FB}' => label.iter().any(|&other| japanese.contains(&script(other))),
        // UTS #46 has checked the context of joiners.
        '\u{200C}' | '\u{200D}' => true,
        other => is_allowed_anywhere(other),
    }
}

/// Whether a character that UTS #46 leaves as it is, is valid by section 2 of RFC 5892.
fn is_allowed_anywhere(character: char) -> bool {
    use GeneralCategory::{
        DecimalNumber, LowercaseLetter, ModifierLetter, NonspacingMark, OtherLetter, SpacingMark,
        UppercaseLetter,
    };
    match character {
        // The exceptions that the RFC lists.
        '-' | '\u{6FD}' | '\u{6FE}' | '\u{F0B}' | '\u{3007}' => true,
        '\u{640}' | '\u{7FA}' | '\u{302E}' | '\u{302F}' => false,
        '\u{3031}'..='\u{3035}' | '\u{303B}' => false,
        // The blocks of marks for symbols and for music.
        '\u{20D0}'..='\u{20FF}' | '\u{1D100}'..='\u{1D24F}' => false,
        // The letters from which old Hangul syllables are put together.
        '\u{1100}'..='\u{11FF}' | '\u{A960}'..='\u{A97F}' | '\u{D7B0}'..='\u{D7FF}' => false,
        _ => matches!(
            CodePointMapData::<GeneralCategory>::new().get(character),
            LowercaseLetter
                | UppercaseLetter
                | ModifierLetter
                | OtherLetter
                | DecimalNumber
                | NonspacingMark
                | SpacingMark
        ),
    }
}
