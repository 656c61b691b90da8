//! The options of the macros, and the places where they may stand.

use json_shadow::Shadow;

use crate::definitions::drawing;
use crate::support::read;

#[test]
fn root_makes_document_a_name_for_a_type() {
    mod tcp {
        json_shadow::include_rules!("tests/definitions/health.rules.json", root = "tcp");
    }
    let tcp: tcp::Tcp = read::<tcp::Document>(r#"{"kind": "tcp", "host": "a", "port": 1}"#);
    assert_eq!(*tcp.port, 1);
    assert!(!tcp::Document::is_valid(r#"{"kind": "other"}"#));
    let drawing: drawing::Drawing = read::<drawing::Document>(r#"{"id": 1}"#);
    assert_eq!(drawing.id, 1.into());
}

#[test]
fn derive_adds_traits_and_may_repeat_ours() {
    mod chain {
        json_shadow::include_concepts!(
            "tests/definitions/chain.concepts.json",
            derive(Hash, PartialOrd, Ord, Default),
        );
    }
    let mut chains: [chain::Document; 2] = [r#"{"first": {"value": 1}}"#, "{}"].map(read);
    chains.sort();
    assert_eq!(
        (&chains[0], chains[1].value),
        (&chain::Document::default(), Some(1))
    );
}

#[test]
fn rename_lets_two_definitions_share_a_module() {
    mod both {
        json_shadow::include_concepts!(
            "tests/definitions/queues.concepts.json",
            rename(Document = Queues, Header = Option)
        );
        json_shadow::include_concepts!(
            "tests/definitions/chain.concepts.json",
            rename(Document = Chain)
        );
    }
    let header: both::Option = read::<both::Queues>(r#"{"a": {"b": 1}}"#)
        .queue
        .remove(0)
        .header
        .remove(0);
    assert_eq!(
        (header.name.as_str(), read::<both::Chain>("{}").value),
        ("b", None)
    );
}

#[test]
fn crate_names_a_reexport() {
    mod facade {
        pub use json_shadow as inner;

        pub mod absolute {
            json_shadow::include_rules!(
                "tests/definitions/lines.rules.json",
                crate = crate::options::reexport
            );
        }

        pub mod relative {
            json_shadow::include_concepts!(
                "tests/definitions/queues.concepts.json",
                crate = super::inner
            );
        }
    }
    assert_eq!(read::<facade::absolute::Hex>(r#""ff""#).as_str(), "ff");
    assert_eq!(
        read::<facade::relative::Document>(r#"{"a": null}"#).queue[0].name,
        "a"
    );
}

use json_shadow as reexport;

#[test]
fn a_macro_may_stand_in_a_function() {
    json_shadow::include_concepts!("tests/definitions/queues.concepts.json");
    let queue: Queue = read::<Document>(r#"{"a": null}"#).queue.remove(0);
    assert_eq!(queue.name, "a");
}

#[test]
fn the_names_of_the_user_do_not_reach_generated_code() {
    #[allow(dead_code, non_camel_case_types, non_upper_case_globals)]
    mod hostile {
        struct Option;
        struct Result;
        struct Some;
        struct None;
        struct Ok;
        struct Err;
        struct String;
        struct Vec;
        struct Box;
        struct i64;
        trait Clone {}
        const at: () = ();
        mod core {}
        mod std {}
        mod serde {}
        mod json_shadow {}

        ::json_shadow::include_concepts!("tests/definitions/shop.concepts.json");
    }
    assert_eq!(
        read::<hostile::Document>(r#"{"version": 2, "title": "a", "floor": 1}"#).floor,
        Some(1)
    );
}

#[test]
fn crate_may_start_with_the_crate_of_a_wrapping_macro() {
    macro_rules! include_wrapped {
        ($file:literal) => {
            json_shadow::include_concepts!($file, crate = $crate::options::reexport);
        };
    }
    include_wrapped!("tests/definitions/queues.concepts.json");
    assert_eq!(read::<Document>(r#"{"a": null}"#).queue[0].name, "a");
}
