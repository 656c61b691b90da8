//! Dynamic scopes, which decide where `$dynamicRef` and `$recursiveRef` lead.
//!
//! All that matters of the resources on the way to a subschema is which of them was the first to
//! have each dynamic anchor. A subschema is read once for each such scope in which it is reached.

use std::collections::{BTreeMap, HashMap};

use super::resources::{Place, ResourceId, Resources};
use crate::model::{Arena, Id};
use crate::source::Span;

pub type ScopeId<'a> = Id<Scope<'a>>;

/// The outermost subschema that has each dynamic anchor.
#[derive(Clone, Default)]
pub struct Scope<'a>(BTreeMap<&'a str, Place<'a>>);

pub struct Scopes<'a> {
    all: Arena<Scope<'a>>,
    /// Each scope, by the subschemas in it.
    known: HashMap<Vec<Span>, ScopeId<'a>>,
    pub empty: ScopeId<'a>,
}

impl<'a> Scopes<'a> {
    pub fn new() -> Self {
        let mut all = Arena::default();
        let empty = all.push(Scope::default());
        Self {
            all,
            known: HashMap::new(),
            empty,
        }
    }

    /// The scope inside a `resource` that is reached from `outer`.
    pub fn enter(
        &mut self,
        outer: ScopeId<'a>,
        resource: ResourceId<'a>,
        resources: &Resources<'a>,
    ) -> ScopeId<'a> {
        let anchors = &resources.all[resource].dynamic_anchors;
        if anchors
            .iter()
            .all(|(name, _)| self.all[outer].0.contains_key(name))
        {
            return outer;
        }
        let mut scope = self.all[outer].clone();
        for &(name, json) in anchors {
            scope.0.entry(name).or_insert(Place { json, resource });
        }
        let spans = scope.0.values().map(|place| place.json.span).collect();
        *self
            .known
            .entry(spans)
            .or_insert_with(|| self.all.push(scope))
    }

    pub fn anchor(&self, scope: ScopeId<'a>, name: &str) -> Option<Place<'a>> {
        self.all[scope].0.get(name).copied()
    }

    /// How many anchors `scope` has.
    pub fn size(&self, scope: ScopeId<'a>) -> usize {
        self.all[scope].0.len()
    }
}
