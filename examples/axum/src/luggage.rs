//! A handler whose request and response are components of an OpenAPI file.

use axum::body::Bytes;
use axum::http::StatusCode;
use axum::response::Response;
use json_shadow::Shadow;
use serde_json::json;

use crate::{BadBody, answer};

json_shadow::include_json_schema!("luggage.openapi.json", defaults);

pub async fn register(body: Bytes) -> Result<Response, BadBody> {
    let consignment = Consignment::parse(&body).map_err(BadBody)?;
    let carriage: u64 = consignment.pieces.iter().map(price).sum();
    let delivery = match consignment.delivery {
        Delivery::Station => 0,
        Delivery::Door => 15,
    };
    let receipt = Receipt {
        total: carriage + delivery,
    };
    Ok(answer(StatusCode::CREATED, &json!(receipt)))
}

fn price(piece: &Piece) -> u64 {
    match piece {
        Piece::Suitcase(suitcase) => suitcase.kilograms,
        Piece::Bicycle(bicycle) if bicycle.folding => 10,
        Piece::Bicycle(_) => 25,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::request;

    /// The status and JSON with which the server answers the consignment in `body`.
    async fn send(body: &'static str) -> (u16, json_shadow::Value) {
        let (status, answer) = request("POST /luggage", body).await;
        (status, answer.parse().unwrap())
    }

    #[tokio::test]
    async fn a_consignment_is_priced_with_the_defaults_filled_in() {
        let body = r#"{"pieces": [{"kind": "suitcase", "kilograms": 20}, {"kind": "bicycle"}]}"#;
        assert_eq!(send(body).await, (201, json!({"total": 45})));
    }

    #[tokio::test]
    async fn the_tag_decides_which_piece_an_error_describes() {
        let (status, answer) = send(r#"{"pieces": [{"kilograms": 40, "kind": "suitcase"}]}"#).await;
        assert_eq!(status, 422);
        assert_eq!(answer["pointer"], "/pieces/0/kilograms");
    }

    #[tokio::test]
    async fn delivery_to_the_door_needs_an_address() {
        let body = r#"{"pieces": [{"kind": "bicycle"}], "delivery": "door", "address": "1 Quay"}"#;
        assert_eq!(send(body).await, (201, json!({"total": 40})));

        let (status, answer) =
            send(r#"{"pieces": [{"kind": "bicycle"}], "delivery": "door"}"#).await;
        assert_eq!(status, 422);
        assert_eq!(answer["message"], r#"missing key "address""#);
    }
}
