//! A definition, with its generated code and its interpreter.

use std::sync::LazyLock;

use json_shadow_codegen::interpret::Interpreter;
use json_shadow_codegen::model::{Model, ShapeId};
use json_shadow_codegen::{Definition, LoadOptions};

use crate::compiled::{Compiled, SOURCES, Source};

/// One definition.
pub struct Case {
    /// The name of its file in `OUT_DIR`, where its code is too.
    pub name: &'static str,
    /// Its text.
    pub text: &'static str,
    pub(crate) compiled: &'static Compiled,
    pub(crate) model: &'static Model,
    pub(crate) root: ShapeId,
    pub(crate) interpreter: Interpreter<'static>,
}

/// All definitions. The first admits any JSON value.
pub fn cases() -> &'static [Case] {
    static MODELS: LazyLock<Vec<Model>> = LazyLock::new(|| SOURCES.iter().map(load).collect());
    static CASES: LazyLock<Vec<Case>> =
        LazyLock::new(|| SOURCES.iter().zip(&*MODELS).map(case).collect());
    &CASES
}

fn load(&(name, text, root, _): &Source) -> Model {
    let options = LoadOptions {
        root: root.map(String::from),
        ..LoadOptions::default()
    };
    Definition::read(text.as_bytes(), name, ".", &options)
        .expect("the build script has compiled it")
        .model
}

fn case(((name, text, _, compiled), model): (&'static Source, &'static Model)) -> Case {
    let root = model.root.expect("every definition has a root");
    Case {
        name,
        text,
        compiled,
        model,
        root,
        interpreter: Interpreter::new(model),
    }
}
