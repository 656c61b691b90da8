//! Sets the version in a `package.json`, and changes nothing else in it.
//!
//! ```sh
//! cargo run --example package -- path/to/package.json 2.0.0
//! ```
//!
//! The definition has types for five members: a map, two unions and two strings. It keeps all other
//! keys in the field `other`.

use std::error::Error;
use std::{env, fs};

use json_shadow::Shadow;

json_shadow::include_rules!("examples/package/package.rules.json", root = "package");

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let [path, version] = &arguments[..] else {
        return Err("usage: package PATH VERSION".into());
    };
    let original = fs::read_to_string(path)?;
    let mut package = Package::parse(&original)?;
    println!("{}", summary(&package));

    package.version = Some(version.clone());
    fs::write(path, package.rewrite(&original)?)?;
    Ok(())
}

fn summary(package: &Package) -> String {
    let name = package.name.as_deref().unwrap_or("a package");
    let dependencies = package.dependencies.as_ref().map_or(0, |map| map.len());
    let commands = match &package.bin {
        None => 0,
        Some(Bin::String(_)) => 1,
        Some(Bin::Strings(commands)) => commands.len(),
    };
    let repository = match &package.repository {
        None => "no repository",
        Some(Repository::String(short)) => short,
        Some(Repository::Link(link)) => &link.url,
    };
    format!("{name} ({repository}): {dependencies} dependencies, {commands} commands")
}

#[cfg(test)]
mod tests {
    use super::*;

    const MANIFEST: &str = r#"{
  "name": "tool",
  "exports": {"node": "./node.js", "default": "./web.js"},
  "version": "1.0.0",
  "bin": "cli.js",
  "repository": {"url": "https://example.com/tool.git", "directory": "cli"},
  "dependencies": {
    "zebra": "^2.0.0",
    "aardvark": "^1.0.0"
  }
}
"#;

    #[test]
    fn five_members_have_types() {
        let package = Package::parse(MANIFEST).unwrap();
        let expected = "tool (https://example.com/tool.git): 2 dependencies, 1 commands";
        assert_eq!(summary(&package), expected);
        assert!(package.other.contains_key("exports"));
    }

    #[test]
    fn an_edit_changes_its_line_alone() {
        let mut package = Package::parse(MANIFEST).unwrap();
        package.version = Some("2.0.0".into());
        let expected = MANIFEST.replace(r#""1.0.0""#, r#""2.0.0""#);
        assert_eq!(package.rewrite(MANIFEST).unwrap(), expected);
    }
}
