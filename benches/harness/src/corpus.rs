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
pub enum Set {
    Usual,
    OtherLayouts,
    Small,
}

pub struct Document {
    pub source: &'static Source,
    pub layout: Layout,
}

pub struct Source {
    pub name: &'static str,
    pub shape: Shape,
    /// Its name in a corpus folder. The small document is always our own.
    file: Option<&'static str>,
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
    pub fn all() -> impl Iterator<Item = Self> {
        let originals = [&TWITTER, &CITM, &CITM_INDENTED, &CANADA, &SMALL]
            .map(|source| (source, Layout::Original));
        let others =
            [&TWITTER, &CITM, &CANADA].map(|source| Layout::OTHERS.map(|layout| (source, layout)));
        originals
            .into_iter()
            .chain(others.into_iter().flatten())
            .map(|(source, layout)| Self { source, layout })
    }

    /// Such as `twitter/original`.
    pub fn path(&self) -> String {
        format!("{}/{}", self.source.name, self.layout.name())
    }

    /// The path, without the layout that goes without saying.
    pub fn title(&self) -> String {
        if self.layout == Layout::Original {
            self.source.name.to_owned()
        } else {
            self.path()
        }
    }

    pub fn set(&self) -> Set {
        match (self.layout, self.source.file) {
            (Layout::Original, Some(_)) => Set::Usual,
            (Layout::Original, None) => Set::Small,
            _ => Set::OtherLayouts,
        }
    }

    pub fn bytes(&self, corpus: Option<&Path>) -> anyhow::Result<Vec<u8>> {
        let Source {
            shape,
            file,
            spacing,
            ..
        } = *self.source;
        let original = match (file, corpus) {
            (None, _) => include_bytes!("../../documents/order.json")
                .trim_ascii_end()
                .to_vec(),
            (Some(_), None) => spacing.write(&generate(shape)).into_bytes(),
            (Some(file), Some(corpus)) => {
                let path = corpus.join(file);
                fs::read(&path).with_context(|| format!("cannot read {}", path.display()))?
            }
        };
        Ok(match self.layout {
            Layout::Original => original,
            layout => layout.write(Tree::parse(&original)?, spacing).into_bytes(),
        })
    }
}

/// The document with a string in place of its last number: still JSON, but of the wrong shape near its end.
pub fn spoilt(json: &[u8]) -> anyhow::Result<Vec<u8>> {
    let mut tree = Tree::parse(json)?;
    *tree
        .last_number()
        .context("the document has no number to spoil")? = Tree::String("spoilt".to_owned());
    Ok(Spacing::NONE.write(&tree).into_bytes())
}
