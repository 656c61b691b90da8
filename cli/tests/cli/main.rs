//! The command line, run as a user runs it.

mod check;
mod declared;
mod export;
mod generate;
mod github;
mod infer;
mod limits;
mod lines;
mod remote;
mod schema;
mod shadow;
mod support;
mod syntax;
mod terminal;
mod text;
mod usage;
mod utf8_only;
