//! The lock file, which pins each remote file of a definition by its SHA-256.

use std::collections::BTreeMap;

use serde_json::Value;

use super::Download;
use crate::source::url::Url;

const VERSION: u64 = 1;

/// The pins, by the URL that is included.
#[derive(Default)]
pub struct Lock(pub BTreeMap<Url, Pin>);

#[derive(PartialEq, Eq)]
pub struct Pin {
    pub final_url: Url,
    /// 64 hexadecimal digits, in lower case.
    sha256: String,
}

impl Pin {
    pub fn of(download: &Download) -> Self {
        let sha256 = hmac_sha256::Hash::hash(&download.bytes).iter().map(|byte| format!("{byte:02x}")).collect();
        Self { final_url: download.final_url.clone(), sha256 }
    }

    /// The name of the copy. It is derived, so a lock file cannot point outside the folder of copies.
    pub fn file_name(&self) -> String {
        let name = self.final_url.file_name().chars().filter(|&c| c.is_ascii_alphanumeric() || "._-".contains(c));
        let name: String = name.take(64).collect();
        format!("{}-{name}", &self.sha256[..16]).trim_end_matches(['-', '.']).to_owned()
    }

    fn read(json: &Value) -> Option<(Url, Self)> {
        let url = |key: &str| Url::parse(json.get(key)?.as_str()?).ok();
        let sha256 = json.get("sha256")?.as_str()?;
        let is_hash = sha256.len() == 64 && sha256.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b'a'..=b'f'));
        is_hash.then_some((url("url")?, Self { final_url: url("final_url")?, sha256: sha256.to_owned() }))
    }
}

impl Lock {
    /// The error says what is wrong with the file.
    pub fn parse(bytes: &[u8]) -> Result<Self, String> {
        let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
        let json: Value = serde_json::from_slice(bytes).map_err(|error| error.to_string())?;
        match json["version"].as_u64() {
            Some(VERSION) => {}
            Some(other) => return Err(format!("its format has version {other}, and this json-shadow reads {VERSION}")),
            None => return Err("it has no format version".into()),
        }
        let pins = json["files"].as_array().and_then(|files| files.iter().map(Pin::read).collect());
        pins.map(Self).ok_or_else(|| "each of its 'files' needs a 'url', a 'final_url' and a 'sha256'".into())
    }

    /// By hand, because the order of a `Value`'s keys depends on serde_json's features.
    pub fn to_json(&self) -> String {
        let pin = |(url, Pin { final_url, sha256 }): (&Url, &Pin)| {
            let fields = [("url", url.to_string()), ("final_url", final_url.to_string()), ("sha256", sha256.clone())];
            let lines = fields.map(|(key, text)| format!("      \"{key}\": {}", Value::from(text)));
            format!("    {{\n{}\n    }}", lines.join(",\n"))
        };
        let files: Vec<String> = self.0.iter().map(pin).collect();
        format!("{{\n  \"version\": {VERSION},\n  \"files\": [\n{}\n  ]\n}}\n", files.join(",\n"))
    }
}
