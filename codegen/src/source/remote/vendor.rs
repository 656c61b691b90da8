//! Writes the store of a definition: the copies of its remote files, and the lock that pins them.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::{fs, io};

use super::lock::{self, Lock, Pin};
use super::{Download, Store};
use crate::diagnostic::Fault;
use crate::output::{JsonTree, Layout};
use crate::source::disk;
use crate::source::url::Url;

impl Store {
    /// A store that has no copy to give, whatever is on the disk.
    pub fn emptied(mut self) -> Self {
        self.lock = Some(Lock::default());
        self
    }

    /// Makes the store hold exactly these files. The lock changes in one step, after the new copies
    /// are in place and before the old ones go, so an interruption leaves a store that works.
    pub fn replace(&self, files: &BTreeMap<Url, Download>) -> Result<(), Fault> {
        // A lock that cannot be read lists nothing that is known to be ours to remove.
        let old = self.read_lock().ok();
        let new = Lock::pinning(files);
        let lock_path = self.lock_path();
        if !files.is_empty() {
            self.write_copies(files)?;
            let written = disk::write_atomically(&lock_path, new.to_json().as_bytes());
            check_write(&lock_path, written)?;
        } else if old.is_some() {
            check_write(&lock_path, fs::remove_file(&lock_path))?;
        }
        self.remove_stale_copies(&old.unwrap_or_default(), &new)
    }

    fn write_copies(&self, files: &BTreeMap<Url, Download>) -> Result<(), Fault> {
        let folder = self.folder();
        check_write(&folder, fs::create_dir_all(&folder))?;
        for download in files.values() {
            let path = self.copy_path(&Pin::of(download));
            check_write(&path, disk::write_atomically(&path, &download.bytes))?;
        }
        Ok(())
    }

    /// Removes the copies that only the `old` lock lists, and then the folder if nothing is left in
    /// it.
    fn remove_stale_copies(&self, old: &Lock, new: &Lock) -> Result<(), Fault> {
        for path in self.copy_paths(old).difference(&self.copy_paths(new)) {
            if path.exists() {
                check_write(path, fs::remove_file(path))?;
            }
        }
        let folder = self.folder();
        if fs::read_dir(&folder).is_ok_and(|mut entries| entries.next().is_none()) {
            check_write(&folder, fs::remove_dir(&folder))?;
        }
        Ok(())
    }

    fn copy_paths(&self, lock: &Lock) -> BTreeSet<PathBuf> {
        lock.pins.values().map(|pin| self.copy_path(pin)).collect()
    }
}

impl Pin {
    fn of(download: &Download) -> Self {
        Self {
            final_url: download.final_url.with_credentials(None).with_query(None),
            sha256: lock::sha256(&download.bytes),
        }
    }
}

impl Lock {
    fn pinning(files: &BTreeMap<Url, Download>) -> Self {
        let mut urls_with_key = BTreeMap::<Url, usize>::new();
        for url in files.keys() {
            *urls_with_key.entry(lock::key(url)).or_default() += 1;
        }
        let mut new = Self::default();
        for (url, download) in files {
            let mut key = lock::key(url);
            if urls_with_key[&key] > 1 {
                key = lock::key_with_credentials(url);
            }
            new.pins.insert(key, Pin::of(download));
        }
        new
    }

    /// The text of the lock file, with the pins in the order of their keys.
    fn to_json(&self) -> String {
        let mut files = Vec::new();
        for (key, pin) in BTreeMap::from_iter(&self.pins) {
            files.push(JsonTree::object([
                ("url", key.unmasked().into()),
                ("final_url", pin.final_url.unmasked().into()),
                ("sha256", pin.sha256.as_str().into()),
            ]));
        }
        let json = JsonTree::object([("version", lock::VERSION.into()), ("files", files.into())]);
        json.print(Layout::Expanded) + "\n"
    }
}

fn check_write(path: &Path, result: io::Result<()>) -> Result<(), Fault> {
    result.map_err(|error| Fault::new(format!("cannot write '{}': {error}", path.display())))
}
