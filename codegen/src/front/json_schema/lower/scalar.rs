//! Strings, numbers, booleans and null.

use super::Lowering;
use super::guard::Subject;
use crate::front::OverLimit;
use crate::front::json_schema::algebra::Conjunction;
use crate::front::json_schema::kinds::Kinds;
use crate::model::{Base, Checks, Constant, Guard, Kind, Label, Scalar, ShapeId, Spelling};

impl Lowering<'_> {
    /// Defines `shape` as a `conjunction` of one type, whose values have no parts.
    pub(super) fn scalar(
        &mut self,
        shape: ShapeId,
        conjunction: &Conjunction,
    ) -> Result<(), OverLimit> {
        // The algebra knows exactly whether `null` is allowed, so no clause is left to check.
        let Some(base) = conjunction.kinds.base() else {
            self.builder.define(shape, Kind::Constant(Constant::Null));
            return Ok(());
        };
        let mut subject = Subject::new(conjunction, self.label(shape));
        let mut guards = self.leftover_guards(&mut subject, conjunction)?;

        let mut scalar = self.plain_scalar(base, conjunction)?;
        if scalar.checks.one_of.is_some() && !scalar.checks.formats.is_empty() {
            let mut formatted = Scalar::new(Base::String);
            formatted.checks.formats = std::mem::take(&mut scalar.checks.formats);
            guards.push(Guard::Matches(
                self.builder
                    .add(Label::default(), Kind::Scalar(formatted))?,
            ));
        }
        if base == Base::String && scalar.checks.one_of.is_none() {
            let owners = self.algebra.owners(conjunction);
            let format = owners
                .iter()
                .rev()
                .find_map(|it| it.annotations.format.clone());
            self.builder
                .meter
                .spend(format.as_ref().map_or(0, String::len))?;
            self.builder.model.shapes[shape].label.format = format;
        }

        let kind = match scalar.checks.one_of.as_deref() {
            Some([]) => Kind::FirstOf(Vec::new()),
            // A constant takes its number in any spelling.
            Some([only]) if guards.is_empty() && base != Base::Whole(Spelling::Plain) => {
                Kind::Constant(only.clone())
            }
            _ => Kind::Scalar(scalar),
        };
        self.define_guarded(shape, kind, subject.into_guards(guards));
        Ok(())
    }

    /// The scalar that the own keywords of `conjunction` describe.
    pub(super) fn plain_scalar(
        &mut self,
        base: Base,
        conjunction: &Conjunction,
    ) -> Result<Scalar, OverLimit> {
        let mut checks = match base {
            Base::String => self.algebra.checks(conjunction, |schema| &schema.string),
            Base::Boolean => Checks::default(),
            _ => self.algebra.checks(conjunction, |schema| &schema.number),
        };
        // The values that are listed have passed all other checks but the formats.
        if let Some(listed) = self.algebra.listed(conjunction) {
            checks = Checks {
                one_of: Some(listed.into_iter().cloned().collect()),
                formats: checks.formats,
                ..Checks::default()
            };
        }
        let bytes = checks
            .sizes()
            .map(|size| size + size_of::<Constant>())
            .sum();
        self.builder.budget.spend_bytes(bytes)?;
        self.builder.meter.spend(bytes)?;
        Ok(Scalar { base, checks })
    }

    /// A shape for an optional member. A constant would be a flag there, and not an `Option`.
    pub(super) fn optional(&mut self, shape: ShapeId) -> Result<ShapeId, OverLimit> {
        let Some(constant) = self.builder.model.plain(shape).cloned() else {
            return Ok(shape);
        };
        let Some(base) = Kinds::of(&constant).widened().base() else {
            return Ok(shape);
        };
        self.builder.meter.spend(constant.size())?;
        let mut scalar = Scalar::new(base);
        scalar.checks.one_of = Some(vec![constant]);
        self.builder.add(self.label(shape), Kind::Scalar(scalar))
    }
}
