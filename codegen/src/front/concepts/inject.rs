//! Injections, and the paths that say where they go.

use std::collections::BTreeSet;

use super::budget::Exhausted;
use super::graph::BlockId;
use super::process::{Processor, Unit};
use super::syntax::Symbol::{self, Bare};
use super::syntax::{self, Key, Role};
use crate::source::{Json, Span};

pub const INJECT: &str = "#inject";
pub const PATH: &str = "@path";

impl Processor<'_> {
    pub fn inject(&mut self, root: BlockId, injection: &Json) -> Result<(), Exhausted> {
        let Some(entries) = injection.expect_object("a block to inject", self.diagnostics) else {
            return Ok(());
        };
        let injected = self.unit(entries, Unit::Injection)?;
        let targets = match injection.member(PATH) {
            Some(paths) => self.targets(root, paths.one_or_many())?,
            None => BTreeSet::from([root]),
        };
        let injected = std::mem::take(&mut self.graph.blocks[injected]);
        for target in targets {
            for entry in injected.entries() {
                self.pay_for(entry)?;
                self.join(target, entry.clone(), entry.span);
            }
        }
        Ok(())
    }

    /// The blocks that any of the paths reach.
    fn targets(&mut self, root: BlockId, paths: &[Json]) -> Result<BTreeSet<BlockId>, Exhausted> {
        let mut targets = BTreeSet::new();
        for path in paths {
            let Some(written) =
                path.expect_string(r#"a path such as "/$service/response""#, self.diagnostics)
            else {
                continue;
            };
            let Some(symbols) = self.diagnostics.accept(syntax::symbols(written), path.span) else {
                continue;
            };
            let mut reached = BTreeSet::from([root]);
            for segment in symbols
                .split(|&symbol| symbol == Bare('/'))
                .filter(|segment| !segment.is_empty())
            {
                reached = self.step(reached, &Segment::new(segment), path.span)?;
            }
            // After an error, the block that was meant may be missing.
            if reached.is_empty() && !self.diagnostics.has_errors() {
                let help = "a path is made of literals and $concepts, without types or quantifiers, and ends at a block";
                self.diagnostics
                    .warning(path.span, format!("the path '{written}' reaches nothing"))
                    .help(help);
            }
            targets.extend(reached);
        }
        Ok(targets)
    }

    fn step(
        &mut self,
        from: BTreeSet<BlockId>,
        segment: &Segment,
        span: Span,
    ) -> Result<BTreeSet<BlockId>, Exhausted> {
        let mut unvisited: Vec<BlockId> = from.iter().copied().collect();
        let descends = matches!(segment, Segment::AnyDepth);
        let mut reached = if descends { from } else { BTreeSet::new() };
        while let Some(block) = unvisited.pop() {
            self.path_steps.spend(0, span, self.diagnostics)?;
            for entry in self.graph.blocks[block].entries() {
                self.path_steps
                    .spend(entry.key.name.len(), span, self.diagnostics)?;
                if let Some(inner) = self.graph.terms[entry.term].block()
                    && segment.matches(&entry.key)
                    && reached.insert(inner)
                    && descends
                {
                    unvisited.push(inner);
                }
            }
        }
        Ok(reached)
    }
}

enum Segment {
    AnyDepth,
    /// The texts around the stars. A leading star stands for the `$` of a concept too.
    Name {
        role: Option<Role>,
        parts: Vec<String>,
    },
}

impl Segment {
    fn new(symbols: &[Symbol]) -> Self {
        let (role, name) = match symbols {
            [Bare('*'), Bare('*')] => return Self::AnyDepth,
            [Bare('*'), ..] => (None, symbols),
            [Bare('$'), name @ ..] => (Some(Role::Concept), name),
            _ => (Some(Role::Literal), symbols),
        };
        let mut name = name.to_vec();
        name.dedup_by(|a, b| (*a, *b) == (Bare('*'), Bare('*')));
        Self::Name {
            role,
            parts: name
                .split(|&symbol| symbol == Bare('*'))
                .map(syntax::plain)
                .collect(),
        }
    }

    fn matches(&self, key: &Key) -> bool {
        let Self::Name { role, parts } = self else {
            return true;
        };
        let fits = match &parts[..] {
            [first, middle @ .., last] => {
                let inner = key
                    .name
                    .strip_prefix(first)
                    .and_then(|rest| rest.strip_suffix(last));
                inner
                    .and_then(|inner| middle.iter().try_fold(inner, after))
                    .is_some()
            }
            whole => whole.contains(&key.name),
        };
        fits && role.is_none_or(|role| role == key.role)
    }
}

/// What follows the first `part` in `text`.
fn after<'a>(text: &'a str, part: &impl AsRef<str>) -> Option<&'a str> {
    let part = part.as_ref();
    // A search first studies its needle, however short the text is.
    (part.len() <= text.len())
        .then(|| text.split_once(part))
        .flatten()
        .map(|(_, rest)| rest)
}
