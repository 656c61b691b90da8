//! A pattern in the form that the runtime runs: tables of bytes.

use json_shadow_runtime::private::pattern::{self as runtime, Direction};

use super::alphabet::Alphabet;
use super::automaton;
use super::program::Program;
use crate::trust::Meter;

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
    pub fn automaton(program: Program, meter: &Meter) -> Option<Self> {
        let mut table = Vec::new();
        for cell in automaton::table(&program, meter)? {
            table.extend_from_slice(&cell.to_le_bytes());
        }
        Some(Self {
            alphabet: program.alphabet,
            engine: Engine::Automaton {
                direction: program.direction,
                table,
            },
        })
    }

    pub fn program(program: Program) -> Self {
        let mut steps = Vec::new();
        for step in &program.steps {
            steps.extend_from_slice(&step.encode());
        }
        Self {
            alphabet: program.alphabet,
            engine: Engine::Program {
                steps,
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
