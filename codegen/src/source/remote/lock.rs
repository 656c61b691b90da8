//! The lock file, which pins each remote file of a definition by its SHA-256.
//!
//! A lock holds no secret. A URL is pinned under a key: the URL without its credentials, and with a digest in place of
//! its query. Where two URLs differ in their credentials alone, a digest of those tells their keys apart.
//!
//! A key is itself a URL, so the format is that of json-shadow 0.1.0, whose keys are whole URLs.

use std::collections::BTreeMap;

use serde_json::Value;

use super::Download;
use crate::output::{JsonTree, Layout};
use crate::source::url::Url;

const VERSION: u64 = 1;

/// The pins, by their keys.
#[derive(Default)]
pub struct Lock(pub BTreeMap<Url, Pin>);

pub struct Pin {
    pub final_url: Url,
    /// 64 hexadecimal digits, in lower case.
    sha256: String,
}

impl Pin {
    pub fn of(download: &Download) -> Self {
        let final_url = download.final_url.with_credentials(None).with_query(None);
        Self {
            final_url,
            sha256: sha256(&download.bytes),
        }
    }

    pub fn matches(&self, bytes: &[u8]) -> bool {
        sha256(bytes) == self.sha256
    }

    /// The name of the copy. It is derived, so a lock file cannot point outside the folder of copies.
    pub fn file_name(&self) -> String {
        let name = self
            .final_url
            .file_name()
            .chars()
            .filter(|&c| c.is_ascii_alphanumeric() || "._-".contains(c));
        let name: String = name.take(64).collect();
        format!("{}-{name}", &self.sha256[..16])
            .trim_end_matches(['-', '.'])
            .to_owned()
    }

    fn read(json: &Value) -> Option<(Url, Self)> {
        let url = |key: &str| Url::parse(json.get(key)?.as_str()?).ok();
        let sha256 = json.get("sha256")?.as_str()?;
        let is_hash = sha256.len() == 64
            && sha256
                .bytes()
                .all(|byte| matches!(byte, b'0'..=b'9' | b'a'..=b'f'));
        is_hash.then_some((
            url("url")?,
            Self {
                final_url: url("final_url")?,
                sha256: sha256.to_owned(),
            },
        ))
    }
}

impl Lock {
    /// Pins these files.
    pub fn of(files: &BTreeMap<Url, Download>) -> Self {
        let mut sharing = BTreeMap::<Url, usize>::new();
        for url in files.keys() {
            *sharing.entry(key(url)).or_default() += 1;
        }
        let entry = |(url, download): (&Url, &Download)| {
            let is_ambiguous = sharing[&key(url)] > 1;
            let key = if is_ambiguous {
                key_with_credentials(url)
            } else {
                key(url)
            };
            (key, Pin::of(download))
        };
        Self(files.iter().map(entry).collect())
    }

    /// The pin of `url`, with its key.
    pub fn find(&self, url: &Url) -> Option<(&Url, &Pin)> {
        [url.clone(), key_with_credentials(url), key(url)]
            .iter()
            .find_map(|key| self.0.get_key_value(key))
    }

    /// The error says what is wrong with the file.
    pub fn parse(bytes: &[u8]) -> Result<Self, String> {
        let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
        let json: Value = serde_json::from_slice(bytes).map_err(|error| error.to_string())?;
        match json["version"].as_u64() {
            Some(VERSION) => {}
            Some(other) => {
                return Err(format!(
                    "its format has version {other}, and this json-shadow reads {VERSION}"
                ));
            }
            None => return Err("it has no format version".into()),
        }
        let pins = json["files"]
            .as_array()
            .and_then(|files| files.iter().map(Pin::read).collect());
        pins.map(Self)
            .ok_or_else(|| "each of its 'files' needs a 'url', a 'final_url' and a 'sha256'".into())
    }

    pub fn to_json(&self) -> String {
        let mut files = Vec::new();
        for (url, pin) in &self.0 {
            files.push(JsonTree::object([
                ("url", url.unmasked().into()),
                ("final_url", pin.final_url.unmasked().into()),
                ("sha256", pin.sha256.as_str().into()),
            ]));
        }
        let lock = JsonTree::object([("version", VERSION.into()), ("files", files.into())]);
        lock.print(Layout::Expanded) + "\n"
    }
}

/// The usual key of a URL. A new password leaves it the same, and a new query does not.
fn key(url: &Url) -> Url {
    let url = url.with_credentials(None);
    let query = url.has_query().then(|| digest(&url));
    url.with_query(query.as_deref())
}

/// The key of a URL that differs from another in its credentials alone.
fn key_with_credentials(url: &Url) -> Url {
    let credentials = url.credentials().map(|_| digest(url));
    key(url).with_credentials(credentials.as_deref())
}

fn digest(url: &Url) -> String {
    format!("sha256-{}", &sha256(url.unmasked().as_bytes())[..16])
}

fn sha256(bytes: &[u8]) -> String {
    hmac_sha256::Hash::hash(bytes)
        .iter()
        .map(|byte| format!("{byte:02x}"))
        .collect()
}
