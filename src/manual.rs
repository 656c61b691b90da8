//! Runs the Rust in the README and the manual as doctests, and checks that the manual shows each
//! sample file as it is.

macro_rules! pages {
    ($($(#[$condition:meta])? $module:ident: $path:literal,)*) => {
        $($(#[$condition])? #[doc = include_str!(concat!("../", $path))] mod $module {})*

        const PAGES: &[&str] = &[$(include_str!(concat!("../", $path))),*];
    };
}

pages! {
    readme: "README.md",
    architecture: "docs/architecture.md",
    ci: "docs/ci.md",
    cli: "docs/cli.md",
    concepts: "docs/concepts.md",
    editing: "docs/editing.md",
    export: "docs/export.md",
    formats: "docs/formats.md",
    includes: "docs/includes.md",
    infer: "docs/infer.md",
    // `cargo test --workspace` has these features, because `tests/schema` turns them on.
    #[cfg(all(feature = "json-schema", feature = "formats"))]
    json_schema: "docs/json-schema.md",
    json_type: "docs/json-type.md",
    limits: "docs/limits.md",
    patterns: "docs/patterns.md",
    performance: "docs/performance.md",
    rules: "docs/rules.md",
    rust_types: "docs/rust-types.md",
    serde: "docs/serde.md",
    start: "docs/start.md",
    #[cfg(all(feature = "json-schema", feature = "yaml"))]
    syntaxes: "docs/syntaxes.md",
    #[cfg(all(feature = "json-schema", feature = "validator"))]
    validator: "docs/validator.md",
}

#[test]
fn each_sample_is_shown_as_it_is() {
    for entry in std::fs::read_dir("docs/samples").unwrap() {
        let path = entry.unwrap().path();
        let text = std::fs::read_to_string(&path).unwrap();
        assert!(
            PAGES.iter().any(|page| page.contains(&text)),
            "no page shows {}",
            path.display()
        );
    }
}

#[test]
fn no_page_is_left_out() {
    let paths = std::fs::read_dir("docs")
        .unwrap()
        .map(|entry| entry.unwrap().path());
    for path in paths.filter(|path| path.extension().is_some_and(|extension| extension == "md")) {
        let text = std::fs::read_to_string(&path).unwrap();
        assert!(
            PAGES.contains(&text.as_str()),
            "add {} to `pages!`",
            path.display()
        );
    }
}
