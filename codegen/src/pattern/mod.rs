//! Regular expressions in the dialects of JavaScript and Ruby, compiled to automata.

/// A compiled pattern. Clones share it.
#[derive(Clone, Debug)]
pub struct Pattern {}
