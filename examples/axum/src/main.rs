//! A handler that reads its body through a definition in Json-Type, and tells the client where a
//! bad one is wrong. Two more take generated types from axum's own extractors, which have only text
//! to give. The handler in `luggage.rs` takes its types from an OpenAPI file.
//!
//! ```sh
//! cargo run -p axum-example
//! curl 127.0.0.1:3000/bookings -d '{"name": "A", "phone": "1", "seats": [{"label": "4C", "fare": "free"}]}'
//! curl '127.0.0.1:3000/quotes/007/4?seats=2&reduced=true'
//! curl 127.0.0.1:3000/luggage -d '{"pieces": [{"kind": "suitcase", "kilograms": 40}]}'
//! ```

mod luggage;

use std::io;

use axum::Router;
use axum::body::Bytes;
use axum::extract::{Form, Path, Query};
use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Response};
use axum::routing::{get, post};
use json_shadow::{ErrorKind, Shadow, Value};
use serde_json::json;
use tokio::net::TcpListener;

json_shadow::include_json_type!("booking.type.json", rename(Document = Booking));
json_shadow::include_rules!("quote.rules.json");

#[tokio::main(flavor = "current_thread")]
async fn main() -> io::Result<()> {
    let listener = TcpListener::bind("127.0.0.1:3000").await?;
    println!("listening on http://{}", listener.local_addr()?);
    serve(listener).await
}

async fn serve(listener: TcpListener) -> io::Result<()> {
    let router = Router::new()
        .route("/bookings", post(book))
        .route("/luggage", post(luggage::register))
        .route("/quotes/{train}/{number}", get(quote).post(quote_form));
    axum::serve(listener, router).await
}

/// `Json<Booking>` would enforce the definition too. Parsing the bytes is quicker, and keeps the
/// error's parts.
async fn book(body: Bytes) -> Result<Response, BadBody> {
    let booking = Booking::parse(&body).map_err(BadBody)?;
    let total: i64 = booking.seats.iter().map(|seat| price(seat.fare)).sum();
    let receipt = json!({"name": booking.name, "total": total});
    Ok(answer(StatusCode::CREATED, &receipt))
}

/// The definition makes the train `007` a string, and the coach `4` an integer.
async fn quote(Path(coach): Path<Coach>, Query(party): Query<Party>) -> Response {
    let fare = if party.reduced {
        Fare::Reduced
    } else {
        Fare::Full
    };
    let quote = json!({"coach": coach, "total": party.seats * price(fare)});
    answer(StatusCode::OK, &quote)
}

async fn quote_form(coach: Path<Coach>, Form(party): Form<Party>) -> Response {
    quote(coach, Query(party)).await
}

fn price(fare: Fare) -> i64 {
    match fare {
        Fare::Full => 30,
        Fare::Reduced => 18,
    }
}

struct BadBody(json_shadow::Error);

impl IntoResponse for BadBody {
    fn into_response(self) -> Response {
        let Self(error) = self;
        let status = match error.kind() {
            ErrorKind::Mismatch => StatusCode::UNPROCESSABLE_ENTITY,
            _ => StatusCode::BAD_REQUEST,
        };
        let problem = json!({"pointer": error.pointer(), "message": error.message()});
        answer(status, &problem)
    }
}

fn answer(status: StatusCode, body: &Value) -> Response {
    let headers = [(header::CONTENT_TYPE, "application/json")];
    (status, headers, body.to_string()).into_response()
}

#[cfg(test)]
mod tests {
    use std::io::Write;
    use std::net::TcpStream;

    use super::*;

    /// The status and body with which a server of its own answers a request.
    pub async fn request(method_and_path: &'static str, body: &'static str) -> (u16, String) {
        let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
        let address = listener.local_addr().unwrap();
        tokio::spawn(serve(listener));
        let client = tokio::task::spawn_blocking(move || {
            let mut stream = TcpStream::connect(address)?;
            write!(stream, "{method_and_path} HTTP/1.0\r\n")?;
            write!(
                stream,
                "Content-Type: application/x-www-form-urlencoded\r\n"
            )?;
            write!(stream, "Content-Length: {}\r\n\r\n{body}", body.len())?;
            io::read_to_string(stream)
        });
        let response = client.await.unwrap().unwrap();
        let (head, body) = response.split_once("\r\n\r\n").unwrap();
        let status = head.split(' ').nth(1).unwrap();
        (status.parse().unwrap(), body.to_owned())
    }

    /// The status and JSON with which the server answers the booking in `body`.
    async fn exchange(body: &'static str) -> (u16, Value) {
        let (status, answer) = request("POST /bookings", body).await;
        (status, answer.parse().unwrap())
    }

    #[tokio::test]
    async fn a_path_a_query_and_a_form_get_the_types_of_the_definition() {
        let expected = json!({"coach": {"train": "007", "number": 4}, "total": 36});
        for (status, answer) in [
            request("GET /quotes/007/4?seats=2&reduced=true", "").await,
            request("POST /quotes/007/4", "seats=2&reduced=true").await,
        ] {
            assert_eq!(status, 200, "{answer}");
            assert_eq!(answer.parse::<Value>().unwrap(), expected);
        }
    }

    #[tokio::test]
    async fn text_that_does_not_fit_is_answered_with_its_pointer() {
        for (target, fault) in [
            ("GET /quotes/007/4?seats=two", "at /seats: expected"),
            ("GET /quotes/007/21?seats=2", "at /number: expected"),
        ] {
            let (status, answer) = request(target, "").await;
            assert_eq!(status, 400);
            assert!(answer.contains(fault), "{answer}");
        }
    }

    #[tokio::test]
    async fn a_good_booking_is_priced() {
        let body = r#"{"name": "A", "phone": "1", "seats": [{"label": "4C", "fare": "reduced"}]}"#;
        assert_eq!(
            exchange(body).await,
            (201, json!({"name": "A", "total": 18}))
        );
    }

    #[tokio::test]
    async fn a_bad_value_is_answered_with_its_pointer() {
        let body = r#"{"name": "A", "phone": "1", "seats": [{"label": "4C", "fare": "free"}]}"#;
        let (status, answer) = exchange(body).await;
        assert_eq!(status, 422);
        assert_eq!(answer["pointer"], "/seats/0/fare");
    }

    #[tokio::test]
    async fn a_body_that_is_no_json_is_a_bad_request() {
        let (status, _) = exchange(r#"{"name": "A",}"#).await;
        assert_eq!(status, 400);
    }
}
