//! Each language can type five members of a `package.json`, keep the others, and edit it.

use std::fmt::Debug;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use json_shadow::Shadow;

use crate::support::{fault, read};

mod rules {
    json_shadow::include_rules!("examples/package/package.rules.json", root = "package");
}

mod json_type {
    json_shadow::include_json_type!("tests/definitions/manifest.type.json");
}

mod concepts {
    json_shadow::include_concepts!("tests/definitions/manifest.concepts.json");
}

const MANIFEST: &str = r#"{
	"private": true,
	"version": "1.0.0",
	"name": "tool",
	"exports": {"node": "n", "default": "d"},
	"test:other": 1.50,
	"repository": {"url": "u", "directory": "d"},
	"bin": {"tool:command": "cli.js"},
	"dependencies": {
		"z:dependency": "2",
		"z": "1"
	}
}"#;

/// The `version` of a manifest's shadow.
trait Manifest: Shadow + PartialEq + Debug {
    fn version(&mut self) -> &mut Option<String>;
}

macro_rules! manifests {
    ($($language:ident),*) => {$(
        impl Manifest for $language::Document {
            fn version(&mut self) -> &mut Option<String> {
                &mut self.version
            }
        }
    )*};
}

manifests!(rules, json_type, concepts);

fn assert_edits<T: Manifest>(original: &str) {
    let mut manifest: T = read(original);
    assert_eq!(manifest.rewrite(original).unwrap(), original);
    if manifest.version().is_none() {
        return;
    }
    *manifest.version() = Some("99.0.0".into());
    let edited = manifest.rewrite(original).unwrap();
    assert_eq!(edited.lines().count(), original.lines().count());
    let mut changed = edited
        .lines()
        .zip(original.lines())
        .filter(|(new, old)| new != old);
    assert!(changed.next().unwrap().0.contains(r#""99.0.0""#));
    assert_eq!(changed.next(), None);
}

fn assert_edits_in_each_language(original: &str) {
    assert_edits::<rules::Document>(original);
    assert_edits::<json_type::Document>(original);
    assert_edits::<concepts::Document>(original);
}

#[test]
fn a_new_version_changes_one_line() {
    assert_edits_in_each_language(MANIFEST);
    assert_edits_in_each_language(r#"{"version": "1", "repository": "a/b", "bin": "cli.js"}"#);
}

#[test]
fn the_members_have_types() {
    let manifest: rules::Document = read(MANIFEST);
    assert!(
        manifest
            .dependencies
            .unwrap()
            .keys()
            .eq(["z:dependency", "z"])
    );
    assert!(matches!(manifest.repository, Some(rules::Repository::Link(link)) if link.url == "u"));

    let manifest: json_type::Document = read(MANIFEST);
    assert_eq!(manifest.dependencies.unwrap()["z"], "1");
    assert!(
        matches!(manifest.bin, Some(json_type::Bin::Map(bin)) if bin["tool:command"] == "cli.js")
    );
    assert!(
        manifest
            .other
            .keys()
            .eq(["private", "exports", "test:other"])
    );

    let manifest: concepts::Document = read(MANIFEST);
    assert_eq!(manifest.dependency[0].name, "z:dependency");
    assert!(
        matches!(manifest.repository, Some(concepts::Repository::Link(link)) if link.url == "u")
    );
    assert_eq!(manifest.other[2].name, "test:other");
}

#[test]
fn a_wrong_member_is_not_taken_for_another_key() {
    let json = r#"{"dependencies": {"a": 1}}"#;
    let expected = "/dependencies/a: expected a string, found 1";
    assert_eq!(fault::<rules::Document>(json), expected);
    assert_eq!(fault::<json_type::Document>(json), expected);
    assert_eq!(fault::<concepts::Document>(json), expected);
}

fn add_manifests(folder: &Path, manifests: &mut Vec<PathBuf>) {
    for entry in fs::read_dir(folder).unwrap() {
        let entry = entry.unwrap();
        if entry.file_type().unwrap().is_dir() {
            add_manifests(&entry.path(), manifests);
        } else if entry.file_name() == "package.json" {
            manifests.push(entry.path());
        }
    }
}

#[test]
#[ignore = "needs npm"]
fn the_manifests_of_npm_and_its_dependencies_are_read_and_edited() {
    let root = Command::new("npm").args(["root", "-g"]).output().unwrap();
    let root = String::from_utf8(root.stdout).unwrap();
    let mut manifests = Vec::new();
    add_manifests(&Path::new(root.trim()).join("npm"), &mut manifests);
    assert!(manifests.len() > 50, "{}", manifests.len());
    for path in manifests {
        println!("{}", path.display());
        assert_edits_in_each_language(&fs::read_to_string(path).unwrap());
    }
}
