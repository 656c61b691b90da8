//! The shapes of variables, of value literals, and of the keys of concepts.

use super::{Identity, Lowering};
use crate::front::OverLimit;
use crate::front::concepts::syntax::Variable;
use crate::front::concepts::types::{DEFAULT_TYPE, Type};
use crate::model::{Base, Constant, Kind, Label, Naming, Opaque, Scalar, Shape, ShapeId};
use crate::source::Span;

impl<'a> Lowering<'a> {
    pub(super) fn variable(
        &mut self,
        variable: &'a Variable,
        span: Span,
    ) -> Result<ShapeId, OverLimit> {
        let type_name = variable.type_name.as_deref().unwrap_or(DEFAULT_TYPE);
        let shape = self.named_type(type_name, span)?;
        let kind = &self.model[shape].kind;
        let refuses_null = || matches!(kind, Kind::Scalar(it) if !admits_null(it));
        let known = self.refusing_null.slot(shape);
        if !(variable.is_nullable && *known.get_or_insert_with(refuses_null)) {
            return Ok(shape);
        }
        let null = self.constant(&Constant::Null, span)?;
        let kind = Kind::FirstOf(vec![null, shape]);
        self.share_unnamed(Identity::Nullable(shape), span, kind)
    }

    pub(super) fn named_type(&mut self, name: &'a str, span: Span) -> Result<ShapeId, OverLimit> {
        let synonym = |kind| Shape::new(kind, Label::new(name, Naming::Synonym));
        let is_declared = self.types.is_declared(name);
        match self.types.get(name, span, self.diagnostics) {
            Type::Json if is_declared => self.share(Identity::Declared(name), span, || {
                synonym(Kind::Opaque(Opaque::Value))
            }),
            Type::Scalar(scalar) if is_declared && scalar.checks.is_empty() => {
                self.share(Identity::Declared(name), span, || {
                    synonym(Kind::Scalar(scalar.clone()))
                })
            }
            Type::Json | Type::Faulty => self.any_json(span),
            Type::Scalar(scalar) if scalar.checks.is_empty() => {
                let kind = Kind::Scalar(scalar.clone());
                self.share_unnamed(Identity::Unchecked(scalar.base), span, kind)
            }
            Type::Scalar(scalar) => self.share(Identity::Declared(name), span, || {
                Shape::new(
                    Kind::Scalar(scalar.clone()),
                    Label::new(name, Naming::Checked),
                )
            }),
        }
    }

    pub(super) fn constant(&mut self, value: &Constant, span: Span) -> Result<ShapeId, OverLimit> {
        let identity = Identity::Constant(value.to_string());
        self.share_unnamed(identity, span, Kind::Constant(value.clone()))
    }

    pub(super) fn any_json(&mut self, span: Span) -> Result<ShapeId, OverLimit> {
        self.share_unnamed(Identity::AnyJson, span, Kind::Opaque(Opaque::Value))
    }

    /// `item` inside as many arrays as `dimensions` says, which may be none.
    pub(super) fn in_arrays(
        &mut self,
        item: ShapeId,
        dimensions: usize,
        span: Span,
    ) -> Result<ShapeId, OverLimit> {
        if dimensions == 0 {
            return Ok(item);
        }
        let identity = Identity::Array { item, dimensions };
        self.share_unnamed(identity, span, Kind::Promoted { item, dimensions })
    }
}

fn admits_null(scalar: &Scalar) -> bool {
    match &scalar.checks.one_of {
        _ if scalar.base != Base::Any => false,
        Some(members) => members.contains(&Constant::Null),
        None => true,
    }
}
