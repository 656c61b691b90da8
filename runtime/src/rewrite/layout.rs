//! Lays new values out like their neighbours.

use super::node::{Kind, Node, Part};

/// The indent of one level, where the document does not show its own.
const INDENT: &str = "  ";

/// How many members of a neighbour are searched for one with the same key.
const SEARCHED_MEMBERS: usize = 64;

/// The white space and separators of one array or object.
#[derive(Clone)]
pub(super) struct Layout {
    /// After the opening bracket.
    pub open: String,
    /// Between two parts, with the comma.
    pub comma: String,
    /// Between a key and its value, with the colon. An array passes it on to the objects inside it.
    pub colon: String,
    /// Before the closing bracket.
    pub close: String,
}

impl Layout {
    /// The layout of an imagined container around the root of `document`.
    ///
    /// It puts the root on a line of its own, with no indent.
    pub fn around(document: &str) -> Self {
        let line_break = if document.contains("\r\n") {
            "\r\n"
        } else {
            "\n"
        };
        Self {
            open: line_break.into(),
            comma: format!(",{line_break}"),
            colon: ": ".into(),
            close: line_break.into(),
        }
    }

    /// The layout of `container`, which stands inside this one.
    ///
    /// An empty container shows no layout, and so gets that of a new one.
    pub fn of(&self, container: Node<'_>) -> Self {
        let mut parts = container.parts();
        let Some(first) = parts.next() else {
            return self.nested();
        };
        let open = container.slice(container.start + 1, first.start());
        let inside = container.slice(container.start, container.end - 1);
        let close = &inside[inside.trim_ascii_end().len()..];
        let second = parts.next();
        let shown_comma = second.map(|second| without_blank_lines(second.comma_after(first)));

        // What the container does not show is guessed from what it does.
        let colon = match first.colon() {
            Some(colon) => colon,
            None if shown_comma.as_deref() == Some(",") => ":",
            None => &self.colon,
        };
        let comma = match (shown_comma, last_line(open)) {
            (Some(comma), _) => comma,
            (None, Some(line)) => format!(",{line}"),
            (None, None) => inline_comma(colon).into(),
        };
        Self {
            open: open.into(),
            comma,
            colon: colon.into(),
            close: close.into(),
        }
    }

    /// The layout of a new array or object inside this one.
    ///
    /// If this one has a line for each part, so has the new one, indented by one more step.
    pub fn nested(&self) -> Self {
        let Some(line) = last_line(&self.open) else {
            return self.inline();
        };
        // One step is how much further the parts are indented than the closing bracket.
        let shown_step = last_line(&self.close).and_then(|outer| line.strip_prefix(outer));
        let step = match shown_step {
            None | Some("") => INDENT,
            Some(step) => step,
        };
        Self {
            open: format!("{line}{step}"),
            comma: format!(",{line}{step}"),
            close: line.into(),
            ..self.clone()
        }
    }

    /// The layout of a new array or object inside this one that is written on a single line.
    pub fn inline(&self) -> Self {
        let comma = if self.comma.contains('\n') {
            inline_comma(&self.colon)
        } else {
            &self.comma
        };
        Self {
            open: String::new(),
            comma: comma.into(),
            colon: self.colon.clone(),
            close: String::new(),
        }
    }

    /// Appends `value`, which stands inside this layout, to `out`.
    ///
    /// It is laid out like `neighbour`, down to the depth at which their kinds differ.
    pub fn print(&self, value: Node<'_>, neighbour: Option<Node<'_>>, out: &mut String) {
        let mut parts = value.parts().peekable();
        if parts.peek().is_none() {
            out.push_str(value.text());
            return;
        }
        let mut examples = Vec::new();
        let layout = match neighbour {
            Some(neighbour) if neighbour.kind() == value.kind() => {
                examples.extend(neighbour.parts().take(SEARCHED_MEMBERS));
                self.of(neighbour)
            }
            _ => self.nested(),
        };

        let (opening, closing) = brackets(value.kind());
        out.push(opening);
        let mut separator = &layout.open;
        for part in parts {
            out.push_str(separator);
            separator = &layout.comma;
            if let Some(key) = part.key {
                out.push_str(key.text());
                out.push_str(&layout.colon);
            }
            layout.print(part.value, counterpart(part, &examples), out);
        }
        out.push_str(&layout.close);
        out.push(closing);
    }
}

/// The value among `examples` that has the same key as `part`. For an item, that is the first one.
fn counterpart<'t>(part: Part<'_>, examples: &[Part<'t>]) -> Option<Node<'t>> {
    let key = part.key.map(Node::text);
    let example = examples
        .iter()
        .find(|example| example.key.map(Node::text) == key)?;
    Some(example.value)
}

pub(super) fn brackets(kind: Kind) -> (char, char) {
    if kind == Kind::Object {
        ('{', '}')
    } else {
        ('[', ']')
    }
}

/// The comma for a single line. It has a space after it if `colon` does.
fn inline_comma(colon: &str) -> &'static str {
    if colon.ends_with(' ') { ", " } else { "," }
}

/// The last line break in some white space, with the indent after it.
fn last_line(space: &str) -> Option<&str> {
    let line_feed = space.rfind('\n')?;
    let start = if space[..line_feed].ends_with('\r') {
        line_feed - 1
    } else {
        line_feed
    };
    Some(&space[start..])
}

/// `comma`, which includes its white space, with at most one line break after the comma itself.
pub(super) fn without_blank_lines(comma: &str) -> String {
    let (before, after) = comma.split_once(',').unwrap_or_default();
    format!("{before},{}", last_line(after).unwrap_or(after))
}
