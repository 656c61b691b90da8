//! Applies the guards of a shape.

use std::cell::Cell;

use json_shadow_runtime::private::{
    At, BYTE_STEPS, Input, Keyed, MATCH_STEPS, Name, Reader, Seen, Step,
};

use super::check::{Checker, Visit};
use super::object::Other;
use super::small::Small;
use super::tables::GuardTable;
use crate::model::{Condition, Cover, Guard, HAS_GUARDS, ItemSet, Remainder, ShapeId, Watched};

/// A shape that has guards.
#[derive(Clone, Copy)]
pub(super) struct Guarded<'i> {
    pub shape: ShapeId,
    pub table: &'i GuardTable<'i>,
}

/// A value that is being matched against a shape with guards.
pub(super) struct Watch<'i> {
    pub table: &'i GuardTable<'i>,
    seen: Seen<Small<Cell<At>, 16>>,
    at: At,
}

impl<'i> Watch<'i> {
    #[inline]
    pub fn new<I: Input>(r: &mut Reader<I>, Guarded { table, .. }: Guarded<'i>, at: At) -> Self {
        // The steps also bound the memory of the places.
        r.charge(MATCH_STEPS + 4 * table.guards.watched.len());
        let places = Small::new(table.guards.watched.len());
        Self {
            table,
            seen: Seen::new(places),
            at,
        }
    }

    /// Notes a member of the guarded object, whose value is at `at`.
    pub fn note(&self, key: &str, at: At) {
        self.note_watched(self.table.watched.borrow().find(key).map(Watched), at);
    }

    /// The same, for a member that is known to have a `watched` key, or to have none.
    #[inline]
    pub fn note_watched(&self, watched: Option<Watched>, at: At) {
        self.seen.tally();
        if let Some(Watched(index)) = watched {
            self.seen.note(index, at);
        }
    }
}

