//! A small HTTP or HTTPS server, which can also play a proxy for itself.

use std::collections::HashMap;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::TcpListener;
use std::sync::{Arc, Mutex};
use std::thread;

use rustls::pki_types::PrivatePkcs8KeyDer;
use rustls::{ServerConfig, ServerConnection, StreamOwned};

#[derive(Clone)]
pub enum Answer {
    File(String),
    Redirect(String),
    /// A status with any headers after it, and a body.
    Custom(String, String),
    Endless,
}

#[derive(Default)]
struct State {
    answers: HashMap<String, Answer>,
    requests: Vec<String>,
    header_lines: Vec<String>,
}

pub struct Server {
    origin: String,
    state: Arc<Mutex<State>>,
}

impl Server {
    pub fn http() -> Self {
        Self::start(None)
    }

    /// With the certificate, in PEM, that a client must trust.
    pub fn https() -> (Self, String) {
        let identity = rcgen::generate_simple_self_signed(["127.0.0.1".to_owned()]).unwrap();
        let key = PrivatePkcs8KeyDer::from(identity.signing_key.serialize_der()).into();
        #[allow(deprecated, reason = "the provider that the client has")]
        let provider = Arc::new(rustls::crypto::ring::default_provider());
        let config = ServerConfig::builder_with_provider(provider)
            .with_safe_default_protocol_versions()
            .unwrap();
        let config = config
            .with_no_client_auth()
            .with_single_cert(vec![identity.cert.der().clone()], key);
        (
            Self::start(Some(Arc::new(config.unwrap()))),
            identity.cert.pem(),
        )
    }

    fn start(tls: Option<Arc<ServerConfig>>) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let scheme = if tls.is_some() { "https" } else { "http" };
        let server = Self {
            origin: format!("{scheme}://{}", listener.local_addr().unwrap()),
            state: Arc::default(),
        };
        let state = Arc::clone(&server.state);
        thread::spawn(move || {
            for stream in listener.incoming().flatten() {
                // A client is free to hang up, and some tests expect it to.
                let _ = match tls.clone() {
                    Some(tls) => serve(
                        StreamOwned::new(ServerConnection::new(tls).unwrap(), stream),
                        &state,
                    ),
                    None => serve(stream, &state),
                };
            }
        });
        server
    }

    pub fn url(&self, path: &str) -> String {
        format!("{}{path}", self.origin)
    }

    /// Returns the URL of `path`.
    pub fn answer(&self, path: &str, answer: Answer) -> String {
        self.state
            .lock()
            .unwrap()
            .answers
            .insert(path.to_owned(), answer);
        self.url(path)
    }

    pub fn file(&self, path: &str, text: &str) -> String {
        self.answer(path, Answer::File(text.to_owned()))
    }

    pub fn redirect(&self, path: &str, to: &str) -> String {
        self.answer(path, Answer::Redirect(to.to_owned()))
    }

    /// The targets of the requests since the last call.
    pub fn requests(&self) -> Vec<String> {
        std::mem::take(&mut self.state.lock().unwrap().requests)
    }

    /// The values of the header `name` in all the requests so far.
    pub fn headers(&self, name: &str) -> Vec<String> {
        let state = self.state.lock().unwrap();
        let headers = state
            .header_lines
            .iter()
            .filter_map(|line| line.split_once(": "));
        headers
            .filter(|(key, _)| key.eq_ignore_ascii_case(name))
            .map(|(_, value)| value.to_owned())
            .collect()
    }

    /// The URL of `path`, with a user name and perhaps a password.
    pub fn url_as(&self, credentials: &str, path: &str) -> String {
        self.url(path)
            .replacen("://", &format!("://{credentials}@"), 1)
    }
}

fn serve(mut stream: impl Read + Write, state: &Mutex<State>) -> io::Result<()> {
    let lines = BufReader::new(&mut stream).lines();
    let head = lines.take_while(|line| !line.as_ref().is_ok_and(String::is_empty));
    let head = head.collect::<io::Result<Vec<String>>>()?;
    let Some((request_line, header_lines)) = head.split_first() else {
        return Ok(());
    };
    let [method, target, ..] = request_line.split(' ').collect::<Vec<_>>()[..] else {
        return Ok(());
    };
    let answer = {
        let mut state = state.lock().unwrap();
        state.requests.push(target.to_owned());
        state.header_lines.extend_from_slice(header_lines);
        // An answer for one user is filed under the target, a space, and the value of that user's `Authorization`.
        let authorization = header_lines
            .iter()
            .find_map(|line| line.strip_prefix("authorization: "));
        let personal =
            authorization.and_then(|value| state.answers.get(&format!("{target} {value}")));
        personal.or(state.answers.get(target)).cloned()
    };
    if method == "CONNECT" {
        // The tunnel leads nowhere but here.
        stream.write_all(b"HTTP/1.1 200 OK\r\n\r\n")?;
        return serve(stream, state);
    }
    let (status, body) = match answer {
        Some(Answer::File(text)) => ("200 OK".to_owned(), text),
        Some(Answer::Redirect(to)) => (format!("302 Found\r\nLocation: {to}"), String::new()),
        Some(Answer::Custom(status, body)) => (status, body),
        None => ("404 Not Found".to_owned(), String::new()),
        Some(Answer::Endless) => {
            stream.write_all(b"HTTP/1.1 200 OK\r\nConnection: close\r\n\r\n")?;
            return io::copy(&mut io::repeat(b' '), &mut stream).map(drop);
        }
    };
    write!(
        stream,
        "HTTP/1.1 {status}\r\nContent-Length: {}\r\nConnection: close\r\n\r\n{body}",
        body.len()
    )?;
    stream.flush()
}
