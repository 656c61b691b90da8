//! Documents in YAML, TOML and JSON with comments, and definitions in YAML.

mod choice;
mod definitions;
mod jsonc;
mod limits;
mod toml;
mod yaml;

use crate::support::Folder;

/// A folder whose `any.type.json` accepts everything, and whose `job.schema.json` describes jobs.
fn folder() -> Folder {
    let jobs = r##"{
        "properties": {"jobs": {"additionalProperties": {"$ref": "#/$defs/job"}}},
        "required": ["jobs"],
        "$defs": {"job": {
            "properties": {"os": {"type": "string"}, "steps": {"items": {"type": "integer"}}},
            "required": ["os"],
            "additionalProperties": false
        }}
    }"##;
    Folder::new()
        .with("any.type.json", r#""type""#)
        .with("job.schema.json", jobs)
}

/// Asserts that each text, in a file called `name`, is read as its JSON.
#[track_caller]
fn assert_read_as(name: &str, cases: &[(&str, &str)]) {
    let folder = folder();
    for (text, json) in cases {
        folder.write(name, text);
        let run = folder.run(&format!("shadow --compact -d any.type.json {name}"));
        assert_eq!(run.out.trim_end(), *json, "{text}\n{}", run.err);
    }
}

/// Asserts that each text, in a file called `name`, is refused with a message at a position.
#[track_caller]
fn assert_refused(name: &str, cases: &[(&str, &str, &str)]) {
    let folder = folder();
    for (text, message, position) in cases {
        folder.write(name, text);
        folder
            .run(&format!("check -d any.type.json {name}"))
            .exits(1)
            .says(&[message, &format!("--> {name}:{position}\n")]);
    }
}

/// The errors of a file against `job.schema.json`, each as `line:column pointer`.
fn places(name: &str, content: impl AsRef<[u8]>) -> Vec<String> {
    let run = folder()
        .with(name, content)
        .run(&format!("check --format json -d job.schema.json {name}"));
    let mut places = Vec::new();
    for verdict in run.json_lines() {
        for error in verdict["errors"].as_array().unwrap() {
            let pointer = error["pointer"].as_str().unwrap();
            places.push(format!("{}:{} {pointer}", error["line"], error["column"]));
        }
    }
    places
}
