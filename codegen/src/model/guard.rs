//! Guards: what a value must satisfy besides the kind of its shape. They change no type.
//!
//! Each type here refers to other shapes as an `S`. That is a [`ShapeId`] in the model, and a back
//! end may [`map`](Guards::map) it to whatever checks that shape.

use super::{Count, ShapeId};
use crate::collect::CollectVec;

/// The guards of one shape. Most shapes have none.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Guards<S = ShapeId> {
    /// The keys that the guards of an object ask about. A [`Watched`] is an index into these.
    pub watched: Vec<String>,
    /// These apply to each key of an object that is no member's, during the pass over it.
    ///
    /// If there are any, they alone decide on those keys and their values. The shape under which
    /// the values are kept must match all that the rules allow.
    pub key_rules: Vec<KeyRule<S>>,
    /// These apply once the value has matched, in their order.
    pub after: Vec<Guard<S>>,
}

/// An index into [`Guards::watched`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Watched(pub usize);

/// Decides by the text of a key what its value must be.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct KeyRule<S = ShapeId> {
    /// Every case that a key fits applies to it.
    pub cases: Vec<KeyCase<S>>,
    /// What becomes of a key that fits no case.
    pub otherwise: Remainder<S>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct KeyCase<S = ShapeId> {
    /// A string scalar without guards.
    pub key: S,
    /// `None` allows any value.
    pub value: Option<S>,
}

/// What becomes of the members that nothing else covers.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Remainder<S = ShapeId> {
    Allowed,
    /// Their values must match.
    Checked(S),
    /// The message says that this was expected instead of their keys.
    Refused(String),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Guard<S = ShapeId> {
    /// The whole value also matches this shape.
    Matches(S),
    /// If the object has this key, its value also matches this shape.
    Member(Watched, S),
    /// The condition holds. If not, the value is refused with the message.
    Require(Condition<S>, String),
    If {
        condition: Condition<S>,
        then: Vec<Self>,
        otherwise: Vec<Self>,
    },
    /// No two items of the array are equal by value.
    UniqueItems,
    /// Each of the first items of the array matches its own shape, and all others match `rest`.
    Items { first: Vec<S>, rest: S },
    /// Each key of the object, as a string, matches `key`, which a message calls `expected`.
    Keys { key: S, expected: String },
    /// Deals with the members of the object that have none of the covered keys. Those are string
    /// scalars without guards.
    UncoveredMembers {
        covers: Vec<Cover<S, S>>,
        remainder: Remainder<S>,
    },
    /// The items of the array that are not covered match `rest`.
    UncoveredItems {
        covers: Vec<Cover<ItemSet<S>, S>>,
        rest: S,
    },
}

/// Some `parts` of an array or object, which are covered if the `condition` holds of it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Cover<Part, S = ShapeId> {
    pub condition: Condition<S>,
    pub parts: Vec<Part>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ItemSet<S = ShapeId> {
    First(usize),
    Matching(S),
}

/// Something that is true or false of a value that has matched.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Condition<S = ShapeId> {
    Matches(S),
    /// The object has this key.
    Has(Watched),
    /// The object lacks this key, or its value matches this shape.
    Member(Watched, S),
    /// The object has this many members.
    Members(Count),
    /// This many items of the array match this shape.
    Contains(Count, S),
    Not(Box<Self>),
    /// All of these hold. With none, it is true.
    All(Vec<Self>),
    /// At least one of these holds. With none, it is false.
    Any(Vec<Self>),
    /// So many of these hold. There is at least one.
    Tally(Tally, Vec<Self>),
    /// If the first holds, so does the second. If not, the third does.
    If(Box<[Self; 3]>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Tally {
    AtMostOne,
    ExactlyOne,
}

impl Tally {
    pub fn count(self) -> Count {
        match self {
            Self::AtMostOne => Count::between(0, 1),
            Self::ExactlyOne => Count::between(1, 1),
        }
    }
}

/// How a guard uses a shape.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// It matches the guarded value itself against it.
    Whole,
    /// It matches an item, a key or the value of a member against it.
    Part,
    /// It tests the text of keys with the checks of this string scalar.
    KeyTest,
}

