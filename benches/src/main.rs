//! json-shadow's benchmark. With no command it measures speed, beside the peers.

mod ours;
#[cfg(feature = "scale")]
mod scale;
mod sets;

use clap::Parser;

/// Measures json-shadow beside other JSON validators and readers.
#[derive(Parser)]
#[command(args_conflicts_with_subcommands = true)]
struct Arguments {
    #[command(flatten)]
    speed: harness::Speed,
    #[cfg(feature = "scale")]
    #[command(subcommand)]
    scale: Option<scale::Command>,
}

fn main() -> anyhow::Result<()> {
    let arguments = Arguments::parse();
    #[cfg(feature = "scale")]
    if let Some(command) = arguments.scale {
        return command.run();
    }
    arguments.speed.run(ours::contenders, sets::ALL)
}
