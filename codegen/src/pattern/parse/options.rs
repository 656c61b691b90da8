//! The options that a group can switch on and off for its inside.

#[derive(Clone, Copy, Default)]
pub(super) struct Options {
    /// `i`
    pub ignore_case: bool,
    /// Ruby's `m` and JavaScript's `s`: a dot matches the end of a line.
    pub dot_matches_all: bool,
    /// JavaScript's `m`: `^` and `$` match at each line, as they always do in Ruby.
    pub line_anchors: bool,
    /// Ruby's `x`: white space and `#` comments are skipped.
    pub extended: bool,
}

/// Whether the option `letter` is on after `letters` such as `im-x`, which turns `i` and `m` on and
/// `x` off.
pub(super) fn switch(letters: &str, letter: char, is_on: bool) -> bool {
    let (on, off) = letters.split_once('-').unwrap_or((letters, ""));
    (is_on || on.contains(letter)) && !off.contains(letter)
}
