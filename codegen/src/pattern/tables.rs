//! A pattern in the runtime's form: lent to the runtime here, or written into generated code.

use json_shadow_runtime::private::pattern::{self as runtime, Direction};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::alphabet::Alphabet;
use super::automaton;
use super::program::Program;

pub(super) struct Tables {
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

impl Tables {
    pub fn automaton(program: &Program) -> Option<Self> {
        let table = automaton::table(program)?
            .into_iter()
            .flat_map(u16::to_le_bytes)
            .collect();
        let engine = Engine::Automaton {
            direction: program.direction,
            table,
        };
        Some(Self {
            alphabet: program.alphabet.clone(),
            engine,
        })
    }

    pub fn program(
        Program {
            alphabet,
            steps,
            start,
            registers,
            memos,
            ..
        }: Program,
    ) -> Self {
        let steps = steps.into_iter().flat_map(runtime::Step::encode).collect();
        Self {
            alphabet,
            engine: Engine::Program {
                steps,
                start,
                registers,
                memos,
            },
        }
    }

    pub fn backtracks(&self) -> bool {
        matches!(self.engine, Engine::Program { .. })
    }

    pub fn borrow(&self) -> runtime::Pattern<'_> {
        let (alphabet, sets) = (self.alphabet.borrow(), &self.alphabet.sets);
        match self.engine {
            Engine::Automaton {
                direction,
                ref table,
            } => runtime::Pattern::automaton(runtime::Automaton {
                alphabet,
                direction,
                table,
            }),
            Engine::Program {
                ref steps,
                start,
                registers,
                memos,
            } => runtime::Pattern::program(runtime::Program {
                alphabet,
                sets,
                steps,
                start,
                registers,
                memos,
            }),
        }
    }

    pub fn to_tokens(&self) -> TokenStream {
        let runtime::Alphabet {
            ascii,
            runs,
            classes,
        } = self.alphabet.borrow();
        let [ascii, runs] = [ascii, runs].map(Literal::byte_string);
        let classes = Literal::usize_unsuffixed(classes);
        let alphabet =
            quote!(rt::pattern::Alphabet { ascii: #ascii, runs: #runs, classes: #classes });
        match self.engine {
            Engine::Automaton {
                direction,
                ref table,
            } => {
                let direction = if direction == Direction::Forward {
                    quote!(Forward)
                } else {
                    quote!(Backward)
                };
                let table = Literal::byte_string(table);
                quote! {
                    rt::Pattern::automaton(rt::pattern::Automaton {
                        alphabet: #alphabet,
                        direction: rt::pattern::Direction::#direction,
                        table: #table,
                    })
                }
            }
            Engine::Program {
                ref steps,
                start,
                registers,
                memos,
            } => {
                let (sets, steps) = (
                    Literal::byte_string(&self.alphabet.sets),
                    Literal::byte_string(steps),
                );
                let [start, registers, memos] =
                    [start, registers, memos].map(Literal::u16_unsuffixed);
                quote! {
                    rt::Pattern::program(rt::pattern::Program {
                        alphabet: #alphabet,
                        sets: #sets,
                        steps: #steps,
                        start: #start,
                        registers: #registers,
                        memos: #memos,
                    })
                }
            }
        }
    }
}
