//! The speeds as an SVG bar chart: validating on the left, and reading on the right. The
//! configuration files are above, and the large documents below.

use peers::Role;

use crate::documents::DocumentSet;
use crate::results::{Race, geometric_mean};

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
/// The distance from the top of a panel to its first group of bars.
const BARS_TOP: f64 = 112.0;

const INK: &str = "#1f2328";
const BLUE: &str = "#1f6feb";
const LIGHT_BLUE: &str = "#8ab8f8";
const GREY: &str = "#6e7781";
const LIGHT_GREY: &str = "#b8c0c8";

struct Panel {
    title: &'static str,
    series: &'static [Series],
}

/// The bars of one role.
struct Series {
    role: Role,
    legend: &'static str,
    colour: &'static str,
}

const fn series(role: Role, legend: &'static str, colour: &'static str) -> Series {
    Series {
        role,
        legend,
        colour,
    }
}

const IS_VALID: Series = series(Role::IsValid, "json-shadow is_valid", BLUE);
const PARSE: Series = series(Role::Parse, "json-shadow parse, owned strings", BLUE);
const SKIP: Series = series(
    Role::Skip,
    "syntax only: fastest of serde_json, sonic-rs, jiter",
    GREY,
);
const VALIDATOR: Series = series(
    Role::Validator,
    "fastest of jsonschema, corvus-json-schema",
    LIGHT_GREY,
);

const CONFIGS: [Panel; 2] = [
    Panel {
        title: "Validating configuration files",
        series: &[IS_VALID, SKIP, VALIDATOR],
    },
    Panel {
        title: "Reading configuration files",
        series: &[PARSE, series(Role::Tree, "serde_json Value", GREY)],
    },
];

const LARGE: [Panel; 2] = [
    Panel {
        title: "Validating large documents",
        series: &[IS_VALID, SKIP, VALIDATOR],
    },
    Panel {
        title: "Reading large documents",
        series: &[
            series(
                Role::Borrow,
                "json-shadow parse, borrowed strings",
                LIGHT_BLUE,
            ),
            PARSE,
            series(
                Role::TypedRead,
                "owned: fastest of serde_json, sonic-rs, simd-json",
                GREY,
            ),
        ],
    },
];

/// A group of bars, which shows the geometric means of some races.
struct Bars<'r> {
    label: String,
    races: Vec<&'r Race>,
}

pub fn chart(races: &[Race]) -> String {
    let races_of = |set| races.iter().filter(move |race| race.set == set);
    let sets: Vec<&Race> = races_of(DocumentSet::Configs).collect();
    let configs = vec![Bars {
        label: format!("mean of {} sets", sets.len()),
        races: sets,
    }];
    let mut large = Vec::new();
    for race in races_of(DocumentSet::Usual) {
        large.push(Bars {
            label: race.title.clone(),
            races: vec![race],
        });
    }

    let height = |groups: &[Bars<'_>]| BARS_TOP + groups.len() as f64 * GROUP_PITCH;
    let mut svg = Svg::new(2.0 * PANEL_WIDTH, height(&configs) + height(&large));
    for (panels, groups, top) in [(CONFIGS, &configs, 0.0), (LARGE, &large, height(&configs))] {
        panels[0].draw(&mut svg, LABEL_WIDTH, top, groups);
        panels[1].draw(&mut svg, PANEL_WIDTH + LABEL_WIDTH, top, groups);
    }
    svg.finish()
}

impl Bars<'_> {
    fn speed(&self, role: Role) -> Option<f64> {
        let speeds: Vec<f64> = self
            .races
            .iter()
            .filter_map(|race| race.speed(role))
            .collect();
        (!speeds.is_empty()).then(|| geometric_mean(&speeds))
    }
}

impl Panel {
    /// Draws the title, the legend and the `groups` of bars. The bars start at `left`.
    fn draw(&self, svg: &mut Svg, left: f64, top: f64, groups: &[Bars<'_>]) {
        let title = format!("{}, MB/s", self.title);
        svg.text(
            left,
            top + 30.0,
            r#" font-size="16" font-weight="bold""#,
            &title,
        );
        for (row, series) in self.series.iter().enumerate() {
            let y = top + LEGEND_TOP + row as f64 * BAR_PITCH;
            svg.bar(left, y, BAR_HEIGHT, series.colour, series.legend);
        }

        let fastest = self.fastest(groups);
        for (index, bars) in groups.iter().enumerate() {
            let top = top + BARS_TOP + index as f64 * GROUP_PITCH;
            let middle = top + BAR_PITCH + BASELINE;
            svg.text(left - 8.0, middle, r#" text-anchor="end""#, &bars.label);
            for (row, series) in self.series.iter().enumerate() {
                if let Some(speed) = bars.speed(series.role) {
                    let y = top + row as f64 * BAR_PITCH;
                    let length = LONGEST_BAR * speed / fastest;
                    svg.bar(left, y, length, series.colour, &format!("{speed:.0}"));
                }
            }
        }
    }

    /// The highest speed in the panel, which gets the longest bar.
    fn fastest(&self, groups: &[Bars<'_>]) -> f64 {
        let mut fastest = 0.0;
        for bars in groups {
            for series in self.series {
                fastest = bars.speed(series.role).unwrap_or(0.0).max(fastest);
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
