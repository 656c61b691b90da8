//! A GeoJSON feature collection as serde structs, with strings of type `S`.

use serde::Deserialize;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Collection<S> {
    pub r#type: S,
    pub features: Vec<Feature<S>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Feature<S> {
    pub r#type: S,
    pub properties: Properties<S>,
    pub geometry: Geometry<S>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Properties<S> {
    pub name: S,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Geometry<S> {
    pub r#type: S,
    pub coordinates: Vec<Vec<[f64; 2]>>,
}
