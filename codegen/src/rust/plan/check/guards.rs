//! The guards of a function, and what the pass over an object has to note for them.

use std::collections::HashMap;

use super::{Body, Check, Planner};
use crate::model::{Guards, HAS_GUARDS, Kind, ShapeId, Site, Watched};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct GuardsPlan {
    pub guards: Guards<Check>,
    /// The watched keys that are members', each with the index of its member.
    pub watched_members: Vec<(usize, Watched)>,
    /// The other watched keys.
    pub watched_others: Vec<(String, Watched)>,
    pub counts_members: bool,
    pub rereads: bool,
    /// See [`Guards::rivals`].
    pub rivals: Option<Vec<usize>>,
    /// The number under which outcomes are remembered, if they have to be.
    pub memo: Option<u32>,
}

impl GuardsPlan {
    /// Whether the pass over an object notes anything.
    pub fn watches(&self) -> bool {
        self.counts_members || !self.guards.watched.is_empty()
    }
}

impl Planner<'_> {
    /// Returns `None` if `shape` has no guards.
    pub(super) fn guards(&mut self, shape: ShapeId, body: &Body) -> Option<GuardsPlan> {
        let guards = &self.model[shape].guards;
        if !HAS_GUARDS || guards.is_empty() {
            return None;
        }
        let mut plan = GuardsPlan {
            guards: guards.map(&mut |&used, _| self.part(used)),
            watched_members: Vec::new(),
            watched_others: Vec::new(),
            counts_members: guards.counts_members(),
            rereads: guards.rereads(),
            rivals: None,
            memo: self.facts.memo(Site::Guards(shape)),
        };

        // Matching less would charge a backtracking pattern less than the interpreter does.
        if let Body::Choice(choice) = body
            && !self.facts.backtracks(shape)
        {
            let alternatives = choice.checks.by_index();
            plan.rivals = plan.guards.rivals(&alternatives);
        }

        let members = self.member_indices(shape);
        for (index, key) in guards.watched.iter().enumerate() {
            match members.get(key.as_str()) {
                Some(&member) => plan.watched_members.push((member, Watched(index))),
                None => plan.watched_others.push((key.clone(), Watched(index))),
            }
        }
        Some(plan)
    }

    /// The index of each member of `shape`, by its key.
    fn member_indices(&self, shape: ShapeId) -> HashMap<&str, usize> {
        if let Kind::Record(record) = &self.model[shape].kind
            && let Some(object) = record.body.object()
        {
            let keys = self.model[object].members.iter().map(|it| it.key.as_str());
            return keys.zip(0..).collect();
        }
        HashMap::new()
    }
}
