//! Answers the URL in a document's `$schema` without a network, as a `$ref` would be answered.

use std::path::PathBuf;

use super::dialect::asks_for_latest_draft;
use super::files::meta_schema;
use super::uri;
pub use super::uri::decode;
use crate::diagnostic::Fault;

const LATEST_DRAFT: &str = "https://json-schema.org/draft/2020-12/schema";

/// The meta-schema that is built in for `url`.
pub fn meta_schema_at(mut url: &str) -> Option<&'static serde_json::Value> {
    if asks_for_latest_draft(url) {
        url = LATEST_DRAFT;
    }
    meta_schema(&uri::parse(url)?)
}

/// The file that `url` stands for, if one of its prefixes is mapped to a folder.
pub fn mapped_path(url: &str, folders: &[(String, PathBuf)]) -> Option<Result<PathBuf, Fault>> {
    uri::mapped(&uri::parse(url)?, folders)
}
