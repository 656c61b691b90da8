//! What reaches a terminal or a pipe.

use std::io::{self, Write};
use std::process::Stdio;

use serde_json::json;

use crate::support::{BAD, Folder, GOOD, Run};

/// On a terminal, this text clears the screen, rings the bell, starts a control sequence and
/// reverses what follows.
const HOSTILE: &str = "\u{1b}[2J\u{7}\u{9b}\u{7f}\u{202e}";

#[track_caller]
fn assert_no_controls(run: &Run) {
    let controls = ['\u{1b}', '\u{7}', '\u{9b}', '\u{7f}', '\u{202e}'];
    assert!(!run.out.contains(controls), "{run:?}");
    assert!(!run.err.contains(controls), "{run:?}");
}

#[test]
fn control_characters_in_files_come_out_as_escapes() {
    let folder = Folder::new()
        .with("key.json", json!({HOSTILE: {"size": HOSTILE}}).to_string())
        .with("raw.json", format!("{{\"{HOSTILE}\": 1}}"))
        .with("key.concepts.json", json!({HOSTILE: "$a"}).to_string())
        .with(
            "type.concepts.json",
            json!({"a": format!("$a:{HOSTILE}")}).to_string(),
        );
    for (arguments, status) in [
        ("check -d q.concepts.json key.json raw.json", 1),
        (
            "check -d q.concepts.json --lines --format json key.json raw.json",
            1,
        ),
        ("check -d key.concepts.json good.json", 1),
        ("check -d type.concepts.json", 2),
        ("describe key.concepts.json", 0),
        ("generate key.concepts.json", 0),
    ] {
        assert_no_controls(&folder.run(arguments).exits(status));
    }
}

#[test]
fn a_shadow_escapes_them_and_keeps_its_value() {
    let run = Folder::new().pipe(
        json!({"q": {"size": 1, "topics": HOSTILE}}).to_string(),
        "shadow -d q.concepts.json -",
    );
    assert_no_controls(&run);
    assert_eq!(run.json()["queue"][0]["topics"][0], HOSTILE);
}

#[cfg(unix)]
#[test]
fn control_characters_in_names_come_out_as_escapes() {
    let folder = Folder::new().with(HOSTILE, "1");
    for arguments in [
        format!("check -d q.concepts.json --format text {HOSTILE} {HOSTILE}.absent"),
        format!("check -d q.concepts.json --format json {HOSTILE} {HOSTILE}.absent"),
        format!("check --{HOSTILE}"),
    ] {
        assert_no_controls(&folder.run(&arguments).exits(2));
    }
}

fn closed_pipe() -> io::PipeWriter {
    let (_, writer) = io::pipe().unwrap();
    writer
}

#[test]
fn a_closed_pipe_ends_a_command_quietly() {
    let folder = Folder::new().with("log", format!("{GOOD}\n").repeat(50_000));
    for arguments in [
        "check -d q.concepts.json good.json",
        "check -d q.concepts.json --lines --format json log",
        "shadow -d q.concepts.json good.json",
        "describe q.concepts.json",
        "generate q.concepts.json",
        "infer good.json",
        "completions bash",
        "--help",
    ] {
        let run = Run::of(folder.command(arguments).stdout(closed_pipe()));
        run.exits(0).says_nothing();
    }
}

#[test]
fn a_closed_pipe_does_not_hide_a_fault() {
    let folder = Folder::new().with("log", format!("{GOOD}\n").repeat(5_000) + BAD);
    for (arguments, status) in [
        ("check -d q.concepts.json bad.json", 1),
        ("check -d q.concepts.json good.json good.json bad.json", 1),
        ("check -d q.concepts.json good.json absent.json", 2),
        ("check -d q.concepts.json --lines --format json log", 1),
        ("shadow -d q.concepts.json bad.json", 1),
        ("check -d absent.concepts.json", 2),
    ] {
        let mut command = folder.command(arguments);
        command.stdout(closed_pipe()).stderr(closed_pipe());
        Run::of(&mut command).exits(status);
    }
}

#[test]
fn a_closed_pipe_ends_endless_lines_without_calling_them_valid() {
    let folder = Folder::new();
    let child = folder
        .command("check -d q.concepts.json --lines --format json -")
        .stdin(Stdio::piped())
        .stdout(closed_pipe())
        .spawn()
        .unwrap();
    while writeln!(child.stdin.as_ref().unwrap(), "{GOOD}").is_ok() {}
    Run::from(child.wait_with_output().unwrap())
        .exits(2)
        .says_nothing();
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_trouble() {
    let run = Folder::new().shell("\"$0\" shadow -d q.concepts.json good.json > /dev/full");
    run.exits(2).says(&["cannot write the output"]);
}

/// Whether an error that is printed to a terminal starts with an escape sequence.
#[cfg(target_os = "linux")]
fn is_coloured(variables: &[(&str, &str)]) -> bool {
    use std::fs::File;
    use std::io::Read;

    use rustix::pty::{OpenptFlags, ioctl_tiocgptpeer, openpt, unlockpt};

    let flags = OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC;
    let screen = openpt(flags).unwrap();
    unlockpt(&screen).unwrap();
    let terminal = ioctl_tiocgptpeer(&screen, flags).unwrap();

    let folder = Folder::new();
    let mut command = folder.command("check -d q.concepts.json bad.json");
    command.envs(variables.iter().copied()).stderr(terminal);
    Run::of(&mut command).exits(1).prints("bad.json: invalid\n");

    let mut first = [0];
    File::from(screen).read_exact(&mut first).unwrap();
    first == *b"\x1b"
}

#[cfg(target_os = "linux")]
#[test]
fn errors_are_coloured_on_a_terminal_unless_that_is_declined() {
    assert!(is_coloured(&[]));
    assert!(!is_coloured(&[("NO_COLOR", "1")]));
    assert!(!is_coloured(&[("TERM", "dumb")]));
}
