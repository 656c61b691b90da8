//! Finds the name that a misspelt one was meant to be, for "did you mean" in messages.

/// Names with more characters are not compared, which bounds the work for each.
const MAX_LENGTH: usize = 64;

/// The most edits that a misspelling may have. A short name is allowed fewer: one for every three
/// characters.
const MAX_EDITS: usize = 3;

/// The one of `names` that `written` is most likely a misspelling of. Letter case is ignored.
pub fn nearest<'a>(written: &str, names: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let misspelt = lower_case(written);
    if misspelt.len() > MAX_LENGTH {
        return None;
    }
    let mut nearest = None;
    let mut fewest_edits = usize::MAX;
    for name in names {
        if name != written
            && let Some(edits) = edits_if_near(&misspelt, &lower_case(name))
            && edits < fewest_edits
        {
            nearest = Some(name);
            fewest_edits = edits;
        }
    }
    nearest
}

/// The characters of `name` in lower case. A long name is cut just past [`MAX_LENGTH`].
fn lower_case(name: &str) -> Vec<char> {
    let characters = name.chars().take(MAX_LENGTH + 1);
    characters.flat_map(char::to_lowercase).collect()
}

/// The edit distance between `a` and `b`, if it is small enough for a misspelling.
fn edits_if_near(a: &[char], b: &[char]) -> Option<usize> {
    let allowed = MAX_EDITS.min(a.len().max(b.len()) / 3);
    if a.len().abs_diff(b.len()) > allowed {
        return None;
    }
    let edits = edit_distance(a, b);
    (edits <= allowed).then_some(edits)
}

/// The fewest insertions, deletions, replacements and swaps of neighbours that turn `a` into `b`.
///
/// This is the usual dynamic programme for the optimal string alignment distance. It keeps the last
/// three rows of the table, and `row[j]` is the distance from `a[..=i]` to `b[..j]`.
fn edit_distance(a: &[char], b: &[char]) -> usize {
    let mut row: Vec<usize> = (0..=b.len()).collect();
    let mut above = row.clone();
    let mut two_above = row.clone();
    for i in 0..a.len() {
        std::mem::swap(&mut two_above, &mut above);
        std::mem::swap(&mut above, &mut row);
        row[0] = i + 1;
        for j in 0..b.len() {
            let by_replacing = above[j] + usize::from(a[i] != b[j]);
            let by_deleting = above[j + 1] + 1;
            let by_inserting = row[j] + 1;
            let mut fewest = by_replacing.min(by_deleting).min(by_inserting);

            let is_swapped = i > 0 && j > 0 && a[i] == b[j - 1] && a[i - 1] == b[j];
            if is_swapped {
                fewest = fewest.min(two_above[j - 1] + 1);
            }
            row[j + 1] = fewest;
        }
    }
    row[b.len()]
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
