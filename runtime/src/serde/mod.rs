//! The ways in from serde, and what generated code needs on the way out.

mod entries;
mod expected;
mod key;
mod merge;
mod numeral;
mod outline;
mod record;
mod request;
mod retype;
mod transcript;
mod variant;

use serde_core::de::Error as _;
use serde_core::{Deserializer, Serialize};

pub use entries::Entries;
pub use numeral::Numeral;
pub(crate) use numeral::WideInteger;
pub use outline::{Node, Outline};
pub use record::{Fields, Record, deserialize_record};
pub(crate) use transcript::Transcript;
pub use variant::serialize_variant;

use crate::reader::MAX_DEPTH;
use crate::source::Source;
use crate::{Error, Shadow};

/// `Deserialize` for a type whose shadow is its document: the whole definition is enforced.
pub fn deserialize_document<'de, T: Shadow<S>, S: Source, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<T, D::Error> {
    let mut transcript = Transcript::new(MAX_DEPTH);
    transcript.record_document(deserializer, T::__OUTLINE)?;
    T::with_max_depth(MAX_DEPTH)
        .read_transcript(transcript)
        .map_err(D::Error::custom)
}

/// Makes a checked type of a value that serializes as its document.
pub fn convert<T: Shadow<S>, S: Source>(value: &(impl Serialize + ?Sized)) -> Result<T, Error> {
    T::with_max_depth(MAX_DEPTH).convert(value)
}
