//! Remote files: fetched, or read from the copies that are stored beside a definition.

#[cfg(feature = "remote")]
mod fetch;
mod lock;
#[cfg(feature = "remote")]
mod proxy;
mod store;
#[cfg(feature = "remote")]
mod vendor;

#[cfg(feature = "remote")]
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

#[cfg(feature = "remote")]
use fetch::fetch;
pub use store::Store;

#[cfg(feature = "validator")]
use super::Location;
use super::disk;
use super::url::Url;
use crate::diagnostic::Fault;

/// The bytes of a remote file.
#[derive(Clone)]
pub struct Download {
    /// After redirects.
    pub final_url: Url,
    pub bytes: Vec<u8>,
}

/// Where the files that URLs name come from.
pub enum Remote {
    /// The URL comes from a document, which is not trusted.
    #[cfg(feature = "cli")]
    Refused,
    /// Never from the network, but from a resolver. That stands in for the disk too.
    #[cfg(feature = "validator")]
    Sealed(super::Resolver),
    /// Always from the network.
    Fetched,
    /// From the store if the definition has been vendored, else fetched.
    Stored(Store),
    /// From the store if it has them, else fetched. All are remembered, to be stored.
    #[cfg(feature = "remote")]
    Vendoring(Store, BTreeMap<Url, Download>),
}

impl Remote {
    /// The file at `path`. Adds it to `paths` if it is on the disk.
    pub(super) fn read(&self, path: &Path, paths: &mut Vec<PathBuf>) -> Result<Vec<u8>, Fault> {
        #[cfg(feature = "validator")]
        if let Self::Sealed(resolver) = self {
            return resolver.get(&Location::Path(path.to_owned()));
        }
        let bytes = disk::read(path)?;
        paths.push(path.to_owned());
        Ok(bytes)
    }

    /// Whether neither the disk nor the network is to be touched.
    pub(crate) fn is_sealed(&self) -> bool {
        #[cfg(feature = "validator")]
        if let Self::Sealed(_) = self {
            return true;
        }
        false
    }

    /// For the URLs that a document names.
    #[cfg(feature = "cli")]
    pub fn for_documents(is_allowed: bool) -> Self {
        if is_allowed {
            Self::Fetched
        } else {
            Self::Refused
        }
    }

    /// The file at `url`. Adds the local files that it reads to `paths`.
    pub(super) fn get(&mut self, url: &Url, paths: &mut Vec<PathBuf>) -> Result<Download, Fault> {
        match self {
            #[cfg(feature = "cli")]
            Self::Refused => {
                let message = format!("'{url}' is not fetched, because a document names it");
                let help =
                    "pass --allow-remote if you trust the document, or name the definition with -d";
                Err(Fault::new(message).help(help))
            }
            #[cfg(feature = "validator")]
            Self::Sealed(resolver) => Ok(Download {
                final_url: url.clone(),
                bytes: resolver.get(&Location::Url(url.clone()))?,
            }),
            Self::Fetched => fetch(url),
            Self::Stored(store) if !store.exists() => fetch(url),
            Self::Stored(store) => store.get(url, paths)?.ok_or_else(|| store.not_pinned(url)),
            #[cfg(feature = "remote")]
            Self::Vendoring(store, used) => {
                let download = match store.get(url, paths)? {
                    Some(copy) => copy,
                    None => fetch(url)?,
                };
                used.insert(url.clone(), download.clone());
                Ok(download)
            }
        }
    }

    /// The files that were met while vendoring.
    #[cfg(feature = "remote")]
    pub fn into_downloads(self) -> BTreeMap<Url, Download> {
        match self {
            Self::Vendoring(_, used) => used,
            _ => BTreeMap::new(),
        }
    }
}

#[cfg(not(feature = "remote"))]
fn fetch(url: &Url) -> Result<Download, Fault> {
    Err(Fault::new(format!("cannot fetch '{url}' without the Cargo feature 'remote'")).help(
        "store a copy beside the definition with `json-shadow vendor DEFINITION`, \
         or add features = [\"remote\"] to json-shadow (for a build script, to json-shadow-codegen)",
    ))
}
