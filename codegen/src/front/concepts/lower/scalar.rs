//! The shapes of variables and of the keys of concepts.

use super::{Identity, Lowering};
use crate::front::concepts::budget::Exhausted;
use crate::front::concepts::syntax::Variable;
use crate::front::concepts::types::{DEFAULT, Type};
use crate::model::{Base, Constant, Kind, Label, Naming, Opaque, Scalar, ShapeId};
use crate::source::Span;

impl<'a> Lowering<'a> {
    pub(super) fn variable(
        &mut self,
        variable: &'a Variable,
        span: Span,
    ) -> Result<ShapeId, Exhausted> {
        let shape = self.of_type(variable.type_name.as_deref().unwrap_or(DEFAULT), span)?;
        if !variable.nullable || admits_null(&self.model[shape].kind) {
            return Ok(shape);
        }
        let null = self.constant(&Constant::Null, span)?;
        self.unnamed(
            Identity::Nullable(shape),
            span,
            Kind::FirstOf(vec![null, shape]),
        )
    }

    pub(super) fn of_type(&mut self, name: &'a str, span: Span) -> Result<ShapeId, Exhausted> {
        match self.types.get(name, span, self.diagnostics) {
            Type::Json | Type::Broken => self.any_json(span),
            Type::Scalar(scalar) if scalar.checks.is_empty() => self.unnamed(
                Identity::Plain(scalar.base),
                span,
                Kind::Scalar(scalar.clone()),
            ),
            Type::Scalar(scalar) => self.share(Identity::Type(name), span, || {
                let label = Label {
                    name: name.to_owned(),
                    naming: Naming::Checked,
                    ..Label::default()
                };
                (Kind::Scalar(scalar.clone()), label)
            }),
        }
    }

    pub(super) fn any_json(&mut self, span: Span) -> Result<ShapeId, Exhausted> {
        self.unnamed(Identity::AnyJson, span, Kind::Opaque(Opaque::Value))
    }

    /// `item` inside so many arrays.
    pub(super) fn nested(
        &mut self,
        item: ShapeId,
        dimensions: usize,
        span: Span,
    ) -> Result<ShapeId, Exhausted> {
        if dimensions == 0 {
            return Ok(item);
        }
        self.unnamed(
            Identity::Array(item, dimensions),
            span,
            Kind::Promoted { item, dimensions },
        )
    }
}

fn admits_null(kind: &Kind) -> bool {
    match kind {
        Kind::Scalar(Scalar { base, checks }) => {
            *base == Base::Any
                && checks
                    .one_of
                    .as_ref()
                    .is_none_or(|members| members.contains(&Constant::Null))
        }
        _ => true,
    }
}
