//! The usual documents as an SVG bar chart: validating on the left, reading on the right.

use peers::Role;

use crate::corpus::Set;
use crate::results::Race;

const PANEL_WIDTH: f64 = 450.0;
const LABEL_WIDTH: f64 = 108.0;
const LONGEST_BAR: f64 = 280.0;
const BAR_PITCH: f64 = 17.0;
const GROUP_PITCH: f64 = 3.0 * BAR_PITCH + 16.0;
const TOP: f64 = 122.0;

struct Panel {
    title: &'static str,
    /// A role, its legend and its colour.
    series: [(Role, &'static str, &'static str); 3],
}

const PANELS: [Panel; 2] = [
    Panel {
        title: "Validating",
        series: [
            (Role::IsValid, "json-shadow is_valid", "#1f6feb"),
            (
                Role::Skip,
                "syntax only: fastest of serde_json, sonic-rs, jiter",
                "#6e7781",
            ),
            (Role::Validator, "jsonschema JsonText", "#b8c0c8"),
        ],
    },
    Panel {
        title: "Reading into structs",
        series: [
            (
                Role::Borrow,
                "json-shadow parse, borrowed strings",
                "#8ab8f8",
            ),
            (Role::Parse, "json-shadow parse, owned strings", "#1f6feb"),
            (
                Role::TypedRead,
                "owned: fastest of serde_json, sonic-rs, simd-json",
                "#6e7781",
            ),
        ],
    },
];

pub fn chart(races: &[Race]) -> String {
    let races: Vec<&Race> = races
        .iter()
        .filter(|race| race.document.set() == Set::Usual)
        .collect();
    let (width, height) = (2.0 * PANEL_WIDTH, TOP + races.len() as f64 * GROUP_PITCH);
    let mut lines = vec![
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="12">"#
        ),
        "<title>Speed of json-shadow and its peers, in MB/s</title>".to_owned(),
        // A background of its own keeps the text legible on a dark page.
        format!(r#"<rect width="{width}" height="{height}" fill="white"/>"#),
    ];
    for (panel, left) in PANELS.iter().zip([0.0, PANEL_WIDTH]) {
        panel.draw(&races, left + LABEL_WIDTH, &mut lines);
    }
    lines.join("\n") + "\n</svg>\n"
}

impl Panel {
    fn draw(&self, races: &[&Race], axis: f64, lines: &mut Vec<String>) {
        lines.push(text(
            axis,
            30.0,
            r#" font-size="16" font-weight="bold""#,
            &format!("{}, MB/s", self.title),
        ));
        for (row, (_, legend, colour)) in (0..).zip(self.series) {
            let y = 46.0 + f64::from(row) * BAR_PITCH;
            lines.extend(bar(axis, y, 14.0, colour, legend));
        }
        let speeds = races
            .iter()
            .flat_map(|race| self.series.iter().filter_map(|series| race.speed(series.0)));
        let fastest = speeds.fold(0.0, f64::max);
        for (group, race) in (0..).zip(races) {
            let top = TOP + f64::from(group) * GROUP_PITCH;
            lines.push(text(
                axis - 8.0,
                top + BAR_PITCH + 11.0,
                r#" text-anchor="end""#,
                &race.document.title(),
            ));
            for (row, (role, _, colour)) in (0..).zip(self.series) {
                let Some(speed) = race.speed(role) else {
                    continue;
                };
                let y = top + f64::from(row) * BAR_PITCH;
                lines.extend(bar(
                    axis,
                    y,
                    LONGEST_BAR * speed / fastest,
                    colour,
                    &format!("{speed:.0}"),
                ));
            }
        }
    }
}

fn bar(x: f64, y: f64, length: f64, colour: &str, label: &str) -> [String; 2] {
    [
        format!(r#"<rect x="{x}" y="{y}" width="{length:.1}" height="14" fill="{colour}"/>"#),
        text(x + length + 6.0, y + 11.0, "", label),
    ]
}

fn text(x: f64, y: f64, attributes: &str, content: &str) -> String {
    format!(r##"<text x="{x:.1}" y="{y}" fill="#1f2328"{attributes}>{content}</text>"##)
}
