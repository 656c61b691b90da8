//! Conjunctions: what several schemas ask of one value, once `allOf` and `$ref` are merged.

use std::collections::HashSet;
use std::rc::Rc;

use crate::front::json_schema::kinds::Kinds;
use crate::front::json_schema::schema::SchemaId;

/// A value must be of one of the `kinds`, and satisfy every clause.
#[derive(Clone)]
pub struct Conjunction {
    pub kinds: Kinds,
    /// No two are the same, and each has something to say of one of the kinds.
    pub clauses: Rc<[Clause]>,
    /// A schema with a name that has these clauses. It may allow more kinds.
    pub origin: Option<Origin>,
}

#[derive(Clone, Copy)]
pub struct Origin {
    pub schema: SchemaId,
    pub kinds: Kinds,
}

/// Some of the keywords of one schema.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Clause {
    pub schema: SchemaId,
    pub part: Part,
    /// The kinds of which it allows every value.
    pub certain: Kinds,
    /// The kinds that it has anything to say of, if only what to call them.
    pub relevant: Kinds,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Part {
    /// The keywords that apply no other schema to the value itself.
    Own,
    AnyOf,
    OneOf,
    Not,
    /// `if`, `then` and `else`.
    Branch,
    Dependents,
    Unevaluated,
    /// The whole schema, which is not merged because that would take too much.
    Unmerged,
}

/// What is equal for two conjunctions that have the same kinds and clauses.
#[derive(PartialEq, Eq, Hash)]
pub struct Identity(Kinds, Vec<(SchemaId, Part)>);

impl Clause {
    pub fn is_choice(&self) -> bool {
        matches!(self.part, Part::AnyOf | Part::OneOf)
    }
}

impl Conjunction {
    /// Every value of these `kinds`.
    pub fn of_kinds(kinds: Kinds) -> Self {
        Self::new(kinds, [])
    }

    pub fn new(kinds: Kinds, clauses: impl IntoIterator<Item = Clause>) -> Self {
        let mut seen = HashSet::new();
        let is_needed = |clause: &Clause| clause.relevant.overlaps(kinds) && seen.insert(*clause);
        Self {
            kinds,
            clauses: clauses.into_iter().filter(is_needed).collect(),
            origin: None,
        }
    }

    /// The conjunction of all `parts`.
    pub fn all(parts: &[Self]) -> Self {
        let kinds = parts
            .iter()
            .fold(Kinds::ALL, |kinds, part| kinds & part.kinds);
        let speaking: Vec<&Self> = parts.iter().filter(|it| !it.clauses.is_empty()).collect();
        let mut whole = match speaking[..] {
            [only] => only.restricted(kinds),
            _ => Self::new(
                kinds,
                speaking.iter().flat_map(|it| it.clauses.iter().copied()),
            ),
        };

        let says_all = |part: &&Self| part.relevant_clauses(kinds).count() == whole.clauses.len();
        let origins = parts.iter().filter(says_all).filter_map(|part| part.origin);
        whole.origin = origins.min_by_key(|origin| origin.kinds != kinds);
        whole
    }

    #[must_use]
    pub fn and(&self, other: &Self) -> Self {
        Self::all(&[self.clone(), other.clone()])
    }

    /// The same, but for values of these `kinds` alone.
    #[must_use]
    pub fn restricted(&self, kinds: Kinds) -> Self {
        let kinds = self.kinds & kinds;
        let clauses = if kinds == self.kinds {
            Rc::clone(&self.clauses)
        } else {
            self.relevant_clauses(kinds).collect()
        };
        Self {
            kinds,
            clauses,
            origin: self.origin,
        }
    }

    /// The same, but with only the clauses that are `wanted`.
    #[must_use]
    pub fn keeping(&self, wanted: impl Fn(&Clause) -> bool) -> Self {
        Self {
            kinds: self.kinds,
            clauses: self.clauses.iter().copied().filter(wanted).collect(),
            origin: None,
        }
    }

    #[must_use]
    pub fn without(&self, clause: Clause) -> Self {
        self.keeping(|other| *other != clause)
    }

    /// The same, but it does not stand for a type that has a name.
    #[must_use]
    pub fn anonymous(self) -> Self {
        Self {
            origin: None,
            ..self
        }
    }

    /// The schema with a name that allows just what this does.
    pub fn named(&self) -> Option<SchemaId> {
        let origin = self.origin?;
        (origin.kinds == self.kinds).then_some(origin.schema)
    }

    /// The schemas that it has this `part` of.
    pub fn schemas(&self, part: Part) -> impl Iterator<Item = SchemaId> {
        let clauses = self.clauses.iter().filter(move |it| it.part == part);
        clauses.map(|clause| clause.schema)
    }

    /// The kinds of which it allows every value.
    pub fn certain(&self) -> Kinds {
        self.clauses
            .iter()
            .fold(self.kinds, |kinds, it| kinds & it.certain)
    }

    pub fn allows_everything(&self) -> bool {
        self.certain() == Kinds::ALL
    }

    /// Whether it has every clause of `other`, so that each of its values is one of `other`'s.
    pub fn implies(&self, other: &Self) -> bool {
        let ours: HashSet<&Clause> = self.clauses.iter().collect();
        let is_implied =
            |clause: &Clause| clause.certain.includes(self.kinds) || ours.contains(clause);
        other.kinds.includes(self.kinds) && other.clauses.iter().all(is_implied)
    }

    pub fn identity(&self) -> Identity {
        let mut clauses: Vec<_> = self.clauses.iter().map(|it| (it.schema, it.part)).collect();
        clauses.sort_unstable();
        Identity(self.kinds, clauses)
    }

    fn relevant_clauses(&self, kinds: Kinds) -> impl Iterator<Item = Clause> {
        self.clauses
            .iter()
            .copied()
            .filter(move |it| it.relevant.overlaps(kinds))
    }
}
