//! The standard derives: which types get them, and what `Default` gives.

use std::cmp::Ordering;

use json_shadow::Shadow;
use serde_json::json;

use crate::support::read;

mod owned {
    json_shadow::include_rules!(
        "tests/definitions/defaults.rules.json",
        derive(Default, Ord)
    );
}

mod borrowed {
    json_shadow::include_rules!(
        "tests/definitions/defaults.rules.json",
        derive(Default),
        borrow
    );
}

/// Whether a type has a trait. An inherent constant wins over a trait's, but only if its bound
/// holds.
macro_rules! implements {
    ($type:ty: $bound:path) => {{
        #[allow(dead_code)]
        trait Otherwise {
            const HOLDS: bool = false;
        }
        struct Probe<T>(std::marker::PhantomData<T>);
        impl<T> Otherwise for Probe<T> {}
        #[allow(dead_code)]
        impl<T: $bound> Probe<T> {
            const HOLDS: bool = true;
        }
        std::hint::black_box(<Probe<$type>>::HOLDS)
    }};
}

#[test]
fn default_gives_each_kind_of_field_its_declared_default() {
    let expected = json!({
        "level": "high", "port": 8080, "host": "local", "greeting": "a \"b\"\n", "ratio": 0.1,
        "levels": ["low", "high"], "size": [4, 3], "retry": {"times": 5, "jitter": true},
        "sink": {"kind": "file", "path": "log"}, "extra": {"a": [1, null]}, "nothing": null,
    });
    assert_eq!(
        serde_json::to_value(owned::Settings::default()).unwrap(),
        expected
    );
    assert_eq!(owned::Settings::default(), read("{}"));
    assert_eq!(
        borrowed::Settings::default(),
        borrowed::Settings::parse("{}").unwrap()
    );
}

#[test]
fn a_type_that_holds_declared_defaults_has_them_too() {
    let service = owned::Service::default();
    assert_eq!(
        service.retry,
        owned::Retry {
            times: 3,
            jitter: true
        }
    );
    assert_eq!(service.settings, read("{}"));
    assert_eq!(borrowed::Service::default().settings.host.as_str(), "local");
}

#[test]
fn a_required_field_is_empty_even_if_that_is_not_valid() {
    let service = owned::Service::default();
    assert_eq!(service.name, "");
    assert_eq!(service.to_document().unwrap_err().pointer(), "/name");
}

#[test]
fn default_goes_through_a_box_if_it_comes_to_an_end() {
    assert_eq!(
        *owned::Edge::default().to,
        owned::Node {
            weight: 1,
            edge: None
        }
    );
    assert_eq!(*owned::Branch::default().rest, owned::Tree { branch: None });
    assert!(!implements!(owned::Endless: Default));
}

#[test]
fn a_required_checked_type_leaves_its_holder_without_default() {
    assert!(!implements!(owned::Listener: Default));
    assert!(!implements!(owned::Level: Default));
}

#[test]
fn ord_brings_partial_ord_and_goes_to_the_types_that_can_have_it() {
    assert_eq!(owned::Level::Low.cmp(&owned::Level::High), Ordering::Less);
    assert!(
        read::<owned::Node>(r#"{"edge": {"to": {}}}"#) < read(r#"{"edge": {"to": {"weight": 2}}}"#)
    );
    // `Settings` holds a `Value`, and `Service` holds `Settings`.
    assert!(!implements!(owned::Settings: PartialOrd));
    assert!(!implements!(owned::Service: PartialOrd));
}

#[test]
fn a_float_has_a_partial_order_only() {
    mod floats {
        json_shadow::include_rules!("tests/definitions/floats.rules.json", derive(Ord));
    }
    assert!(
        read::<floats::Route>(r#"{"stops": [{"x": 0.5}]}"#) < read(r#"{"stops": [{"x": 1.5}]}"#)
    );
    assert!(!implements!(floats::Route: Ord));
}

#[test]
fn a_number_or_a_scalar_has_no_order() {
    mod drawing {
        json_shadow::include_json_type!(
            "tests/definitions/drawing.type.json",
            root = "drawing",
            derive(PartialOrd)
        );
    }
    mod queues {
        json_shadow::include_concepts!("tests/definitions/queues.concepts.json", derive(Ord));
    }
    assert!(drawing::Line::Solid < drawing::Line::Dashed);
    assert!(!implements!(drawing::Line: Ord));
    assert!(!implements!(drawing::Point: PartialOrd));
    assert!(!implements!(queues::Header: PartialOrd));
}

#[test]
fn a_derive_may_have_a_path_and_be_given_twice() {
    mod chain {
        json_shadow::include_concepts!(
            "tests/definitions/chain.concepts.json",
            derive(
                std::cmp::Ord,
                Ord,
                ::core::cmp::PartialOrd,
                Default,
                std::default::Default,
                std::hash::Hash
            )
        );
    }
    let chain: chain::Document = read(r#"{"first": {"value": 1}}"#);
    assert_eq!(chain::Document::default().cmp(&chain), Ordering::Less);
}
