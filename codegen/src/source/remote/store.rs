//! The lock file and the folder of copies that stand beside a vendored definition.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::{fs, io};

use super::Download;
use super::lock::{Lock, Pin};
use crate::diagnostic::Fault;
use crate::source::disk;
use crate::source::url::Url;

pub struct Store {
    definition: PathBuf,
    /// Read when the first URL is met, so that a definition without any pays nothing.
    lock: Option<Lock>,
    /// The URL that each key of the lock has answered for.
    served: BTreeMap<Url, Url>,
}

impl Store {
    pub fn beside(definition: &Path) -> Self {
        Self {
            definition: definition.to_owned(),
            lock: None,
            served: BTreeMap::new(),
        }
    }

    /// A store that has no copy to give, whatever is on the disk.
    pub fn emptied(self) -> Self {
        Self {
            lock: Some(Lock::default()),
            ..self
        }
    }

    pub fn lock_path(&self) -> PathBuf {
        disk::with_suffix(&self.definition, ".lock")
    }

    fn folder(&self) -> PathBuf {
        disk::with_suffix(&self.definition, ".vendor")
    }

    pub fn exists(&self) -> bool {
        self.lock_path().exists()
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
        if self
            .served
            .entry(key.clone())
            .or_insert_with(|| url.clone())
            != url
        {
            let lock = self.lock_path();
            let message = format!(
                "'{url}' is included with different credentials, but has one pin in '{}'",
                lock.display()
            );
            return Err(self.needs_update(Fault::new(message)));
        }
        let path = self.folder().join(pin.file_name());
        let bytes = disk::read(&path).map_err(|fault| self.needs_update(fault))?;
        paths.push(path.clone());
        if !pin.matches(&bytes) {
            let (copy, lock) = (path.display(), self.lock_path());
            let message = format!(
                "'{copy}', the copy of '{url}', does not match its SHA-256 hash in '{}'",
                lock.display()
            );
            return Err(self.needs_update(Fault::new(message)));
        }
        // The file's own includes need the credentials that the lock leaves out. A key that is the whole URL has lost none.
        let final_url = if key == url {
            pin.final_url.clone()
        } else {
            pin.final_url.inheriting_credentials(url)
        };
        Ok(Some(Download { final_url, bytes }))
    }

    fn read_lock(&self) -> Result<Lock, Fault> {
        let path = self.lock_path();
        Lock::parse(&disk::read(&path)?).map_err(|reason| {
            self.needs_update(Fault::new(format!(
                "cannot use the lock file '{}': {reason}",
                path.display()
            )))
        })
    }

    pub(super) fn lacks(&self, url: &Url) -> Fault {
        Fault::new(format!(
            "'{url}' is not pinned in '{}'",
            self.lock_path().display()
        ))
        .help(format!(
            "add it with `json-shadow vendor {}`",
            self.definition.display()
        ))
    }

    fn needs_update(&self, fault: Fault) -> Fault {
        fault.help(format!(
            "fetch again with `json-shadow vendor --update {}`",
            self.definition.display()
        ))
    }

    /// Makes the store hold exactly these files. The lock changes in one step, after the new copies are in place and
    /// before the old ones go, so an interruption leaves a store that works.
    pub fn replace(&self, files: &BTreeMap<Url, Download>) -> Result<(), Fault> {
        // A lock that cannot be read lists nothing that is known to be ours to remove.
        let old = self.read_lock().ok();
        let new = Lock::of(files);
        let (folder, lock_path) = (self.folder(), self.lock_path());
        if !files.is_empty() {
            change(&folder, fs::create_dir_all(&folder))?;
            for download in files.values() {
                let path = folder.join(Pin::of(download).file_name());
                change(&path, disk::write_atomically(&path, &download.bytes))?;
            }
            change(
                &lock_path,
                disk::write_atomically(&lock_path, new.to_json().as_bytes()),
            )?;
        } else if old.is_some() {
            change(&lock_path, fs::remove_file(&lock_path))?;
        }

        let copies = |lock: &Lock| {
            lock.0
                .values()
                .map(|pin| folder.join(pin.file_name()))
                .collect::<BTreeSet<_>>()
        };
        let (before, after) = (copies(&old.unwrap_or_default()), copies(&new));
        before
            .difference(&after)
            .filter(|path| path.exists())
            .try_for_each(|path| change(path, fs::remove_file(path)))?;
        if fs::read_dir(&folder).is_ok_and(|mut entries| entries.next().is_none()) {
            change(&folder, fs::remove_dir(&folder))?;
        }
        Ok(())
    }
}

fn change(path: &Path, result: io::Result<()>) -> Result<(), Fault> {
    result.map_err(|error| Fault::new(format!("cannot write '{}': {error}", path.display())))
}
