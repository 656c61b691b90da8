//! The many ways to write one document.

use fastrand::Rng;

use crate::Tree;

/// Line breaks, each with its indent.
const LINE_STYLES: [(&str, &str); 5] = [
    ("", ""),
    ("", ""),
    ("\n", "  "),
    ("\n", "         "),
    ("\r\n", "\t"),
];

const PERCENTAGES: [usize; 4] = [0, 0, 5, 40];

/// A random choice of white space and escapes, with which a document is written.
pub struct Layout {
    rng: Rng,
    /// It is empty for a document on one line.
    line_break: &'static str,
    indent: &'static str,
    after_separator: &'static str,
    /// The chance of stray white space before a token.
    stray_percent: usize,
    /// The chance that a character gets a needless escape.
    escape_percent: usize,
    text: String,
}

impl Layout {
    /// The same seed gives the same layout.
    pub fn new(seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        let (line_break, indent) = pick(&mut rng, &LINE_STYLES);
        let after_separator = pick(&mut rng, &["", " "]);
        let stray_percent = pick(&mut rng, &PERCENTAGES);
        let escape_percent = pick(&mut rng, &PERCENTAGES);
        Self {
            rng,
            line_break,
            indent,
            after_separator,
            stray_percent,
            escape_percent,
            text: String::new(),
        }
    }

    /// The text of `tree`.
    pub fn write(mut self, tree: &Tree) -> String {
        self.value(tree, 0);
        self.stray_space();
        self.text
    }

    fn value(&mut self, tree: &Tree, depth: usize) {
        match tree {
            Tree::Word(word) => self.token(word),
            Tree::String(text) => self.string(text),
            Tree::Array(items) => {
                self.token("[");
                for (index, item) in items.iter().enumerate() {
                    self.start_entry(index, depth + 1);
                    self.value(item, depth + 1);
                }
                self.new_line(depth);
                self.token("]");
            }
            Tree::Object(members) => {
                self.token("{");
                for (index, (key, value)) in members.iter().enumerate() {
                    self.start_entry(index, depth + 1);
                    self.string(key);
                    self.separator(":");
                    self.value(value, depth + 1);
                }
                self.new_line(depth);
                self.token("}");
            }
        }
    }

    /// Writes what comes before the item or member at `index`.
    fn start_entry(&mut self, index: usize, depth: usize) {
        if index > 0 {
            self.separator(",");
        }
        self.new_line(depth);
    }

    fn string(&mut self, text: &str) {
        self.token("\"");
        for character in text.chars() {
            if self.rng.usize(..100) < self.escape_percent {
                for unit in character.encode_utf16(&mut [0; 2]) {
                    self.text += &format!("\\u{unit:04x}");
                }
            } else if matches!(character, '"' | '\\' | '\n') {
                self.text.extend(character.escape_default());
            } else {
                self.text.push(character);
            }
        }
        self.text.push('"');
    }

    fn separator(&mut self, separator: &str) {
        self.token(separator);
        self.text.push_str(self.after_separator);
    }

    fn new_line(&mut self, depth: usize) {
        self.text.push_str(self.line_break);
        self.text.push_str(&self.indent.repeat(depth));
    }

    fn token(&mut self, token: &str) {
        self.stray_space();
        self.text.push_str(token);
    }

    fn stray_space(&mut self) {
        while self.rng.usize(..100) < self.stray_percent {
            self.text
                .push(pick(&mut self.rng, &[' ', '\t', '\n', '\r']));
        }
    }
}

fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}
