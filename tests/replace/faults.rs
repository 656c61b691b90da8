//! Bad uses of `replace` and `rename`.

use json_shadow_codegen::Generator;

fn hosts() -> Generator {
    Generator::new("tests/replace/definitions/host.rules.json").root("host")
}

fn fleet() -> Generator {
    Generator::new("tests/replace/definitions/fleet.concepts.json")
}

#[track_caller]
fn assert_refused(generator: Generator, expected: &str) {
    let error = generator.generate().unwrap_err().to_string();
    assert!(error.contains(expected), "{error}");
}

#[test]
fn a_bad_replacement_is_named() {
    assert_refused(hosts().replace("Host", "A"), "'Host': it is the root");
    assert_refused(hosts().replace("Document", "A"), "it is the root");
    assert_refused(hosts().replace("Adress", "A"), "did you mean 'Address'?");
    assert_refused(fleet().replace("Adress", "A"), "did you mean 'Address'?");
    assert_refused(
        hosts().replace("Id", "A").replace("Id", "A"),
        "replaced twice",
    );
    assert_refused(hosts().replace("Id", "a b"), "is not a Rust path");
    assert_refused(
        hosts().rename("Id", "Key").replace("Key", "A"),
        "no such type",
    );
}

#[test]
fn a_bad_rename_is_named() {
    assert_refused(hosts().rename("Hots.id", "a"), "did you mean 'Host'?");
    assert_refused(
        hosts().rename("Host.gatewy", "a"),
        "did you mean 'gateway'?",
    );
    assert_refused(hosts().rename("Type.Mail", "A"), "no such variant");
    assert_refused(hosts().rename("Id.inner", "a"), "no such field or variant");
    assert_refused(
        hosts().rename("Host.id", "type"),
        "'type' is not a Rust name",
    );
    assert_refused(
        hosts().rename("Host.id", "r#note"),
        "two fields of 'Host' are called",
    );
    assert_refused(
        hosts().rename("Type.Db", "Web"),
        "two variants of 'Type' are called 'Web'",
    );
    assert_refused(
        hosts().rename("Host.type", "a").rename("Host.r#type", "b"),
        "renamed twice",
    );
    assert_refused(
        hosts().replace("Id", "A").rename("Id", "Key"),
        "'Id' is replaced",
    );
    assert_refused(fleet().rename("Address", "Ip"), "no Rust type");
}

#[test]
fn the_name_of_a_replaced_type_is_free() {
    let generator = hosts().replace("Limits", "A").rename("Id", "Limits");
    assert!(
        generator
            .generate()
            .unwrap()
            .contains("pub struct Limits(String)")
    );
}
