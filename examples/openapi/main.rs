//! Lists the operations of an OpenAPI 3.0 or 3.1 file, through a definition in JSON Concepts.
//!
//! `cargo run --example openapi [FILE]`
//!
//! The definition spells out what this program reads. The concept `$other*` takes the other keys,
//! as plain JSON.

use std::error::Error;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs};

use json_shadow::Shadow;

mod openapi {
    json_shadow::include_concepts!(
        "examples/openapi/openapi.concepts.json",
        rename(Document = Api)
    );
}

use openapi::{Api, Operation, Parameter};

const SAMPLE: &str = concat!(
    env!("CARGO_MANIFEST_DIR"),
    "/examples/openapi/library.openapi.json"
);

fn main() -> ExitCode {
    let file = env::args_os()
        .nth(1)
        .map_or_else(|| SAMPLE.into(), PathBuf::from);
    match list(&file, &mut io::stdout().lock()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{}: {error}", file.display());
            ExitCode::FAILURE
        }
    }
}

fn list(file: &Path, out: &mut impl Write) -> Result<(), Box<dyn Error>> {
    let api = Api::parse(fs::read(file)?)?;

    let info = &api.info;
    writeln!(
        out,
        "{} {} (OpenAPI {})",
        info.title, info.version, api.openapi
    )?;
    for path in &api.path {
        for operation in &path.operation {
            let signature = signature(operation, &path.parameters);
            writeln!(out, "{:>7} {:<16} {signature}", operation.name, path.name)?;
        }
    }
    Ok(())
}

/// An operation written like a function, such as `getBook(isbn) -> 200 | 404`.
fn signature(operation: &Operation, path_parameters: &[Parameter]) -> String {
    let id = operation.operation_id.as_deref().unwrap_or("_");
    let parameters = path_parameters.iter().chain(&operation.parameters);
    let labels: Vec<&str> = parameters.map(label).collect();
    let responses = operation.response.iter();
    let statuses: Vec<&str> = responses.map(|response| response.name.as_str()).collect();

    let mut signature = format!("{id}({}) -> {}", labels.join(", "), statuses.join(" | "));
    if operation.deprecated == Some(true) {
        signature += " (deprecated)";
    }
    signature
}

/// A parameter's name, or else the last segment of its reference.
fn label(parameter: &Parameter) -> &str {
    let referred = || parameter.reference.as_deref()?.rsplit('/').next();
    parameter.name.as_deref().or_else(referred).unwrap_or("_")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_operation_of_the_sample_is_listed() {
        let mut out = Vec::new();
        list(SAMPLE.as_ref(), &mut out).unwrap();
        assert_eq!(
            String::from_utf8(out).unwrap().lines().collect::<Vec<_>>(),
            [
                "Lending library 2.4.0 (OpenAPI 3.1.0)",
                "    get /books           searchBooks(q, page) -> 200 | default",
                "    get /books/{isbn}    getBook(isbn) -> 200 | 404",
                "   post /loans           borrowBook(Idempotency-Key) -> 201 | 4XX",
                "    put /loans/{id}      renewLoan(id) -> 204 (deprecated)",
                " delete /loans/{id}      returnBook(id) -> 204",
            ]
        );
    }

    #[test]
    fn the_catch_all_concepts_hide_no_fault_in_what_is_read() {
        let faulty = fs::read_to_string(SAMPLE)
            .unwrap()
            .replace(r#""in": "header""#, r#""in": "body""#);
        assert_eq!(
            Api::parse(faulty).unwrap_err().pointer(),
            "/paths/~1loans/post/parameters/0/in"
        );
    }
}
