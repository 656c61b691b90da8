//! `json-shadow completions`.

use clap::{Args, CommandFactory};
use clap_complete::Shell;

use crate::outcome::{Outcome, Status};
use crate::{Cli, console};

const EXAMPLES: &str = "\
Examples:
  source <(json-shadow completions bash)
  json-shadow completions fish > ~/.config/fish/completions/json-shadow.fish";

/// Print a script that completes this command in a shell
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    shell: Shell,
}

pub fn run(arguments: &Arguments) -> Outcome {
    // Clap would panic at a closed pipe, so it writes to memory.
    let mut script = Vec::new();
    let name = env!("CARGO_BIN_NAME");
    clap_complete::generate(arguments.shell, &mut Cli::command(), name, &mut script);
    console::print(String::from_utf8_lossy(&script))?;
    Ok(Status::Success)
}
