//! The `json-shadow` command. Each subcommand is a module with its `Arguments` and a `run`.

mod catalog;
mod check;
mod completions;
mod console;
mod definition;
mod describe;
mod document;
mod export;
mod generate;
mod infer;
mod input;
mod lines;
mod outcome;
mod resources;
mod shadow;
mod vendor;

use std::process::ExitCode;

use clap::{Parser, Subcommand};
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

/// Checks JSON against short definitions, and turns them into Rust or JSON Schema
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
    let outcome = Cli::try_parse().map_or_else(|error| refuse(&error), |cli| cli.command.run());
    outcome
        .unwrap_or_else(|stop| stop.report(Status::Success))
        .into()
}

/// Clap quotes a bad argument as it is, and a file's name may hold anything.
fn refuse(error: &clap::Error) -> Outcome {
    if std::env::args_os().all(|argument| !argument.to_string_lossy().contains(char::is_control)) {
        error.exit();
    }
    _ = console::eprint(
        &error
            .to_string()
            .lines()
            .map(|line| printable(line) + "\n")
            .collect::<String>(),
    );
    Ok(Status::Trouble)
}
