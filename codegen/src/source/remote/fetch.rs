//! The HTTP client. Redirects are followed here, one by one, so that each can be judged.

use std::sync::Arc;
use std::time::{Duration, Instant};

use base64::prelude::{BASE64_STANDARD, Engine};
use percent_encoding::percent_decode_str;
use ureq::http::{HeaderMap, Response, StatusCode, Uri, header};
use ureq::tls::{Certificate, RootCerts, TlsConfig};
use ureq::{Agent, Body, Proxy, ProxyProtocol};

use super::Download;
use super::proxy::{self, Environment};
use crate::diagnostic::{Fault, masked_url};
use crate::source::disk;
use crate::source::url::Url;

/// For one file, with all its redirects.
const TIME_OUT: Duration = Duration::from_secs(30);

const MAX_REDIRECTS: usize = 10;

const SUCCESSES: [StatusCode; 2] = [StatusCode::OK, StatusCode::NON_AUTHORITATIVE_INFORMATION];

/// The statuses whose `Location` is where the file is. That of 305 is a proxy, and 304 is about a cache.
const REDIRECTS: [StatusCode; 6] = [
    StatusCode::MULTIPLE_CHOICES,
    StatusCode::MOVED_PERMANENTLY,
    StatusCode::FOUND,
    StatusCode::SEE_OTHER,
    StatusCode::TEMPORARY_REDIRECT,
    StatusCode::PERMANENT_REDIRECT,
];

pub fn fetch(url: &Url) -> Result<Download, Fault> {
    follow(url, TIME_OUT, &|name| std::env::var(name).ok())
}

fn follow(
    wanted: &Url,
    time_out: Duration,
    environment: Environment<'_>,
) -> Result<Download, Fault> {
    let deadline = Instant::now() + time_out;
    let mut url = wanted.clone();
    for _ in 0..=MAX_REDIRECTS {
        let via = if url == *wanted {
            String::new()
        } else {
            format!(", redirected to '{url}'")
        };
        let fail = |reason: String| Fault::new(format!("cannot fetch '{wanted}'{via}: {reason}"));
        let explain = |error: ureq::Error| match error {
            ureq::Error::Timeout(_) => fail(format!(
                "no whole answer within the time-out of {time_out:?}"
            )),
            other => fail(other.to_string()),
        };
        let proxy = proxy::choose(&url, environment).map_err(fail)?;
        let response = get(
            &url,
            deadline.saturating_duration_since(Instant::now()),
            proxy,
        )
        .map_err(explain)?;
        let status = response.status();
        if SUCCESSES.contains(&status) {
            if let Some(encoding) = unwanted_encoding(response.headers()) {
                return Err(fail(format!(
                    "the server sent the encoding '{encoding}', though 'identity' was asked for"
                )));
            }
            let bytes = disk::read_at_most(response.into_body().into_reader())
                .map_err(|error| explain(error.into()))?;
            disk::check_size(bytes.len(), &wanted.to_string())?;
            return Ok(Download {
                final_url: url,
                bytes,
            });
        }
        let Some(location) = response
            .headers()
            .get(header::LOCATION)
            .filter(|_| REDIRECTS.contains(&status))
        else {
            return Err(fail(format!("the server answered {status}")));
        };
        let location = String::from_utf8_lossy(location.as_bytes());
        url = match url.join(&location) {
            Ok(next) if next.secure || !url.secure => next.inheriting_credentials(wanted),
            Ok(next) => {
                return Err(fail(format!(
                    "a redirect from https down to '{next}' is never followed"
                )));
            }
            Err(_) => {
                let location = masked_url(&location);
                return Err(fail(format!(
                    "it redirects to '{location}', which is not an http or https URL"
                )));
            }
        };
    }
    Err(Fault::new(format!(
        "cannot fetch '{wanted}': it is over the limit of {MAX_REDIRECTS} redirects"
    )))
}

