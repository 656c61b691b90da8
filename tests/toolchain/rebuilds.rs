//! An edit to a definition, or to what it includes, rebuilds its crate. Nothing else does.

use crate::project::Project;

/// It is found from the crate's manifest, although Cargo runs in the workspace around that.
const DEFINITION: &str = "my schémas/Main.CONCEPTS.JSON";
const INCLUDED: &str = "my schémas/parts/size.json";
const USE: &str = "pub fn size(document: &Document) -> i64 { document.size }";

fn project(name: &str, source: &str) -> Project {
    let project = Project::workspace(&[(name, "2024")]);
    project.write(&format!("{name}/src/lib.rs"), format!("{source}\n{USE}"));
    project.write(
        &format!("{name}/{DEFINITION}"),
        r##"{"#include": "parts/size.json"}"##,
    );
    project.write(
        &format!("{name}/{INCLUDED}"),
        r#"{"size": "$size:integer"}"#,
    );
    project
}

fn with_build_script(name: &str, options: &str) -> Project {
    let project = project(name, r#"include!(concat!(env!("OUT_DIR"), "/main.rs"));"#);
    let generate = format!(
        r#"json_shadow_codegen::Generator::new("{DEFINITION}").{options}.write_to_out_dir("main.rs")"#
    );
    let script = format!(
        r#"fn main() {{ println!("cargo::rerun-if-changed=build.rs"); {generate}.unwrap(); }}"#
    );
    project.write(&format!("{name}/build.rs"), script);
    project
}

fn assert_follows_edits(project: &Project, name: &str) {
    let edit = |file: &str, content: &str| {
        project.write(&format!("{name}/{file}"), content);
        project.cargo("check")
    };
    project.cargo("check").success();
    assert_eq!(
        edit("my schémas/parts/unused.json", "{}")
            .success()
            .compiled(),
        [""; 0]
    );
    assert_eq!(
        edit(INCLUDED, r#"{"size": "$size:integer", "a": "$a"}"#)
            .success()
            .compiled(),
        [name]
    );
    assert_eq!(project.cargo("check").success().compiled(), [""; 0]);
    edit(DEFINITION, r#"{"size": "$size:string"}"#)
        .failure()
        .assert_says(&["expected `i64`, found `String`"]);
}

#[test]
fn a_macro_follows_edits() {
    let source = format!(r#"json_shadow::include_concepts!("{DEFINITION}");"#);
    assert_follows_edits(&project("by_macro", &source), "by_macro");
}

#[test]
fn a_build_script_follows_edits() {
    assert_follows_edits(
        &with_build_script("by_script", "borrow(false)"),
        "by_script",
    );
}

#[test]
fn a_build_script_can_opt_out() {
    let project = with_build_script("opted_out", "rerun_if_changed(false)");
    project.cargo("check").success();
    project.write(&format!("opted_out/{INCLUDED}"), "{}");
    assert_eq!(project.cargo("check").success().compiled(), [""; 0]);
}

#[test]
fn a_macro_follows_the_variables_in_its_path() {
    let source = r#"json_shadow::include_concepts!(concat!(env!("FOLDER"), "/size.json"));"#;
    let project = project("by_variable", source);
    project.write("by_variable/other/size.json", r#"{"size": "$size:string"}"#);
    let check_in = |folder: &str| {
        project.write(".cargo/config.toml", format!("env.FOLDER = '{folder}'"));
        project.cargo("check")
    };
    let unset = project.cargo("check").failure();
    unset.assert_says(&["the environment variable `FOLDER` is not defined"]);
    check_in("my schémas/parts").success();
    let changed = check_in("other").failure();
    changed.assert_says(&["expected `i64`, found `String`"]);
}
