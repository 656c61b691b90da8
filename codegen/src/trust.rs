//! Whether a definition may be as costly as it likes.

/// Who wrote a definition.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Trust {
    /// It is trusted like code, and only has the limits that keep a mistake from hanging a build.
    #[default]
    Trusted,
    /// It comes from a stranger, so loading it and matching with it have tight limits.
    Untrusted,
}
