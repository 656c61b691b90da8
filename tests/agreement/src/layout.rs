//! The many ways to write one document.

use std::fmt::Write;

use fastrand::Rng;

use crate::Tree;

/// White space and escapes.
pub struct Layout {
    rng: Rng,
    /// Empty for a document on one line.
    line_break: &'static str,
    indent: &'static str,
    after_separator: &'static str,
    /// In a hundred places, how many get stray white space, and how many characters a needless escape.
    stray: usize,
    escaped: usize,
    text: String,
}

impl Layout {
    /// The same seed gives the same layout.
    pub fn new(seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        let lines = [
            ("", ""),
            ("", ""),
            ("\n", "  "),
            ("\n", "         "),
            ("\r\n", "\t"),
        ];
        let (line_break, indent) = lines[rng.usize(..lines.len())];
        let after_separator = ["", " "][rng.usize(..2)];
        let [stray, escaped] = [(); 2].map(|()| [0, 0, 5, 40][rng.usize(..4)]);
        Self {
            rng,
            line_break,
            indent,
            after_separator,
            stray,
            escaped,
            text: String::new(),
        }
    }

    /// The text of `tree`.
    pub fn write(mut self, tree: &Tree) -> String {
        self.value(tree, 0);
        self.token("");
        self.text
    }

    fn value(&mut self, tree: &Tree, depth: usize) {
        match tree {
            Tree::Word(word) => self.token(word),
            Tree::String(text) => self.string(text),
            Tree::Array(items) => {
                self.list(["[", "]"], items.iter().map(|item| (None, item)), depth)
            }
            Tree::Object(members) => self.list(
                ["{", "}"],
                members.iter().map(|(key, value)| (Some(key), value)),
                depth,
            ),
        }
    }

    fn list<'t>(
        &mut self,
        brackets: [&str; 2],
        parts: impl Iterator<Item = (Option<&'t String>, &'t Tree)>,
        depth: usize,
    ) {
        self.token(brackets[0]);
        for (index, (key, value)) in parts.enumerate() {
            if index > 0 {
                self.separator(",");
            }
            self.new_line(depth + 1);
            if let Some(key) = key {
                self.string(key);
                self.separator(":");
            }
            self.value(value, depth + 1);
        }
        self.new_line(depth);
        self.token(brackets[1]);
    }

    fn string(&mut self, text: &str) {
        self.token("\"");
        for character in text.chars() {
            match character {
                _ if self.rng.usize(..100) < self.escaped => {
                    character
                        .encode_utf16(&mut [0; 2])
                        .iter()
                        .for_each(|unit| _ = write!(self.text, "\\u{unit:04x}"));
                }
                '"' | '\\' | '\n' => self.text.extend(character.escape_default()),
                _ => self.text.push(character),
            }
        }
        self.text.push('"');
    }

    fn separator(&mut self, separator: &str) {
        self.token(separator);
        self.text.push_str(self.after_separator);
    }

    fn new_line(&mut self, depth: usize) {
        self.text
            .extend([self.line_break, &self.indent.repeat(depth)]);
    }

    fn token(&mut self, token: &str) {
        while self.rng.usize(..100) < self.stray {
            self.text.push([' ', '\t', '\n', '\r'][self.rng.usize(..4)]);
        }
        self.text.push_str(token);
    }
}
