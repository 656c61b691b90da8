//! The documents that are measured, read from a folder or generated.

use std::fs;
use std::path::Path;

use anyhow::Context;
use peers::Shape;

use crate::generate::generate;
use crate::layout::{Layout, Spacing};
use crate::tree::Tree;

/// The documents that a target is about.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum DocumentSet {
    Usual,
    OtherLayouts,
    Small,
}

/// One row of the tables: a source in one layout.
pub struct Document {
    pub source: &'static Source,
    pub layout: Layout,
}

/// A document as it comes, before it is laid out anew.
pub struct Source {
    pub name: &'static str,
    pub shape: Shape,
    /// The file's name in a corpus folder. The small document has none, since it is always our own.
    file: Option<&'static str>,
    /// The white space that the file has.
    spacing: Spacing,
}

const TWITTER: Source = Source {
    name: "twitter",
    shape: Shape::Twitter,
    file: Some("twitter.json"),
    spacing: Spacing::indented("  "),
};
const CITM: Source = Source {
    name: "citm",
    shape: Shape::Citm,
    file: Some("citm_catalog.json"),
    spacing: Spacing::NONE,
};
const CITM_INDENTED: Source = Source {
    name: "citm-indented",
    file: Some("citm_catalog.indented.json"),
    spacing: Spacing::indented("    "),
    ..CITM
};
const CANADA: Source = Source {
    name: "canada",
    shape: Shape::Canada,
    file: Some("canada.json"),
    spacing: Spacing::NONE,
};
const SMALL: Source = Source {
    name: "small",
    shape: Shape::Order,
    file: None,
    spacing: Spacing::NONE,
};

impl Document {
    pub fn all() -> Vec<Self> {
        let mut all = Vec::new();
        for source in [&TWITTER, &CITM, &CITM_INDENTED, &CANADA, &SMALL] {
            let layout = Layout::Original;
            all.push(Self { source, layout });
        }
        for source in [&TWITTER, &CITM, &CANADA] {
            all.extend(Layout::OTHERS.map(|layout| Self { source, layout }));
        }
        all
    }

    /// The names of the source and the layout, such as `twitter/original`.
    pub fn path(&self) -> String {
        format!("{}/{}", self.source.name, self.layout.name())
    }

    /// What reports call the document: its path, without `/original`.
    pub fn title(&self) -> String {
        if self.layout == Layout::Original {
            self.source.name.to_owned()
        } else {
            self.path()
        }
    }

    pub fn set(&self) -> DocumentSet {
        match (self.layout, self.source.file) {
            (Layout::Original, Some(_)) => DocumentSet::Usual,
            (Layout::Original, None) => DocumentSet::Small,
            _ => DocumentSet::OtherLayouts,
        }
    }

    pub fn bytes(&self, corpus: Option<&Path>) -> anyhow::Result<Vec<u8>> {
        let original = self.source.bytes(corpus)?;
        if self.layout == Layout::Original {
            return Ok(original);
        }
        let tree = Tree::parse(&original)?;
        Ok(self.layout.write(tree, self.source.spacing).into_bytes())
    }
}

impl Source {
    /// Reads the file from `corpus`. Without one, it generates a stand-in.
    fn bytes(&self, corpus: Option<&Path>) -> anyhow::Result<Vec<u8>> {
        let Some(file) = self.file else {
            let order = include_bytes!("../../documents/order.json");
            return Ok(order.trim_ascii_end().to_vec());
        };
        let Some(corpus) = corpus else {
            return Ok(self.spacing.write(&generate(self.shape)).into_bytes());
        };
        let path = corpus.join(file);
        fs::read(&path).with_context(|| format!("cannot read {}", path.display()))
    }
}

/// The document with a string in place of its last number: still JSON, but of the wrong shape near
/// its end.
pub fn spoilt(json: &[u8]) -> anyhow::Result<Vec<u8>> {
    let mut tree = Tree::parse(json)?;
    let number = tree
        .last_number()
        .context("the document has no number to spoil")?;
    *number = Tree::String("spoilt".to_owned());
    Ok(Spacing::NONE.write(&tree).into_bytes())
}
