//! The `json-shadow` command. Each subcommand is a module with its `Arguments` and a `run`.

mod annotation;
mod catalog;
mod check;
mod completions;
mod console;
mod describe;
mod document;
mod export;
mod generate;
mod infer;
mod input;
mod lines;
mod naming;
mod options;
mod outcome;
mod refusal;
mod resources;
mod shadow;
mod syntax;
mod vendor;

use std::env;
use std::ffi::OsString;
use std::process::ExitCode;

use clap::{Parser, Subcommand};
use json_shadow_codegen::diagnostic::{Report, Severity};
use json_shadow_runtime::private::printable;

use outcome::{Outcome, Status};

const AFTER_HELP: &str = "\
Examples:
  json-shadow check -d queues.concepts.json queues.json
  json-shadow shadow -d queues.concepts.json queues.json
  json-shadow generate queues.concepts.json -o src/queues.rs

Exit status:
  0  all is valid
  1  a document is invalid, malformed or over a limit
  2  a bad definition, bad usage or an I/O error";

/// Checks JSON, YAML and TOML against JSON Schema or short definitions, and turns those into Rust
#[derive(Parser)]
#[command(name = "json-shadow", version, propagate_version = true, after_help = AFTER_HELP)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Check(check::Arguments),
    Shadow(shadow::Arguments),
    Describe(describe::Arguments),
    Generate(generate::Arguments),
    Vendor(vendor::Arguments),
    Export(export::Arguments),
    Infer(infer::Arguments),
    Completions(completions::Arguments),
}

impl Command {
    fn run(self) -> Outcome {
        match self {
            Self::Check(arguments) => check::run(&arguments),
            Self::Shadow(arguments) => shadow::run(&arguments),
            Self::Describe(arguments) => describe::run(&arguments),
            Self::Generate(arguments) => generate::run(&arguments),
            Self::Vendor(arguments) => vendor::run(&arguments),
            Self::Export(arguments) => export::run(&arguments),
            Self::Infer(arguments) => infer::run(&arguments),
            Self::Completions(arguments) => completions::run(&arguments),
        }
    }
}

fn main() -> ExitCode {
    let outcome = match Cli::try_parse() {
        Ok(cli) => cli.command.run(),
        Err(error) => Ok(report_usage(&error)),
    };
    let status = outcome.unwrap_or_else(|stop| stop.report(Status::Success));
    status.into()
}

/// Prints a usage error, or the help or version that was asked for.
///
/// Clap quotes a bad argument as it is, and a file's name may hold anything. So clap is left to
/// print and exit only if no argument has a control character, and no workflow reads the output.
fn report_usage(error: &clap::Error) -> Status {
    if error.use_stderr() && asks_for_annotations() {
        console::switch_to_annotations();
        let text = error.to_string();
        let words: Vec<&str> = text
            .trim_start_matches("error:")
            .split_whitespace()
            .collect();
        return Status::Trouble.because(&[Report::new(Severity::Error, words.join(" "))]);
    }
    let has_control = |argument: OsString| argument.to_string_lossy().contains(char::is_control);
    if !env::args_os().any(has_control) {
        error.exit();
    }
    let mut message = String::new();
    for line in error.to_string().lines() {
        message += &printable(line);
        message.push('\n');
    }
    _ = console::eprint(&message);
    Status::Trouble
}

/// Whether `--format github` is among arguments that clap has refused.
fn asks_for_annotations() -> bool {
    let arguments: Vec<OsString> = env::args_os().collect();
    arguments.contains(&"--format=github".into())
        || arguments
            .windows(2)
            .any(|pair| pair == ["--format", "github"])
}
