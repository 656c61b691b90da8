//! The `json-shadow` command.

fn main() {}
