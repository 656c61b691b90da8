//! The user's own types, which the `replace` option puts in the place of generated ones.
//!
//! The definition checks a value first, and the user's `Deserialize` then gets its JSON. That is
//! the text in the document, unless the shadow of the value differs from it. In that case the
//! generated type reads the value, and the user's type gets what the generated one serializes as.
//!
//! | module | job |
//! |---|---|
//! | [`read`] | makes a user's type of a value in a document, and reports its refusal |
//! | [`write`](mod@write) | writes a user's type whose shadow is not its document |
//! | [`root`] | lets a root of JSON Concepts be the user's type |
//! | [`deserializer`] | hands JSON text to a `Deserialize` |
//! | [`transcode`](mod@transcode) | hands JSON text to a `Serializer` |

mod deserializer;
mod read;
mod root;
mod transcode;
mod write;

use std::fmt::{self, Display};

use serde_core::{de, ser};

pub use root::{deserialize_root, serialize_root};
pub use transcode::{needs_transcoding, transcode};

/// The serde error of a value that is read from a document, or written to one.
///
/// A root of JSON Concepts knows by this type that it stands inside another definition's document,
/// and so has to be a document itself, and not a shadow.
#[derive(Debug)]
pub struct DocumentError(pub(crate) String);

impl Display for DocumentError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for DocumentError {}

impl de::Error for DocumentError {
    fn custom<T: Display>(message: T) -> Self {
        Self(message.to_string())
    }
}

impl ser::Error for DocumentError {
    fn custom<T: Display>(message: T) -> Self {
        de::Error::custom(message)
    }
}
