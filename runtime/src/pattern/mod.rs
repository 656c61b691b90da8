//! Runs the regular expressions that the compiler has turned into tables.
//!
//! There are two engines. Most patterns are an [`Automaton`], which takes one table look-up for
//! each character. The others are a [`Program`] of [`Step`]s, which runs on a backtracking engine
//! within a [`Budget`].

mod alphabet;
mod automaton;
mod backtrack;
mod budget;
mod case;
mod direction;
mod encoding;
mod program;
mod step;

use std::fmt;

pub use alphabet::Alphabet;
pub use automaton::Automaton;
pub use budget::Budget;
pub use case::fold_case;
pub use direction::Direction;
pub use program::Program;
pub use step::{Bound, Step};

/// A compiled regular expression.
#[derive(Clone, Copy, Debug)]
pub struct Pattern<'a>(Engine<'a>);

#[derive(Clone, Copy, Debug)]
enum Engine<'a> {
    Automaton(Automaton<'a>),
    Program(Program<'a>, Backtracker<'a>),
}

/// The backtracking engine. It is called through a pointer that only [`Pattern::program`] takes, so
/// that it is linked only into programs with a pattern that needs it.
type Backtracker<'a> = fn(&Program<'a>, &str, &mut Budget) -> Result<bool, TooManySteps>;

impl<'a> Pattern<'a> {
    pub const fn automaton(automaton: Automaton<'a>) -> Self {
        Self(Engine::Automaton(automaton))
    }

    pub const fn program(program: Program<'a>) -> Self {
        Self(Engine::Program(program, backtrack::search))
    }

    /// Whether the pattern matches anywhere in `text`. The search gets a whole budget of its own,
    /// so this is for text that is not part of a document.
    #[inline]
    pub fn is_match(&self, text: &str) -> Result<bool, TooManySteps> {
        self.search(text, &mut Budget::default())
    }

    /// Whether the pattern matches anywhere in `text`. Backtracking is charged to `budget`.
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
