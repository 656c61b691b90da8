//! Generated code passes the strictest lints, and a definition's text stays text in it.

use std::fmt::Write;

use json_shadow_codegen::Generator;

use crate::project::{Project, ROOT};

/// A file in `tests/definitions`, and its macro.
const DEFINITIONS: [(&str, &str); 21] = [
    ("shop.concepts.json", "include_concepts"),
    ("routes.concepts.json", "include_concepts"),
    ("chain.concepts.json", "include_concepts"),
    ("patterns.concepts.json", "include_concepts"),
    ("drawing.type.json", "include_json_type"),
    ("recursive.type.json", "include_json_type"),
    ("health.rules.json", "include_rules"),
    ("names.rules.json", "include_rules"),
    ("descriptions.rules.json", "include_rules"),
    ("readings.rules.json", "include_rules"),
    ("blanks.rules.json", "include_rules"),
    ("endless.concepts.json", "include_concepts"),
    ("defaults.rules.json", "include_rules"),
    ("plurals.type.json", "include_json_type"),
    ("either.concepts.json", "include_concepts"),
    ("overlaps.concepts.json", "include_concepts"),
    ("maps.rules.json", "include_rules"),
    ("manifest.type.json", "include_json_type"),
    ("manifest.concepts.json", "include_concepts"),
    ("events.type.json", "include_json_type"),
    ("numbers.rules.json", "include_rules"),
];

const HEAD: &str = "//! A strict crate.\n#![deny(warnings, missing_docs, clippy::pedantic)]\n#![forbid(unsafe_code)]\n";

fn definition(file: &str) -> String {
    format!("{ROOT}/tests/definitions/{file}")
}

#[test]
fn code_is_clean_whether_exported_or_unused_in_both_editions() {
    let members = [("lints_2021", "2021"), ("lints_2024", "2024")];
    let project = Project::workspace(&members);
    for ((name, _), borrow) in members.into_iter().zip([false, true]) {
        let mut source = String::from(HEAD);
        for (index, (file, include)) in DEFINITIONS.into_iter().enumerate() {
            let path = definition(file);
            let generator = Generator::new(&path)
                .borrow(borrow)
                .derive("Default")
                .derive("Ord");
            project.write(
                &format!("{name}/src/{index}.rs"),
                generator.generate().unwrap(),
            );
            let (included, expanded) = (
                format!(r#"include!("{index}.rs");"#),
                format!("json_shadow::{include}!({path:?});"),
            );
            writeln!(
                source,
                "/// Exported.\npub mod exported{index} {{ {included} }}"
            )
            .unwrap();
            writeln!(source, "mod unused{index} {{ {included} }}").unwrap();
            let visibility = if borrow { "pub" } else { "" };
            writeln!(
                source,
                "/// Expanded.\n{visibility} mod expanded{index} {{ {expanded} }}"
            )
            .unwrap();
        }
        project.write(&format!("{name}/src/lib.rs"), source);
    }
    project.cargo("clippy --keep-going").success();
}

#[test]
fn code_with_the_users_types_is_clean() {
    let project = Project::workspace(&[("replacing", "2021")]);
    let fleet = format!("{ROOT}/tests/replace/definitions/fleet.concepts.json");
    let hosts = format!("{ROOT}/tests/replace/definitions/host.rules.json");
    let pool = format!("{ROOT}/tests/replace/definitions/pool.rules.json");
    let build = format!("{ROOT}/tests/replace/definitions/build.concepts.json");
    let generators = [
        Generator::new(&fleet)
            .replace("Id", "u8")
            .replace("Address", "IpAddr"),
        Generator::new(&fleet)
            .replace("Host", "Vec<u8>")
            .replace("Owner", "Option<u8>"),
        Generator::new(&hosts)
            .replace("Address", "IpAddr")
            .replace("Limits", "u8"),
        Generator::new(&pool)
            .replace("Address", "IpAddr")
            .replace("Backends", "u8"),
        Generator::new(&build)
            .replace("Run", "u8")
            .replace("Filter", "u8"),
    ];
    let mut source = format!("{HEAD}pub use std::net::IpAddr;\n");
    for (index, generator) in generators.into_iter().enumerate() {
        let code = generator.borrow(true).generate().unwrap();
        project.write(&format!("replacing/src/{index}.rs"), code);
        let body = format!(r#"pub use crate::IpAddr; include!("{index}.rs");"#);
        writeln!(
            source,
            "/// Exported.\npub mod exported{index} {{ {body} }}"
        )
        .unwrap();
    }
    project.write("replacing/src/lib.rs", source);
    project.cargo("clippy").success();
}

#[test]
fn descriptions_are_documentation_and_never_run() {
    let project = Project::workspace(&[("described", "2024")]);
    let code = Generator::new(definition("descriptions.rules.json"))
        .generate()
        .unwrap();
    assert!(code.contains("/// How long to wait."), "{code}");
    project.write("described/src/code.rs", code);
    project.write(
        "described/src/lib.rs",
        format!(r#"{HEAD}include!("code.rs");"#),
    );
    project
        .cargo("test --doc")
        .success()
        .assert_says(&["running 0 tests"]);
    project.cargo("doc --no-deps").success();
}