/// Whether a model can have guards. JSON Schema alone makes them, and rustc generates no code for
/// what stands under a constant that is false, which shortens a user's build.
pub const HAS_GUARDS: bool = cfg!(feature = "json-schema");

type Mapping<'m, S, T> = &'m mut dyn FnMut(&S, Role) -> T;

impl<S> Default for Guards<S> {
    fn default() -> Self {
        Self::after(Vec::new())
    }
}

impl<S> Guards<S> {
    /// Guards that watch no keys, and have no rules for them.
    pub fn after(guards: Vec<Guard<S>>) -> Self {
        Self {
            watched: Vec::new(),
            key_rules: Vec::new(),
            after: guards,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.key_rules.is_empty() && self.after.is_empty()
    }

    /// The same guards, with something else in the place of each shape.
    pub fn map<T>(&self, mapping: Mapping<'_, S, T>) -> Guards<T> {
        Guards {
            watched: self.watched.clone(),
            key_rules: self
                .key_rules
                .iter()
                .map(|it| it.map(mapping))
                .collect_vec(),
            after: self.after.iter().map(|it| it.map(mapping)).collect_vec(),
        }
    }

    /// Each shape that the guards use, and how.
    pub fn shapes(&self) -> Vec<(S, Role)>
    where
        S: Copy,
    {
        let mut shapes = Vec::new();
        if HAS_GUARDS {
            self.map(&mut |&shape, role| shapes.push((shape, role)));
        }
        shapes
    }

    /// Every guard that applies after the match, those in branches included.
    pub fn each_guard(&self) -> Vec<&Guard<S>> {
        let mut guards = Vec::from_iter(&self.after);
        let mut next = 0;
        while let Some(&guard) = guards.get(next) {
            if let Guard::If {
                then, otherwise, ..
            } = guard
            {
                guards.extend(then.iter().chain(otherwise));
            }
            next += 1;
        }
        guards
    }

    /// Every condition of the guards, those inside others included.
    pub fn each_condition(&self) -> Vec<&Condition<S>> {
        let guards = self.each_guard().into_iter();
        let mut conditions = guards.flat_map(Guard::conditions).collect_vec();
        let mut next = 0;
        while let Some(&condition) = conditions.get(next) {
            conditions.extend(condition.operands());
            next += 1;
        }
        conditions
    }

    /// Whether any guard refers to a watched key.
    pub fn asks_about_keys(&self) -> bool {
        let asks = |it: &&Condition<S>| matches!(it, Condition::Has(_) | Condition::Member(..));
        self.each_condition().iter().any(asks)
            || self
                .each_guard()
                .iter()
                .any(|it| matches!(it, Guard::Member(..)))
    }

    /// Whether the pass over an object has to count its members.
    pub fn counts_members(&self) -> bool {
        let is_count = |condition: &&Condition<S>| matches!(condition, Condition::Members(_));
        self.each_condition().iter().any(is_count)
    }

    /// How often the guards may go through all of an array or object again, besides matching
    /// shapes.
    pub fn passes(&self) -> usize {
        let of_guard = |guard: &&Guard<S>| match guard {
            Guard::Matches(_) | Guard::Member(..) | Guard::Require(..) | Guard::If { .. } => 0,
            // Hashing takes longer than reading.
            Guard::UniqueItems => 10,
            _ => 1,
        };
        let is_pass = |it: &&Condition<S>| matches!(it, Condition::Contains(..));
        let of_guards: usize = self.each_guard().iter().map(of_guard).sum();
        of_guards + self.each_condition().into_iter().filter(is_pass).count()
    }

    /// If the first guard only asks that at most one of some `alternatives` match, returns their
    /// indices. The choice among the alternatives has then done most of its work.
    pub fn rivals(&self, alternatives: &[&S]) -> Option<Vec<usize>>
    where
        S: PartialEq,
    {
        let Guard::Require(Condition::Tally(Tally::AtMostOne, conditions), _) =
            self.after.first()?
        else {
            return None;
        };
        let mut rivals = Vec::new();
        // The conditions are in the order of their alternatives.
        let mut indices = 0..alternatives.len();
        for condition in conditions {
            let Condition::Matches(rival) = condition else {
                return None;
            };
            rivals.push(indices.find(|&index| alternatives[index] == rival)?);
        }
        Some(rivals)
    }

    /// Whether some of the value is read again after it has matched.
    pub fn rereads(&self) -> bool {
        let guard_rereads = |it: &&Guard<S>| !matches!(it, Guard::Require(..) | Guard::If { .. });
        let condition_rereads = |condition: &&Condition<S>| {
            matches!(
                condition,
                Condition::Matches(_) | Condition::Member(..) | Condition::Contains(..)
            )
        };
        self.each_guard().iter().any(guard_rereads)
            || self.each_condition().iter().any(condition_rereads)
    }
}

impl<S> KeyRule<S> {
    fn map<T>(&self, mapping: Mapping<'_, S, T>) -> KeyRule<T> {
        let case = |case: &KeyCase<S>| KeyCase {
            key: mapping(&case.key, Role::KeyTest),
            value: case.value.as_ref().map(|value| mapping(value, Role::Part)),
        };
        KeyRule {
            cases: self.cases.iter().map(case).collect_vec(),
            otherwise: self.otherwise.map(mapping),
        }
    }

