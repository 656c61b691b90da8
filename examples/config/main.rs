//! Loads, edits and saves a configuration, through a definition in type rules.
//!
//! `cargo run --example config [FILE]` edits FILE in place. Without one, it prints the edited
//! sample.

use std::error::Error;
use std::path::Path;
use std::{env, fs};

use json_shadow::Shadow;

mod config {
    json_shadow::include_rules!("examples/config/backup.rules.json", root = "backup");
}

use config::{AnyDestination, Backup, Compression, Folder};

const SAMPLE: &str = include_str!("backup.json");

fn main() -> Result<(), Box<dyn Error>> {
    match env::args_os().nth(1) {
        Some(file) => edit_file(file.as_ref())?,
        None => println!("{}", edited(SAMPLE.as_bytes())?.trim_end()),
    }
    Ok(())
}

fn edit_file(file: &Path) -> Result<(), Box<dyn Error>> {
    let original = fs::read(file)?;
    fs::write(file, edited(&original)?)?;
    Ok(())
}

fn edited(json: &[u8]) -> Result<String, json_shadow::Error> {
    // Whatever the file leaves out gets its default.
    let mut backup = Backup::parse(json)?;

    backup.compression = Compression::Zstd;
    // A `Folder` cannot hold a relative path, so making one can fail.
    let source = Folder::try_from("/srv")?;
    if !backup.sources.contains(&source) {
        backup.sources.push(source);
    }
    // Each destination has been deduced to be one of the types derived from `destination`.
    for destination in &mut backup.destinations {
        if let AnyDestination::Sftp(sftp) = destination {
            sftp.keep_days = sftp.keep_days.max(90);
        }
    }

    // Only the edited values change in the text. The result is checked, so an invalid file is never
    // saved.
    backup.rewrite(json)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_saved_file_has_the_edits_and_nothing_else() {
        let file = env::temp_dir().join(format!("json-shadow-backup-{}.json", std::process::id()));
        fs::write(&file, SAMPLE).unwrap();
        edit_file(&file).unwrap();
        let saved = fs::read_to_string(&file).unwrap();
        fs::remove_file(file).unwrap();

        let expected = SAMPLE
            .replace(
                r#""/etc"],"#,
                "\"/etc\", \"/srv\"],\n  \"compression\": \"zstd\",",
            )
            .replace(r#""kind": "sftp","#, r#""kind": "sftp", "keep_days": 90,"#);
        assert_eq!(saved, expected);
    }

    #[test]
    fn an_edit_that_breaks_a_rule_is_not_saved() {
        let mut backup = Backup::parse(SAMPLE).unwrap();
        backup.sources.clear();
        assert_eq!(backup.rewrite(SAMPLE).unwrap_err().pointer(), "/sources");
    }
}
