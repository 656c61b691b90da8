//! Cargo would force a feature of a dependency on the user's whole program.

use serde_json::json;

use crate::project::Project;

#[test]
fn no_feature_of_serde_json_is_turned_on() {
    let project = Project::workspace(&[("features", "2024")]);
    project.write("features/src/lib.rs", "");
    let run = project.cargo("check").success();
    let builds = run.artifacts.iter().filter(|artifact| artifact["target"]["name"] == "serde_json");
    let mut features: Vec<_> = builds.map(|artifact| &artifact["features"]).collect();
    features.dedup();
    assert_eq!(features, [&json!(["default", "std"])]);
}
