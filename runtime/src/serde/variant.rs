//! serde for an enum whose shadow is an object with one key, the name of its variant.

use serde_core::de::{Error, MapAccess};
use serde_core::ser::SerializeMap;
use serde_core::{Deserialize, Serialize, Serializer};
use serde_json::Value;

use super::Fields;
use crate::token::is_same_scalar;
use crate::writer::Writer;

pub fn serialize_variant<S: Serializer>(
    serializer: S,
    name: &str,
    value: &(impl Serialize + ?Sized),
) -> Result<S::Ok, S::Error> {
    let mut map = serializer.serialize_map(Some(1))?;
    map.serialize_entry(name, value)?;
    map.end()
}

impl<'de, A: MapAccess<'de>> Fields<A> {
    /// The name of the variant, which is the first key.
    pub fn variant(&mut self) -> Result<&'static str, A::Error> {
        match self.advance()? {
            Some(index) => Ok(self.names[index]),
            None => Err(Error::invalid_length(0, &ONE_KEY)),
        }
    }

    /// Reads the value of the variant `name`, and the end of the map.
    pub fn variant_value<T: Deserialize<'de>>(
        &mut self,
        name: &'static str,
    ) -> Result<T, A::Error> {
        let mut value = None;
        self.read(&mut value)?;
        if self.advance()?.is_some() {
            return Err(Error::invalid_length(2, &ONE_KEY));
        }
        self.required(name, value)
    }

    /// The same for a variant whose value must be the `constant`.
    pub fn variant_constant(
        &mut self,
        name: &'static str,
        constant: &(impl Serialize + ?Sized),
    ) -> Result<(), A::Error> {
        let found = self.variant_value::<Value>(name)?.to_string();
        let mut writer = Writer::default();
        writer.value(constant);
        let expected = writer.finish();
        if is_same_scalar(&found, &expected) {
            return Ok(());
        }
        Err(Error::custom(format_args!(
            "the value of `{name}` must be {expected}"
        )))
    }
}

const ONE_KEY: &str = "an object with one key, the name of an alternative";
