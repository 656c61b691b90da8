//! The usual documents as an SVG bar chart: validating on the left, reading on the right.

use peers::Role;

use crate::documents::DocumentSet;
use crate::results::Race;

const PANEL_WIDTH: f64 = 450.0;
const LABEL_WIDTH: f64 = 108.0;
const LONGEST_BAR: f64 = 280.0;
const BAR_HEIGHT: f64 = 14.0;
/// The distance from the top of a bar to the baseline of its label.
const BASELINE: f64 = 11.0;
/// The distance from the top of a bar to the top of the next.
const BAR_PITCH: f64 = 17.0;
const GROUP_PITCH: f64 = 3.0 * BAR_PITCH + 16.0;
const LEGEND_TOP: f64 = 46.0;
/// Where the first group of bars starts.
const TOP: f64 = 122.0;

const INK: &str = "#1f2328";
const BLUE: &str = "#1f6feb";
const LIGHT_BLUE: &str = "#8ab8f8";
const GREY: &str = "#6e7781";
const LIGHT_GREY: &str = "#b8c0c8";

struct Panel {
    title: &'static str,
    series: [Series; 3],
}

/// The bars of one role.
struct Series {
    role: Role,
    legend: &'static str,
    colour: &'static str,
}

const VALIDATING: Panel = Panel {
    title: "Validating",
    series: [
        Series {
            role: Role::IsValid,
            legend: "json-shadow is_valid",
            colour: BLUE,
        },
        Series {
            role: Role::Skip,
            legend: "syntax only: fastest of serde_json, sonic-rs, jiter",
            colour: GREY,
        },
        Series {
            role: Role::Validator,
            legend: "jsonschema JsonText",
            colour: LIGHT_GREY,
        },
    ],
};

const READING: Panel = Panel {
    title: "Reading into structs",
    series: [
        Series {
            role: Role::Borrow,
            legend: "json-shadow parse, borrowed strings",
            colour: LIGHT_BLUE,
        },
        Series {
            role: Role::Parse,
            legend: "json-shadow parse, owned strings",
            colour: BLUE,
        },
        Series {
            role: Role::TypedRead,
            legend: "owned: fastest of serde_json, sonic-rs, simd-json",
            colour: GREY,
        },
    ],
};

pub fn chart(races: &[Race]) -> String {
    let races: Vec<&Race> = races
        .iter()
        .filter(|race| race.document.set() == DocumentSet::Usual)
        .collect();
    let height = TOP + races.len() as f64 * GROUP_PITCH;
    let mut svg = Svg::new(2.0 * PANEL_WIDTH, height);
    VALIDATING.draw(&mut svg, LABEL_WIDTH, &races);
    READING.draw(&mut svg, PANEL_WIDTH + LABEL_WIDTH, &races);
    svg.finish()
}

impl Panel {
    /// Draws the title, the legend and a group of bars for each race. The bars start at `left`.
    fn draw(&self, svg: &mut Svg, left: f64, races: &[&Race]) {
        let title = format!("{}, MB/s", self.title);
        svg.text(left, 30.0, r#" font-size="16" font-weight="bold""#, &title);
        for (row, series) in self.series.iter().enumerate() {
            let y = LEGEND_TOP + row as f64 * BAR_PITCH;
            svg.bar(left, y, BAR_HEIGHT, series.colour, series.legend);
        }

        let fastest = self.fastest(races);
        for (group, race) in races.iter().enumerate() {
            let top = TOP + group as f64 * GROUP_PITCH;
            let middle = top + BAR_PITCH + BASELINE;
            svg.text(
                left - 8.0,
                middle,
                r#" text-anchor="end""#,
                &race.document.title(),
            );
            for (row, series) in self.series.iter().enumerate() {
                if let Some(speed) = race.speed(series.role) {
                    let y = top + row as f64 * BAR_PITCH;
                    let length = LONGEST_BAR * speed / fastest;
                    svg.bar(left, y, length, series.colour, &format!("{speed:.0}"));
                }
            }
        }
    }

    /// The highest speed in the panel, which gets the longest bar.
    fn fastest(&self, races: &[&Race]) -> f64 {
        let mut fastest = 0.0;
        for race in races {
            for series in &self.series {
                fastest = race.speed(series.role).unwrap_or(0.0).max(fastest);
            }
        }
        fastest
    }
}

/// The elements of an image, one to a line.
struct Svg(Vec<String>);

impl Svg {
    fn new(width: f64, height: f64) -> Self {
        let size = format!(r#"width="{width}" height="{height}""#);
        let font = r#"font-family="sans-serif" font-size="12""#;
        Self(vec![
            format!(
                r#"<svg xmlns="http://www.w3.org/2000/svg" {size} viewBox="0 0 {width} {height}" {font}>"#
            ),
            "<title>Speed of json-shadow and its peers, in MB/s</title>".to_owned(),
            // A background of its own keeps the text legible on a dark page.
            format!(r#"<rect {size} fill="white"/>"#),
        ])
    }

    fn bar(&mut self, x: f64, y: f64, length: f64, colour: &str, label: &str) {
        self.0.push(format!(
            r#"<rect x="{x}" y="{y}" width="{length:.1}" height="{BAR_HEIGHT}" fill="{colour}"/>"#
        ));
        self.text(x + length + 6.0, y + BASELINE, "", label);
    }

    fn text(&mut self, x: f64, y: f64, attributes: &str, content: &str) {
        self.0.push(format!(
            r#"<text x="{x:.1}" y="{y}" fill="{INK}"{attributes}>{content}</text>"#
        ));
    }

    fn finish(self) -> String {
        self.0.join("\n") + "\n</svg>\n"
    }
}
