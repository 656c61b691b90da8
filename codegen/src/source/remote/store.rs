//! Reads the store of a vendored definition: the lock file and the folder of copies that stand
//! beside it.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use super::Download;
use super::lock::{Lock, Pin};
use crate::diagnostic::Fault;
use crate::source::disk;
use crate::source::url::Url;

pub struct Store {
    definition: PathBuf,
    /// Read when the first URL is met, so that a definition without any pays nothing.
    pub(super) lock: Option<Lock>,
    /// The URL that each key of the lock has answered for.
    served: HashMap<Url, Url>,
}

impl Store {
    pub fn beside(definition: &Path) -> Self {
        Self {
            definition: definition.to_owned(),
            lock: None,
            served: HashMap::new(),
        }
    }

    pub fn exists(&self) -> bool {
        self.lock_path().exists()
    }

    pub fn lock_path(&self) -> PathBuf {
        disk::with_suffix(&self.definition, ".lock")
    }

    pub(super) fn folder(&self) -> PathBuf {
        disk::with_suffix(&self.definition, ".vendor")
    }

    pub(super) fn copy_path(&self, pin: &Pin) -> PathBuf {
        self.folder().join(pin.file_name())
    }

    /// The checked copy of `url`, if the lock pins it. Adds the files that it reads to `paths`.
    pub(super) fn get(
        &mut self,
        url: &Url,
        paths: &mut Vec<PathBuf>,
    ) -> Result<Option<Download>, Fault> {
        if self.lock.is_none() && self.exists() {
            paths.push(self.lock_path());
            self.lock = Some(self.read_lock()?);
        }
        let Some((key, pin)) = self.lock.as_ref().and_then(|lock| lock.find(url)) else {
            return Ok(None);
        };
        // A server may give each user another file, and the lock does not say whose this one is.
        let first_served = self
            .served
            .entry(key.clone())
            .or_insert_with(|| url.clone());
        if first_served != url {
            return Err(self.needs_update(Fault::new(format!(
                "'{url}' is included with different credentials, but has one pin in '{}'",
                self.lock_path().display()
            ))));
        }
        let bytes = self.read_copy(url, pin, paths)?;
        // The file's own includes need the credentials that the lock leaves out. A key that is the
        // whole URL has lost none.
        let final_url = if key == url {
            pin.final_url.clone()
        } else {
            pin.final_url.inheriting_credentials(url)
        };
        Ok(Some(Download { final_url, bytes }))
    }

    fn read_copy(&self, url: &Url, pin: &Pin, paths: &mut Vec<PathBuf>) -> Result<Vec<u8>, Fault> {
        let path = self.copy_path(pin);
        let bytes = disk::read(&path).map_err(|fault| self.needs_update(fault))?;
        paths.push(path.clone());
        if !pin.matches(&bytes) {
            return Err(self.needs_update(Fault::new(format!(
                "'{}', the copy of '{url}', does not match its SHA-256 hash in '{}'",
                path.display(),
                self.lock_path().display()
            ))));
        }
        Ok(bytes)
    }

    pub(super) fn read_lock(&self) -> Result<Lock, Fault> {
        let path = self.lock_path();
        let bytes = disk::read(&path)?;
        Lock::parse(&bytes).map_err(|reason| {
            let message = format!("cannot use the lock file '{}': {reason}", path.display());
            self.needs_update(Fault::new(message))
        })
    }

    /// The fault for a `url` that the lock does not pin.
    pub(super) fn not_pinned(&self, url: &Url) -> Fault {
        let message = format!("'{url}' is not pinned in '{}'", self.lock_path().display());
        let definition = self.definition.display();
        Fault::new(message).help(format!("add it with `json-shadow vendor {definition}`"))
    }

    /// Adds the advice to vendor the definition again.
    fn needs_update(&self, fault: Fault) -> Fault {
        let definition = self.definition.display();
        fault.help(format!(
            "fetch again with `json-shadow vendor --update {definition}`"
        ))
    }
}
