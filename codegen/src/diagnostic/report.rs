//! A message with its source line, laid out as the Rust compiler does it.

use std::fmt;

use json_shadow_runtime::private::printable;

use super::text::{shortened, width};
use super::{Excerpt, Severity};

// The parameters of ANSI's escape for the look of text.
const BOLD: &str = "1";
const BOLD_RED: &str = "1;31";
const BOLD_YELLOW: &str = "1;33";
const BOLD_BLUE: &str = "1;34";

/// Whether a report is coloured.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Style {
    #[default]
    Plain,
    Ansi,
}

impl Style {
    fn paint(self, colour: &str, text: &str) -> String {
        match self {
            Self::Plain => text.to_owned(),
            Self::Ansi => format!("\x1b[{colour}m{text}\x1b[0m"),
        }
    }
}

/// A fault in a definition or a document, ready to print. It displays without colour or a final
/// line break.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Report {
    pub severity: Severity,
    pub message: String,
    pub excerpt: Option<Excerpt>,
    pub help: Vec<String>,
}

impl Report {
    pub fn new(severity: Severity, message: impl Into<String>) -> Self {
        Self {
            severity,
            message: message.into(),
            excerpt: None,
            help: Vec::new(),
        }
    }

    pub fn render(&self, style: Style) -> String {
        let severity = style.paint(self.colour(), self.severity.word());
        format!("{severity}: {}", self.body(style))
    }

    /// All but the leading `error: `, which the Rust compiler puts before the message of a macro.
    pub fn without_severity(&self) -> String {
        self.body(Style::Plain)
    }

    fn colour(&self) -> &'static str {
        match self.severity {
            Severity::Warning => BOLD_YELLOW,
            Severity::Error => BOLD_RED,
        }
    }

    fn body(&self, style: Style) -> String {
        let mut text = style.paint(BOLD, &shortened(&self.message));
        if let Some(excerpt) = &self.excerpt {
            text += &self.framed(excerpt, style);
        }
        let margin = self.margin();
        let equals = style.paint(BOLD_BLUE, "=");
        for help in &self.help {
            text += &format!("\n{margin} {equals} help: {}", shortened(help));
        }
        text
    }

    /// The four lines that show an excerpt, each after a line feed.
    fn framed(&self, excerpt: &Excerpt, style: Style) -> String {
        let Excerpt {
            name,
            line,
            column,
            before,
            spot,
            after,
        } = excerpt;
        let name = printable(name);
        let margin = self.margin();
        let arrow = style.paint(BOLD_BLUE, "-->");
        let bar = style.paint(BOLD_BLUE, "|");
        let number = style.paint(BOLD_BLUE, &line.to_string());
        let indent = " ".repeat(width(before));
        let carets = style.paint(self.colour(), &"^".repeat(width(spot).max(1)));
        format!(
            "\n{margin}{arrow} {name}:{line}:{column}\
             \n{margin} {bar}\
             \n{number} {bar} {before}{spot}{after}\
             \n{margin} {bar} {indent}{carets}"
        )
    }

    /// As many spaces as the line number has digits.
    fn margin(&self) -> String {
        let line = self.excerpt.as_ref().map_or(1, |excerpt| excerpt.line);
        " ".repeat(line.to_string().len())
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.render(Style::Plain))
    }
}

#[cfg(test)]
mod tests {
    use std::ops::Range;

    use super::*;
    use crate::diagnostic::excerpt::WINDOW;

    fn report(text: &str, range: Range<usize>) -> Report {
        Report {
            excerpt: Some(Excerpt::new("a.json", text, range)),
            ..Report::new(Severity::Error, "wrong")
        }
    }

    #[test]
    fn carets_stand_under_the_spot() {
        let report = Report {
            help: vec!["mend it".into()],
            ..report("{\r\n\t\"名\": bad,\r\n}", 11..14)
        };
        let expected = [
            "error: wrong",
            " --> a.json:2:7",
            "  |",
            "2 |     \"名\": bad,",
            "  |           ^^^",
            "  = help: mend it",
        ];
        assert_eq!(report.to_string(), expected.join("\n"));
    }

    #[test]
    fn a_long_line_is_cut_on_both_sides() {
        let text = format!("{}X{}", "a".repeat(5000), "b".repeat(5000));
        let shown = report(&text, 5000..5001).to_string();
        let line = format!("1 | …{}X{}…\n", "a".repeat(WINDOW), "b".repeat(WINDOW));
        assert!(shown.contains(&line), "{shown}");
        assert!(shown.contains("a.json:1:5001"), "{shown}");
    }

    #[test]
    fn an_offset_inside_a_character_or_past_the_end_is_moved_back() {
        assert!(report("aé", 2..2).to_string().contains("a.json:1:2"));
        assert!(report("aé", 9..12).to_string().contains("a.json:1:3"));
    }

    #[test]
    fn control_characters_come_out_as_escapes() {
        let text = "\u{1b}[2J\u{9b}\u{202e}";
        let mut report = Report::new(Severity::Error, text);
        report.excerpt = Some(Excerpt::new(text, text, 1..2));
        report.help.push(text.into());
        let shown = report.to_string();
        let escaped = r"\u001b[2J\u009b\u202e";
        assert_eq!(shown.matches(escaped).count(), 4, "{shown}");
    }

    #[test]
    fn a_long_name_loses_its_middle() {
        let message = format!("'{}' is unknown", "n".repeat(100_000));
        let shown = Report::new(Severity::Warning, message).to_string();
        let end = "n".repeat(59);
        assert_eq!(shown, format!("warning: '{end}…{end}' is unknown"));
    }

    #[test]
    fn colour_is_added_only_on_request() {
        let report = report("x", 0..1);
        let coloured = report.render(Style::Ansi);
        assert!(coloured.starts_with("\x1b[1;31merror\x1b[0m: "));
        assert!(!report.render(Style::Plain).contains('\x1b'));
    }
}
