//! Help, completions and bad usage.

use crate::support::Folder;

#[test]
fn the_help_of_every_command_has_an_example() {
    let folder = Folder::empty();
    let help = folder.run("--help").exits(0).out;
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let commands: Vec<_> = listed
        .map_while(|line| line.split_whitespace().next())
        .collect();
    assert!(commands.contains(&"check"), "{help}");
    for command in commands.into_iter().filter(|command| *command != "help") {
        let help = folder.run_with(&[command, "--help"]).exits(0).out;
        let (_, examples) = help.split_once("\nExample").unwrap();
        assert!(
            examples.contains(&format!("json-shadow {command} ")),
            "{help}"
        );
    }
}

#[test]
fn the_version_is_that_of_the_package() {
    let expected = format!("json-shadow {}\n", env!("CARGO_PKG_VERSION"));
    Folder::empty().run("--version").exits(0).prints(&expected);
}

#[test]
fn completions_know_the_options() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let run = Folder::empty().run_with(&["completions", shell]).exits(0);
        assert!(run.out.contains("allow-remote"), "{shell}");
    }
}

#[test]
fn bad_usage_is_trouble() {
    let folder = Folder::new();
    for arguments in [
        "",
        "chekc",
        "check",
        "shadow",
        "check --format xml good.json",
        "generate q.concepts.json --check",
    ] {
        assert_ne!(folder.run(arguments).exits(2).prints("").err, "");
    }
}
