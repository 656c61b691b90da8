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
    let bytes = fs::File::open(path)
        .and_then(read_at_most)
        .map_err(|error| unreadable(&name, &error))?;
    check_size(bytes.len(), &name)?;
    Ok(bytes)
}

/// Stops just past the limit, for a device or a server may never end.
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

/// Replaces a file in one step, unless it has these bytes already: a new time stamp would cause a rebuild.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> io::Result<()> {
    static WRITES: AtomicU64 = AtomicU64::new(0);
    match fs::metadata(path) {
        // A device or a pipe is written to, never replaced.
        Ok(old) if !old.is_file() => return fs::write(path, bytes),
        Ok(old)
            if old.len() == bytes.len() as u64 && fs::read(path).is_ok_and(|old| old == bytes) =>
        {
            return Ok(());
        }
        _ => {}
    }
    // A link stays a link.
    let path = &path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let draft = with_suffix(
        path,
        &format!(
            ".{}-{}.tmp",
            std::process::id(),
            WRITES.fetch_add(1, Ordering::Relaxed)
        ),
    );
    fs::write(&draft, bytes)
        .and_then(|()| fs::rename(&draft, path))
        .inspect_err(|_| {
            // The error worth reporting is the first.
            let _ = fs::remove_file(&draft);
        })
}
