//! `rename` for fields and variants.

use crate::support::{ID, read};

mod hosts {
    json_shadow::include_rules!(
        "tests/replace/definitions/host.rules.json",
        root = "host",
        rename(Host = Machine, Host.r#type = kind, Type.Db = Database),
        rename(Document.id = note, Host.note = id),
    );
}

mod routes {
    json_shadow::include_json_type!(
        "tests/replace/definitions/route.type.json",
        rename(Target.Address = Numeric)
    );
}

mod queues {
    json_shadow::include_concepts!(
        "docs/samples/queues.concepts.json",
        rename(Document.queue = queues, Queue.name = r#type)
    );
}

#[test]
fn fields_and_variants_keep_their_keys_and_words() {
    let json = format!(r#"{{"id":"{ID}","type":"db","gateway":"g","note":"n"}}"#);
    let machine: hosts::Machine = read(&json);
    assert_eq!(machine.kind, Some(hosts::Type::Database));
    assert_eq!(machine.note.as_str(), ID);
    assert_eq!(machine.id.as_deref(), Some("n"));
    assert_eq!(serde_json::to_string(&machine).unwrap(), json);

    assert!(matches!(read(r#""a""#), routes::Target::Numeric(_)));
}

#[test]
fn the_shadow_keeps_its_keys() {
    let document: queues::Document = read(r#"{"orders": {}}"#);
    assert_eq!(document.queues[0].r#type, "orders");
    let shadow = serde_json::to_value(&document).unwrap();
    assert_eq!(shadow["queue"][0]["name"], "orders");
}