fn get(
    url: &Url,
    time_left: Duration,
    proxy: Option<Proxy>,
) -> Result<Response<Body>, ureq::Error> {
    // The credentials go in a header of our own, because ureq would send them still percent-encoded.
    let uri: Uri = url
        .with_credentials(None)
        .unmasked()
        .parse()
        .map_err(|_| ureq::Error::BadUri(url.to_string()))?;
    let needs_tls = url.secure
        || proxy
            .as_ref()
            .is_some_and(|proxy| proxy.protocol() == ProxyProtocol::Https);
    let config = Agent::config_builder()
        .http_status_as_error(false)
        .max_redirects(0)
        .timeout_global(Some(time_left))
        .user_agent(concat!("json-shadow/", env!("CARGO_PKG_VERSION")))
        .proxy(proxy)
        .tls_config(tls(if needs_tls {
            system_roots()
        } else {
            Vec::new()
        }))
        .build();
    let mut request = config
        .new_agent()
        .get(uri)
        .header(header::ACCEPT_ENCODING, "identity");
    if let Some(credentials) = url.credentials() {
        request = request.header(header::AUTHORIZATION, basic_authorization(credentials));
    }
    request.call()
}

/// The value of the `Authorization` header. A user name alone has an empty password.
fn basic_authorization(credentials: &str) -> String {
    let mut decoded: Vec<u8> = percent_decode_str(credentials).collect();
    if !credentials.contains(':') {
        decoded.push(b':');
    }
    format!("Basic {}", BASE64_STANDARD.encode(decoded))
}

/// The first encoding of a body that the client does not undo, such as `gzip`.
fn unwanted_encoding(headers: &HeaderMap) -> Option<String> {
    let content = headers.get_all(header::CONTENT_ENCODING).iter();
    let transfer = headers.get_all(header::TRANSFER_ENCODING);
    content.chain(transfer).find_map(|value| {
        let list = String::from_utf8_lossy(value.as_bytes()).to_ascii_lowercase();
        let mut encodings = list.split(',').map(str::trim);
        encodings
            .find(|encoding| !matches!(*encoding, "" | "identity" | "chunked"))
            .map(str::to_owned)
    })
}

/// Those of `SSL_CERT_FILE` and `SSL_CERT_DIR` if either is set.
fn system_roots() -> Vec<Certificate<'static>> {
    rustls_native_certs::load_native_certs()
        .certs
        .iter()
        .map(|der| Certificate::from_der(der).to_owned())
        .collect()
}

#[allow(
    deprecated,
    reason = "ring has no post-quantum key exchange, but the provider that has takes far longer to build"
)]
fn tls(roots: Vec<Certificate<'static>>) -> TlsConfig {
    TlsConfig::builder()
        .unversioned_rustls_crypto_provider(Arc::new(rustls::crypto::ring::default_provider()))
        .root_certs(RootCerts::Specific(Arc::new(roots)))
        .build()
}

#[cfg(test)]
mod tests {
    use std::io::{Read, Write};
    use std::net::TcpListener;

    use super::*;
    use crate::diagnostic::Report;

    #[test]
    fn a_server_that_falls_silent_meets_the_time_out() {
        for said in ["", "HTTP/1.1 200 OK\r\nContent-Length: 9\r\n\r\n{"] {
            let listener = TcpListener::bind("127.0.0.1:0").unwrap();
            let url =
                Url::parse(&format!("http://{}/a.json", listener.local_addr().unwrap())).unwrap();
            std::thread::spawn(move || {
                let (mut stream, _) = listener.accept()?;
                stream.read_exact(&mut [0])?;
                stream.write_all(said.as_bytes())?;
                std::io::copy(&mut stream, &mut std::io::sink())
            });
            let fault = follow(&url, Duration::from_millis(200), &|_| None)
                .err()
                .unwrap();
            let expected = format!(
                "error: cannot fetch '{url}': no whole answer within the time-out of 200ms"
            );
            assert_eq!(Report::from(fault).to_string(), expected);
        }
    }
}
