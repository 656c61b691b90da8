//! Where a file is, and what a path or URL written in it names.

use std::fmt;
use std::path::{Path, PathBuf};

use super::url::Url;
use crate::diagnostic::Fault;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Location {
    Path(PathBuf),
    Url(Url),
}

/// What the includes of a file are relative to.
#[derive(Clone, Debug)]
pub enum Base {
    Directory(PathBuf),
    Url(Url),
}

impl Base {
    pub fn beside(file: &Path) -> Self {
        Self::Directory(file.parent().unwrap_or(file).to_owned())
    }

    /// Resolves the path or URL `target`. From a URL the result is a URL, so a remote file never
    /// reaches a local one.
    pub fn join(&self, target: &str) -> Result<Location, Fault> {
        match self {
            Self::Url(url) => url.join(target).map(Location::Url),
            Self::Directory(_) if Url::is_meant(target) => Url::parse(target).map(Location::Url),
            Self::Directory(directory) => {
                // Going through the components drops each `.` and each doubled separator.
                let path = directory.join(target).components().collect();
                Ok(Location::Path(path))
            }
        }
    }
}

impl Location {
    /// A location that is the same for all the ways to write the path of one file.
    pub fn identity(&self) -> Self {
        match self {
            Self::Path(path) => Self::Path(path.canonicalize().unwrap_or_else(|_| path.clone())),
            Self::Url(_) => self.clone(),
        }
    }

    /// The same location, but a path is relative, and leads nowhere outside of where it starts.
    ///
    /// As in a URL, a `..` at the top is dropped. So `a/../../b` and `/b` are both `b`.
    pub(super) fn confined(&self) -> Self {
        let Self::Path(path) = self else {
            return self.clone();
        };
        let path = path.to_string_lossy();
        let mut segments = Vec::new();
        for segment in path.split(['/', '\\']) {
            match segment {
                "" | "." => {}
                ".." => _ = segments.pop(),
                name => segments.push(name),
            }
        }
        Self::Path(segments.join("/").into())
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Path(path) => path.display().fmt(f),
            Self::Url(url) => url.fmt(f),
        }
    }
}
