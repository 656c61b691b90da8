//! `validate_reader` on sources that are long, slow or broken.

use std::error::Error;
use std::io::{self, Read};

use json_shadow::{ErrorKind, Shadow};

use crate::definitions::{health, queues, recursive};
use crate::support::{assert_says, refusal};

/// A source that is interrupted before each byte.
struct Stutter<'b> {
    bytes: &'b [u8],
    interrupted: bool,
}

impl Read for Stutter<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.interrupted = !self.interrupted;
        if self.interrupted {
            Err(io::ErrorKind::Interrupted.into())
        } else {
            self.bytes.read(&mut buffer[..1])
        }
    }
}

struct Broken;

impl Read for Broken {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        Err(io::Error::new(
            io::ErrorKind::ConnectionReset,
            "the line is down",
        ))
    }
}

#[test]
fn an_interrupted_read_is_tried_again() {
    let stutter = |json: &'static str| Stutter {
        bytes: json.as_bytes(),
        interrupted: false,
    };
    queues::Document::validate_reader(stutter("\u{feff}{\"é😀\": null}")).unwrap();
    assert_eq!(
        queues::Document::validate_reader(stutter("{\"é😀\": 1}"))
            .unwrap_err()
            .column(),
        8
    );
}

#[test]
fn the_error_of_a_source_is_kept() {
    for start in ["", r#"{"orders": {"topics": ["e"#, r#"{"orders": null}"#] {
        let error = queues::Document::validate_reader(start.as_bytes().chain(Broken)).unwrap_err();
        assert_eq!((error.kind(), error.offset()), (ErrorKind::Io, start.len()));
        assert_says(&error, "the line is down");
        let cause = error
            .source()
            .and_then(|cause| cause.downcast_ref::<io::Error>());
        assert_eq!(
            cause.map(io::Error::kind),
            Some(io::ErrorKind::ConnectionReset)
        );
    }
}

#[test]
fn an_error_far_into_a_stream_has_its_place() {
    let rows = "{\"kind\": \"é\"},\n".repeat(20_000);
    let error = refusal::<health::Document>(format!(r#"[{rows}{{"kind": "é", "level": 1}}]"#));
    assert_eq!(
        (error.line(), error.column(), error.pointer()),
        (20_001, 24, "/20000/level")
    );
}

#[test]
fn an_alternative_may_be_undecided_for_longer_than_a_buffer() {
    let json = |end| {
        format!(
            r#"{{"next": {{"end": "{}"}}, "end": {end}}}"#,
            "é".repeat(100_000)
        )
    };
    recursive::Late::validate_reader(json("2").as_bytes()).unwrap();
    assert_eq!(refusal::<recursive::Late>(json("null")).pointer(), "/end");
}

#[test]
fn an_endless_source_is_left_at_its_first_fault() {
    let error = recursive::Nest::validate_reader(b"[1, true".chain(io::repeat(b' '))).unwrap_err();
    assert_eq!(error.pointer(), "/1");
    assert_eq!(
        recursive::Nest::validate_reader(io::repeat(b'['))
            .unwrap_err()
            .kind(),
        ErrorKind::Limit
    );
}
