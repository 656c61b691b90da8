//! Finds the messages that a translation lacks, with types that `build.rs` has generated.
//!
//! `cargo run -p build-script-example`

use json_shadow::Shadow;

include!(concat!(env!("OUT_DIR"), "/messages.rs"));

const SAMPLE: &str = include_str!("../messages.json");

fn main() -> Result<(), json_shadow::Error> {
    for (locale, message) in untranslated(&Messages::parse(SAMPLE)?) {
        println!("{locale} lacks {message}");
    }
    Ok(())
}

/// The messages that the first locale has and another lacks, each as the names of that locale and
/// of the message.
fn untranslated<'m>(messages: &'m Messages<'_>) -> Vec<(&'m str, &'m str)> {
    // The definition says `$locale+`, so there is a first locale.
    let original = &messages.locale[0];
    let mut missing = Vec::new();
    for locale in &messages.locale {
        for wanted in &original.message {
            let is_translated = locale
                .message
                .iter()
                .any(|message| message.name == wanted.name);
            if !is_translated {
                missing.push((locale.name.as_str(), wanted.name.as_ref()));
            }
        }
    }
    missing
}

#[test]
fn the_messages_that_a_locale_lacks_are_found() {
    let messages = Messages::parse(SAMPLE).unwrap();
    assert_eq!(
        untranslated(&messages),
        [("pt-BR", "save"), ("pt-BR", "quit")]
    );
}
