//! A pattern in the form that the runtime runs: tables of bytes.

use json_shadow_runtime::private::pattern::{self as runtime, Direction};

use super::alphabet::Alphabet;
use super::automaton;
use super::program::Program;

/// The tables of a compiled pattern, for the one of the runtime's two engines that runs it.
#[derive(Clone, Copy, Debug)]
pub enum Tables<'a> {
    Automaton(runtime::Automaton<'a>),
    Program(runtime::Program<'a>),
}

impl<'a> Tables<'a> {
    pub(super) fn runnable(self) -> runtime::Pattern<'a> {
        match self {
            Self::Automaton(automaton) => runtime::Pattern::automaton(automaton),
            Self::Program(program) => runtime::Pattern::program(program),
        }
    }
}

/// Owns the bytes that [`Tables`] borrows.
pub(super) struct OwnedTables {
    alphabet: Alphabet,
    engine: Engine,
}

enum Engine {
    Automaton {
        direction: Direction,
        table: Vec<u8>,
    },
    Program {
        steps: Vec<u8>,
        start: u16,
        registers: u16,
        memos: u16,
    },
}

impl OwnedTables {
    /// Returns `None` if `program` has no automaton, or only a large one.
    pub fn automaton(program: &Program) -> Option<Self> {
        let cells = automaton::table(program)?;
        Some(Self {
            alphabet: program.alphabet.clone(),
            engine: Engine::Automaton {
                direction: program.direction,
                table: cells.into_iter().flat_map(u16::to_le_bytes).collect(),
            },
        })
    }

    pub fn program(program: Program) -> Self {
        let steps = program.steps.into_iter().flat_map(runtime::Step::encode);
        Self {
            alphabet: program.alphabet,
            engine: Engine::Program {
                steps: steps.collect(),
                start: program.start,
                registers: program.registers,
                memos: program.memos,
            },
        }
    }

    pub fn borrow(&self) -> Tables<'_> {
        let alphabet = self.alphabet.borrow();
        match self.engine {
            Engine::Automaton {
                direction,
                ref table,
            } => Tables::Automaton(runtime::Automaton {
                alphabet,
                direction,
                table,
            }),
            Engine::Program {
                ref steps,
                start,
                registers,
                memos,
            } => Tables::Program(runtime::Program {
                alphabet,
                sets: &self.alphabet.sets,
                steps,
                start,
                registers,
                memos,
            }),
        }
    }
}
