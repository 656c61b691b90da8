//! The ratios that json-shadow aims for, and whether a run reached them.

use peers::Role;

use crate::documents::DocumentSet;
use crate::results::{Race, geometric_mean, title};
use crate::table::{Table, verdict};

struct Target {
    ours: Role,
    against: Role,
    documents: DocumentSet,
    /// The least geometric mean of the ratios.
    min_mean: Option<f64>,
    /// The least ratio on any one document or set.
    min_each: Option<f64>,
}

const TARGETS: &[Target] = {
    use DocumentSet::{Configs, OtherLayouts, Small, Usual};
    use Role::*;
    &[
        Target::new(IsValid, Validator, Configs).mean(3.0).each(1.5),
        Target::new(RunTime, Validator, Configs).mean(1.1),
        Target::new(RunTime, Validator, Usual).each(1.0),
        Target::new(Parse, Tree, Configs).mean(2.5),
        Target::new(AnyJson, Skip, Configs).mean(1.5),
        Target::new(IsValid, JsonText, Usual).mean(6.5).each(4.5),
        Target::new(IsValid, Skip, Usual).each(1.2),
        Target::new(Parse, TypedRead, Usual).mean(2.2).each(1.7),
        Target::new(IsValid, JsonText, OtherLayouts).each(3.0),
        Target::new(IsValid, Skip, OtherLayouts).each(1.2),
        Target::new(Parse, TypedRead, OtherLayouts).each(1.3),
        Target::new(ValidateReader, IsValid, Usual).mean(0.5),
        Target::new(Schema, IsValid, Usual).each(0.9),
        // `validate` is to cost the same as `is_valid`, within the noise of a measurement.
        Target::new(Validate, IsValid, Usual).each(0.95),
        Target::new(IsValid, JsonText, Small).each(1.0),
        Target::new(IsValid, Skip, Small).each(1.0),
        Target::new(Parse, TypedRead, Small).each(1.0),
    ]
};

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
    for target in TARGETS {
        if let Some(row) = target.row(races) {
            table.row(row);
        }
    }
    table
}

impl Target {
    const fn new(ours: Role, against: Role, documents: DocumentSet) -> Self {
        Self {
            ours,
            against,
            documents,
            min_mean: None,
            min_each: None,
        }
    }

    const fn mean(mut self, ratio: f64) -> Self {
        self.min_mean = Some(ratio);
        self
    }

    const fn each(mut self, ratio: f64) -> Self {
        self.min_each = Some(ratio);
        self
    }

    fn row(&self, races: &[Race]) -> Option<[String; 7]> {
        let mut ratios = Vec::new();
        for race in races {
            if race.set == self.documents
                && let Some(ratio) = race.ratio(self.ours, self.against)
            {
                ratios.push((ratio, race));
            }
        }
        let &(lowest, lowest_race) = ratios.iter().min_by(|(a, _), (b, _)| a.total_cmp(b))?;
        let ratios: Vec<f64> = ratios.iter().map(|&(ratio, _)| ratio).collect();
        let mean = geometric_mean(&ratios);
        let holds = Some(lowest) >= self.min_each && Some(mean) >= self.min_mean;
        let wanted = |ratio: Option<f64>| ratio.map_or(String::new(), |ratio| format!("{ratio}×"));
        Some([
            self.name(),
            format!("{mean:.2}×"),
            wanted(self.min_mean),
            format!("{lowest:.2}×"),
            wanted(self.min_each),
            lowest_race.title.clone(),
            verdict(holds),
        ])
    }

    fn name(&self) -> String {
        let documents = match self.documents {
            DocumentSet::Usual => "",
            DocumentSet::OtherLayouts => ", other layouts",
            DocumentSet::Small => ", small document",
            DocumentSet::Configs => ", configuration files",
        };
        format!(
            "{} against {}{documents}",
            title(self.ours),
            title(self.against)
        )
    }
}