    /// The most shapes that it matches one value against.
    pub fn most_checks(&self) -> usize {
        let cases = self.cases.iter().filter(|case| case.value.is_some());
        let otherwise = matches!(self.otherwise, Remainder::Checked(_));
        cases.count().max(otherwise.into())
    }
}

impl<S> Remainder<S> {
    fn map<T>(&self, mapping: Mapping<'_, S, T>) -> Remainder<T> {
        match self {
            Self::Allowed => Remainder::Allowed,
            Self::Checked(shape) => Remainder::Checked(mapping(shape, Role::Part)),
            Self::Refused(expected) => Remainder::Refused(expected.clone()),
        }
    }
}

impl<S> Guard<S> {
    fn map<T>(&self, mapping: Mapping<'_, S, T>) -> Guard<T> {
        match self {
            Self::Matches(shape) => Guard::Matches(mapping(shape, Role::Whole)),
            Self::Member(key, shape) => Guard::Member(*key, mapping(shape, Role::Part)),
            Self::Require(condition, message) => {
                Guard::Require(condition.map(mapping), message.clone())
            }
            Self::If {
                condition,
                then,
                otherwise,
            } => Guard::If {
                condition: condition.map(mapping),
                then: then.iter().map(|it| it.map(mapping)).collect_vec(),
                otherwise: otherwise.iter().map(|it| it.map(mapping)).collect_vec(),
            },
            Self::UniqueItems => Guard::UniqueItems,
            Self::Items { first, rest } => Guard::Items {
                first: first.iter().map(|it| mapping(it, Role::Part)).collect_vec(),
                rest: mapping(rest, Role::Part),
            },
            Self::Keys { key, expected } => Guard::Keys {
                key: mapping(key, Role::Part),
                expected: expected.clone(),
            },
            Self::UncoveredMembers { covers, remainder } => {
                let cover = |cover: &Cover<S, S>| Cover {
                    condition: cover.condition.map(mapping),
                    parts: cover
                        .parts
                        .iter()
                        .map(|it| mapping(it, Role::KeyTest))
                        .collect_vec(),
                };
                Guard::UncoveredMembers {
                    covers: covers.iter().map(cover).collect_vec(),
                    remainder: remainder.map(mapping),
                }
            }
            Self::UncoveredItems { covers, rest } => {
                let cover = |cover: &Cover<ItemSet<S>, S>| Cover {
                    condition: cover.condition.map(mapping),
                    parts: cover.parts.iter().map(|it| it.map(mapping)).collect_vec(),
                };
                Guard::UncoveredItems {
                    covers: covers.iter().map(cover).collect_vec(),
                    rest: mapping(rest, Role::Part),
                }
            }
        }
    }

