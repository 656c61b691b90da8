//! Where the files of a definition come from if it may reach neither the disk nor the network.

use std::fmt;
use std::sync::Arc;

use super::{Location, disk};
use crate::diagnostic::Fault;

type Resolve = dyn Fn(&str) -> Result<Vec<u8>, String> + Send + Sync;

/// A function of the user's that gives files by their names. By default there is none.
#[derive(Clone, Default)]
pub struct Resolver(Option<Arc<Resolve>>);

impl Resolver {
    pub fn new(resolve: impl Fn(&str) -> Result<Vec<u8>, String> + Send + Sync + 'static) -> Self {
        Self(Some(Arc::new(resolve)))
    }

    /// The bytes at a `location`, which is [confined](Location::confined).
    pub(super) fn get(&self, location: &Location) -> Result<Vec<u8>, Fault> {
        let Some(resolve) = &self.0 else {
            let message = format!("'{location}' is not read, because there is no resolver");
            let help = "put all of the definition in one file, or give the validator a resolver";
            return Err(Fault::new(message).help(help));
        };
        let name = match location {
            Location::Url(url) => url.unmasked(),
            Location::Path(path) => path.to_string_lossy().into_owned(),
        };
        // On Windows, a path that starts with a drive is not relative.
        if name.get(1..2) == Some(":") {
            return Err(Fault::new(format!("'{location}' is not a relative path")));
        }
        let unreadable = |reason| Fault::new(format!("cannot read '{location}': {reason}"));
        let bytes = resolve(&name).map_err(unreadable)?;
        disk::check_size(bytes.len(), &location.to_string())?;
        Ok(bytes)
    }
}

impl fmt::Debug for Resolver {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if self.0.is_some() { "Some(..)" } else { "None" })
    }
}
