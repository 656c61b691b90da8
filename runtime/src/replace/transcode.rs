//! Serializes a value as the JSON that it is in a document.
//!
//! A user's type may have another form in another format: a UUID is 16 bytes in MessagePack. The
//! definition would refuse that on the way back in, so a generated type that holds a user's type
//! is written as JSON first.

use serde_core::ser::{Error as _, SerializeMap, SerializeSeq};
use serde_core::{Serialize, Serializer};

use crate::reader::to_number;
use crate::rewrite::node::{Indexed, Kind, Node};
use crate::serde::WideInteger;
use crate::sniff;
use crate::writer::Writer;

/// Whether `S` is any serializer but the one that [`transcode`] itself writes with.
pub fn needs_transcoding<S: Serializer>() -> bool {
    !sniff::is_own_writer::<S>()
}

/// Writes `value` as JSON, and gives `serializer` the values in that.
pub fn transcode<S: Serializer>(value: &impl Serialize, serializer: S) -> Result<S::Ok, S::Error> {
    let mut writer = Writer::default();
    writer.value(value);
    serialize_json(writer, serializer)
}

/// Gives `serializer` the values that `writer` has written.
pub(super) fn serialize_json<S: Serializer>(
    writer: Writer,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    let written = writer.into_written();
    let written = written.map_err(|error| S::Error::custom(error.message()))?;
    Values(Indexed::original(&written.text).root()).serialize(serializer)
}

struct Values<'t>(Node<'t>);

impl Serialize for Values<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self(node) = *self;
        let length = Some(node.parts().count());
        match node.kind() {
            Kind::Object => {
                let mut map = serializer.serialize_map(length)?;
                for member in node.parts() {
                    map.serialize_entry(&member.name(), &Self(member.value))?;
                }
                map.end()
            }
            Kind::Array => {
                let mut items = serializer.serialize_seq(length)?;
                for item in node.parts() {
                    items.serialize_element(&Self(item.value))?;
                }
                items.end()
            }
            Kind::Scalar => match node.text() {
                "null" => serializer.serialize_none(),
                "true" => serializer.serialize_bool(true),
                "false" => serializer.serialize_bool(false),
                text if text.starts_with('"') => serializer.serialize_str(&node.unquoted()),
                number => serialize_number(number, serializer),
            },
        }
    }
}

/// `text` may be a word for a float that JSON lacks, such as `NaN`.
fn serialize_number<S: Serializer>(text: &str, serializer: S) -> Result<S::Ok, S::Error> {
    if sniff::NUMBERS_ARE_TEXT
        && sniff::is_serde_json::<S>()
        && let Some(number) = to_number(text)
    {
        return number.serialize(serializer);
    }
    match WideInteger::parse::<S>(text) {
        Some(integer) => integer.serialize(serializer),
        None => serializer.serialize_f64(text.parse().map_err(S::Error::custom)?),
    }
}
