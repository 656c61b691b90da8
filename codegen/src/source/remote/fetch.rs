//! The HTTP client. Redirects are followed here, one by one, so that each can be judged.

use std::sync::Arc;
use std::time::{Duration, Instant};

use ureq::http::{Response, StatusCode, Uri, header};
use ureq::tls::{Certificate, RootCerts, TlsConfig};
use ureq::{Agent, Body, Proxy, ProxyProtocol};

use super::Download;
use crate::diagnostic::Fault;
use crate::source::disk;
use crate::source::url::Url;

/// For one file, with all its redirects.
const TIME_OUT: Duration = Duration::from_secs(30);

const MAX_REDIRECTS: usize = 10;

type ProxyFor = fn(&Uri) -> Result<Option<Proxy>, ureq::Error>;

pub fn fetch(url: &Url) -> Result<Download, Fault> {
    follow(url, TIME_OUT, proxy_from_environment)
}

fn follow(wanted: &Url, time_out: Duration, proxy_for: ProxyFor) -> Result<Download, Fault> {
    let deadline = Instant::now() + time_out;
    let mut url = wanted.clone();
    for _ in 0..=MAX_REDIRECTS {
        let via = if url == *wanted { String::new() } else { format!(", redirected to '{url}'") };
        let fail = |reason: String| Fault::new(format!("cannot fetch '{wanted}'{via}: {reason}"));
        let explain = |error: ureq::Error| match error {
            ureq::Error::Timeout(_) => fail(format!("no whole answer within the time-out of {time_out:?}")),
            other => fail(other.to_string()),
        };
        let response = get(&url, deadline.saturating_duration_since(Instant::now()), proxy_for).map_err(explain)?;
        let status = response.status();
        if status == StatusCode::OK {
            let bytes =
                disk::read_at_most(response.into_body().into_reader()).map_err(|error| explain(error.into()))?;
            disk::check_size(bytes.len(), &wanted.to_string())?;
            return Ok(Download { final_url: url, bytes });
        }
        let Some(location) = response.headers().get(header::LOCATION).filter(|_| status.is_redirection()) else {
            return Err(fail(format!("the server answered {status}")));
        };
        let location = String::from_utf8_lossy(location.as_bytes());
        url = match url.join(&location) {
            Ok(next) if next.secure || !url.secure => next,
            Ok(next) => return Err(fail(format!("a redirect from https down to '{next}' is never followed"))),
            Err(_) => return Err(fail(format!("it redirects to '{location}', which is not an http or https URL"))),
        };
    }
    Err(Fault::new(format!("cannot fetch '{wanted}': it is over the limit of {MAX_REDIRECTS} redirects")))
}

fn get(url: &Url, time_left: Duration, proxy_for: ProxyFor) -> Result<Response<Body>, ureq::Error> {
    let uri: Uri = url.to_string().parse().map_err(|_| ureq::Error::BadUri(url.to_string()))?;
    let proxy = proxy_for(&uri)?;
    let needs_tls = url.secure || proxy.as_ref().is_some_and(|proxy| is_https(proxy.uri()));
    let config = Agent::config_builder()
        .http_status_as_error(false)
        .max_redirects(0)
        .timeout_global(Some(time_left))
        .user_agent(concat!("json-shadow/", env!("CARGO_PKG_VERSION")))
        .proxy(proxy)
        .tls_config(tls(if needs_tls { system_roots() } else { Vec::new() }))
        .build();
    config.new_agent().get(uri).call()
}

/// The proxy for the URL's own scheme. Left to itself, ureq takes the first variable that is set, for any scheme.
fn proxy_from_environment(uri: &Uri) -> Result<Option<Proxy>, ureq::Error> {
    if Proxy::try_from_env().is_some_and(|any| any.is_no_proxy(uri)) {
        return Ok(None);
    }
    let own = if is_https(uri) { ["https_proxy", "HTTPS_PROXY"] } else { ["http_proxy", "HTTP_PROXY"] };
    let mut values = own.into_iter().chain(["all_proxy", "ALL_PROXY"]).filter_map(|name| std::env::var(name).ok());
    let proxy = values.find(|value| !value.is_empty()).map(|value| Proxy::new(&value)).transpose()?;
    match proxy.as_ref().map(Proxy::protocol) {
        None | Some(ProxyProtocol::Http | ProxyProtocol::Https) => Ok(proxy),
        // Given any other, ureq panics.
        Some(_) => Err(ureq::Error::ConnectProxyFailed("only HTTP and HTTPS proxies are supported, not SOCKS".into())),
    }
}

fn is_https(uri: &Uri) -> bool {
    uri.scheme_str() == Some("https")
}

/// Those of `SSL_CERT_FILE` and `SSL_CERT_DIR` if either is set.
fn system_roots() -> Vec<Certificate<'static>> {
    rustls_native_certs::load_native_certs().certs.iter().map(|der| Certificate::from_der(der).to_owned()).collect()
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
    use crate::Error;

    #[test]
    fn a_server_that_falls_silent_meets_the_time_out() {
        for said in ["", "HTTP/1.1 200 OK\r\nContent-Length: 9\r\n\r\n{"] {
            let listener = TcpListener::bind("127.0.0.1:0").unwrap();
            let url = Url::parse(&format!("http://{}/a.json", listener.local_addr().unwrap())).unwrap();
            std::thread::spawn(move || {
                let (mut stream, _) = listener.accept()?;
                stream.read_exact(&mut [0])?;
                stream.write_all(said.as_bytes())?;
                std::io::copy(&mut stream, &mut std::io::sink())
            });
            let fault = follow(&url, Duration::from_millis(200), |_| Ok(None)).err().unwrap();
            let expected = format!("error: cannot fetch '{url}': no whole answer within the time-out of 200ms");
            assert_eq!(Error::from(fault).to_string(), expected);
        }
    }
}