    /// The conditions that it tests itself.
    fn conditions(&self) -> Vec<&Condition<S>> {
        match self {
            Self::Require(condition, _) | Self::If { condition, .. } => vec![condition],
            Self::UncoveredMembers { covers, .. } => {
                covers.iter().map(|cover| &cover.condition).collect_vec()
            }
            Self::UncoveredItems { covers, .. } => {
                covers.iter().map(|cover| &cover.condition).collect_vec()
            }
            _ => Vec::new(),
        }
    }
}

impl<S> ItemSet<S> {
    fn map<T>(&self, mapping: Mapping<'_, S, T>) -> ItemSet<T> {
        match self {
            Self::First(count) => ItemSet::First(*count),
            Self::Matching(shape) => ItemSet::Matching(mapping(shape, Role::Part)),
        }
    }
}

impl<S> From<bool> for Condition<S> {
    fn from(truth: bool) -> Self {
        if truth { Self::TRUE } else { Self::FALSE }
    }
}

impl<S> Condition<S> {
    pub const TRUE: Self = Self::All(Vec::new());
    pub const FALSE: Self = Self::Any(Vec::new());

    /// Its truth, if that does not depend on the value.
    pub fn constant(&self) -> Option<bool> {
        match self {
            Self::All(conditions) if conditions.is_empty() => Some(true),
            Self::Any(conditions) if conditions.is_empty() => Some(false),
            _ => None,
        }
    }

    // The constructors that follow leave out what does not depend on the value.

    pub fn all(conditions: Vec<Self>) -> Self {
        Self::joined(conditions, true, Self::All)
    }

    pub fn any(conditions: Vec<Self>) -> Self {
        Self::joined(conditions, false, Self::Any)
    }

    /// A condition that is always `neutral` makes no difference to what `join` makes.
    fn joined(mut conditions: Vec<Self>, neutral: bool, join: fn(Vec<Self>) -> Self) -> Self {
        conditions.retain(|condition| condition.constant() != Some(neutral));
        if conditions.iter().any(|it| it.constant().is_some()) {
            return Self::from(!neutral);
        }
        if conditions.len() == 1 {
            return conditions.remove(0);
        }
        join(conditions)
    }

    pub fn tally(tally: Tally, mut conditions: Vec<Self>) -> Self {
        conditions.retain(|condition| condition.constant() != Some(false));
        if conditions.is_empty() {
            return Self::from(tally.count().contains(0));
        }
        Self::Tally(tally, conditions)
    }

    #[must_use]
    pub fn negated(self) -> Self {
        match (self.constant(), self) {
            (Some(truth), _) => Self::from(!truth),
            (None, Self::Not(operand)) => *operand,
            (None, other) => Self::Not(Box::new(other)),
        }
    }

    /// The condition that is `then` where this holds, and `otherwise` elsewhere.
    #[must_use]
    pub fn choose(self, then: Self, otherwise: Self) -> Self {
        match (self.constant(), then.constant(), otherwise.constant()) {
            (Some(true), ..) => then,
            (Some(false), ..) => otherwise,
            (None, _, Some(true)) => Self::any(vec![self.negated(), then]),
            (None, Some(true), _) => Self::any(vec![self, otherwise]),
            _ => Self::If(Box::new([self, then, otherwise])),
        }
    }

    /// The conditions that it is made of.
    pub fn operands(&self) -> &[Self] {
        match self {
            Self::Not(operand) => std::slice::from_ref(operand),
            Self::All(operands) | Self::Any(operands) | Self::Tally(_, operands) => operands,
            Self::If(operands) => &operands[..],
            _ => &[],
        }
    }

    fn map<T>(&self, mapping: Mapping<'_, S, T>) -> Condition<T> {
        let mut each = |all: &[Self]| all.iter().map(|it| it.map(mapping)).collect_vec();
        match self {
            Self::All(operands) => Condition::All(each(operands)),
            Self::Any(operands) => Condition::Any(each(operands)),
            Self::Tally(tally, operands) => Condition::Tally(*tally, each(operands)),
            Self::Not(operand) => Condition::Not(Box::new(operand.map(mapping))),
            Self::If(operands) => {
                Condition::If(Box::new(operands.each_ref().map(|it| it.map(mapping))))
            }
            Self::Matches(shape) => Condition::Matches(mapping(shape, Role::Whole)),
            Self::Has(key) => Condition::Has(*key),
            Self::Member(key, shape) => Condition::Member(*key, mapping(shape, Role::Part)),
            Self::Members(count) => Condition::Members(*count),
            Self::Contains(count, shape) => Condition::Contains(*count, mapping(shape, Role::Part)),
        }
    }
}
