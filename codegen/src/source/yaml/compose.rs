//! Puts the parser's events together into nodes, within the limits.

use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;

use granit_parser::{ErrorKind, Event, Marker, Options, Parser, ScanError, StrInput};
use json_shadow_runtime::private::too_deep;

use super::merge;
use super::node::{Content, Member, Node, Placed};
use super::scalar::Scalar;
use crate::source::transcript::{Limits, TranscriptError};

type Composed<T> = Result<T, TranscriptError>;

pub struct Composer<'t> {
    text: &'t str,
    parser: Parser<'t, StrInput<'t>>,
    limits: Limits,
    /// The finished nodes of this document that have an anchor, by the parser's id for it.
    anchors: HashMap<usize, Rc<Node<'t>>>,
    /// How many collections are open.
    depth: usize,
    /// How many keys and values the file has so far, with those that aliases repeat.
    values: usize,
    /// How many bytes the file's aliases have repeated so far.
    repeated: usize,
}

pub struct Document<'t> {
    pub root: Placed<'t>,
    /// Where the document ends in the text.
    pub end: usize,
}

impl<'t> Composer<'t> {
    pub fn new(text: &'t str, limits: Limits) -> Self {
        let mut options = Options::default();
        options.set_emit_comments(false);
        options.flow_nesting_limit = limits.max_depth;
        options.block_nesting_limit = limits.max_depth;
        Self {
            text,
            parser: Parser::new_from_str_with_options(text, options),
            limits,
            anchors: HashMap::new(),
            depth: 0,
            values: 0,
            repeated: 0,
        }
    }

