//! Case folding, for patterns that ignore case.

/// The character that stands for all the cases of `character`: `K`, `k` and the Kelvin sign all
/// give `k`.
///
/// A mapping to several characters, such as that of `ß` to `SS`, is not applied.
pub fn fold_case(character: char) -> char {
    // The capital of the Turkish dotless i is `I`, but it is a different letter from `i`.
    if character == 'ı' {
        return character;
    }
    let upper = only_character(character.to_uppercase()).unwrap_or(character);
    only_character(upper.to_lowercase()).unwrap_or(upper)
}

fn only_character(mut characters: impl ExactSizeIterator<Item = char>) -> Option<char> {
    if characters.len() == 1 {
        characters.next()
    } else {
        None
    }
}
