//! Runs the regular expressions that the compiler has turned into tables.

mod alphabet;
mod automaton;
mod backtrack;
mod memo;
mod step;

use std::fmt;

pub use alphabet::{Alphabet, Direction, fold_case};
pub use automaton::Automaton;
pub use backtrack::Program;
pub use step::Step;

/// A compiled regular expression.
#[derive(Clone, Copy, Debug)]
pub struct Pattern<'a>(Engine<'a>);

#[derive(Clone, Copy, Debug)]
enum Engine<'a> {
    Automaton(Automaton<'a>),
    /// Only [`Pattern::program`] names the backtracker, so it is linked only where a pattern needs it.
    Program(Program<'a>, fn(&Program<'a>, &str) -> Result<bool, TooManySteps>),
}

impl<'a> Pattern<'a> {
    pub const fn automaton(automaton: Automaton<'a>) -> Self {
        Self(Engine::Automaton(automaton))
    }

    pub const fn program(program: Program<'a>) -> Self {
        Self(Engine::Program(program, Program::is_match))
    }

    /// Whether the pattern matches anywhere in `text`.
    #[inline]
    pub fn is_match(&self, text: &str) -> Result<bool, TooManySteps> {
        match &self.0 {
            Engine::Automaton(automaton) => Ok(automaton.is_match(text)),
            Engine::Program(program, is_match) => is_match(program, text),
        }
    }
}

/// A backtracking pattern ran out of steps or of memory before it had an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooManySteps;

impl fmt::Display for TooManySteps {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the pattern reached its limit of backtracking steps")
    }
}

impl std::error::Error for TooManySteps {}
