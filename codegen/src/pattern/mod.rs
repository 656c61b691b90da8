//! Regular expressions in the dialects of JavaScript and Ruby, compiled to the tables that the runtime runs.
//!
//! ```text
//! parse ─► tree ┬ trim ─ program ─ automaton ─► tables
//!               └ ecma ───────────────────────► a pattern for JSON Schema
//! ```

mod alphabet;
mod automaton;
pub(crate) mod ecma;
mod error;
mod parse;
mod program;
mod set;
mod tables;
mod tree;
mod trim;
mod unicode;

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

pub use json_shadow_runtime::private::TooManySteps;
use json_shadow_runtime::private::pattern::{Budget, Direction};

use error::Fault;
pub use error::PatternError;
use program::{Counting, Program};
use tables::OwnedTables;
pub use tables::Tables;
use tree::Node;

/// Whose syntax and meaning a pattern has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Dialect {
    JavaScript,
    Ruby,
}

/// A compiled pattern. Clones share it.
#[derive(Clone)]
pub struct Pattern(Arc<Compiled>);

struct Compiled {
    source: String,
    dialect: Dialect,
    tree: Node,
    tables: OwnedTables,
}

impl Pattern {
    /// Compiles `source` to an automaton if it has a small one, else to a backtracking program.
    pub fn new(source: &str, dialect: Dialect) -> Result<Self, PatternError> {
        Self::compile(source, dialect, |tree| {
            let tree = trim::trim(tree.clone());
            let automaton = |direction| {
                OwnedTables::automaton(
                    &Program::new(&tree, dialect, direction, Counting::Never).ok()?,
                )
            };
            // `a[ab]{40}$` has 2^41 states, and 43 when it is read from the end.
            match automaton(Direction::Forward).or_else(|| automaton(Direction::Backward)) {
                Some(tables) => Ok(tables),
                None => Program::new(&tree, dialect, Direction::Forward, Counting::Large)
                    .map(OwnedTables::program),
            }
        })
    }

    /// Compiles `source`, just as it is written, to a backtracking program that counts even small repeats: what tests
    /// and fuzz targets hold [`Pattern::new`] against.
    pub fn backtracking(source: &str, dialect: Dialect) -> Result<Self, PatternError> {
        Self::compile(source, dialect, |tree| {
            Program::new(tree, dialect, Direction::Forward, Counting::Always)
                .map(OwnedTables::program)
        })
    }

    fn compile(
        source: &str,
        dialect: Dialect,
        build: impl FnOnce(&Node) -> Result<OwnedTables, Fault>,
    ) -> Result<Self, PatternError> {
        let tree = parse::parse(source, dialect)?;
        let tables = build(&tree).map_err(|fault| PatternError::new(source, fault, None))?;
        Ok(Self(Arc::new(Compiled {
            source: source.to_owned(),
            dialect,
            tree,
            tables,
        })))
    }

    pub fn source(&self) -> &str {
        &self.0.source
    }

    pub fn dialect(&self) -> Dialect {
        self.0.dialect
    }

    /// Whether it matches anywhere in `text`, by the engine and the tables that generated code runs.
    pub fn is_match(&self, text: &str) -> Result<bool, TooManySteps> {
        self.tables().runnable().is_match(text)
    }

    /// The same for a part of a document, whose backtracking steps come out of the document's `budget`.
    pub fn search(&self, text: &str, budget: &mut Budget) -> Result<bool, TooManySteps> {
        self.tables().runnable().search(text, budget)
    }

    /// Whether it backtracks. If not, [`Pattern::is_match`] cannot fail.
    pub fn backtracks(&self) -> bool {
        matches!(self.tables(), Tables::Program(_))
    }

    /// What the runtime needs to run it.
    pub fn tables(&self) -> Tables<'_> {
        self.0.tables.borrow()
    }

    /// A pattern of ECMA-262's Unicode mode that matches exactly the same strings, if one can be written.
    pub fn to_ecma(&self) -> Option<String> {
        self.to_ecma_for(ecma::Use::Whole)
    }

    pub(crate) fn to_ecma_for(&self, usage: ecma::Use<'_>) -> Option<String> {
        ecma::write(&self.0.tree, self.0.dialect, usage)
    }
}

impl Eq for Pattern {}

impl PartialEq for Pattern {
    fn eq(&self, other: &Self) -> bool {
        self.dialect() == other.dialect() && self.source() == other.source()
    }
}

impl Hash for Pattern {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.dialect().hash(state);
        self.source().hash(state);
    }
}

impl fmt::Debug for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Pattern")
            .field(&self.source())
            .field(&self.dialect())
            .finish()
    }
}
