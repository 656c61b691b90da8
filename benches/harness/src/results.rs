//! What a run measured, and its tables of speeds.

use peers::Role;

use crate::corpus::Document;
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
            | Role::Validate
            | Role::ValidateReader
            | Role::Validator
            | Role::Skip => Self::Validate,
            Role::Parse | Role::TypedRead => Self::Parse,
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

    /// The ratios that its table shows.
    fn comparisons(self) -> &'static [(Role, Role)] {
        match self {
            Self::Validate => &[
                (Role::IsValid, Role::Validator),
                (Role::IsValid, Role::Skip),
            ],
            Self::Parse => &[(Role::Parse, Role::TypedRead)],
            Self::Borrow => &[(Role::Borrow, Role::BorrowedRead)],
        }
    }

    /// Nothing, if none of the group ran.
    pub fn table(self, races: &[Race]) -> Option<Table> {
        let mut races = races
            .iter()
            .filter(|race| race.scores_of(self).next().is_some())
            .peekable();
        let names = races
            .peek()?
            .scores_of(self)
            .map(|score| score.name.to_owned());
        let ratios = self
            .comparisons()
            .iter()
            .map(|&(_, against)| format!("× {}", title(against)));
        let mut table = Table::new(
            [format!("{}, MB/s", self.name())]
                .into_iter()
                .chain(names)
                .chain(ratios),
        );
        for race in races {
            let speeds = race
                .scores_of(self)
                .map(|score| format!("{:.0}", score.speed));
            let ratios = self
                .comparisons()
                .iter()
                .filter_map(|&(ours, against)| race.ratio(ours, against));
            table.row(
                [race.document.title()]
                    .into_iter()
                    .chain(speeds)
                    .chain(ratios.map(|ratio| format!("{ratio:.2}"))),
            );
        }
        Some(table)
    }
}

/// The contenders on one document.
pub struct Race {
    pub document: Document,
    pub scores: Vec<Score>,
}

pub struct Score {
    pub name: &'static str,
    pub role: Role,
    /// In MB/s.
    pub speed: f64,
}

impl Race {
    /// The speed of the fastest contender in this role.
    pub fn speed(&self, role: Role) -> Option<f64> {
        self.scores
            .iter()
            .filter(|score| score.role == role)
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

/// What reports call the fastest contender in a role.
pub fn title(role: Role) -> &'static str {
    match role {
        Role::IsValid => "is_valid",
        Role::Validate => "validate",
        Role::ValidateReader => "validate_reader",
        Role::Parse => "parse",
        Role::Borrow => "borrow",
        Role::Validator => "JsonText",
        Role::Skip => "fastest skip",
        Role::TypedRead => "fastest typed read",
        Role::BorrowedRead => "fastest borrowed read",
    }
}
