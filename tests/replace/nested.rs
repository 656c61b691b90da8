//! A type from a second definition, in each language.

use json_shadow::Shadow;

use crate::support::{ID, read, refusal};

mod queues {
    json_shadow::include_concepts!("docs/samples/queues.concepts.json");
}

mod hosts {
    json_shadow::include_rules!("tests/replace/definitions/host.rules.json", root = "host");
}

mod routes {
    json_shadow::include_json_type!("tests/replace/definitions/route.type.json");
}

/// Defines a module whose `Envelope` has a body of the given type.
macro_rules! envelope {
    ($module:ident, $body:ty) => {
        mod $module {
            json_shadow::include_rules!(
                "tests/replace/definitions/envelope.rules.json",
                replace(Body = $body)
            );
        }
    };
}
pub(crate) use envelope;

envelope!(of_queues, super::queues::Document);
envelope!(of_hosts, Vec<super::hosts::Host>);
envelope!(of_links, super::routes::Link);

#[test]
fn a_root_of_concepts_is_read_and_written_as_a_document() {
    let json = r#"{"body": {"orders": {"retries": 3, "topics": "a"}, "audit": {}}}"#;
    let mut envelope: of_queues::Envelope = read(json);
    assert_eq!(envelope.body.queue[0].name, "orders");

    envelope.body.queue[0].retries = Some(4);
    assert_eq!(envelope.rewrite(json).unwrap(), json.replace('3', "4"));
}

#[test]
fn a_type_of_the_rules_enforces_its_own_definition() {
    let json = format!(r#"{{"body": [{{"id": "{ID}"}}]}}"#);
    assert_eq!(read::<of_hosts::Envelope>(&json).body[0].id.as_str(), ID);

    let error = refusal::<of_hosts::Envelope>(r#"{"body": [{"id": 7}]}"#);
    assert_eq!(error.pointer(), "/body");
    assert!(error.message().starts_with("at /id: expected"), "{error}");
    refusal::<of_hosts::Envelope>(&json.replace("}]", r#", "limits": {"load": "1"}}]"#));
}

#[test]
fn an_ordered_object_of_json_type_sees_the_order_of_the_document() {
    let envelope: of_links::Envelope = read(r#"{"body": {"to": "a", "next": null}}"#);
    assert_eq!(envelope.body.to.as_str(), "a");
    refusal::<of_links::Envelope>(r#"{"body": {"next": null, "to": "a"}}"#);
}

mod shared_record {
    json_shadow::include_concepts!(
        "docs/samples/queues.concepts.json",
        replace(Queue = super::queues::Queue)
    );
}

#[test]
fn two_definitions_of_concepts_can_share_a_record() {
    let json = r#"{"orders": {"retries": 3}}"#;
    let ours: shared_record::Document = read(json);
    assert_eq!(ours.queue, queues::Document::parse(json).unwrap().queue);
}
