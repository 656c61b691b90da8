//! A small request body as serde structs, with strings of type `S`.

use serde::Deserialize;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Order<S> {
    pub id: S,
    pub customer: Customer<S>,
    pub currency: Currency,
    pub items: Vec<Item<S>>,
    pub address: Address<S>,
    pub gift: bool,
    pub note: Option<S>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Customer<S> {
    pub id: i64,
    pub email: S,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Item<S> {
    pub sku: S,
    pub quantity: i64,
    pub price: f64,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Address<S> {
    pub street: S,
    pub city: S,
    pub postcode: S,
}

#[derive(Deserialize)]
#[serde(rename_all = "UPPERCASE")]
pub enum Currency {
    Chf,
    Eur,
    Usd,
}
