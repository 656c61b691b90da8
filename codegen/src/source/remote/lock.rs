//! The lock file, which pins each remote file of a definition by its SHA-256.
//!
//! A lock holds no secret. A URL is pinned under a key: the URL without its credentials, and with a
//! digest in place of its query. Where two URLs differ in their credentials alone, a digest of
//! those tells their keys apart.
//!
//! A key is itself a URL, so the format is that of json-shadow 0.1.0, whose keys are whole URLs.

use std::collections::HashMap;

use serde_json::Value;

use crate::source::url::Url;

/// The version of the file's format.
pub const VERSION: u64 = 1;

/// How many digits of a hash go into a key, or into the name of a copy.
const SHORT_HASH: usize = 16;

/// How much of a URL's file name goes into the name of its copy.
const LONGEST_NAME: usize = 64;

#[derive(Default)]
pub struct Lock {
    /// By their keys.
    pub pins: HashMap<Url, Pin>,
}

pub struct Pin {
    /// Where the file was found, after redirects.
    pub final_url: Url,
    /// 64 hexadecimal digits, in lower case.
    pub sha256: String,
}

impl Lock {
    /// The error says what is wrong with the file.
    pub fn parse(bytes: &[u8]) -> Result<Self, String> {
        let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
        let json: Value = serde_json::from_slice(bytes).map_err(|error| error.to_string())?;
        let version = json["version"].as_u64().ok_or("it has no format version")?;
        if version != VERSION {
            return Err(format!(
                "its format has version {version}, and this json-shadow reads {VERSION}"
            ));
        }
        Self::from_files(&json["files"])
            .ok_or_else(|| "each of its 'files' needs a 'url', a 'final_url' and a 'sha256'".into())
    }

    fn from_files(files: &Value) -> Option<Self> {
        let url = |json: &Value| Url::parse(json.as_str()?).ok();
        let mut pins = HashMap::new();
        for file in files.as_array()? {
            let sha256 = file["sha256"].as_str().filter(|text| is_sha256(text))?;
            let pin = Pin {
                final_url: url(&file["final_url"])?,
                sha256: sha256.to_owned(),
            };
            pins.insert(url(&file["url"])?, pin);
        }
        Some(Self { pins })
    }

    /// The key under which `url` is pinned, and its pin.
    pub fn find(&self, url: &Url) -> Option<(&Url, &Pin)> {
        let keys = [url.clone(), key_with_credentials(url), key(url)];
        keys.iter().find_map(|key| self.pins.get_key_value(key))
    }
}

impl Pin {
    pub fn matches(&self, bytes: &[u8]) -> bool {
        sha256(bytes) == self.sha256
    }

    /// The name of the copy. It is derived, so a lock file cannot point outside the folder of
    /// copies.
    pub fn file_name(&self) -> String {
        let mut name = self.final_url.file_name().to_owned();
        name.retain(|c| c.is_ascii_alphanumeric() || "._-".contains(c));
        name.truncate(LONGEST_NAME);
        let name = format!("{}-{name}", &self.sha256[..SHORT_HASH]);
        name.trim_end_matches(['-', '.']).to_owned()
    }
}

/// The usual key of a URL. A new password leaves it the same, and a new query does not.
pub fn key(url: &Url) -> Url {
    let url = url.with_credentials(None);
    let query = url.has_query().then(|| digest(&url));
    url.with_query(query.as_deref())
}

/// The key of a URL that differs from another in its credentials alone.
pub fn key_with_credentials(url: &Url) -> Url {
    let credentials = url.credentials().map(|_| digest(url));
    key(url).with_credentials(credentials.as_deref())
}

fn digest(url: &Url) -> String {
    let hash = sha256(url.unmasked().as_bytes());
    format!("sha256-{}", &hash[..SHORT_HASH])
}

/// The hash of `bytes`, in hexadecimal.
pub fn sha256(bytes: &[u8]) -> String {
    let mut digits = String::new();
    for byte in hmac_sha256::Hash::hash(bytes) {
        digits += &format!("{byte:02x}");
    }
    digits
}

fn is_sha256(text: &str) -> bool {
    text.len() == 64
        && text
            .bytes()
            .all(|byte| matches!(byte, b'0'..=b'9' | b'a'..=b'f'))
}
