//! JSON that is put together in order to be printed, and the rules for where its lines break.

use std::fmt;

use super::printer::{Printer, Spacing};
use super::quoted;
use crate::collect::CollectVec;

/// A JSON value that keeps the order of its keys and the digits of its numbers, which a
/// `serde_json::Value` need not.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum JsonTree {
    /// A value that is JSON text already. Every scalar is one.
    Raw(String),
    Array(Vec<JsonTree>),
    Object(Vec<(String, JsonTree)>),
}

/// Which arrays and objects stay on one line. The others give each item or member a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    /// All do, without any white space.
    Compact,
    /// Only the empty ones do.
    Expanded,
    /// Those do that hold no object, and take about so many columns at most, not counting their
    /// key.
    ExpandedObjects { columns: usize },
    /// Those do whose whole line fits in so many columns, except the outermost.
    Fitted { columns: usize },
}

impl JsonTree {
    /// A value that displays as JSON, such as a number.
    pub fn raw(value: impl fmt::Display) -> Self {
        Self::Raw(value.to_string())
    }

    pub fn object<'a>(members: impl IntoIterator<Item = (&'a str, Self)>) -> Self {
        let mut owned = Vec::new();
        for (key, value) in members {
            owned.push((key.to_owned(), value));
        }
        Self::Object(owned)
    }

    /// The number of values in the tree, its root included.
    pub fn size(&self) -> usize {
        let below: usize = match self {
            Self::Raw(_) => 0,
            Self::Array(items) => items.iter().map(Self::size).sum(),
            Self::Object(members) => members.iter().map(|(_, value)| value.size()).sum(),
        };
        1 + below
    }

    /// The text, without a final line feed.
    pub fn print(&self, layout: Layout) -> String {
        let mut text = String::new();
        // Writing to a string cannot fail.
        _ = self.write(&mut Printer::new(&mut text), layout, Position::Root);
        text
    }

    fn write(&self, printer: &mut Printer<'_>, layout: Layout, position: Position) -> fmt::Result {
        match self {
            Self::Raw(json) => printer.raw(json),
            Self::Array(items) => {
                let spacing = self.spacing(layout, printer.indentation(), position);
                printer.open("[", spacing)?;
                for item in items {
                    printer.start_entry()?;
                    item.write(printer, layout, Position::within(spacing, 0))?;
                }
                printer.close("]")
            }
            Self::Object(members) => {
                let spacing = self.spacing(layout, printer.indentation(), position);
                printer.open("{", spacing)?;
                for (key, value) in members {
                    let key = quoted(key);
                    printer.start_entry()?;
                    printer.raw(&key)?;
                    printer.colon()?;
                    let key_width = key.len() + ": ".len();
                    value.write(printer, layout, Position::within(spacing, key_width))?;
                }
                printer.close("}")
            }
        }
    }

    fn spacing(&self, layout: Layout, indentation: usize, position: Position) -> Spacing {
        let is_one_line = match (layout, position) {
            (Layout::Compact, _) => return Spacing::Tight,
            (_, Position::SharedLine) => true,
            (Layout::Expanded, _) => self.is_empty(),
            (Layout::ExpandedObjects { columns }, _) => {
                let width = self.width_without_objects();
                self.is_empty() || width.is_some_and(|width| indentation + width <= columns)
            }
            (Layout::Fitted { .. }, Position::Root) => false,
            (Layout::Fitted { columns }, Position::OwnLine { key_width }) => {
                let room = columns.saturating_sub(indentation + key_width + ",".len());
                self.room_left(room).is_some()
            }
        };
        if is_one_line {
            Spacing::OneLine
        } else {
            Spacing::Lines
        }
    }

    fn is_empty(&self) -> bool {
        match self {
            Self::Raw(_) => false,
            Self::Array(items) => items.is_empty(),
            Self::Object(members) => members.is_empty(),
        }
    }

    /// What is left of `room` bytes after the value on one line, or `None` as soon as it does not
    /// fit.
    fn room_left(&self, mut room: usize) -> Option<usize> {
        // Each entry takes two more bytes: the brackets for the first, and a comma and a space for
        // each other.
        match self {
            Self::Raw(json) => return room.checked_sub(json.len()),
            _ if self.is_empty() => return room.checked_sub(2),
            Self::Array(items) => {
                for item in items {
                    room = item.room_left(room.checked_sub(2)?)?;
                }
            }
            Self::Object(members) => {
                for (key, value) in members {
                    let key_width = quoted(key).len() + ": ".len();
                    room = value.room_left(room.checked_sub(2 + key_width)?)?;
                }
            }
        }
        Some(room)
    }

    /// About how wide the value is on one line, or `None` if there is an object inside it.
    fn width_without_objects(&self) -> Option<usize> {
        let entry_width = |value: &Self| match value {
            Self::Object(_) => None,
            _ => Some(value.width_without_objects()? + ", ".len()),
        };
        let mut width = 0;
        match self {
            Self::Raw(json) => width = json.len(),
            Self::Array(items) => {
                for item in items {
                    width += entry_width(item)?;
                }
            }
            Self::Object(members) => {
                for (key, value) in members {
                    width += key.len() + r#""": "#.len() + entry_width(value)?;
                }
            }
        }
        Some(width)
    }
}

