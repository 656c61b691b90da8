//! The ratios that json-shadow aims for, and whether a run reached them.

use peers::Role;

use crate::corpus::Set;
use crate::results::{Race, title};
use crate::table::{Table, verdict};

struct Target {
    ours: Role,
    against: Role,
    on: Set,
    /// The least geometric mean of the ratios.
    mean: Option<f64>,
    /// The least ratio on any one document.
    each: f64,
}

const TARGETS: [Target; 9] = [
    Target {
        ours: Role::IsValid,
        against: Role::Validator,
        on: Set::Usual,
        mean: Some(5.0),
        each: 3.0,
    },
    Target {
        ours: Role::IsValid,
        against: Role::Skip,
        on: Set::Usual,
        mean: None,
        each: 1.2,
    },
    Target {
        ours: Role::Parse,
        against: Role::TypedRead,
        on: Set::Usual,
        mean: Some(1.7),
        each: 1.2,
    },
    Target {
        ours: Role::IsValid,
        against: Role::Validator,
        on: Set::OtherLayouts,
        mean: None,
        each: 2.0,
    },
    Target {
        ours: Role::Parse,
        against: Role::TypedRead,
        on: Set::OtherLayouts,
        mean: None,
        each: 1.0,
    },
    // The same cost, within the noise of a measurement.
    Target {
        ours: Role::Validate,
        against: Role::IsValid,
        on: Set::Usual,
        mean: None,
        each: 0.95,
    },
    Target {
        ours: Role::IsValid,
        against: Role::Validator,
        on: Set::Small,
        mean: None,
        each: 1.0,
    },
    Target {
        ours: Role::IsValid,
        against: Role::Skip,
        on: Set::Small,
        mean: None,
        each: 1.0,
    },
    Target {
        ours: Role::Parse,
        against: Role::TypedRead,
        on: Set::Small,
        mean: None,
        each: 1.0,
    },
];

/// A row for each target that some race bears on.
pub fn table(races: &[Race]) -> Table {
    let mut table = Table::new([
        "target",
        "geometric mean",
        "wanted",
        "lowest",
        "wanted",
        "lowest on",
        "",
    ]);
    TARGETS
        .iter()
        .filter_map(|target| target.row(races))
        .for_each(|row| table.row(row));
    table
}

impl Target {
    fn row(&self, races: &[Race]) -> Option<[String; 7]> {
        let races = races.iter().filter(|race| race.document.set() == self.on);
        let ratios: Vec<_> = races
            .filter_map(|race| Some((race.ratio(self.ours, self.against)?, race)))
            .collect();
        let (lowest, race) = ratios.iter().min_by(|a, b| a.0.total_cmp(&b.0))?;
        let mean =
            (ratios.iter().map(|(ratio, _)| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp();
        let set = match self.on {
            Set::Usual => "",
            Set::OtherLayouts => ", other layouts",
            Set::Small => ", small document",
        };
        Some([
            format!("{} against {}{set}", title(self.ours), title(self.against)),
            format!("{mean:.2}×"),
            self.mean
                .map_or_else(String::new, |wanted| format!("{wanted}×")),
            format!("{lowest:.2}×"),
            format!("{}×", self.each),
            race.document.title(),
            verdict(*lowest >= self.each && self.mean.is_none_or(|wanted| mean >= wanted)),
        ])
    }
}