    /// The next document. Returns `None` at the end of the file.
    pub fn document(&mut self) -> Composed<Option<Document<'t>>> {
        loop {
            match self.event()? {
                (Event::DocumentStart { .. }, _) => break,
                (Event::StreamEnd { .. }, _) => return Ok(None),
                _ => {}
            }
        }
        self.anchors = HashMap::new();
        let Some(root) = self.node()? else {
            return Ok(None);
        };
        let (_, end) = self.event()?;
        let end = end.start;
        Ok(Some(Document { root, end }))
    }

    /// The next node. Returns `None` at the end of the collection that is open.
    fn node(&mut self) -> Composed<Option<Placed<'t>>> {
        let (event, mut span) = self.event()?;
        let anchor = event.anchor_id();
        let content = match event {
            Event::Alias { anchor_id, .. } => return self.alias(anchor_id, span).map(Some),
            Event::Scalar {
                value, style, tag, ..
            } => Content::Scalar(Scalar::new(value, style, tag.as_deref())),
            Event::SequenceStart { .. } => self.nested(&span, Self::sequence)?,
            Event::MappingStart { .. } => self.nested(&span, Self::mapping)?,
            _ => return Ok(None),
        };
        // A block mapping has no token of its own.
        if let Content::Mapping(members) = &content
            && let Some(first) = members.first()
            && first.key.span.start == span.start
        {
            span = first.key.span.clone();
        }
        self.count_value(&span)?;

        let node = Rc::new(Node::new(content));
        // Aliases can make a node deeper than it is written.
        if node.size.depth > self.limits.max_depth {
            return Err(self.too_deep(span));
        }
        if let Some(anchor) = anchor {
            self.anchors.insert(anchor, Rc::clone(&node));
        }
        Ok(Some(Placed { node, span }))
    }

    fn nested(
        &mut self,
        span: &Range<usize>,
        collection: fn(&mut Self) -> Composed<Content<'t>>,
    ) -> Composed<Content<'t>> {
        if self.depth == self.limits.max_depth {
            return Err(self.too_deep(span.clone()));
        }
        self.depth += 1;
        let content = collection(self);
        self.depth -= 1;
        content
    }

    fn sequence(&mut self) -> Composed<Content<'t>> {
        let mut items = Vec::new();
        while let Some(item) = self.node()? {
            items.push(item);
        }
        Ok(Content::Sequence(items.into()))
    }

    fn mapping(&mut self) -> Composed<Content<'t>> {
        let mut members = Vec::new();
        while let Some(key) = self.node()? {
            if key.node.as_scalar().is_none() {
                return Err(self.not_a_key(key.span));
            }
            let Some(mut value) = self.node()? else {
                break;
            };
            if value.span.is_empty() || value.node.is_omitted() {
                value.span = key.span.clone();
            }
            members.push(Member { key, value });
        }
        Ok(Content::Mapping(merge::resolve(members)?.into()))
    }

    fn alias(&mut self, anchor: usize, span: Range<usize>) -> Composed<Placed<'t>> {
        let Some(node) = self.anchors.get(&anchor).cloned() else {
            let message = "JSON cannot hold a value that contains itself, as this alias makes it";
            return Err(TranscriptError::syntax(span, message));
        };
        self.repeated += node.size.bytes;
        if self.repeated > self.limits.max_repeated {
            let limit = self.limits.max_repeated;
            let message =
                format!("the aliases of this file expand past the limit of {limit} bytes");
            return Err(TranscriptError::limit(span, message));
        }
        self.values += node.size.values;
        if self.values > self.limits.max_values {
            let limit = self.limits.max_values;
            let message = format!(
                "the aliases of this file expand past the limit of {limit} keys and values"
            );
            return Err(TranscriptError::limit(span, message));
        }
        Ok(Placed { node, span })
    }

    fn count_value(&mut self, span: &Range<usize>) -> Composed<()> {
        self.values += 1;
        if self.values > self.limits.max_values {
            let limit = self.limits.max_values;
            let message = format!("the file is over the limit of {limit} keys and values");
            return Err(TranscriptError::limit(span.clone(), message));
        }
        Ok(())
    }

    fn event(&mut self) -> Composed<(Event<'t>, Range<usize>)> {
        match self.parser.next_event() {
            Some(Ok((event, span))) => {
                Ok((event, self.offset(&span.start)..self.offset(&span.end)))
            }
            Some(Err(error)) => Err(self.malformed(&error)),
            None => Err(TranscriptError::syntax(0..0, "the YAML ends too soon")),
        }
    }

    fn offset(&self, marker: &Marker) -> usize {
        marker.byte_offset().unwrap_or(self.text.len())
    }

    fn malformed(&self, error: &ScanError) -> TranscriptError {
        let at = self.offset(error.marker());
        match error.kind() {
            ErrorKind::RecursionLimitExceeded => self.too_deep(at..at),
            // The parser points at the scalar that the line with the tab would continue.
            ErrorKind::TabInPlainScalar => {
                let tab = self.indenting_tab(at).unwrap_or(at);
                let message = "not valid YAML: a tab cannot indent a line; use spaces";
                TranscriptError::syntax(tab..tab + 1, message)
            }
            _ => TranscriptError::syntax(at..at, format!("not valid YAML: {}", error.info())),
        }
    }

    /// The first tab after `start` that has only spaces before it on its line, and text after it.
    fn indenting_tab(&self, start: usize) -> Option<usize> {
        let mut end = start;
        for line in self.text.get(start..)?.split_inclusive(['\n', '\r']) {
            end += line.len();
            let rest = line.trim_start_matches(' ');
            if rest.starts_with('\t') && !rest.trim().is_empty() {
                return Some(end - rest.len());
            }
        }
        None
    }

    fn too_deep(&self, span: Range<usize>) -> TranscriptError {
        TranscriptError::limit(span, too_deep(self.limits.max_depth))
    }

    fn not_a_key(&self, span: Range<usize>) -> TranscriptError {
        let mut message = "JSON cannot hold a key that is a mapping or a sequence".to_owned();
        // YAML reads the placeholder `{{ name }}` as a mapping whose key is a mapping.
        let around = self.text.get(span.start.saturating_sub(1)..span.end);
        if around == Some("{{") {
            message += "; if {{ … }} is meant as text, put it in quotes";
        }
        TranscriptError::syntax(span, message)
    }
}
