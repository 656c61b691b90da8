//! `json-shadow infer`, through the command line.

mod acceptance;
mod input;
mod wording;

use crate::support::Folder;

const LANGUAGES: [&str; 3] = ["concepts", "json-type", "rules"];

/// The definition of samples that stand one to a line.
#[track_caller]
fn infer(language: &str, samples: &str) -> String {
    let run = Folder::empty().pipe(samples, &format!("infer --language {language} --lines -"));
    assert_eq!(
        run.status,
        Some(0),
        "{language}: {}\n{samples:.2000}",
        run.err
    );
    run.out
}

/// Whether the definition, which must give no warning, accepts every line.
#[track_caller]
fn accepts(language: &str, definition: &str, lines: &str) -> bool {
    let folder = Folder::empty().with("definition", definition);
    let run = folder.pipe(
        lines,
        &format!("check -d definition --language {language} --lines -"),
    );
    let context = format!("{}\n{definition:.2000}", run.err);
    assert!(matches!(run.status, Some(0 | 1)), "{context}");
    assert!(!run.err.contains("warning:"), "{context}");
    run.status == Some(0)
}
