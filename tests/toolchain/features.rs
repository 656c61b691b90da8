//! Cargo would force a feature of a dependency on the user's whole program.

use serde_json::json;

use crate::project::{Project, ROOT};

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
