//! The tables in which a matcher looks up keys and words.

use json_shadow_runtime::private::Hashing;

use crate::collect::CollectVec;

/// Distinct strings, and the hash that tells them apart.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct KeySet {
    pub names: Vec<String>,
    pub hashing: Hashing,
}

impl KeySet {
    pub fn new(names: &[&str]) -> Self {
        Self {
            hashing: Hashing::perfect(names),
            ..Self::unhashed(names)
        }
    }

    /// See [`Hashing::is_crowded`].
    #[cfg(feature = "validator")]
    pub fn is_crowded(&self) -> bool {
        let names = self.names.iter().map(String::as_str).collect_vec();
        self.hashing.is_crowded(&names)
    }

    /// For names that are never looked up, and so may repeat.
    pub fn unhashed(names: &[&str]) -> Self {
        Self {
            names: names.iter().map(|&name| name.to_owned()).collect_vec(),
            hashing: Hashing::NONE,
        }
    }
}
