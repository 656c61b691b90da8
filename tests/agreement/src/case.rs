//! A definition, with its generated code, its validator and the plain interpreter.

use std::sync::LazyLock;

use json_shadow_codegen::interpret::Interpreter;
use json_shadow_codegen::model::{ShapeId, Verified};
use json_shadow_codegen::{Definition, LoadOptions, Validator};

use crate::compiled::{Compiled, FIXTURES, Fixture};

/// How many errors are listed for a document.
pub(crate) const MAX_ERRORS: usize = 10;

/// One definition.
pub struct Case {
    /// Its place among the definitions that were made up, some of which may not be compiled.
    pub number: u64,
    /// The name of its file in `OUT_DIR`, where its code is too.
    pub name: &'static str,
    /// The definition's text.
    pub text: &'static str,
    pub(crate) compiled: &'static Compiled,
    pub(crate) model: &'static Verified,
    pub(crate) root: ShapeId,
    pub(crate) interpreter: Interpreter<'static>,
    pub(crate) validator: Validator,
}

/// All definitions. The first admits any JSON value.
pub fn cases() -> &'static [Case] {
    static CASES: LazyLock<Vec<Case>> = LazyLock::new(|| FIXTURES.iter().map(Case::load).collect());
    &CASES
}

impl Case {
    fn load(fixture: &'static Fixture) -> Self {
        let options = LoadOptions {
            root: fixture.root.map(String::from),
            ..LoadOptions::default()
        };
        let definition = Definition::read(fixture.text.as_bytes(), fixture.name, ".", &options)
            .expect("the build script has compiled it");
        let mut builder = Validator::builder(definition.language).max_errors(MAX_ERRORS);
        if let Some(root) = fixture.root {
            builder = builder.root(root);
        }
        let model = &*Box::leak(Box::new(definition.model));
        Self {
            number: fixture.number,
            name: fixture.name,
            text: fixture.text,
            compiled: &fixture.compiled,
            model,
            root: model.root.expect("every definition has a root"),
            interpreter: Interpreter::new(model),
            validator: builder
                .build(fixture.text)
                .expect("it is within the limits"),
        }
    }
}
