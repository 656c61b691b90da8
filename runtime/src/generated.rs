//! All that generated code names.
//!
//! A file that `generate` wrote works with every later release. So each item here, and each method
//! that generated code calls on one, keeps its signature and its meaning for good. Keep the list
//! short, and give its structs private fields, so that they can grow.

pub use serde_core::ser::SerializeTuple;
pub use serde_core::{Deserialize, Deserializer, Serialize, Serializer};

pub use crate::count::Count;
pub use crate::decimal::{compare_numbers, is_among, is_multiple, is_whole};
pub use crate::default::declared_default;
pub use crate::format::Format;
pub use crate::input::{At, Input};
pub use crate::keys::Keys;
pub use crate::pattern::{self, Budget, Pattern};
pub use crate::reader::{
    Alternative, Choice, Failed, Fit, Instance, Keyed, Object, Reader, Sieve, Starts, Step, Tag,
    TagSieve, TagValue, Watch, Wildcard, WildcardTable, finish, into_array, is_integer, no_member,
    spells_number, tally,
};
pub use crate::replace::{needs_transcoding, transcode};
pub use crate::serde::{Entries, Node, Numeral};
pub use crate::source::Lends;
pub use crate::version::supports;
pub use crate::writer::{Instances, Writer};
pub use crate::{
    __accessors as accessors, __deserialize as deserialize, __either as either,
    __from_str as from_str, __members as members, __newtype as newtype, __record as record,
    __require_formats as require_formats, __shadow as shadow, __word_enum as word_enum,
    __words as words,
};
pub use crate::{Borrowed, IndexMap, Map, Number, Owned, Scalar, Value};
