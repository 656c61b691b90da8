//! Stores the remote files of a definition beside it, so that it loads without the network.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use super::{Definition, Error, LoadOptions};
use crate::diagnostic::Report;
use crate::source::{Remote, Store};

/// What [`Definition::vendor`] has stored.
#[derive(Debug)]
pub struct Vendored {
    /// The path of the lock file, which exists unless there are no URLs.
    pub lock: PathBuf,
    /// The URL of each remote file, without its credentials and with its query masked.
    pub urls: Vec<String>,
    /// The warnings about the definition.
    pub warnings: Vec<Report>,
}

impl Definition {
    /// Stores the remote files of a definition beside it. Those that are stored already are kept,
    /// unless `update` is set.
    pub fn vendor(
        path: impl AsRef<Path>,
        update: bool,
        options: &LoadOptions,
    ) -> Result<Vendored, Error> {
        let path = path.as_ref();
        let mut reusable = Store::beside(path);
        if update {
            reusable = reusable.emptied();
        }
        let remote = Remote::Vendoring(reusable, BTreeMap::new());
        let definition = Self::load_with(remote, path, options)?;

        let files = definition.sources.remote.into_downloads();
        let store = Store::beside(path);
        store.replace(&files)?;
        Ok(Vendored {
            lock: store.lock_path(),
            urls: files.keys().map(ToString::to_string).collect(),
            warnings: definition.warnings,
        })
    }
}
