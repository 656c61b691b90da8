//! The documents that are measured, read from a folder or generated.

use std::fs;
use std::path::Path;

use anyhow::Context;
use peers::{Contender, Shape};

use crate::ConfigSet;
use crate::generate::generate;
use crate::layout::{Layout, Spacing};
use crate::tree::Tree;

/// The documents that a target is about.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum DocumentSet {
    Usual,
    OtherLayouts,
    Small,
    Configs,
}

/// What one row of the tables is measured on.
#[derive(Clone, Copy)]
pub enum Workload {
    Document(&'static Source, Layout),
    Configs(&'static ConfigSet),
}

/// Makes our contenders for documents of one shape.
pub type MakeContenders = fn(Shape) -> Vec<Contender>;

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

impl Workload {
    pub fn all(sets: &'static [ConfigSet]) -> Vec<Self> {
        let mut all = Vec::new();
        for source in [&TWITTER, &CITM, &CITM_INDENTED, &CANADA, &SMALL] {
            all.push(Self::Document(source, Layout::Original));
        }
        for source in [&TWITTER, &CITM, &CANADA] {
            all.extend(Layout::OTHERS.map(|layout| Self::Document(source, layout)));
        }
        all.extend(sets.iter().map(Self::Configs));
        all
    }

    /// Such as `twitter/original` or `configs/babelrc`.
    pub fn path(self) -> String {
        match self {
            Self::Document(source, layout) => format!("{}/{}", source.name, layout.name()),
            Self::Configs(set) => format!("configs/{}", set.name),
        }
    }

    /// What reports call it: its path, without `/original`.
    pub fn title(self) -> String {
        match self {
            Self::Document(source, Layout::Original) => source.name.to_owned(),
            _ => self.path(),
        }
    }

    pub fn set(self) -> DocumentSet {
        match self {
            Self::Document(Source { file: None, .. }, _) => DocumentSet::Small,
            Self::Document(_, Layout::Original) => DocumentSet::Usual,
            Self::Document(..) => DocumentSet::OtherLayouts,
            Self::Configs(_) => DocumentSet::Configs,
        }
    }

    /// Our contenders, and then the peers.
    pub fn contenders(self, ours: MakeContenders) -> Vec<Contender> {
        let (mut contenders, peers) = match self {
            Self::Document(source, _) => (ours(source.shape), peers::contenders(source.shape)),
            Self::Configs(set) => ((set.contenders)(), peers::untyped_contenders(set.schema)),
        };
        contenders.extend(peers);
        contenders
    }

    pub fn documents(self, corpus: Option<&Path>) -> anyhow::Result<Vec<String>> {
        match self {
            Self::Document(source, Layout::Original) => Ok(vec![source.text(corpus)?]),
            Self::Document(source, layout) => {
                let tree = Tree::parse(source.text(corpus)?.as_bytes())?;
                Ok(vec![layout.write(tree, source.spacing)])
            }
            Self::Configs(set) => set.documents(),
        }
    }
}

impl Source {
    /// Reads the file from `corpus`. Without one, it generates a stand-in.
    fn text(&self, corpus: Option<&Path>) -> anyhow::Result<String> {
        let Some(file) = self.file else {
            let order = include_str!("../../documents/order.json");
            return Ok(order.trim_end().to_owned());
        };
        let Some(corpus) = corpus else {
            return Ok(self.spacing.write(&generate(self.shape)));
        };
        let path = corpus.join(file);
        fs::read_to_string(&path).with_context(|| format!("cannot read {}", path.display()))
    }
}

/// The document with a string in place of its last number: still JSON, but of the wrong shape near
/// its end.
pub fn spoilt(json: &str) -> anyhow::Result<String> {
    let mut tree = Tree::parse(json.as_bytes())?;
    let number = tree
        .last_number()
        .context("the document has no number to spoil")?;
    *number = Tree::String("spoilt".to_owned());
    Ok(Spacing::NONE.write(&tree))
}
