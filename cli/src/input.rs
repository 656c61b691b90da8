//! A file named on the command line, or standard input.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use crate::outcome::{Outcome, Stop};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Input {
    Stdin,
    File(PathBuf),
}

impl From<OsString> for Input {
    fn from(argument: OsString) -> Self {
        if argument == "-" {
            Self::Stdin
        } else {
            Self::File(argument.into())
        }
    }
}

impl Input {
    /// What messages call the input. The name may hold control characters.
    pub fn name(&self) -> String {
        match self {
            Self::Stdin => "-".into(),
            Self::File(path) => path.display().to_string(),
        }
    }

    pub fn path(&self) -> Option<&Path> {
        match self {
            Self::Stdin => None,
            Self::File(path) => Some(path),
        }
    }

    /// The folder that paths in the input are relative to.
    pub fn directory(&self) -> &Path {
        match self {
            Self::Stdin => Path::new(""),
            Self::File(path) => path.parent().unwrap_or(path),
        }
    }

    /// The input's length in bytes, if it is a regular file.
    pub fn size(&self) -> Option<u64> {
        let Self::File(path) = self else { return None };
        let metadata = fs::metadata(path).ok()?;
        metadata.is_file().then_some(metadata.len())
    }

    pub fn open(&self) -> Outcome<Box<dyn Read + Send>> {
        let Self::File(path) = self else {
            return Ok(Box::new(io::stdin()));
        };
        let file = File::open(path).map_err(|error| self.unreadable(&error))?;
        Ok(Box::new(file))
    }

    pub fn read(&self) -> Outcome<Vec<u8>> {
        let mut bytes = Vec::new();
        self.open()?
            .read_to_end(&mut bytes)
            .map_err(|error| self.unreadable(&error))?;
        Ok(bytes)
    }

    pub fn unreadable(&self, error: &dyn std::error::Error) -> Stop {
        Stop::error(format!("cannot read '{}': {error}", self.name()))
    }

    /// Fails if standard input is among `inputs` twice.
    pub fn check_stdin_once<'i>(inputs: impl IntoIterator<Item = &'i Self>) -> Outcome<()> {
        let dashes = inputs.into_iter().filter(|input| **input == Self::Stdin);
        if dashes.count() > 1 {
            return Err(Stop::error(
                "standard input ('-') is named more than once, but can be read only once",
            ));
        }
        Ok(())
    }
}
