//! Near misses, for "did you mean".

/// Longer names are not compared, which bounds the work for each.
const LONGEST: usize = 64;

/// The one of `names` that `written` most likely is a slip for. Letter case counts for nothing.
pub fn nearest<'a>(written: &str, names: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let fold = |text: &str| -> Vec<char> {
        text.chars()
            .take(LONGEST + 1)
            .flat_map(char::to_lowercase)
            .collect()
    };
    let slip = fold(written);
    if slip.len() > LONGEST {
        return None;
    }
    let scored = names
        .into_iter()
        .filter(|name| *name != written)
        .filter_map(|name| {
            let meant = fold(name);
            let allowed = (slip.len().max(meant.len()) / 3).min(3);
            let edits =
                (slip.len().abs_diff(meant.len()) <= allowed).then(|| distance(&slip, &meant))?;
            (edits <= allowed).then_some((edits, name))
        });
    scored.min_by_key(|&(edits, _)| edits).map(|(_, name)| name)
}

/// The fewest insertions, deletions, changes and swaps of neighbours that turn `a` into `b`.
fn distance(a: &[char], b: &[char]) -> usize {
    let mut row: Vec<usize> = (0..=b.len()).collect();
    let (mut above, mut two_above) = (row.clone(), row.clone());
    for i in 0..a.len() {
        std::mem::swap(&mut two_above, &mut above);
        std::mem::swap(&mut above, &mut row);
        row[0] = i + 1;
        for j in 0..b.len() {
            row[j + 1] = (above[j] + usize::from(a[i] != b[j]))
                .min(above[j + 1] + 1)
                .min(row[j] + 1);
            if i > 0 && j > 0 && a[i] == b[j - 1] && a[i - 1] == b[j] {
                row[j + 1] = row[j + 1].min(two_above[j - 1] + 1);
            }
        }
    }
    row[b.len()]
}

#[cfg(test)]
mod tests {
    use super::nearest;

    #[test]
    fn slips_are_found_and_strangers_are_not() {
        let names = ["string", "number", "id", "type"];
        assert_eq!(nearest("strng", names), Some("string"));
        assert_eq!(nearest("tpye", names), Some("type"));
        assert_eq!(nearest("ID", names), Some("id"));
        assert_eq!(nearest("if", names), None);
        assert_eq!(nearest("boolean", names), None);
    }
}
