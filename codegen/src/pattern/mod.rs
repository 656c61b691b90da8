//! Regular expressions in the dialects of JavaScript, JSON Schema and Ruby, compiled to the tables
//! that the runtime runs.
//!
//! ```text
//! parse ─► tree ┬ trim ─ program ─ automaton ─► tables
//!               └ ecma ───────────────────────► a pattern for JSON Schema
//! ```

mod alphabet;
mod automaton;
mod char_set;
#[cfg(feature = "cli")]
pub(crate) mod ecma;
#[cfg(feature = "json-schema")]
mod ecma_properties;
mod error;
mod parse;
mod partition;
mod program;
mod tables;
mod tree;
mod trim;
mod unicode;

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

pub use json_shadow_runtime::private::TooManySteps;
use json_shadow_runtime::private::pattern::{Budget, Direction};

use char_set::CharSet;
pub use error::PatternError;
use error::Problem;
use program::{Counting, Program};
use tables::OwnedTables;
pub use tables::Tables;
use tree::Node;

use crate::trust::Meter;

/// What compiling any pattern costs.
const PATTERN_STEPS: usize = 2048;

/// What each byte of its source adds, for the tree and the passes over it.
const BYTE_STEPS: usize = 256;

/// Whose syntax and meaning a pattern has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Dialect {
    JavaScript,
    /// JavaScript's dialect with all of ECMA-262's properties, its modifiers, and surrogates.
    #[cfg(feature = "json-schema")]
    JsonSchema,
    Ruby,
}

impl Dialect {
    /// Whether this is JavaScript's dialect, or the one that extends it.
    fn is_ecma(self) -> bool {
        self != Self::Ruby
    }

    /// Whether this is JSON Schema's dialect, whose variant needs a feature.
    fn is_json_schema(self) -> bool {
        !matches!(self, Self::JavaScript | Self::Ruby)
    }

    /// Finds what `\p{name}` stands for.
    fn property(self, name: &str) -> Option<CharSet> {
        match unicode::property(name) {
            #[cfg(feature = "json-schema")]
            None if self == Self::JsonSchema => ecma_properties::property(name),
            common => common,
        }
    }
}

/// A compiled pattern. Clones share it. Two are equal if their sources and dialects are.
#[derive(Clone)]
pub struct Pattern(Arc<Compiled>);

struct Compiled {
    source: String,
    dialect: Dialect,
    #[cfg(feature = "cli")]
    tree: Node,
    tables: OwnedTables,
}

impl Pattern {
    /// Compiles `source` to an automaton if it has a small one, else to a backtracking program.
    pub fn new(source: &str, dialect: Dialect) -> Result<Self, PatternError> {
        Self::metered(source, dialect, &Meter::default())
    }

    /// Like [`Pattern::new`], and counts the work.
    pub(crate) fn metered(
        source: &str,
        dialect: Dialect,
        meter: &Meter,
    ) -> Result<Self, PatternError> {
        Self::compile(source, dialect, meter, fastest_tables)
    }

    /// Compiles `source`, just as it is written, to a backtracking program that counts even small
    /// repeats. Tests and fuzz targets compare [`Pattern::new`] with it.
    pub fn backtracking(source: &str, dialect: Dialect) -> Result<Self, PatternError> {
        Self::compile(
            source,
            dialect,
            &Meter::default(),
            |tree, dialect, meter| {
                let program =
                    Program::new(tree, dialect, Direction::Forward, Counting::Always, meter)?;
                Ok(OwnedTables::program(program))
            },
        )
    }

    fn compile(
        source: &str,
        dialect: Dialect,
        meter: &Meter,
        build: fn(&Node, Dialect, &Meter) -> Result<OwnedTables, Problem>,
    ) -> Result<Self, PatternError> {
        if meter
            .spend(PATTERN_STEPS + BYTE_STEPS * source.len())
            .is_err()
        {
            return Err(PatternError::new(source, Problem::TooManySteps, None));
        }
        let tree = parse::parse(source, dialect, meter)?;
        let tables = build(&tree, dialect, meter)
            .map_err(|problem| PatternError::new(source, problem, None))?;
        Ok(Self(Arc::new(Compiled {
            source: source.to_owned(),
            dialect,
            #[cfg(feature = "cli")]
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

    /// What the runtime needs to run the pattern.
    pub fn tables(&self) -> Tables<'_> {
        self.0.tables.borrow()
    }

    /// Whether the pattern backtracks. If not, [`Pattern::is_match`] cannot fail.
    pub fn backtracks(&self) -> bool {
        matches!(self.tables(), Tables::Program(_))
    }

    /// Whether the pattern matches anywhere in `text`, by the engine and the tables that generated
    /// code runs.
    pub fn is_match(&self, text: &str) -> Result<bool, TooManySteps> {
        self.tables().runnable().is_match(text)
    }

    /// Like [`Pattern::is_match`], for a part of a document. Backtracking steps come out of the
    /// document's `budget`.
    pub fn search(&self, text: &str, budget: &mut Budget) -> Result<bool, TooManySteps> {
        self.tables().runnable().search(text, budget)
    }

    /// Like [`Pattern::is_match`], for a part of a definition. It counts the work.
    #[cfg(feature = "json-schema")]
    pub(crate) fn is_match_metered(&self, text: &str, meter: &Meter) -> Result<bool, TooManySteps> {
        meter.spend(8 + text.len()).map_err(|_| TooManySteps)?;
        meter.backtracking(|budget| self.search(text, budget))
    }
}

fn fastest_tables(tree: &Node, dialect: Dialect, meter: &Meter) -> Result<OwnedTables, Problem> {
    let tree = trim::trim(tree.clone());
    // Both directions are tried, because `a[ab]{40}$` has 2^41 states, and 43 when it is read from
    // the end.
    for direction in [Direction::Forward, Direction::Backward] {
        if let Ok(program) = Program::new(&tree, dialect, direction, Counting::Never, meter)
            && let Some(tables) = OwnedTables::automaton(program, meter)
        {
            return Ok(tables);
        }
    }
    let program = Program::new(&tree, dialect, Direction::Forward, Counting::Large, meter)?;
    Ok(OwnedTables::program(program))
}

impl PartialEq for Pattern {
    fn eq(&self, other: &Self) -> bool {
        self.dialect() == other.dialect() && self.source() == other.source()
    }
}

impl Eq for Pattern {}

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
