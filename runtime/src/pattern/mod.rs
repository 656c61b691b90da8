//! Runs the regular expressions that the compiler has turned into tables.

mod alphabet;
mod automaton;
mod backtrack;
mod budget;
mod memo;
mod rounds;
mod run;
mod step;

use std::fmt;

pub use alphabet::{Alphabet, Direction, fold_case};
pub use automaton::Automaton;
pub use backtrack::Program;
pub use budget::Budget;
pub use step::{Bound, Step};

/// A compiled regular expression.
#[derive(Clone, Copy, Debug)]
pub struct Pattern<'a>(Engine<'a>);

#[derive(Clone, Copy, Debug)]
enum Engine<'a> {
    Automaton(Automaton<'a>),
    /// Only [`Pattern::program`] names the backtracker, so it is linked only where a pattern needs it.
    Program(
        Program<'a>,
        fn(&Program<'a>, &str, &mut Budget) -> Result<bool, TooManySteps>,
    ),
}

impl<'a> Pattern<'a> {
    pub const fn automaton(automaton: Automaton<'a>) -> Self {
        Self(Engine::Automaton(automaton))
    }

    pub const fn program(program: Program<'a>) -> Self {
        Self(Engine::Program(program, Program::search))
    }

    /// Whether the pattern matches anywhere in `text`, which is no part of a document and so has a budget of its own.
    #[inline]
    pub fn is_match(&self, text: &str) -> Result<bool, TooManySteps> {
        self.search(text, &mut Budget::default())
    }

    /// Whether the pattern matches anywhere in `text`. If it backtracks, its steps come out of `budget`.
    #[inline]
    pub fn search(&self, text: &str, budget: &mut Budget) -> Result<bool, TooManySteps> {
        match &self.0 {
            Engine::Automaton(automaton) => Ok(automaton.is_match(text)),
            Engine::Program(program, search) => search(program, text, budget),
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
