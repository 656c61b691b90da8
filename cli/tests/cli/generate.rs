//! `generate`.

use std::fs::File;
use std::time::SystemTime;

use json_shadow_codegen::Generator;

use crate::support::{Folder, QUEUES};

const GENERATE: &str = "generate q.concepts.json -o q.rs";

#[test]
fn the_code_is_that_of_a_build_script_with_the_same_options() {
    let folder = Folder::new();
    let plain = Generator::new(folder.path("q.concepts.json"));
    folder
        .run("generate q.concepts.json")
        .exits(0)
        .prints(&plain.generate().unwrap())
        .says_nothing();
    folder
        .pipe(QUEUES, "generate -")
        .exits(0)
        .prints(&plain.generate().unwrap());

    let tuned = plain
        .derive("PartialOrd")
        .derive("Ord")
        .rename("Document", "Queues")
        .rename("Document.queue", "queues")
        .replace("Queue", "Pair<u8,u8>")
        .borrow(true)
        .crate_path("shade");
    let options = "--derive PartialOrd,Ord --rename Document=Queues,Document.queue=queues \
                   --replace Queue=Pair<u8,u8> --borrow --crate shade";
    folder
        .run(&format!("generate q.concepts.json {options}"))
        .exits(0)
        .prints(&tuned.generate().unwrap());
}

#[test]
fn check_tells_a_stale_file_and_writes_nothing() {
    let folder = Folder::new();
    let check = format!("{GENERATE} --check");
    folder.run(&check).exits(1).says(&["'q.rs' is stale"]);
    folder.run(GENERATE).exits(0).prints("");
    folder.run(&check).exits(0).says_nothing();

    let checked_out = folder.read("q.rs").replace('\n', "\r\n");
    folder.write("q.rs", &checked_out);
    folder.run(&check).exits(0);
    folder.write("q.concepts.json", r#"{"a": "$a"}"#);
    folder.run(&check).exits(1).says(&["'q.rs' is stale"]);
    assert_eq!(folder.read("q.rs"), checked_out);
}

#[test]
fn a_file_that_is_up_to_date_is_not_touched() {
    let folder = Folder::new();
    folder.run(GENERATE).exits(0);
    let path = folder.path("q.rs");
    let long_ago = SystemTime::UNIX_EPOCH;
    let file = File::options().write(true).open(&path).unwrap();
    file.set_modified(long_ago).unwrap();
    drop(file);

    folder.run(GENERATE).exits(0);
    assert_eq!(path.metadata().unwrap().modified().unwrap(), long_ago);
}

#[test]
fn a_bad_definition_or_option_leaves_the_old_file() {
    let folder = Folder::new()
        .with("q.rs", "old")
        .with("typo.concepts.json", r#"{"a": "$a:strng"}"#);
    folder.run("generate typo.concepts.json -o q.rs").exits(2);
    folder
        .run(&format!("{GENERATE} --rename Absent=Other"))
        .exits(2)
        .says(&["Absent"]);
    folder
        .run(&format!("{GENERATE} --rename Document"))
        .exits(2)
        .says(&["Document=Config"]);
    folder
        .run(&format!("{GENERATE} --replace Queue"))
        .exits(2)
        .says(&["Address=std::net::IpAddr"]);
    assert_eq!(folder.read("q.rs"), "old");
}

#[cfg(target_os = "linux")]
#[test]
fn a_write_that_fails_halfway_leaves_the_old_file_and_no_other() {
    let folder = Folder::empty()
        .with("q.concepts.json", QUEUES)
        .with("q.rs", "old");
    folder
        .shell(&format!("trap '' XFSZ; ulimit -f 1; \"$0\" {GENERATE}"))
        .exits(2)
        .says(&["cannot write 'q.rs'"]);
    assert_eq!(folder.read("q.rs"), "old");
    assert_eq!(folder.list("."), ["q.concepts.json", "q.rs"]);
}

#[test]
fn the_definition_is_never_overwritten() {
    let folder = Folder::new();
    folder
        .run("generate q.concepts.json -o ./q.concepts.json")
        .exits(2)
        .says(&["a file of the definition"]);
    assert_eq!(folder.read("q.concepts.json"), QUEUES);
}

#[test]
fn the_deepest_definition_is_formatted() {
    let deep = format!(r#"{{"a": {}"$x"{}}}"#, "[".repeat(255), "]".repeat(255));
    Folder::empty()
        .with("deep.concepts.json", &deep)
        .run("generate deep.concepts.json -o deep.rs")
        .exits(0);
}

#[test]
fn more_types_than_rustc_can_bear_are_refused_and_can_still_be_checked() {
    let types: Vec<_> = (0..10_001)
        .map(|number| format!(r#""t{number}": "string""#))
        .collect();
    let folder = Folder::empty().with("many.rules.json", format!("{{{}}}", types.join(",")));
    folder
        .run("generate many.rules.json")
        .exits(2)
        .says(&["limit of 10000 types"]);
    folder.run("check -d many.rules.json").exits(0);
}
