//! The tables of a compiled regular expression, as a constant.

use json_shadow_runtime::private::pattern::{Alphabet, Automaton, Direction, Program};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::pattern::{Pattern, Tables};

/// A constant expression of type `rt::Pattern<'static>`.
pub fn tokens(pattern: &Pattern) -> TokenStream {
    match pattern.tables() {
        Tables::Automaton(tables) => automaton(&tables),
        Tables::Program(tables) => program(&tables),
    }
}

fn automaton(automaton: &Automaton<'_>) -> TokenStream {
    let alphabet = alphabet(&automaton.alphabet);
    let direction = match automaton.direction {
        Direction::Forward => quote!(Forward),
        Direction::Backward => quote!(Backward),
    };
    let table = Literal::byte_string(automaton.table);
    quote! {
        rt::Pattern::automaton(rt::pattern::Automaton {
            alphabet: #alphabet,
            direction: rt::pattern::Direction::#direction,
            table: #table,
        })
    }
}

fn program(program: &Program<'_>) -> TokenStream {
    let alphabet = alphabet(&program.alphabet);
    let sets = Literal::byte_string(program.sets);
    let steps = Literal::byte_string(program.steps);
    let start = Literal::u16_unsuffixed(program.start);
    let registers = Literal::u16_unsuffixed(program.registers);
    let memos = Literal::u16_unsuffixed(program.memos);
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

fn alphabet(alphabet: &Alphabet<'_>) -> TokenStream {
    let ascii = Literal::byte_string(alphabet.ascii);
    let runs = Literal::byte_string(alphabet.runs);
    let classes = Literal::usize_unsuffixed(alphabet.classes);
    quote!(rt::pattern::Alphabet { ascii: #ascii, runs: #runs, classes: #classes })
}
