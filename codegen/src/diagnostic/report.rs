//! A message with its source line, laid out as the Rust compiler does it.

use std::fmt;
use std::ops::Range;

use json_shadow_runtime::private::printable;

use super::Severity;
use super::secrets::{self, Urls};
use super::text::{first, last, shortened, width};

/// The most characters that are shown before the spot, of it, and after it.
const WINDOW: usize = 60;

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

/// A place in a file, with the little that is shown of its line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Excerpt {
    name: String,
    /// From 1. Whoever passes only a part of a file as the text sets it right.
    pub line: u64,
    /// From 1, in characters.
    pub column: u64,
    before: String,
    spot: String,
    after: String,
}

impl Excerpt {
    /// The bytes `range` of `text`, which is the file called `name`. An empty range gets one caret.
    /// The secrets of URLs are masked.
    pub fn new(name: &str, text: &str, range: Range<usize>) -> Self {
        Self::masking(Urls::Absolute, name, text, range)
    }

    /// Like [`Self::new`], for a text that holds these `urls`.
    pub(crate) fn masking(urls: Urls, name: &str, text: &str, range: Range<usize>) -> Self {
        let boundary = |offset: usize| {
            (0..=offset.min(text.len()))
                .rfind(|&at| text.is_char_boundary(at))
                .unwrap_or(0)
        };
        let (above, below) = text.split_at(boundary(range.start));
        let before = above.rsplit('\n').next().unwrap_or_default();
        let rest = first(below, 2 * WINDOW + 1)
            .split('\n')
            .next()
            .unwrap_or_default()
            .trim_end_matches('\r');
        let spot = first(
            &rest[..boundary(range.end)
                .saturating_sub(above.len())
                .min(rest.len())],
            WINDOW,
        );
        let after = &rest[spot.len()..];

        let head = last(before, WINDOW);
        let tail = first(after, WINDOW);
        let spot = above.len()..above.len() + spot.len();
        let window = spot.start - head.len()..spot.end + tail.len();
        let secrets = secrets::in_json(text, window.clone(), urls);

        let cut = |shown: &str, whole: &str| if shown.len() < whole.len() { "…" } else { "" };
        let show = |part: Range<usize>| {
            printable(&secrets::mask(text, part, &secrets).replace('\t', "    "))
        };
        Self {
            name: printable(name),
            line: above.matches('\n').count() as u64 + 1,
            column: before.chars().count() as u64 + 1,
            before: format!("{}{}", cut(head, before), show(window.start..spot.start)),
            spot: show(spot.clone()),
            after: format!("{}{}", show(spot.end..window.end), cut(tail, after)),
        }
    }
}

/// A fault in a definition or a document, ready to print. It displays without colour or a final line break.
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
        let colour = match self.severity {
            Severity::Warning => "1;33",
            Severity::Error => "1;31",
        };
        format!(
            "{}: {}",
            style.paint(colour, self.severity.word()),
            self.body(style, colour)
        )
    }

    /// All but the leading `error: `, which the Rust compiler puts before the message of a macro.
    pub fn without_severity(&self) -> String {
        self.body(Style::Plain, "")
    }

    fn body(&self, style: Style, colour: &str) -> String {
        let frame = |text: &str| style.paint("1;34", text);
        let number = self
            .excerpt
            .as_ref()
            .map(|excerpt| excerpt.line.to_string())
            .unwrap_or_default();
        let margin = " ".repeat(number.len().max(1));

        let mut lines = vec![style.paint("1", &shortened(&self.message))];
        if let Some(Excerpt {
            name,
            line,
            column,
            before,
            spot,
            after,
        }) = &self.excerpt
        {
            let (bar, indent) = (frame("|"), " ".repeat(width(before)));
            let carets = style.paint(colour, &"^".repeat(width(spot).max(1)));
            lines.extend([
                format!("{margin}{} {name}:{line}:{column}", frame("-->")),
                format!("{margin} {bar}"),
                format!("{} {bar} {before}{spot}{after}", frame(&number)),
                format!("{margin} {bar} {indent}{carets}"),
            ]);
        }
        lines.extend(
            self.help
                .iter()
                .map(|help| format!("{margin} {} help: {}", frame("="), shortened(help))),
        );
        lines.join("\n")
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.render(Style::Plain))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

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
        assert!(
            shown.contains(&format!(
                "1 | …{}X{}…\n",
                "a".repeat(WINDOW),
                "b".repeat(WINDOW)
            )),
            "{shown}"
        );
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
        let excerpt = Some(Excerpt::new(text, text, 1..2));
        let shown = Report {
            excerpt,
            help: vec![text.into()],
            ..Report::new(Severity::Error, text)
        }
        .to_string();
        assert_eq!(
            shown.matches(r"\u001b[2J\u009b\u202e").count(),
            4,
            "{shown}"
        );
    }

    #[test]
    fn a_long_name_loses_its_middle() {
        let shown = Report::new(
            Severity::Warning,
            format!("'{}' is unknown", "n".repeat(100_000)),
        )
        .to_string();
        assert_eq!(
            shown,
            format!("warning: '{0}…{0}' is unknown", "n".repeat(59))
        );
    }

    #[test]
    fn colour_is_added_only_on_request() {
        assert!(
            report("x", 0..1)
                .render(Style::Ansi)
                .starts_with("\x1b[1;31merror\x1b[0m: ")
        );
        assert!(!report("x", 0..1).render(Style::Plain).contains('\x1b'));
    }
}
