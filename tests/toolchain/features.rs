//! What each choice of Cargo features offers, and what it adds to a user's build.

use serde_json::json;

use crate::project::{Project, ROOT, Run};

/// Checks a library with this one `dependency`, which is a line of its manifest.
fn check_library(name: &str, dependency: &str, source: &str) -> Run {
    let project = Project::workspace(&[(name, "2024")]);
    let package = format!("package = {{ name = '{name}', edition = '2024' }}");
    project.write(
        &format!("{name}/Cargo.toml"),
        format!("{package}\ndependencies.{dependency}"),
    );
    project.write(&format!("{name}/src/lib.rs"), source);
    project.cargo("check").success()
}

/// The dependency on the compiler, with only these `features`.
fn compiler_with(features: &[&str]) -> String {
    format!(
        "json-shadow-codegen = {{ path = '{ROOT}/codegen', default-features = false, features = {features:?} }}"
    )
}

/// The crates for Rust's tokens that a run needed.
fn token_crates(run: &Run) -> Vec<&'static str> {
    let is_needed = |name: &&str| {
        run.artifacts
            .iter()
            .any(|artifact| artifact["target"]["name"] == *name)
    };
    ["proc_macro2", "quote", "syn"]
        .into_iter()
        .filter(is_needed)
        .collect()
}

#[test]
fn the_macros_need_no_syn() {
    let run = check_library("with_macros", &format!("json-shadow.path = '{ROOT}'"), "");
    assert_eq!(token_crates(&run), ["proc_macro2", "quote"]);
    assert!(!run.output.contains("warning"), "{}", run.output);
}

/// A library that hands out a generator for another crate to run, and interprets a definition.
const USES_NO_FEATURE: &str = r#"
use json_shadow_codegen::interpret::Interpreter;
use json_shadow_codegen::{Definition, Error, Generator, Language, LoadOptions};

pub fn generator() -> Generator {
    let generator = Generator::new("a.json").language(Language::Rules).root("a").borrow(true);
    generator.derive("Ord").rename("A", "B").crate_path("shadow")
}

pub fn is_valid(json: &str) -> Result<bool, Error> {
    let model = Definition::load("a.json", &LoadOptions::default())?.model;
    Ok(model.root.is_some_and(|root| Interpreter::new(&model).is_valid(root, json)))
}
"#;

#[test]
fn without_features_the_compiler_loads_and_interprets_and_needs_no_tokens() {
    let run = check_library("no_features", &compiler_with(&[]), USES_NO_FEATURE);
    assert_eq!(token_crates(&run), Vec::<&str>::new());
    assert!(!run.output.contains("warning"), "{}", run.output);
}

const USES_VALIDATOR: &str = r#"
use json_shadow::{DefinitionError, Language, Validator};

pub fn is_valid(definition: &str, json: &[u8]) -> Result<bool, DefinitionError> {
    Ok(Validator::new(definition, Language::Rules)?.is_valid(json))
}
"#;

#[test]
fn the_validator_alone_needs_no_tokens() {
    let dependency = format!(
        "json-shadow = {{ path = '{ROOT}', default-features = false, features = ['validator'] }}"
    );
    let run = check_library("validator_alone", &dependency, USES_VALIDATOR);
    assert_eq!(token_crates(&run), Vec::<&str>::new());
    assert!(!run.output.contains("warning"), "{}", run.output);
}

const USES_FORMAT: &str = r#"
pub fn generate(generator: json_shadow_codegen::Generator) -> Result<(), json_shadow_codegen::Error> {
    generator.generate()?;
    generator.rerun_if_changed(false).write_to_out_dir("a.rs")
}
"#;

#[test]
fn format_alone_is_enough_to_generate_code() {
    let run = check_library("format_alone", &compiler_with(&["format"]), USES_FORMAT);
    assert_eq!(token_crates(&run), ["proc_macro2", "quote", "syn"]);
    assert!(!run.output.contains("warning"), "{}", run.output);
}

/// Cargo would force such a feature on the user's whole program.
#[test]
fn no_feature_of_serde_json_is_turned_on() {
    let project = Project::workspace(&[("features", "2024")]);
    project.write("features/src/lib.rs", "");
    let run = project.cargo("check").success();
    let builds = run
        .artifacts
        .iter()
        .filter(|artifact| artifact["target"]["name"] == "serde_json");
    let mut features: Vec<_> = builds.map(|artifact| &artifact["features"]).collect();
    features.dedup();
    assert_eq!(features, [&json!(["default", "std"])]);
}

/// A program that reads many doubles through serde_json, and one that is at its bound.
const READS_FLOATS: &str = r#"
json_shadow::include_rules!("floats.rules.json");

fn main() {
    for step in 1..20_000_u64 {
        let float = step.wrapping_mul(0x9E37_79B9_7F4A_7C15) as f64 / 1e17;
        let read: Real = serde_json::from_str(&float.to_string()).unwrap();
        assert_eq!(read.0, float);
    }
    let bounded: Bounded = serde_json::from_str("51.248178375505404").unwrap();
    assert_eq!(*bounded, 51.248178375505404);
}
"#;

#[test]
fn float_roundtrip_makes_serde_json_round_correctly() {
    let project = Project::workspace(&[("float_roundtrip", "2024")]);
    let manifest = format!(
        "package = {{ name = 'float_roundtrip', edition = '2024' }}
        dependencies.json-shadow = {{ path = '{ROOT}', features = ['float_roundtrip'] }}
        dependencies.serde_json = '1'
        build-dependencies.json-shadow-codegen.path = '{ROOT}/codegen'"
    );
    let definition = r#"{
        "real": "float",
        "bounded": {"type": "float", "min": 51.248178375505404, "max": 51.248178375505404}
    }"#;
    project.write("float_roundtrip/Cargo.toml", manifest);
    project.write("float_roundtrip/floats.rules.json", definition);
    project.write("float_roundtrip/src/main.rs", READS_FLOATS);
    project.cargo("run").success();
}

#[test]
fn the_default_build_has_none_of_the_crates_for_json_schema_or_yaml() {
    let run = check_library("no_schema", &format!("json-shadow.path = '{ROOT}'"), "");
    let names: Vec<_> = run
        .artifacts
        .iter()
        .filter_map(|artifact| artifact["target"]["name"].as_str())
        .collect();
    assert!(names.contains(&"json_shadow_codegen"), "{names:?}");
    for name in [
        "fluent_uri",
        "granit_parser",
        "icu_normalizer",
        "icu_properties",
        "idna",
        "jsonschema_regex",
        "percent_encoding",
        "referencing",
        "unicode_normalization",
    ] {
        assert!(!names.contains(&name), "{name} was built");
    }
}

#[test]
fn a_definition_in_yaml_needs_its_feature_and_has_positions_with_it() {
    let project = Project::workspace(&[("in_yaml", "2024")]);
    let source = r#"json_shadow::include_rules!("port.rules.yml");"#;
    project.write("in_yaml/src/lib.rs", source);
    project.write("in_yaml/port.rules.yml", "port:\n  type: integr\n");
    let run = project.cargo("check").failure();
    run.assert_says(&["port.rules.yml' is in YAML, which needs the Cargo feature 'yaml'"]);

    let run = project.cargo("check --features json-shadow/yaml").failure();
    run.assert_says(&["port.rules.yml:2:9", "did you mean 'integer'?"]);

    project.write("in_yaml/port.rules.yml", "port:\n  type: integer\n");
    project.cargo("check --features json-shadow/yaml").success();
}
