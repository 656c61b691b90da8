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

/// Each locale with each message that it lacks and the first locale has. `$locale+` says that there is a first.
fn untranslated<'m>(messages: &'m Messages<'_>) -> impl Iterator<Item = (&'m str, &'m str)> {
    messages.locale.iter().flat_map(|locale| {
        let is_lacking = |wanted: &&Message<'_>| {
            locale
                .message
                .iter()
                .all(|message| message.name != wanted.name)
        };
        messages.locale[0]
            .message
            .iter()
            .filter(is_lacking)
            .map(|message| (locale.name.as_str(), &*message.name))
    })
}

#[test]
fn the_messages_that_a_locale_lacks_are_found() {
    let messages = Messages::parse(SAMPLE).unwrap();
    assert_eq!(
        untranslated(&messages).collect::<Vec<_>>(),
        [("pt-BR", "save"), ("pt-BR", "quit")]
    );
}
