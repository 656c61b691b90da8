//! No type is so wide that a document can overflow the stack of a new thread.
//!
//! Frames differ between debug and release builds, so CI runs this in both.

use std::fmt::Debug;
use std::hash::{BuildHasher, Hash, RandomState};
use std::thread;

use json_shadow::{ErrorKind, Shadow};

mod dicts {
    json_shadow::include_json_type!("tests/stack/wide.type.json");
}

mod blocks {
    json_shadow::include_concepts!("tests/stack/wide.concepts.json");
}

fn on_stack(mebibytes: usize, work: impl FnOnce() + Send) {
    let builder = thread::Builder::new().stack_size(mebibytes << 20);
    thread::scope(|scope| builder.spawn_scoped(scope, work).unwrap().join().unwrap());
}

fn nested(open: &str, innermost: &str, close: &str, times: usize) -> String {
    [&open.repeat(times), innermost, &close.repeat(times)].concat()
}

fn objects(times: usize) -> String {
    nested(r#"{"next":"#, "{}", "}", times)
}

/// Reads `json` and does all that can be done with its value. Returns `false` for a limit error.
fn survives<T: Shadow + Clone + PartialEq + Hash + Debug>(json: &str) -> bool {
    assert!(T::is_valid(json));
    T::validate_reader(json.as_bytes()).unwrap();
    let shadow = match T::parse(json) {
        Ok(shadow) => Box::new(shadow),
        Err(error) => {
            assert_eq!(error.kind(), ErrorKind::Limit, "{error}");
            assert!(error.message().contains("stack limit"), "{error}");
            return false;
        }
    };
    let copy = shadow.clone();
    assert!(copy == shadow);
    let hasher = RandomState::new();
    assert_eq!(hasher.hash_one(&copy), hasher.hash_one(&shadow));
    assert!(format!("{shadow:?}").len() > json.len());
    assert!(
        serde_json::to_string(&shadow)
            .unwrap()
            .starts_with(['{', '['])
    );
    assert!(T::is_valid(shadow.to_document().unwrap()));
    assert_eq!(shadow.rewrite(json).unwrap(), json);
    true
}

/// Finds the deepest `document` that is read, up to `most`, and tries every other on the way.
fn deepest<T>(most: usize, document: impl Fn(usize) -> String + Sync) -> usize
where
    T: Shadow + Clone + PartialEq + Hash + Debug,
{
    let mut deepest = 0;
    on_stack(2, || {
        survives::<T>(&document(most));
        let depths = Vec::from_iter(1..=most);
        deepest = depths.partition_point(|&depth| survives::<T>(&document(depth)));
    });
    deepest
}

#[test]
fn a_struct_of_600_strings_is_read_or_refused() {
    let depth = deepest::<dicts::Wide>(250, objects);
    assert!((10..250).contains(&depth), "{depth}");
}

#[test]
fn so_is_one_that_nests_in_arrays() {
    let depth = deepest::<dicts::Wide>(125, |times| nested(r#"{"list":["#, "{}", "]}", times));
    assert!(depth >= 10, "{depth}");
}

#[test]
fn so_is_a_concept_of_600_strings() {
    let depth = deepest::<blocks::Document>(250, objects);
    assert!(depth >= 10, "{depth}");
}

#[test]
fn so_is_an_enum_that_is_wide_by_another_variant() {
    let depth = deepest::<dicts::Link>(250, |times| nested(r#"{"link":"#, "{}", "}", times));
    assert!(depth >= 5, "{depth}");
}

#[test]
fn so_is_a_tuple_that_is_wide_by_an_item() {
    let depth = deepest::<dicts::Pair>(250, |times| nested("[{},", "null", "]", times));
    assert!(depth >= 5, "{depth}");
}

#[test]
fn a_higher_nesting_limit_allows_more_stack() {
    on_stack(64, || {
        let matcher = dicts::Wide::with_max_depth(8000);
        assert!(matcher.parse(objects(250)).is_ok());
    });
}
