//! Files that an earlier release generated keep compiling, and do what today's code does.
//!
//! Each folder has the files of the release that it is named after, beside their definitions. They
//! are never edited.

use json_shadow::{Error, Shadow, Source};

/// Declares a module with the released code of a definition in `then`, today's in `now`, and a test
/// that compares them.
macro_rules! released {
    ($name:ident, $include:ident!($($arguments:tt)*), $code:literal, valid: $valid:expr, invalid: $invalid:expr) => {
        mod $name {
            use json_shadow::Shadow;

            mod then {
                include!($code);
            }

            mod now {
                json_shadow::$include!($($arguments)*);
            }

            #[test]
            fn valid_documents_are_read_and_written_alike() {
                for json in $valid {
                    let then = then::Document::parse(json).unwrap();
                    let now = now::Document::parse(json).unwrap();
                    assert!(then::Document::is_valid(json));
                    then::Document::validate_reader(json.as_bytes()).unwrap();
                    assert_eq!(then.to_document().unwrap(), now.to_document().unwrap());

                    let shadow = serde_json::to_string(&then).unwrap();
                    assert_eq!(shadow, serde_json::to_string(&now).unwrap());
                    assert_eq!(serde_json::from_str::<then::Document>(&shadow).unwrap(), then);
                }
            }

            #[test]
            fn invalid_documents_are_refused_at_the_same_place() {
                for json in $invalid {
                    let then = then::Document::parse(json).unwrap_err();
                    let now = now::Document::parse(json).unwrap_err();
                    assert_eq!((then.kind(), then.pointer()), (now.kind(), now.pointer()), "{json}");
                    assert_eq!(super::refusal::<then::Document, _>(json).pointer(), now.pointer(), "{json}");
                }
            }
        }
    };
}

fn refusal<T: Shadow<S>, S: Source>(json: &str) -> Error {
    assert!(!T::is_valid(json));
    T::validate_reader(json.as_bytes()).unwrap_err()
}

released!(
    queues,
    include_concepts!("tests/released/0.1.0/queues.concepts.json"),
    "0.1.0/queues.concepts.rs",
    valid: [r#"{"orders": {"retries": 3, "topics": "eu"}, "audit": null}"#],
    invalid: ["{}", r#"{"orders": {"topics": [7]}}"#, r#"{"a": null, "a": null}"#]
);

released!(
    reply,
    include_json_type!("tests/released/0.1.0/reply.type.json"),
    "0.1.0/reply.type.rs",
    valid: [r#"{"version": "2.0", "id": 1, "result": [null]}"#, r#"{"error": {"code": -1.5}, "id": "a"}"#],
    invalid: [r#"{"id": 1}"#, r#"{"id": 1, "error": {"code": 1, "more": 2}}"#, r#"{"id": null"#]
);

released!(
    server,
    include_rules!("tests/released/0.1.0/server.rules.json"),
    "0.1.0/server.rules.rs",
    valid: [r#"{"scheme": "http"}"#, r#"[{"port": 8080, "scheme": "http"}]"#, r#"{"scheme": "ftp"}"#],
    invalid: [r#"{"scheme": "http", "port": 0}"#, "[]"]
);

released!(
    blocks,
    include_concepts!("tests/released/0.1.0/blocks.concepts.json"),
    "0.1.0/blocks.concepts.rs",
    valid: [
        r#"{"grid": [1, 2], "rows": {"v": 2.0, "note": null}, "pair": {"to": "aa", "from": "bb"}}"#,
        r#"{"more": {"a": 1, "b": "one", "c": [2], "d:large": 1}}"#,
    ],
    invalid: [r#"{"pair": {"to": "ab"}}"#, r#"{"pair": {"to": "aa"}}"#, r#"{"more": {"A": 2}}"#]
);

released!(
    figures,
    include_json_type!("tests/released/0.1.0/figures.type.json"),
    "0.1.0/figures.type.rs",
    valid: [r#"[{"at": [1, 2.5], "kind": "dot"}, {"kind": 1, "at": [0, {"a": []}]}]"#],
    invalid: [r#"[{"kind": "dot", "at": [1]}]"#, r#"[{"kind": 2}]"#, "[7]"]
);

released!(
    open,
    include_rules!("tests/released/0.1.0/open.rules.json", borrow),
    "0.1.0/open.rules.rs",
    valid: [r#"{"name": "a\n", "point": [1, 2.5], "z": {"y": 1}}"#, r#"{"share": 1, "point": [0, 0], "name": ""}"#],
    invalid: [r#"{"name": "a", "point": [1, 2], "share": 2}"#, r#"{"z": 1, "z": 2}"#]
);
