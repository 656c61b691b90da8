//! Reads that are bounded, and writes that never leave half a file.

use std::fs;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering};

use crate::diagnostic::Fault;

/// The most bytes in one file of a definition.
pub const MAX_FILE_SIZE: usize = 16 << 20;

pub fn read(path: &Path) -> Result<Vec<u8>, Fault> {
    let name = path.display().to_string();
    let read = fs::File::open(path).and_then(read_at_most);
    let bytes = read.map_err(|error| unreadable(&name, &error))?;
    check_size(bytes.len(), &name)?;
    Ok(bytes)
}

/// Stops just past [`MAX_FILE_SIZE`], because a device or a server may never end.
pub fn read_at_most(reader: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    reader
        .take(MAX_FILE_SIZE as u64 + 1)
        .read_to_end(&mut bytes)?;
    Ok(bytes)
}

pub fn check_size(size: usize, name: &str) -> Result<(), Fault> {
    if size > MAX_FILE_SIZE {
        let limit = MAX_FILE_SIZE >> 20;
        return Err(Fault::new(format!(
            "'{name}' is over the limit of {limit} MiB for a file of a definition"
        )));
    }
    Ok(())
}

pub fn unreadable(name: &str, error: &io::Error) -> Fault {
    Fault::new(format!("cannot read '{name}': {error}"))
}

/// `path` with `suffix` after its whole name.
pub fn with_suffix(path: &Path, suffix: &str) -> PathBuf {
    let mut name = path.as_os_str().to_owned();
    name.push(suffix);
    name.into()
}

/// Replaces a file in one step, unless it has these bytes already: a new time stamp would cause a
/// rebuild.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> io::Result<()> {
    if let Ok(old) = fs::metadata(path) {
        // A device or a pipe is written to, never replaced.
        if !old.is_file() {
            return fs::write(path, bytes);
        }
        if old.len() == bytes.len() as u64 && fs::read(path).is_ok_and(|old| old == bytes) {
            return Ok(());
        }
    }
    // The target of a link is replaced, so that the link stays.
    let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let temporary = temporary_path(&path);
    let written = fs::write(&temporary, bytes).and_then(|()| fs::rename(&temporary, &path));
    if written.is_err() {
        // The error worth reporting is the first.
        _ = fs::remove_file(&temporary);
    }
    written
}

/// A path beside `path` that no other process or thread writes to.
fn temporary_path(path: &Path) -> PathBuf {
    static WRITES: AtomicU64 = AtomicU64::new(0);
    let process = std::process::id();
    let write = WRITES.fetch_add(1, Ordering::Relaxed);
    with_suffix(path, &format!(".{process}-{write}.tmp"))
}
