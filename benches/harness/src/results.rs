//! What a run measured, and its tables of speeds.

use peers::Role;

use crate::documents::DocumentSet;
use crate::table::Table;

/// Contenders that do the same job, and share a table.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Group {
    Validate,
    Parse,
    Borrow,
}

impl Group {
    pub const ALL: [Self; 3] = [Self::Validate, Self::Parse, Self::Borrow];

    pub fn of(role: Role) -> Self {
        match role {
            Role::IsValid
            | Role::Schema
            | Role::AnyJson
            | Role::RunTime
            | Role::Validate
            | Role::ValidateReader
            | Role::Validator
            | Role::JsonText
            | Role::Skip => Self::Validate,
            Role::Parse | Role::TypedRead | Role::Tree => Self::Parse,
            Role::Borrow | Role::BorrowedRead => Self::Borrow,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Validate => "validate",
            Self::Parse => "parse",
            Self::Borrow => "borrow",
        }
    }

    /// The ratios that the group's table shows, each as our role and the role that it is measured
    /// against.
    fn comparisons(self, race: &Race) -> &'static [(Role, Role)] {
        match (self, race.set) {
            (Self::Validate, DocumentSet::Configs) => &[
                (Role::IsValid, Role::Validator),
                (Role::RunTime, Role::Validator),
                (Role::AnyJson, Role::Skip),
            ],
            (Self::Validate, _) => &[(Role::IsValid, Role::JsonText), (Role::IsValid, Role::Skip)],
            (Self::Parse, DocumentSet::Configs) => &[(Role::Parse, Role::Tree)],
            (Self::Parse, _) => &[(Role::Parse, Role::TypedRead)],
            (Self::Borrow, _) => &[(Role::Borrow, Role::BorrowedRead)],
        }
    }

    /// The group's speeds, with a row for each race. Returns `None` if none of its contenders ran.
    pub fn table(self, races: &[Race]) -> Option<Table> {
        let races: Vec<&Race> = races
            .iter()
            .filter(|race| race.scores_of(self).next().is_some())
            .collect();
        let mut table = Table::new(self.headings(races.first()?));
        for race in races {
            table.row(self.row(race));
        }
        Some(table)
    }

    fn headings(self, race: &Race) -> Vec<String> {
        let mut headings = vec![format!("{}, MB/s", self.name())];
        for score in race.scores_of(self) {
            headings.push(score.name.to_owned());
        }
        for &(ours, against) in self.comparisons(race) {
            headings.push(format!("{} ÷ {}", title(ours), title(against)));
        }
        headings
    }

    fn row(self, race: &Race) -> Vec<String> {
        let mut cells = vec![race.title.clone()];
        for score in race.scores_of(self) {
            cells.push(format!("{:.0}", score.speed));
        }
        for &(ours, against) in self.comparisons(race) {
            if let Some(ratio) = race.ratio(ours, against) {
                cells.push(format!("{ratio:.2}"));
            }
        }
        cells
    }
}

/// The contenders on one document, or on one set.
pub struct Race {
    pub title: String,
    pub set: DocumentSet,
    pub scores: Vec<Score>,
}

pub struct Score {
    pub name: &'static str,
    pub role: Role,
    /// The speed in MB/s.
    pub speed: f64,
}

impl Race {
    /// The speed of the fastest contender in this role.
    pub fn speed(&self, role: Role) -> Option<f64> {
        self.scores
            .iter()
            .filter(|score| score.role.counts_as(role))
            .map(|score| score.speed)
            .reduce(f64::max)
    }

    pub fn ratio(&self, ours: Role, against: Role) -> Option<f64> {
        Some(self.speed(ours)? / self.speed(against)?)
    }

    fn scores_of(&self, group: Group) -> impl Iterator<Item = &Score> {
        self.scores
            .iter()
            .filter(move |score| Group::of(score.role) == group)
    }
}

pub fn geometric_mean(values: &[f64]) -> f64 {
    let sum_of_logarithms: f64 = values.iter().map(|value| value.ln()).sum();
    (sum_of_logarithms / values.len() as f64).exp()
}

/// What reports call the fastest contender in a role.
pub fn title(role: Role) -> &'static str {
    match role {
        Role::IsValid => "is_valid",
        Role::Schema => "is_valid from a schema",
        Role::RunTime => "Validator",
        Role::Validate => "validate",
        Role::ValidateReader => "validate_reader",
        Role::Parse => "parse",
        Role::Borrow => "borrow",
        Role::AnyJson => "any JSON",
        Role::Validator => "fastest validator",
        Role::JsonText => "JsonText",
        Role::Tree => "Value",
        Role::Skip => "fastest skip",
        Role::TypedRead => "fastest typed read",
        Role::BorrowedRead => "fastest borrowed read",
    }
}
