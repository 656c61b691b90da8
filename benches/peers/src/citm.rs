//! An event catalogue as serde structs, with strings of type `S`.

use std::fmt;

use serde::de::{MapAccess, Visitor};
use serde::{Deserialize, Deserializer};

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
pub struct Catalog<S> {
    pub area_names: Entries<S, S>,
    pub audience_sub_category_names: Entries<S, S>,
    pub block_names: Entries<S, S>,
    pub events: Entries<S, Event<S>>,
    pub performances: Vec<Performance<S>>,
    pub seat_category_names: Entries<S, S>,
    pub sub_topic_names: Entries<S, S>,
    pub subject_names: Entries<S, S>,
    pub topic_names: Entries<S, S>,
    pub topic_sub_topics: Entries<S, Vec<i64>>,
    pub venue_names: Entries<S, S>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
pub struct Event<S> {
    pub description: Option<S>,
    pub id: i64,
    pub logo: Option<S>,
    pub name: S,
    pub sub_topic_ids: Vec<i64>,
    pub subject_code: Option<S>,
    pub subtitle: Option<S>,
    pub topic_ids: Vec<i64>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
pub struct Performance<S> {
    pub event_id: i64,
    pub id: i64,
    pub logo: Option<S>,
    pub name: Option<S>,
    pub prices: Vec<Price>,
    pub seat_categories: Vec<SeatCategory>,
    pub seat_map_image: Option<S>,
    pub start: i64,
    pub venue_code: S,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
pub struct Price {
    pub amount: i64,
    pub audience_sub_category_id: i64,
    pub seat_category_id: i64,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
pub struct SeatCategory {
    pub areas: Vec<Area>,
    pub seat_category_id: i64,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
pub struct Area {
    pub area_id: i64,
    pub block_ids: Vec<i64>,
}

/// An object's members in their order: the layout of a shadow, and quicker to fill than a map.
pub struct Entries<K, V>(pub Vec<(K, V)>);

impl<'de, K: Deserialize<'de>, V: Deserialize<'de>> Deserialize<'de> for Entries<K, V> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self(Vec::new()))
    }
}

impl<'de, K: Deserialize<'de>, V: Deserialize<'de>> Visitor<'de> for Entries<K, V> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        self.0.reserve(map.size_hint().unwrap_or(0));
        while let Some(entry) = map.next_entry()? {
            self.0.push(entry);
        }
        Ok(self)
    }
}
