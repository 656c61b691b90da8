use super::folder;

/// Thirty levels, each of which has the one before ten times. `level` lays those aliases out.
#[cfg(target_os = "linux")]
fn bomb(level: impl Fn(&str) -> String) -> String {
    let mut yaml = "- &a0 {k: v}\n".to_owned();
    for number in 1..30 {
        let aliases = format!("*a{}, ", number - 1).repeat(10);
        yaml += &format!("- &a{number} {}\n", level(&aliases));
    }
    yaml
}

#[test]
#[cfg(target_os = "linux")]
fn aliases_that_expand_too_far_are_refused_in_little_memory() {
    let long = format!("- &a {}\n{}", "x".repeat(100_000), "- *a\n".repeat(20));
    for yaml in [
        bomb(|aliases| format!("[{aliases}]")),
        bomb(|aliases| format!("{{<<: {{k: [{aliases}]}}}}")),
        format!("{long}---\n").repeat(10),
    ] {
        folder()
            .with("a.yaml", yaml)
            .shell("ulimit -v 200000; \"$0\" check -d any.type.json a.yaml")
            .exits(1)
            .says(&["aliases of this file expand past the limit", "a.yaml:"]);
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_file_that_is_too_large_for_the_memory_is_refused_unless_it_is_json() {
    let folder = folder()
        .with("many.yaml", "- 1\n".repeat(300_000))
        .with("many.toml", "[[a]]\nb.c.d.e.f.g = 1\n".repeat(100_000))
        .with("large.yaml", "# comment\n".repeat(1_400_000))
        .with("json.yaml", format!("[\"{}\"]", "é".repeat(7_000_000)));
    let check = |name| {
        folder.shell(&format!(
            "ulimit -v 200000; \"$0\" check -d any.type.json {name}"
        ))
    };
    check("many.yaml")
        .exits(1)
        .says(&["limit of 200000 keys and values"]);
    check("many.toml")
        .exits(1)
        .says(&["limit of 200000 tokens"]);
    check("large.yaml")
        .exits(1)
        .says(&["limit of 12800000 bytes"]);
    check("json.yaml").exits(0);
}

#[test]
fn deep_nesting_is_a_limit_error() {
    let mut chain = "- &a0 []\n".to_owned();
    for number in 1..1000 {
        chain += &format!("- &a{number} [*a{}]\n", number - 1);
    }
    let dotted = format!("{{{}a = ", "a.".repeat(70));
    for (name, text) in [
        ("a.yaml", format!("a: {}", "[".repeat(100_000))),
        ("a.yaml", "- ".repeat(100_000)),
        (
            "a.yaml",
            "- ".repeat(200) + &"[".repeat(200) + &"]".repeat(200),
        ),
        ("a.yaml", chain),
        ("a.jsonc", format!("/**/{}", "[".repeat(100_000))),
        ("a.toml", format!("a = {}", "[".repeat(100_000))),
        ("a.toml", format!("[{}a]", "a.".repeat(100_000))),
        (
            "a.toml",
            format!("a = {}1{}", dotted.repeat(70), "}".repeat(70)),
        ),
    ] {
        let folder = folder().with(name, text);
        for command in ["check -d any.type.json", "shadow -d any.type.json", "infer"] {
            let run = folder.run(&format!("{command} {name}"));
            run.exits(1).says(&["nesting limit"]);
        }
    }
}

#[test]
fn the_nesting_limit_of_yaml_is_max_depth() {
    let folder = folder().with("a.yaml", "- ".repeat(5000) + "a");
    folder
        .run("check -d any.type.json --max-depth 5000 a.yaml")
        .exits(0);
    folder
        .run("check -d any.type.json --max-depth 4999 a.yaml")
        .exits(1);
}

#[test]
fn an_integer_in_another_radix_has_a_limit() {
    folder()
        .with("a.yaml", format!("0x{}", "f".repeat(1001)))
        .run("check -d any.type.json a.yaml")
        .exits(1)
        .says(&["limit of 1000 digits"]);
}
