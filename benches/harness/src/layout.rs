//! The ways in which other programs write the same document.

use crate::tree::Tree;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    Original,
    /// The keys of each object in an order of its own.
    Shuffled,
    Sorted,
    TabsAndCrlf,
    /// One line, with a space after each comma.
    Commas,
    /// One line, with a space after each comma and colon, as Python writes.
    CommasAndColons,
    /// All that is not ASCII as `\u` escapes.
    Escaped,
}

impl Layout {
    pub const OTHERS: [Self; 6] = [
        Self::Shuffled,
        Self::Sorted,
        Self::TabsAndCrlf,
        Self::Commas,
        Self::CommasAndColons,
        Self::Escaped,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Original => "original",
            Self::Shuffled => "shuffled",
            Self::Sorted => "sorted",
            Self::TabsAndCrlf => "tabs-crlf",
            Self::Commas => "commas",
            Self::CommasAndColons => "commas-colons",
            Self::Escaped => "escaped",
        }
    }

    /// Writes `tree` in this layout, and in its `usual` spacing if the layout has none.
    pub fn write(self, mut tree: Tree, usual: Spacing) -> String {
        let mut random = fastrand::Rng::with_seed(1);
        match self {
            Self::Shuffled => tree.each_object(&mut |members| random.shuffle(members)),
            Self::Sorted => tree.each_object(&mut |members| members.sort_by(|a, b| a.0.cmp(&b.0))),
            _ => {}
        }
        let spacing = match self {
            Self::TabsAndCrlf => Spacing::TABS_AND_CRLF,
            Self::Commas => Spacing::COMMAS,
            Self::CommasAndColons => Spacing::COMMAS_AND_COLONS,
            Self::Original | Self::Shuffled | Self::Sorted | Self::Escaped => usual,
        };
        let json = spacing.write(&tree);
        if self == Self::Escaped {
            escape_non_ascii(&json)
        } else {
            json
        }
    }
}

fn escape_non_ascii(json: &str) -> String {
    let mut escaped = String::new();
    for unit in json.encode_utf16() {
        match u8::try_from(unit) {
            Ok(byte) if byte.is_ascii() => escaped.push(byte.into()),
            _ => escaped += &format!("\\u{unit:04x}"),
        }
    }
    escaped
}

/// The white space between the tokens of a document.
#[derive(Clone, Copy)]
pub struct Spacing {
    newline: &'static str,
    indent: &'static str,
    comma: &'static str,
    colon: &'static str,
}

impl Spacing {
    pub const NONE: Self = Self {
        newline: "",
        indent: "",
        comma: ",",
        colon: ":",
    };

    const COMMAS: Self = Self {
        comma: ", ",
        ..Self::NONE
    };

    pub const COMMAS_AND_COLONS: Self = Self {
        colon: ": ",
        ..Self::COMMAS
    };

    const TABS_AND_CRLF: Self = Self {
        newline: "\r\n",
        ..Self::indented("\t")
    };

    pub const fn indented(indent: &'static str) -> Self {
        Self {
            newline: "\n",
            indent,
            comma: ",",
            colon: ": ",
        }
    }

    pub fn write(self, tree: &Tree) -> String {
        let mut json = String::new();
        self.value(tree, 0, &mut json);
        json
    }

    fn value(self, tree: &Tree, depth: usize, json: &mut String) {
        match tree {
            Tree::Bare(text) => *json += text,
            Tree::String(text) => *json += &quoted(text),
            Tree::Array(items) if items.is_empty() => *json += "[]",
            Tree::Object(members) if members.is_empty() => *json += "{}",
            Tree::Array(items) => {
                json.push('[');
                for (index, item) in items.iter().enumerate() {
                    self.start_entry(index, depth + 1, json);
                    self.value(item, depth + 1, json);
                }
                self.start_line(depth, json);
                json.push(']');
            }
            Tree::Object(members) => {
                json.push('{');
                for (index, (key, value)) in members.iter().enumerate() {
                    self.start_entry(index, depth + 1, json);
                    *json += &quoted(key);
                    *json += self.colon;
                    self.value(value, depth + 1, json);
                }
                self.start_line(depth, json);
                json.push('}');
            }
        }
    }

    /// Writes what comes before the item or member at `index`.
    fn start_entry(self, index: usize, depth: usize, json: &mut String) {
        if index > 0 {
            *json += self.comma;
        }
        self.start_line(depth, json);
    }

    fn start_line(self, depth: usize, json: &mut String) {
        *json += self.newline;
        *json += &self.indent.repeat(depth);
    }
}

fn quoted(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_layout_changes_no_value_and_no_number_text() {
        let tree = Tree::parse(r#"{"b": [1.50, 1E2], "a": "é😀, x", "c": {}}"#.as_bytes()).unwrap();
        let write = |layout: Layout| layout.write(tree.clone(), Spacing::NONE);
        assert_eq!(
            write(Layout::Sorted),
            r#"{"a":"é😀, x","b":[1.50,1E2],"c":{}}"#
        );
        assert_eq!(
            write(Layout::Commas),
            r#"{"b":[1.50, 1E2], "a":"é😀, x", "c":{}}"#
        );
        assert_eq!(
            write(Layout::Escaped),
            r#"{"b":[1.50,1E2],"a":"\u00e9\ud83d\ude00, x","c":{}}"#
        );
        assert!(
            write(Layout::TabsAndCrlf)
                .starts_with("{\r\n\t\"b\": [\r\n\t\t1.50,\r\n\t\t1E2\r\n\t],")
        );
    }
}
