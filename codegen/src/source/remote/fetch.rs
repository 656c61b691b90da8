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

/// The time allowed for one file, with all its redirects.
const TIME_OUT: Duration = Duration::from_secs(30);

const MAX_REDIRECTS: usize = 10;

const SUCCESSES: [StatusCode; 2] = [StatusCode::OK, StatusCode::NON_AUTHORITATIVE_INFORMATION];

/// The statuses whose `Location` is where the file is. That of 305 is a proxy, and 304 is about a
/// cache.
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

/// Fetches `wanted`, and follows its redirects.
fn follow(
    wanted: &Url,
    time_out: Duration,
    environment: Environment<'_>,
) -> Result<Download, Fault> {
    let client = Client {
        deadline: Instant::now() + time_out,
        time_out,
        environment,
    };
    let mut url = wanted.clone();
    for _ in 0..=MAX_REDIRECTS {
        match client.ask(&url) {
            Ok(Answer::File(bytes)) => {
                disk::check_size(bytes.len(), &wanted.to_string())?;
                return Ok(Download {
                    final_url: url,
                    bytes,
                });
            }
            Ok(Answer::Redirect(next)) => url = next.inheriting_credentials(wanted),
            Err(reason) if url == *wanted => {
                return Err(Fault::new(format!("cannot fetch '{wanted}': {reason}")));
            }
            Err(reason) => {
                let message = format!("cannot fetch '{wanted}', redirected to '{url}': {reason}");
                return Err(Fault::new(message));
            }
        }
    }
    Err(Fault::new(format!(
        "cannot fetch '{wanted}': it is over the limit of {MAX_REDIRECTS} redirects"
    )))
}

/// Makes the requests for one file.
struct Client<'a> {
    deadline: Instant,
    time_out: Duration,
    environment: Environment<'a>,
}

enum Answer {
    File(Vec<u8>),
    Redirect(Url),
}

impl Client<'_> {
    /// Makes one request. The error is the reason that a message gives.
    fn ask(&self, url: &Url) -> Result<Answer, String> {
        let proxy = proxy::choose(url, self.environment)?;
        let time_left = self.deadline.saturating_duration_since(Instant::now());
        let response = get(url, time_left, proxy).map_err(|error| self.reason(error))?;
        let status = response.status();
        if SUCCESSES.contains(&status) {
            return self.body(response).map(Answer::File);
        }
        match response.headers().get(header::LOCATION) {
            Some(location) if REDIRECTS.contains(&status) => {
                let location = String::from_utf8_lossy(location.as_bytes());
                redirect_target(url, &location).map(Answer::Redirect)
            }
            _ => Err(format!("the server answered {status}")),
        }
    }

    fn body(&self, response: Response<Body>) -> Result<Vec<u8>, String> {
        if let Some(encoding) = unwanted_encoding(response.headers()) {
            return Err(format!(
                "the server sent the encoding '{encoding}', though 'identity' was asked for"
            ));
        }
        let reader = response.into_body().into_reader();
        disk::read_at_most(reader).map_err(|error| self.reason(error.into()))
    }

    fn reason(&self, error: ureq::Error) -> String {
        match error {
            ureq::Error::Timeout(_) => {
                format!("no whole answer within the time-out of {:?}", self.time_out)
            }
            other => other.to_string(),
        }
    }
}

/// Where a redirect from `url` leads, or why it is not followed.
fn redirect_target(url: &Url, location: &str) -> Result<Url, String> {
    let Ok(next) = url.join(location) else {
        let location = masked_url(location);
        return Err(format!(
            "it redirects to '{location}', which is not an http or https URL"
        ));
    };
    if url.secure && !next.secure {
        return Err(format!(
            "a redirect from https down to '{next}' is never followed"
        ));
    }
    Ok(next)
}

fn get(
    url: &Url,
    time_left: Duration,
    proxy: Option<Proxy>,
) -> Result<Response<Body>, ureq::Error> {
    // The credentials go in a header of our own, because ureq would send them still
    // percent-encoded.
    let Ok(uri) = url.with_credentials(None).unmasked().parse::<Uri>() else {
        return Err(ureq::Error::BadUri(url.to_string()));
    };
    let is_proxy_secure = proxy.as_ref().map(Proxy::protocol) == Some(ProxyProtocol::Https);
    let roots = if url.secure || is_proxy_secure {
        system_roots()
    } else {
        Vec::new()
    };
    let agent = Agent::config_builder()
        .http_status_as_error(false)
        .max_redirects(0)
        .timeout_global(Some(time_left))
        .user_agent(concat!("json-shadow/", env!("CARGO_PKG_VERSION")))
        .proxy(proxy)
        .tls_config(tls(roots))
        .build()
        .new_agent();
    let mut request = agent.get(uri).header(header::ACCEPT_ENCODING, "identity");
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
    for value in content.chain(transfer) {
        let list = String::from_utf8_lossy(value.as_bytes()).to_ascii_lowercase();
        for encoding in list.split(',').map(str::trim) {
            if !matches!(encoding, "" | "identity" | "chunked") {
                return Some(encoding.to_owned());
            }
        }
    }
    None
}

/// The system's root certificates, or those of `SSL_CERT_FILE` and `SSL_CERT_DIR` if either is set.
fn system_roots() -> Vec<Certificate<'static>> {
    let loaded = rustls_native_certs::load_native_certs();
    let roots = loaded
        .certs
        .iter()
        .map(|der| Certificate::from_der(der).to_owned());
    roots.collect()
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
