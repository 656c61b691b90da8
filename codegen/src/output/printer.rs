//! The punctuation and the white space between the values of a JSON text.

use std::fmt::{self, Write};

/// One level of indentation.
const INDENT: &str = "  ";

/// The white space in one array or object.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Spacing {
    /// `{"a":1,"b":2}`
    Tight,
    /// `{"a": 1, "b": 2}`
    OneLine,
    /// Each item or member has an indented line of its own.
    Lines,
}

/// An array or object that is not closed yet.
struct Container {
    spacing: Spacing,
    is_empty: bool,
}

pub(super) struct Printer<'w> {
    out: &'w mut dyn Write,
    /// The innermost is the last.
    containers: Vec<Container>,
    /// A line feed, then the indentation of the current line.
    line_start: String,
}

impl<'w> Printer<'w> {
    pub fn new(out: &'w mut dyn Write) -> Self {
        Self {
            out,
            containers: Vec::new(),
            line_start: "\n".into(),
        }
    }

    /// The width of the current line's indentation.
    pub fn indentation(&self) -> usize {
        self.line_start.len() - "\n".len()
    }

    /// Writes a key or a value that is JSON already.
    pub fn raw(&mut self, json: &str) -> fmt::Result {
        self.out.write_str(json)
    }

    pub fn open(&mut self, bracket: &str, spacing: Spacing) -> fmt::Result {
        self.containers.push(Container {
            spacing,
            is_empty: true,
        });
        if spacing == Spacing::Lines {
            self.line_start.push_str(INDENT);
        }
        self.out.write_str(bracket)
    }

    /// Writes what comes before an item or a member: a comma unless it is the first, then white
    /// space.
    pub fn start_entry(&mut self) -> fmt::Result {
        let Some(container) = self.containers.last_mut() else {
            return Ok(());
        };
        let is_first = std::mem::replace(&mut container.is_empty, false);
        if !is_first {
            self.out.write_char(',')?;
        }
        match container.spacing {
            Spacing::Lines => self.out.write_str(&self.line_start),
            Spacing::OneLine if !is_first => self.out.write_char(' '),
            Spacing::OneLine | Spacing::Tight => Ok(()),
        }
    }

    /// Writes what comes between a key and its value.
    pub fn colon(&mut self) -> fmt::Result {
        match self.containers.last().map(|container| container.spacing) {
            Some(Spacing::Tight) => self.out.write_str(":"),
            _ => self.out.write_str(": "),
        }
    }

    pub fn close(&mut self, bracket: &str) -> fmt::Result {
        let closed = self.containers.pop();
        if closed.is_some_and(|container| container.spacing == Spacing::Lines) {
            self.line_start
                .truncate(self.line_start.len() - INDENT.len());
            self.out.write_str(&self.line_start)?;
        }
        self.out.write_str(bracket)
    }
}