impl<'i> Checker<'i> {
    /// Returns `None` if `shape` has no guards.
    #[inline]
    pub fn guarded(self, shape: ShapeId) -> Option<Guarded<'i>> {
        let table = self.tables.guards(shape)?;
        Some(Guarded { shape, table })
    }

    /// Has `main` match the value at `at` against the kind of a shape, and then applies its guards.
    pub fn with_guards<I: Input>(
        self,
        r: &mut Reader<I>,
        guarded: Guarded<'i>,
        at: At,
        main: &mut dyn FnMut(&mut Reader<I>, &Watch<'i>) -> Step,
    ) -> Step {
        let watch = Watch::new(r, guarded, at);
        let mut run = |r: &mut Reader<I>| {
            let open = r.open_choices();
            let end = main(r, &watch)?;
            r.close_choices(open);
            self.apply_guards(r, &watch, end)
        };
        if guarded.table.rereads {
            r.rereading(run)
        } else {
            run(r)
        }
    }

    /// Applies the guards to a value that has matched, up to `end`.
    pub fn apply_guards<I: Input>(self, r: &mut Reader<I>, watch: &Watch<'i>, end: At) -> Step {
        self.apply_these(r, watch, &watch.table.guards.after, end)
    }

    /// The same for some of the `guards`.
    #[inline]
    pub fn apply_these<I: Input>(
        self,
        r: &mut Reader<I>,
        watch: &Watch<'i>,
        guards: &[Guard],
        end: At,
    ) -> Step {
        let passes = (BYTE_STEPS * watch.table.passes).saturating_mul(end - watch.at);
        r.spend(end, passes)?;
        if HAS_GUARDS && self.apply_all(r, watch, guards, end).is_err() {
            return Err(r.failed_guard(end));
        }
        Ok(end)
    }

    fn apply_all<I: Input>(
        self,
        r: &mut Reader<I>,
        watch: &Watch<'i>,
        guards: &[Guard],
        end: At,
    ) -> Step<()> {
        r.charge(guards.len());
        for guard in guards {
            self.apply(r, watch, guard, end)?;
        }
        Ok(())
    }

    fn apply<I: Input>(
        self,
        r: &mut Reader<I>,
        watch: &Watch<'i>,
        guard: &Guard,
        end: At,
    ) -> Step<()> {
        match guard {
            &Guard::Matches(shape) => r.check_again(watch.at, self.checking(shape)).map(drop),
            &Guard::Member(key, shape) => {
                r.check_member(watch.seen.place(key.0), self.checking(shape))
            }
            Guard::Require(condition, message) => {
                if self.holds(r, watch, condition)? {
                    return Ok(());
                }
                Err(r.violation(watch.at, end, message))
            }
            Guard::If {
                condition,
                then,
                otherwise,
            } => {
                let branch = if self.holds(r, watch, condition)? {
                    then
                } else {
                    otherwise
                };
                self.apply_all(r, watch, branch, end)
            }
            Guard::UniqueItems => r.check_unique(watch.at).map(drop),
            Guard::Items { first, rest } => {
                let item = |r: &mut _, index: usize, at| {
                    self.again(r, *first.get(index).unwrap_or(rest), at)
                };
                r.each_item(watch.at, item).map(drop)
            }
            Guard::Keys { key, expected } => r
                .check_keys(watch.at, expected, self.checking(*key))
                .map(drop),
            Guard::UncoveredMembers { covers, remainder } => {
                self.uncovered_members(r, watch, covers, remainder)
            }
            Guard::UncoveredItems { covers, rest } => self.uncovered_items(r, watch, covers, *rest),
        }
    }

    fn checking<I: Input>(self, shape: ShapeId) -> impl Fn(&mut Reader<I>, At) -> Step {
        move |r, at| self.again(r, shape, at)
    }

    fn holds<I: Input>(
        self,
        r: &mut Reader<I>,
        watch: &Watch<'i>,
        condition: &Condition,
    ) -> Step<bool> {
        r.charge(1);
        match condition {
            &Condition::Matches(shape) => r.matches(watch.at, self.checking(shape)),
            Condition::Has(key) => Ok(watch.seen.has(key.0)),
            &Condition::Member(key, shape) => {
                r.member_matches(watch.seen.place(key.0), self.checking(shape))
            }
            Condition::Members(count) => Ok(count.contains(watch.seen.count())),
            &Condition::Contains(count, shape) => r.contains(watch.at, count, self.checking(shape)),
            Condition::Not(operand) => Ok(!self.holds(r, watch, operand)?),
            Condition::All(operands) => Ok(!self.has_one_that_is(false, r, watch, operands)?),
            Condition::Any(operands) => self.has_one_that_is(true, r, watch, operands),
            Condition::Tally(tally, operands) => {
                let mut holding = 0;
                for operand in operands {
                    holding += u64::from(self.holds(r, watch, operand)?);
                }
                Ok(tally.count().contains(holding))
            }
            Condition::If(operands) => {
                let [condition, then, otherwise] = &**operands;
                let branch = if self.holds(r, watch, condition)? {
                    then
                } else {
                    otherwise
                };
                self.holds(r, watch, branch)
            }
        }
    }

    /// Tests the `conditions` in order, until one has this `truth`.
    fn has_one_that_is<I: Input>(
        self,
        truth: bool,
        r: &mut Reader<I>,
        watch: &Watch<'i>,
        conditions: &[Condition],
    ) -> Step<bool> {
        for condition in conditions {
            if self.holds(r, watch, condition)? == truth {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The parts of the `covers` whose conditions hold.
    fn covered<'c, I: Input, Part>(
        self,
        r: &mut Reader<I>,
        watch: &Watch<'i>,
        covers: &'c [Cover<Part>],
    ) -> Step<Vec<&'c Part>> {
        let mut parts = Vec::new();
        for cover in covers {
            if self.holds(r, watch, &cover.condition)? {
                r.charge(cover.parts.len());
                parts.extend(&cover.parts);
            }
        }
        Ok(parts)
    }

    fn uncovered_members<I: Input>(
        self,
        r: &mut Reader<I>,
        watch: &Watch<'i>,
        covers: &[Cover<ShapeId>],
        remainder: &Remainder,
    ) -> Step<()> {
        let covered = self.covered(r, watch, covers)?;
        let member = |r: &mut Reader<I>, key: Name, at: At| {
            for &&keys in &covered {
                self.spend_on_key(r, keys, key, at)?;
                if r.key_fits(key, |text, budget| self.fits(keys, text, budget))? {
                    return r.value(at);
                }
            }
            match remainder {
                Remainder::Allowed => r.value(at),
                Remainder::Checked(shape) => self.again(r, *shape, at),
                Remainder::Refused(expected) => Err(r.refuse_key(key, &[], expected)),
            }
        };
        r.map(watch.at, member).map(drop)
    }

    fn uncovered_items<I: Input>(
        self,
        r: &mut Reader<I>,
        watch: &Watch<'i>,
        covers: &[Cover<ItemSet>],
        rest: ShapeId,
    ) -> Step<()> {
        let covered = self.covered(r, watch, covers)?;
        let item = |r: &mut Reader<I>, index: usize, at: At| {
            r.charge(covered.len());
            for &&items in &covered {
                let is_covered = match items {
                    ItemSet::First(count) => index < count,
                    ItemSet::Matching(shape) => r.part_matches(at, self.checking(shape))?,
                };
                if is_covered {
                    return r.value(at);
                }
            }
            self.again(r, rest, at)
        };
        r.each_item(watch.at, item).map(drop)
    }

    /// Applies the rules for a key that is no member's. `visit` matches its value, at `at`, against
    /// each shape that applies, but for the one that it is `kept` as, which the caller reads next.
    pub fn apply_key_rules<I: Input>(
        self,
        r: &mut Reader<I>,
        other: Other<'i>,
        at: At,
        kept: Option<ShapeId>,
        visit: Visit<'_, I, ShapeId>,
    ) -> Step<Keyed> {
        let mut member = Keyed::new(other.name, at);
        let mut visit = |r: &mut Reader<I>, shape, at| {
            let end = visit(r, shape, at)?;
            r.charge_text(at, end);
            r.spend(at, MATCH_STEPS)?;
            Ok(end)
        };
        r.spend(at, other.rules.len())?;
        for rule in other.rules {
            for case in &rule.cases {
                self.spend_on_key(r, case.key, other.name, at)?;
                let test = |text: &str, budget: &mut _| self.fits(case.key, text, budget);
                match case.value {
                    Some(shape) if case.value != kept => {
                        member.case(r, test, |r, at| visit(r, shape, at))?
                    }
                    _ => member.allow(r, test)?,
                }
            }
            match &rule.otherwise {
                &Remainder::Checked(shape) if Some(shape) != kept => {
                    member.otherwise(r, |r, at| visit(r, shape, at))?;
                }
                Remainder::Refused(expected) => member.or_refuse(r, other.members, expected)?,
                Remainder::Allowed | Remainder::Checked(_) => member.or_any(),
            }
        }
        Ok(member)
    }
}
