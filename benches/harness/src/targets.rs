//! The ratios that json-shadow aims for, and whether a run reached them.

use peers::Role;

use crate::documents::DocumentSet;
use crate::results::{Race, title};
use crate::table::{Table, verdict};

struct Target {
    ours: Role,
    against: Role,
    documents: DocumentSet,
    /// The least geometric mean of the ratios.
    min_mean: Option<f64>,
    /// The least ratio on any one document.
    min_each: f64,
}

const TARGETS: [Target; 10] = [
    Target {
        ours: Role::IsValid,
        against: Role::Validator,
        documents: DocumentSet::Usual,
        min_mean: Some(5.0),
        min_each: 3.0,
    },
    Target {
        ours: Role::IsValid,
        against: Role::Skip,
        documents: DocumentSet::Usual,
        min_mean: None,
        min_each: 1.2,
    },
    Target {
        ours: Role::Parse,
        against: Role::TypedRead,
        documents: DocumentSet::Usual,
        min_mean: Some(1.7),
        min_each: 1.2,
    },
    Target {
        ours: Role::IsValid,
        against: Role::Validator,
        documents: DocumentSet::OtherLayouts,
        min_mean: None,
        min_each: 2.0,
    },
    Target {
        ours: Role::Parse,
        against: Role::TypedRead,
        documents: DocumentSet::OtherLayouts,
        min_mean: None,
        min_each: 1.0,
    },
    Target {
        ours: Role::Schema,
        against: Role::IsValid,
        documents: DocumentSet::Usual,
        min_mean: None,
        min_each: 0.9,
    },
    // `validate` is to cost the same as `is_valid`, within the noise of a measurement.
    Target {
        ours: Role::Validate,
        against: Role::IsValid,
        documents: DocumentSet::Usual,
        min_mean: None,
        min_each: 0.95,
    },
    Target {
        ours: Role::IsValid,
        against: Role::Validator,
        documents: DocumentSet::Small,
        min_mean: None,
        min_each: 1.0,
    },
    Target {
        ours: Role::IsValid,
        against: Role::Skip,
        documents: DocumentSet::Small,
        min_mean: None,
        min_each: 1.0,
    },
    Target {
        ours: Role::Parse,
        against: Role::TypedRead,
        documents: DocumentSet::Small,
        min_mean: None,
        min_each: 1.0,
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
    for target in &TARGETS {
        if let Some(row) = target.row(races) {
            table.row(row);
        }
    }
    table
}

impl Target {
    fn row(&self, races: &[Race]) -> Option<[String; 7]> {
        let mut ratios = Vec::new();
        for race in races {
            if race.document.set() == self.documents
                && let Some(ratio) = race.ratio(self.ours, self.against)
            {
                ratios.push((ratio, race));
            }
        }
        let &(lowest, lowest_race) = ratios.iter().min_by(|(a, _), (b, _)| a.total_cmp(b))?;
        let mean = geometric_mean(ratios.iter().map(|&(ratio, _)| ratio));
        let holds = lowest >= self.min_each && self.min_mean.is_none_or(|wanted| mean >= wanted);
        let wanted_mean = self.min_mean.map(|wanted| format!("{wanted}×"));
        Some([
            self.name(),
            format!("{mean:.2}×"),
            wanted_mean.unwrap_or_default(),
            format!("{lowest:.2}×"),
            format!("{}×", self.min_each),
            lowest_race.document.title(),
            verdict(holds),
        ])
    }

    fn name(&self) -> String {
        let documents = match self.documents {
            DocumentSet::Usual => "",
            DocumentSet::OtherLayouts => ", other layouts",
            DocumentSet::Small => ", small document",
        };
        format!(
            "{} against {}{documents}",
            title(self.ours),
            title(self.against)
        )
    }
}

fn geometric_mean(ratios: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = ratios.len() as f64;
    let sum_of_logarithms: f64 = ratios.map(f64::ln).sum();
    (sum_of_logarithms / count).exp()
}
