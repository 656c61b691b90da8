//! The options of `Generator`, and the doc comments in the code that it writes.

use json_shadow_codegen::{Generator, Language};

const SCHEMAS: &str = "tests/behaviour/schemas";

fn generator(file: &str) -> Generator {
    Generator::new(format!("{SCHEMAS}/{file}"))
}

fn server() -> Generator {
    generator("server.schema.json")
}

/// Asserts that the code has `part` only once `option` is set.
#[track_caller]
fn assert_adds(option: fn(Generator) -> Generator, part: &str) {
    assert!(!server().generate().unwrap().contains(part));
    let code = option(server()).generate().unwrap();
    assert!(code.contains(part), "{part:?} is not in:\n{code}");
}

#[test]
fn each_option_reaches_the_code() {
    assert_adds(|it| it.root("address"), "pub type Document = Address;");
    assert_adds(|it| it.root("#/$defs/unused"), "pub struct Unused");
    assert_adds(|it| it.formats(true), "require_formats!");
    assert_adds(|it| it.defaults(true), "pub port: u64");
    assert_adds(|it| it.assume_types(true), "pub struct Limits {");
    assert_adds(|it| it.borrow(true), "pub struct Server<'a>");
    assert_adds(|it| it.derive("Default"), "Default");
    assert_adds(|it| it.replace("Address", "net::Host"), "net::Host");
    assert_adds(|it| it.replace_format("uuid", "ids::Id"), "ids::Id");
}

#[test]
fn draft_and_map_decide_how_references_are_read() {
    let units = format!("{SCHEMAS}/units");
    let parcel = || generator("parcel.schema.json").map("https://example.com/units/", &units);
    let code = parcel().draft("4").generate().unwrap();
    assert!(code.contains("pub struct Weight") && code.contains("pub struct Count"));

    let error = parcel().generate().unwrap_err().to_string();
    assert!(error.contains("weight.json:1:"), "{error}");
    assert!(error.contains("only draft 4"), "{error}");
}

#[test]
fn a_file_without_a_mark_needs_its_language_or_draft() {
    let weight = || generator("units/weight.json");
    let error = weight().generate().unwrap_err().to_string();
    assert!(error.contains("cannot tell which language"), "{error}");
    weight().draft("4").generate().unwrap();

    let as_schema = weight().language(Language::JsonSchema).generate();
    assert!(as_schema.unwrap_err().to_string().contains("only draft 4"));
}

#[test]
fn a_format_that_no_string_has_cannot_be_replaced() {
    let error = server().replace_format("uid", "Id").generate().unwrap_err();
    assert!(error.to_string().contains("did you mean 'uuid'?"));
}

#[test]
fn a_description_makes_no_link_markup_or_doctest() {
    let code = server().generate().unwrap();
    assert!(code.contains(r"/// See \[host\], \<b> or */."));
    assert!(code.contains("/// panic!()"));
    assert!(!code.contains("```"));
    assert!(!code.contains("///     panic!()"));
}

#[test]
fn the_description_of_a_string_constant_documents_its_variant() {
    let code = generator("types.schema.json").root("level").generate();
    let code = code.unwrap();
    let lines: Vec<_> = code.lines().map(str::trim).collect();
    let variants = "/// Quiet.\n///\n/// `low`\nLow,\n/// `high`\nHigh,";
    assert!(lines.join("\n").contains(variants), "{code}");
}

#[test]
fn a_deprecated_member_says_so_and_causes_no_warning() {
    let code = server().generate().unwrap();
    assert!(code.contains("/// Deprecated."));
    assert!(!code.contains("#[deprecated"));
}
