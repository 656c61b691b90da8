use super::folder;

const OPENAPI: &str = "\
openapi: 3.1.0
components:
  schemas:
    Pet:
      type: object
      required: [id]
      properties:
        id: &id {type: integer, minimum: 1}
        owner: *id
        tag: {$ref: 'tag.json'}
";

#[test]
fn references_lead_between_yaml_and_json() {
    let folder = folder()
        .with("openapi.yaml", OPENAPI)
        .with("tag.json", r#"{"$ref": "label.yml"}"#)
        .with(
            "label.yml",
            "type: object\nproperties: {a: {enum: [on, off]}}",
        );
    let check = "check -d openapi.yaml --root Pet -";
    folder
        .pipe(r#"{"id": 1, "tag": {"a": "on"}}"#, check)
        .exits(0);
    folder
        .pipe(r#"{"id": 1, "owner": 0, "tag": {"a": true}}"#, check)
        .exits(1)
        .says(&["/owner", "/tag/a"]);
    let code = folder.run("generate openapi.yaml").exits(0).out;
    assert!(code.contains("pub struct Pet") && !code.contains("LabelYml"));
}

#[test]
fn the_version_of_openapi_may_be_a_number() {
    let yaml = "openapi: 3.0\ncomponents: {schemas: {A: {type: string, nullable: true}}}";
    let folder = folder().with("api.yml", yaml);
    folder.pipe("null", "check -d api.yml -").exits(0);
    folder.pipe("1", "check -d api.yml -").exits(1);
}

#[test]
fn the_suffix_before_that_of_yaml_names_the_language() {
    let folder = folder()
        .with("a.concepts.yml", "size: three")
        .with("a.schema.YAML", "type: string")
        .with("a.type.yaml", "string");
    folder
        .pipe(r#"{"size": "three"}"#, "check -d a.concepts.yml -")
        .exits(0);
    for definition in ["a.schema.YAML", "a.type.yaml"] {
        folder
            .pipe("\"a\"", &format!("check -d {definition} -"))
            .exits(0);
        folder
            .pipe("1", &format!("check -d {definition} -"))
            .exits(1);
    }
}

#[test]
fn a_fault_points_into_the_yaml() {
    for (yaml, message, position) in [
        ("# é\nproperties:\n  a: {type: strng}", "strng", "3:13"),
        ("type: string\ntype: number", "repeated", "2:1"),
        ("maximum: .inf", "cannot hold", "1:10"),
        ("type: [string", "not valid YAML", "1:7"),
        ("type: string\n---\ntype: number", "one document", "3:1"),
    ] {
        folder()
            .with("a.schema.yaml", yaml)
            .run("check -d a.schema.yaml")
            .exits(2)
            .says(&[message, &format!("a.schema.yaml:{position}\n")]);
    }
}

#[test]
fn a_fault_inside_a_string_is_marked_as_closely_as_its_spelling_allows() {
    for (expression, position) in [
        ("a | `é` | )", "3:17"),
        ("'`é` | )'", "3:14"),
        (r#""`\u00e9` | )""#, "3:7"),
        (">\n  `é`\n  | )", "4:3"),
    ] {
        let yaml = format!(
            "type: dict\nargs: [{{name: é, type: string}}, {{name: a, type: string}}]\nexpr: {expression}"
        );
        folder()
            .with("a.type.yaml", yaml)
            .run("check -d a.type.yaml")
            .exits(2)
            .says(&[&format!("a.type.yaml:{position}\n")]);
    }
}

#[test]
fn an_excerpt_hides_the_secrets_of_a_url() {
    let yaml = "{type: 7, $comment: https://me:hidden@example.com/a?hidden}";
    let run = folder()
        .with("a.schema.yaml", yaml)
        .run("check -d a.schema.yaml");
    let run = run.exits(2).says(&["https://***@example.com"]);
    assert!(!run.err.contains("hidden"), "{}", run.err);
}
