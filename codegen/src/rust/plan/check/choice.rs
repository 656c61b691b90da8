//! Alternatives that their first byte does not tell apart.

use json_shadow_runtime::private::Starts;

use super::{Check, Planner};
use crate::collect::CollectVec;
use crate::model::{ShapeId, Sieve, Site, Tag};
use crate::rust::plan::Dispatch;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ChoicePlan {
    pub alternatives: Vec<AlternativePlan>,
    pub checks: Dispatch<Check>,
    /// The number under which outcomes are remembered, if they have to be.
    pub memo: Option<u32>,
    pub tags: Vec<Tag>,
    pub sieve: Option<Sieve>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct AlternativePlan {
    pub starts: Starts,
    /// What a message calls it.
    pub expected: String,
}

impl Planner<'_> {
    /// The choice at `site`, without a sieve.
    pub(super) fn choice(&mut self, site: Site) -> ChoicePlan {
        let shapes = self.model.alternatives(site);
        let alternative = |&shape: &ShapeId| AlternativePlan {
            starts: self.facts.starts(shape),
            expected: self.model.expected(shape),
        };
        ChoicePlan {
            alternatives: shapes.iter().map(alternative).collect_vec(),
            checks: shapes.iter().map(|&shape| self.part(shape)).collect(),
            memo: self.facts.memo(site),
            tags: self.model.tags(&shapes),
            sieve: None,
        }
    }
}
