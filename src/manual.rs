//! Runs the Rust in the README and the manual as doctests, and keeps the files that they show in step with them.

macro_rules! pages {
    ($($module:ident: $path:literal,)*) => {
        $(#[doc = include_str!(concat!("../", $path))] mod $module {})*

        const PAGES: &[&str] = &[$(include_str!(concat!("../", $path))),*];
    };
}

pages! {
    readme: "README.md",
    architecture: "docs/architecture.md",
    concepts: "docs/concepts.md",
    export: "docs/export.md",
    includes: "docs/includes.md",
    json_type: "docs/json-type.md",
    limits: "docs/limits.md",
    patterns: "docs/patterns.md",
    rules: "docs/rules.md",
    rust_types: "docs/rust-types.md",
}

#[test]
fn each_definition_that_a_page_compiles_is_shown_as_it_is() {
    for entry in std::fs::read_dir("docs/definitions").unwrap() {
        let path = entry.unwrap().path();
        let text = std::fs::read_to_string(&path).unwrap();
        assert!(PAGES.iter().any(|page| page.contains(&text)), "no page shows {}", path.display());
    }
}
