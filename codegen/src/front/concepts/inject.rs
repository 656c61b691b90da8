//! Injections, and the paths that say where they go.

use std::collections::HashSet;
use std::mem;

use super::blocks::BlockId;
use super::process::{Processor, UnitKind};
use super::syntax::Symbol::{self, Bare};
use super::syntax::{self, Key, KeyRole};
use crate::collect::CollectVec;
use crate::front::OverLimit;
use crate::sort::sort;
use crate::source::{Json, Span};

pub const INJECT: &str = "#inject";
pub const PATH: &str = "@path";

impl Processor<'_> {
    /// Adds the entries of `injection` to each block that its paths reach from `root`.
    pub fn inject(&mut self, root: BlockId, injection: &Json) -> Result<(), OverLimit> {
        let Some(entries) = injection.expect_object("a block to inject", self.diagnostics) else {
            return Ok(());
        };
        let injected = self.unit(entries, UnitKind::Injection)?;
        let mut targets = HashSet::new();
        if let Some(paths) = injection.member(PATH) {
            for path in paths.one_or_many() {
                targets.extend(self.follow(root, path)?);
            }
        } else {
            targets.insert(root);
        }

        let mut targets: Vec<BlockId> = targets.iter().copied().collect_vec();
        sort(&mut targets);

        let injected = mem::take(&mut self.graph.blocks[injected]);
        for target in targets {
            for entry in injected.entries() {
                self.add(target, entry.clone())?;
            }
        }
        Ok(())
    }

    /// The blocks that `path` reaches from `root`.
    fn follow(&mut self, root: BlockId, path: &Json) -> Result<HashSet<BlockId>, OverLimit> {
        let expected = r#"a path such as "/$service/response""#;
        let Some(written) = path.expect_string(expected, self.diagnostics) else {
            return Ok(HashSet::new());
        };
        let Some(symbols) = self.diagnostics.accept(syntax::symbols(written), path.span) else {
            return Ok(HashSet::new());
        };
        let mut reached = HashSet::new();
        reached.insert(root);
        for segment in symbols.split(|&symbol| symbol == Bare('/')) {
            if !segment.is_empty() {
                reached = self.step(reached, &Segment::new(segment), path.span)?;
            }
        }
        reached.retain(|&block| !self.graph.blocks[block].holds_alternatives());
        // After an error, the block that was meant may be missing.
        if reached.is_empty() && !self.diagnostics.has_errors() {
            let message = format!("the path '{written}' reaches nothing");
            let help = "a path is made of literals and $concepts, without types or quantifiers, \
                        and ends at a block";
            self.diagnostics.warning(path.span, message).help(help);
        }
        Ok(reached)
    }

    /// The blocks that one segment of the path at `span` reaches from the blocks in `from`.
    fn step(
        &mut self,
        from: HashSet<BlockId>,
        segment: &Segment,
        span: Span,
    ) -> Result<HashSet<BlockId>, OverLimit> {
        let is_any_depth = matches!(segment, Segment::AnyDepth);
        let mut unvisited: Vec<BlockId> = from.iter().copied().collect_vec();
        let mut reached = if is_any_depth { from } else { HashSet::new() };
        while let Some(block) = unvisited.pop() {
            self.path_budget.spend_one(0, span)?;
            for entry in self.graph.blocks[block].entries() {
                self.path_budget.spend_one(entry.key.name.len(), span)?;
                let Some(inner) = self.graph.terms[entry.term].inner() else {
                    continue;
                };
                let is_new = segment.matches(&entry.key) && reached.insert(inner);
                if is_new && is_any_depth {
                    unvisited.push(inner);
                }
            }
        }
        Ok(reached)
    }
}

/// What stands between two slashes of a path.
enum Segment {
    /// `**`, which goes down any number of levels.
    AnyDepth,
    /// A name in which `*` stands for any text.
    Name {
        /// This is `None` after a leading star, which stands for the `$` of a concept too.
        role: Option<KeyRole>,
        /// The texts around the stars. `get*By*` has `get`, `By` and an empty text.
        parts: Vec<String>,
    },
}

impl Segment {
    fn new(symbols: &[Symbol]) -> Self {
        let (role, name) = match symbols {
            [Bare('*'), Bare('*')] => return Self::AnyDepth,
            [Bare('*'), ..] => (None, symbols),
            [Bare('$'), name @ ..] => (Some(KeyRole::Concept), name),
            _ => (Some(KeyRole::Literal), symbols),
        };
        let is_star = |symbol: &Symbol| *symbol == Bare('*');
        let mut name = name.to_vec();
        name.dedup_by(|a, b| is_star(a) && is_star(b));
        let parts = name.split(is_star).map(syntax::text).collect_vec();
        Self::Name { role, parts }
    }

    fn matches(&self, key: &Key) -> bool {
        match self {
            Self::AnyDepth => true,
            Self::Name { role, parts } => {
                role.is_none_or(|role| role == key.role) && matches_glob(&key.name, parts)
            }
        }
    }
}

/// Whether `name` consists of `parts`, with any text between them.
fn matches_glob(name: &str, parts: &[String]) -> bool {
    let [first, middle @ .., last] = parts else {
        return parts == [name];
    };
    let after_first = name.strip_prefix(first);
    let Some(mut rest) = after_first.and_then(|rest| rest.strip_suffix(last)) else {
        return false;
    };
    for part in middle {
        // A search studies its whole needle first, and the budget has paid only for the name.
        if part.len() > rest.len() {
            return false;
        }
        match rest.split_once(part) {
            Some((_, after)) => rest = after,
            None => return false,
        }
    }
    true
}