/// Where a value is printed.
#[derive(Clone, Copy)]
enum Position {
    Root,
    /// After the indentation and so many bytes of its key.
    OwnLine {
        key_width: usize,
    },
    /// In an array or object that stays on one line.
    SharedLine,
}

impl Position {
    fn within(container: Spacing, key_width: usize) -> Self {
        match container {
            Spacing::Lines => Self::OwnLine { key_width },
            Spacing::OneLine | Spacing::Tight => Self::SharedLine,
        }
    }
}

impl<T: Into<Self>> From<Vec<T>> for JsonTree {
    fn from(items: Vec<T>) -> Self {
        Self::Array(items.into_iter().map(T::into).collect_vec())
    }
}

impl From<&str> for JsonTree {
    fn from(text: &str) -> Self {
        Self::Raw(quoted(text))
    }
}

impl From<String> for JsonTree {
    fn from(text: String) -> Self {
        Self::Raw(quoted(&text))
    }
}

impl From<bool> for JsonTree {
    fn from(value: bool) -> Self {
        Self::raw(value)
    }
}

impl From<u64> for JsonTree {
    fn from(number: u64) -> Self {
        Self::raw(number)
    }
}

impl From<usize> for JsonTree {
    fn from(number: usize) -> Self {
        Self::raw(number)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sample() -> JsonTree {
        let point = JsonTree::object([("x", JsonTree::raw("1.0"))]);
        JsonTree::object([
            ("z\"", vec!["a", "b"].into()),
            ("none", JsonTree::Array(Vec::new())),
            ("points", vec![point].into()),
        ])
    }

    #[test]
    fn compact_text_keeps_the_order_of_keys_and_the_digits_of_numbers() {
        let expected = r#"{"z\"":["a","b"],"none":[],"points":[{"x":1.0}]}"#;
        assert_eq!(sample().print(Layout::Compact), expected);
    }

    #[test]
    fn an_expanded_tree_is_its_compact_text_indented() {
        let indented = crate::output::Indented(&sample().print(Layout::Compact)).to_string();
        assert_eq!(sample().print(Layout::Expanded), indented);
        assert!(indented.contains("\n  \"none\": [],\n  \"points\": [\n    {\n"));
    }

    #[test]
    fn a_value_stays_on_its_line_if_a_comma_would_fit_after_it() {
        let line = r#"  "points": [{"x": 1.0}]"#;
        let print = |columns| sample().print(Layout::Fitted { columns });
        assert!(print(line.len() + 1).contains(line));
        assert!(print(line.len()).contains("[\n    {\"x\": 1.0}\n  ]"));
    }

    #[test]
    fn an_array_of_objects_is_expanded_however_short_it_is() {
        let text = sample().print(Layout::ExpandedObjects { columns: 100 });
        assert!(text.contains(r#"["a", "b"]"#), "{text}");
        assert!(text.contains("[\n    {\"x\": 1.0}\n  ]"), "{text}");
    }
}
