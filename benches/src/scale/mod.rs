//! What matters besides speed: memory, growth and the cost of a build.

mod build;
mod growth;
mod library;
mod memory;
mod user_crate;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Stream 1 GB of rows through validate_reader, in 64 MiB of address space (Linux)
    Memory,
    /// What `memory` runs under the cap
    #[command(hide = true)]
    Capped,
    /// Compare the time for a document with that for one ten times as large
    Growth,
    /// Time a user's clean debug build, and the code generated for libraries of 100, 300 and 1,000
    /// types
    Build(build::Arguments),
}

impl Command {
    pub fn run(self) -> anyhow::Result<()> {
        match self {
            Self::Memory => memory::run(),
            Self::Capped => memory::run_capped(),
            Self::Growth => growth::run(),
            Self::Build(arguments) => build::run(&arguments),
        }
    }
}
