//! Writes a user's type that stands for a shadow, and not for a value of the document.

use serde_core::Serialize;
use serde_core::de::DeserializeOwned;

use super::deserializer::from_serialized;
use crate::writer::Writer;

impl Writer {
    /// Makes the generated type `G` of the shadow that `value` serializes as, and has `write` write
    /// it.
    pub fn replaced<G: DeserializeOwned>(
        &mut self,
        value: &impl Serialize,
        write: impl FnOnce(&mut Self, &G),
    ) {
        match from_serialized::<G, serde_json::Error>(value) {
            Ok(generated) => write(self, &generated),
            Err(error) => self.refuse(error.to_string()),
        }
    }
}
