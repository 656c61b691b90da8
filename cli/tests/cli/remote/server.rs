//! A small HTTP or HTTPS server, which can also play a proxy for itself.

use std::collections::HashMap;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::TcpListener;
use std::sync::{Arc, Mutex, MutexGuard};
use std::{mem, thread};

use rustls::pki_types::PrivatePkcs8KeyDer;
use rustls::{ServerConfig, ServerConnection, StreamOwned};

#[derive(Clone)]
pub enum Answer {
    Finite {
        /// The status, and any headers after it.
        head: String,
        body: String,
    },
    /// A success whose body never ends.
    Endless,
}

impl Answer {
    pub fn new(head: &str, body: &str) -> Self {
        Self::Finite {
            head: head.to_owned(),
            body: body.to_owned(),
        }
    }

    fn write(&self, stream: &mut impl Write) -> io::Result<()> {
        match self {
            Self::Finite { head, body } => {
                let length = body.len();
                write!(stream, "HTTP/1.1 {head}\r\nContent-Length: {length}\r\n")?;
                write!(stream, "Connection: close\r\n\r\n{body}")?;
            }
            Self::Endless => {
                write!(stream, "HTTP/1.1 200 OK\r\nConnection: close\r\n\r\n")?;
                io::copy(&mut io::repeat(b' '), stream)?;
            }
        }
        stream.flush()
    }
}

#[derive(Default)]
struct State {
    /// The answer for each target. One for a single user is under the target, a space, and that
    /// user's `Authorization`.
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

    /// Returns the server, and the certificate that a client must trust, in PEM.
    pub fn https() -> (Self, String) {
        let identity = rcgen::generate_simple_self_signed(["127.0.0.1".to_owned()]).unwrap();
        let key = PrivatePkcs8KeyDer::from(identity.signing_key.serialize_der()).into();
        #[allow(deprecated, reason = "the provider that the client has")]
        let provider = Arc::new(rustls::crypto::ring::default_provider());
        let config = ServerConfig::builder_with_provider(provider)
            .with_safe_default_protocol_versions()
            .unwrap()
            .with_no_client_auth()
            .with_single_cert(vec![identity.cert.der().clone()], key)
            .unwrap();
        let server = Self::start(Some(Arc::new(config)));
        (server, identity.cert.pem())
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
                    Some(tls) => {
                        let connection = ServerConnection::new(tls).unwrap();
                        serve(StreamOwned::new(connection, stream), &state)
                    }
                    None => serve(stream, &state),
                };
            }
        });
        server
    }

    pub fn url(&self, path: &str) -> String {
        format!("{}{path}", self.origin)
    }

    /// Sets the answer for `path`, and returns its URL.
    pub fn answer(&self, path: &str, answer: Answer) -> String {
        self.state().answers.insert(path.to_owned(), answer);
        self.url(path)
    }

    pub fn file(&self, path: &str, text: &str) -> String {
        self.answer(path, Answer::new("200 OK", text))
    }

    pub fn redirect(&self, path: &str, to: &str) -> String {
        self.answer(
            path,
            Answer::new(&format!("302 Found\r\nLocation: {to}"), ""),
        )
    }

    /// Returns the targets of the requests so far, and forgets them.
    pub fn take_requests(&self) -> Vec<String> {
        mem::take(&mut self.state().requests)
    }

    pub fn forget_requests(&self) {
        self.state().requests.clear();
    }

    /// The values of the header `name` in all the requests so far.
    pub fn headers(&self, name: &str) -> Vec<String> {
        let mut values = Vec::new();
        for line in &self.state().header_lines {
            if let Some((key, value)) = line.split_once(": ")
                && key.eq_ignore_ascii_case(name)
            {
                values.push(value.to_owned());
            }
        }
        values
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap()
    }

    /// The URL of `path`, with a user name and perhaps a password.
    pub fn url_as(&self, credentials: &str, path: &str) -> String {
        self.url(path)
            .replacen("://", &format!("://{credentials}@"), 1)
    }
}

impl State {
    /// Records a request, and returns its answer.
    fn respond(&mut self, target: &str, header_lines: &[String]) -> Answer {
        self.requests.push(target.to_owned());
        self.header_lines.extend_from_slice(header_lines);

        let authorization = header_lines
            .iter()
            .find_map(|line| line.strip_prefix("authorization: "));
        let personal =
            authorization.and_then(|value| self.answers.get(&format!("{target} {value}")));
        match personal.or(self.answers.get(target)) {
            Some(answer) => answer.clone(),
            None => Answer::new("404 Not Found", ""),
        }
    }
}

fn serve(mut stream: impl Read + Write, state: &Mutex<State>) -> io::Result<()> {
    let head = read_head(&mut stream)?;
    let Some((request_line, header_lines)) = head.split_first() else {
        return Ok(());
    };
    let mut words = request_line.split(' ');
    let (Some(method), Some(target)) = (words.next(), words.next()) else {
        return Ok(());
    };
    let answer = state.lock().unwrap().respond(target, header_lines);
    if method == "CONNECT" {
        // The tunnel leads nowhere but here.
        stream.write_all(b"HTTP/1.1 200 OK\r\n\r\n")?;
        return serve(stream, state);
    }
    answer.write(&mut stream)
}

/// Reads the lines of a request, up to the first empty one.
fn read_head(stream: impl Read) -> io::Result<Vec<String>> {
    let mut head = Vec::new();
    for line in BufReader::new(stream).lines() {
        let line = line?;
        if line.is_empty() {
            break;
        }
        head.push(line);
    }
    Ok(head)
}
