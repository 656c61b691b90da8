//! Files as people save them give the clean file's result.

use json_shadow::{ErrorKind, Shadow};

use crate::definitions::{health, queues, recursive};
use crate::support::{assert_says, read, refusal};

pub fn utf_16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

fn utf_32(text: &str, bytes: fn(u32) -> [u8; 4]) -> Vec<u8> {
    text.chars().map(u32::from).flat_map(bytes).collect()
}

/// `text` in each encoding, with and without a mark, and with either line ending.
fn saved(text: &str) -> Vec<Vec<u8>> {
    let endings = [text.to_owned(), text.replace('\n', "\r\n")];
    let marked = endings
        .into_iter()
        .flat_map(|text| [format!("\u{feff}{text}"), text]);
    let encoded = marked.flat_map(|text| {
        let [little, big] = [u16::to_le_bytes, u16::to_be_bytes].map(|order| utf_16(&text, order));
        [
            little,
            big,
            utf_32(&text, u32::to_le_bytes),
            utf_32(&text, u32::to_be_bytes),
            text.into(),
        ]
    });
    encoded.collect()
}

#[test]
fn every_encoding_gives_the_same_shadow() {
    let text = "{\n\"café 名前 😀\": {\"topics\": \"\\ud83d\\ude00\"}\n}\n";
    let clean: queues::Document = read(text);
    assert_eq!(
        (
            clean.queue[0].name.as_str(),
            clean.queue[0].topics[0].as_str()
        ),
        ("café 名前 😀", "😀")
    );
    for bytes in saved(text) {
        assert_eq!(read::<queues::Document>(&bytes), clean, "{bytes:?}");
    }
}

#[test]
fn a_document_of_one_character_is_recognised_in_every_encoding() {
    for bytes in saved("7") {
        assert_eq!(*read::<health::Port>(&bytes), 7, "{bytes:?}");
    }
}

#[test]
fn every_encoding_gives_the_same_error() {
    for bytes in saved("{\n\"é😀\": {\"topics\": 7}}") {
        let error = refusal::<queues::Document>(&bytes);
        assert_eq!(
            (error.line(), error.column(), error.pointer()),
            (2, 18, "/é😀/topics"),
            "{bytes:?}"
        );
    }
}

#[test]
fn a_code_page_is_named_at_its_first_byte() {
    let error = refusal::<queues::Document>(b"{\"caf\xe9\": null}");
    assert_eq!(
        (error.kind(), error.column(), error.offset()),
        (ErrorKind::Encoding, 6, 5)
    );
    assert_says(&error, "not UTF-8");
    assert_says(&error, "Windows-1252");
}

#[test]
fn ill_formed_text_is_an_encoding_error() {
    let in_string = |bytes: &[u8]| [b"{\"", bytes, b"\": null}"].concat();
    let wide = |text| utf_16(text, u16::to_le_bytes);
    let documents = [
        in_string(b"\xc0\xaf"),
        in_string(b"\xed\xa0\x80"),
        in_string(b"\xf4\x90\x80\x80"),
        b"{\"a\": null}\xff".into(),
        [wide("{\""), vec![0, 0xd8], wide("\": null}")].concat(),
        [wide("{\"a\": null}"), vec![b' ']].concat(),
        [utf_32("{\"", u32::to_be_bytes), vec![0, 0x11, 0, 0]].concat(),
    ];
    for bytes in documents {
        assert_eq!(
            refusal::<queues::Document>(&bytes).kind(),
            ErrorKind::Encoding,
            "{bytes:?}"
        );
    }
}

#[test]
fn a_gate_takes_plain_utf_8_alone() {
    let gate = recursive::Anything::utf8_only();
    assert!(recursive::Anything::is_valid(b"1\0"));
    let mut refused = saved("[1]");
    refused.retain(|bytes| bytes != b"[1]");
    refused.push(b"1\0".into());
    for bytes in refused {
        assert!(!gate.is_valid(&bytes));
        let errors = [
            gate.validate(&bytes).unwrap_err(),
            gate.validate_reader(&bytes[..]).unwrap_err(),
            gate.parse(&bytes).unwrap_err(),
        ];
        for error in errors {
            assert_eq!(error.kind(), ErrorKind::Encoding, "{bytes:?}");
            assert_says(&error, "UTF-8 is accepted");
        }
    }
    assert!(gate.is_valid("\"é\"") && gate.parse("\"é\"").is_ok());
    gate.validate_reader("\"é\"".as_bytes()).unwrap();
}
