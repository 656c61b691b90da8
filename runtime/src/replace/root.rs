//! A root of JSON Concepts that replaces a type of another definition.
//!
//! Through serde such a root is its shadow. But inside another document it has to be a document
//! too.

use serde_core::{Deserializer, Serializer};

use super::transcode::serialize_json;
use crate::serde::{Record, deserialize_document, deserialize_record};
use crate::source::Source;
use crate::writer::Writer;
use crate::{Shadow, sniff};

/// Reads a document if `deserializer` is part of one, and otherwise the shadow.
pub fn deserialize_root<'de, T: Record + Shadow<S>, S: Source, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<T, D::Error> {
    if sniff::is_document_error::<D::Error>() {
        return deserialize_document(deserializer);
    }
    deserialize_record(deserializer)
}

/// Serializes `root` as its document.
pub fn serialize_root<T: Shadow<S>, S: Source, W: Serializer>(
    root: &T,
    serializer: W,
) -> Result<W::Ok, W::Error> {
    let mut writer = Writer::default();
    root.__write(&mut writer);
    serialize_json(writer, serializer)
}
