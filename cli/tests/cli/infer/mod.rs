//! `json-shadow infer`, through the command line.

mod acceptance;
mod input;
mod open;
mod unions;
mod wording;

use crate::support::Folder;

const LANGUAGES: [&str; 3] = ["concepts", "json-type", "rules"];

/// The definition of samples that stand one to a line.
#[track_caller]
fn infer(language: &str, samples: &str) -> String {
    infer_with("", language, samples)
}

#[track_caller]
fn infer_with(flags: &str, language: &str, samples: &str) -> String {
    let command = format!("infer --language {language} --lines - {flags}");
    let run = Folder::empty().pipe(samples, command.trim_end());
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

/// Infers a definition in each of `languages`, and checks its verdict on other documents.
#[track_caller]
fn assert_verdicts(flags: &str, languages: &[&str], samples: &str, verdicts: &[(&str, bool)]) {
    for language in languages {
        let definition = infer_with(flags, language, samples);
        for &(document, is_valid) in verdicts {
            let verdict = accepts(language, &definition, document);
            assert_eq!(verdict, is_valid, "{document}\n{definition}");
        }
    }
}
