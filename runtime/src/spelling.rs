//! Finds the name that a misspelt one was meant to be, for "did you mean" in messages.

/// Names with more characters are not compared, which bounds the work for each.
const MAX_LENGTH: usize = 64;

/// The most edits that a misspelling may have. A short name is allowed fewer: one for every three
/// characters.
const MAX_EDITS: usize = 3;

/// The one of `names` that `written` is most likely a misspelling of. Letter case is ignored.
pub fn nearest<'a>(written: &str, names: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let mut misspelt = Vec::new();
    lower_case(written, &mut misspelt);
    if misspelt.len() > MAX_LENGTH {
        return None;
    }
    let mut nearest = None;
    let mut fewest_edits = usize::MAX;
    let mut candidate = Vec::new();
    for name in names {
        lower_case(name, &mut candidate);
        if name != written
            && let Some(edits) = edits_if_near(&misspelt, &candidate)
            && edits < fewest_edits
        {
            nearest = Some(name);
            fewest_edits = edits;
        }
    }
    nearest
}

/// Puts `name` in lower case into `characters`. A long name is cut just past [`MAX_LENGTH`].
fn lower_case(name: &str, characters: &mut Vec<char>) {
    characters.clear();
    for character in name.chars().take(MAX_LENGTH + 1) {
        if character.is_ascii() {
            characters.push(character.to_ascii_lowercase());
        } else {
            characters.extend(character.to_lowercase());
        }
    }
}

/// The edit distance between `a` and `b`, if it is small enough for a misspelling.
fn edits_if_near(a: &[char], b: &[char]) -> Option<usize> {
    let allowed = MAX_EDITS.min(a.len().max(b.len()) / 3);
    if a.len().abs_diff(b.len()) > allowed {
        return None;
    }
    (0..=allowed).find(|&edits| is_within(a, b, edits))
}

/// Whether so many `edits` turn `a` into `b`. An edit inserts, deletes or replaces a character, or
/// swaps two neighbours.
///
/// Each of the four is tried at the first difference. That is exponential in the edits, which are
/// few, and only linear in the length.
fn is_within(a: &[char], b: &[char], edits: usize) -> bool {
    if a.len().abs_diff(b.len()) > edits {
        return false;
    }
    let common = a.iter().zip(b).take_while(|(a, b)| a == b).count();
    let (a @ [first, ..], b @ [other_first, ..]) = (&a[common..], &b[common..]) else {
        return true;
    };
    let Some(edits) = edits.checked_sub(1) else {
        return false;
    };
    let is_swap = a.get(1) == Some(other_first) && b.get(1) == Some(first);
    is_within(&a[1..], &b[1..], edits)
        || is_within(&a[1..], b, edits)
        || is_within(a, &b[1..], edits)
        || (is_swap && is_within(&a[2..], &b[2..], edits))
}

#[cfg(test)]
mod tests {
    use super::nearest;

    #[test]
    fn misspellings_are_found_and_unrelated_names_are_not() {
        let names = ["string", "number", "id", "type"];
        assert_eq!(nearest("strng", names), Some("string"));
        assert_eq!(nearest("tpye", names), Some("type"));
        assert_eq!(nearest("ID", names), Some("id"));
        assert_eq!(nearest("if", names), None);
        assert_eq!(nearest("boolean", names), None);
    }
}
