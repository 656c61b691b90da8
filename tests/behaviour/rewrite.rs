//! `rewrite`: the original, with the least change that makes it cast the edited shadow.

use std::fmt::Debug;

use json_shadow::{ErrorKind, Shadow, Value};
use serde_json::json;

use crate::definitions::{drawing, queues, recursive};
use crate::encodings::utf_16;

mod package {
    json_shadow::include_concepts!("tests/definitions/package.concepts.json");
}

mod settings {
    json_shadow::include_concepts!("tests/definitions/settings.concepts.json");
}

mod jobs {
    json_shadow::include_rules!("tests/definitions/jobs.rules.json", root = "plan");
}

use jobs::{AnyJob, Plan};
use package::{Dependency, Document as Package};

/// The result of an edit, which must cast the edited shadow. With no edit it must be the original.
#[track_caller]
fn edited<T: Shadow + PartialEq + Debug>(original: &str, edit: impl FnOnce(&mut T)) -> String {
    let mut shadow = T::parse(original).unwrap();
    assert_eq!(shadow.rewrite(original).unwrap(), original);
    edit(&mut shadow);
    let result = shadow.rewrite(original).unwrap();
    assert_eq!(T::parse(&result).unwrap(), shadow, "{result}");
    result
}

/// The same for a document of any JSON.
#[track_caller]
fn edited_value(original: &str, edit: impl FnOnce(&mut Value)) -> String {
    edited(original, |anything: &mut recursive::Anything| {
        edit(&mut anything.0)
    })
}

fn items(value: &mut Value) -> &mut Vec<Value> {
    value.as_array_mut().unwrap()
}

fn dependency(name: &str, range: &str) -> Dependency {
    Dependency {
        name: name.into(),
        range: range.into(),
    }
}

#[test]
fn all_that_the_types_do_not_hold_stays() {
    let original = r#"{"@concepts": "p.json", "exports": {"node": "n", "default": "d"}, "private": true, "files": [],
        "proxy": null, "size": 1.50e0, "grid": 7, "engines": null, "\u006eame" : "\u0061", "version": "1.0.0",
        "dependencies": {"x:dependency": "1", "x": "2"}} "#;
    let result = edited(original, |package: &mut Package| {
        package.version = Some("2.0.0".into())
    });
    assert_eq!(result, original.replace("1.0.0", "2.0.0"));
}

#[test]
fn a_byte_order_mark_and_line_ends_stay() {
    let original = "\u{feff}{\r\n\t\"name\": \"a\"\r\n}\r\n";
    let result = edited(original, |package: &mut Package| {
        package.files.push("b".into())
    });
    assert_eq!(
        result,
        "\u{feff}{\r\n\t\"name\": \"a\",\r\n\t\"files\": [\r\n\t\t\"b\"\r\n\t]\r\n}\r\n"
    );

    let wide = utf_16(original, u16::to_le_bytes);
    assert_eq!(
        Package::parse(&wide).unwrap().rewrite(&wide).unwrap(),
        original
    );
}

#[test]
fn a_new_member_goes_after_its_neighbour_and_is_laid_out_like_it() {
    let add = |original| {
        edited(original, |package: &mut Package| {
            package.version = Some("1".into())
        })
    };
    assert_eq!(add(r#"{"name":"a"}"#), r#"{"name":"a","version":"1"}"#);
    assert_eq!(
        add(r#"{ "size" : 1 , "name" : "a" }"#),
        r#"{ "size" : 1 , "name" : "a" , "version" : "1" }"#
    );
    assert_eq!(
        add("{\n    \"name\": \"a\",\n\n    \"size\": 1\n}"),
        "{\n    \"name\": \"a\",\n    \"version\": \"1\",\n\n    \"size\": 1\n}"
    );
}

#[test]
fn a_new_item_is_laid_out_like_its_neighbour() {
    let push = |original| edited_value(original, |value| items(value).push(json!({"a": [2, 3]})));
    assert_eq!(
        push("[\n  {\"a\": [1]}\n]"),
        "[\n  {\"a\": [1]},\n  {\"a\": [2, 3]}\n]"
    );
    assert_eq!(
        push("[{\n\t\"a\": [ 0, 1 ]\n}]"),
        "[{\n\t\"a\": [ 0, 1 ]\n}, {\n\t\"a\": [ 2, 3 ]\n}]"
    );
    assert_eq!(push("[0,1]"), r#"[0,1,{"a":[2,3]}]"#);
    assert_eq!(
        push("[\n 0\n]"),
        "[\n 0,\n {\n  \"a\": [\n   2,\n   3\n  ]\n }\n]"
    );
}

#[test]
fn a_removed_member_takes_its_comma_and_line_along() {
    let original = "{\n  \"a\": 1,\n\n  \"b\": 2,\n  \"c\": 3,\n  \"d\": 4\n}";
    let remove = |key: &str| {
        edited_value(original, |value| {
            _ = value.as_object_mut().unwrap().remove(key)
        })
    };
    assert_eq!(remove("a"), "{\n  \"b\": 2,\n  \"c\": 3,\n  \"d\": 4\n}");
    assert_eq!(remove("b"), "{\n  \"a\": 1,\n\n  \"c\": 3,\n  \"d\": 4\n}");
    assert_eq!(remove("d"), "{\n  \"a\": 1,\n\n  \"b\": 2,\n  \"c\": 3\n}");
    assert_eq!(
        edited_value("[\n  1\n]", |value| items(value).clear()),
        "[]"
    );
}

#[test]
fn an_edit_goes_to_the_last_of_a_repeated_key_and_a_removal_to_all() {
    let original = r#"{"a": 1, "b": 2, "a": 3}"#;
    assert_eq!(
        edited_value(original, |value| value["a"] = json!(4)),
        r#"{"a": 1, "b": 2, "a": 4}"#
    );
    assert_eq!(
        edited_value(original, |value| _ =
            value.as_object_mut().unwrap().remove("a")),
        r#"{"b": 2}"#
    );

    let result = edited(
        r#"{"via": "\u0061", "via": 1}"#,
        |detour: &mut drawing::Detour| detour.via_2 = 2.into(),
    );
    assert_eq!(result, r#"{"via": "\u0061", "via": 2}"#);
}

#[test]
fn a_value_keeps_its_text_when_it_moves() {
    let original = r#"[{"z": 1.0, "a": 2}, {"y": 3, "b": 4}]"#;
    assert_eq!(
        edited_value(original, |value| items(value).reverse()),
        r#"[{"y": 3, "b": 4}, {"z": 1.0, "a": 2}]"#
    );

    let result = edited_value(r#"{"a": {"node": 1, "default": 2}}"#, |value| {
        *value = json!({"b": value["a"]})
    });
    assert_eq!(result, r#"{"b": {"node": 1, "default": 2}}"#);
}

#[test]
fn an_edited_item_is_known_again_when_one_before_it_goes() {
    let original =
        r#"{"name": "a", "people": [{"id": 1, "owner": true}, {"role": "x", "id": 2}, {"id": 3}]}"#;
    let result = edited(original, |package: &mut Package| {
        package.people.remove(0);
        package
            .people
            .iter_mut()
            .for_each(|person| person.role = Some("y".into()));
    });
    assert_eq!(
        result,
        r#"{"name": "a", "people": [{"role": "y", "id": 2}, {"id": 3, "role": "y"}]}"#
    );
}

#[test]
fn an_array_that_is_written_short_stays_so_while_it_can() {
    let edit = |members: &str, edit: fn(&mut Package)| {
        let result = edited(&format!(r#"{{"name": "a", {members}}}"#), edit);
        result.replace(r#""name": "a", "#, "")
    };
    assert_eq!(
        edit(r#""files": "a""#, |it| it.files[0] = "b".into()),
        r#"{"files": "b"}"#
    );
    assert_eq!(
        edit(r#""files": "\u0061""#, |it| it.files.push("b".into())),
        r#"{"files": ["\u0061", "b"]}"#
    );
    assert_eq!(
        edit(r#""grid": [1, 2]"#, |it| it.grid[0].push(3)),
        r#"{"grid": [1, 2, 3]}"#
    );
    assert_eq!(
        edit(r#""grid": [1, 2]"#, |it| it.grid.push(vec![3])),
        r#"{"grid": [[1, 2], [3]]}"#
    );
    assert_eq!(
        edit(r#""grid": [[1], 2]"#, |it| it.grid[1][0] = 3),
        r#"{"grid": [[1], 3]}"#
    );
    assert_eq!(
        edit(r#""grid": [[1], 2, 3]"#, |it| _ = it.grid.remove(0)),
        r#"{"grid": [[2], [3]]}"#
    );
}

#[test]
fn a_member_that_is_emptied_stays_unless_that_means_something_else() {
    let original = r#"{"name": "a", "files": ["b"], "engines": {"strict": true, "node": "20"}, "author": {"email": "c"}}"#;
    let result = edited(original, |package: &mut Package| {
        package.files.clear();
        package.node = None;
        package.author = None;
    });
    assert_eq!(
        result,
        r#"{"name": "a", "files": [], "engines": {"strict": true}}"#
    );
    assert_eq!(
        edited(r#"{"tags": ["a"]}"#, |plan: &mut Plan| plan.tags = None),
        "{}"
    );
}

#[test]
fn a_member_that_the_shadow_had_nothing_for_is_filled_where_it_stands() {
    let original = r#"{"engines": {"strict": true}, "proxy": null, "files": [], "name": "a"}"#;
    let result = edited(original, |package: &mut Package| {
        package.files.push("b".into());
        package.node = Some("20".into());
        package.proxy = Some("c".into());
    });
    assert_eq!(
        result,
        r#"{"engines": {"strict": true, "node": "20"}, "proxy": "c", "files": ["b"], "name": "a"}"#
    );
}

#[test]
fn instances_are_added_moved_and_renamed() {
    let around = |members: &str| format!(r#"{{"name": "a", "dependencies": {{{members}}}}}"#);
    let original = around(r#""x:dependency": "\u0031", "x": "2", "y": "3""#);
    let edit = |edit: fn(&mut Vec<Dependency>)| {
        edited(&original, |it: &mut Package| edit(&mut it.dependency))
    };
    assert_eq!(
        edit(|all| all[1].range = "4".into()),
        around(r#""x:dependency": "\u0031", "x": "4", "y": "3""#)
    );
    assert_eq!(
        edit(|all| all.rotate_right(1)),
        around(r#""y": "3", "x:dependency": "\u0031", "x": "2""#)
    );
    assert_eq!(
        edit(|all| all[2].name = "z".into()),
        around(r#""x:dependency": "\u0031", "x": "2", "z": "3""#)
    );
    assert_eq!(
        edit(|all| all.insert(0, dependency("y", "0"))),
        around(r#""y:dependency": "0", "x:dependency": "\u0031", "x": "2", "y": "3""#)
    );
}

#[test]
fn a_key_gets_a_tag_once_its_value_would_go_to_another_concept() {
    let result = edited(r#"{"size": "large"}"#, |it: &mut settings::Document| {
        it.setting[0].value = 1.into()
    });
    assert_eq!(result, r#"{"size:setting": 1}"#);
}

#[test]
fn a_default_is_written_only_once_it_is_edited() {
    let original = r#"{"jobs": [{"kind": "quick"}], "z": 1, "a": 2}"#;
    let result = edited(original, |plan: &mut Plan| {
        plan.jobs[0] = AnyJob::Quick(jobs::Quick { tries: 4 })
    });
    assert_eq!(
        result,
        r#"{"jobs": [{"kind": "quick", "tries": 4}], "z": 1, "a": 2}"#
    );
}

#[test]
fn a_default_is_written_when_another_alternative_needs_it() {
    let list = |jobs: &[&str]| format!(r#"{{"jobs": [{}]}}"#, jobs.join(", "));
    let result = edited(&list(&[r#"{"kind": "quick"}"#; 40]), |plan: &mut Plan| {
        plan.jobs[..20].fill(AnyJob::Slow(jobs::Slow { tries: 3 }));
        plan.jobs[20..39].fill(AnyJob::Exact(jobs::Exact { tries: 3 }));
    });
    let slow = [r#"{"kind": "slow", "tries": 3}"#; 20];
    let exact = [r#"{"kind": "exact", "tries": 3}"#; 19];
    assert_eq!(
        result,
        list(&[&slow[..], &exact, &[r#"{"kind": "quick"}"#]].concat())
    );
}

#[test]
fn an_invalid_original_gives_its_own_error() {
    let package = Package::parse(r#"{"name": "a"}"#).unwrap();
    let error = package.rewrite("{\n\"name\": 7}").unwrap_err();
    assert_eq!(
        error.to_string(),
        "line 2, column 9, at /name: expected a string, found 7"
    );
}

#[test]
fn an_edit_that_no_document_casts_is_an_error() {
    let original = r#"{"orders": null}"#;
    let mut document = queues::Document::parse(original).unwrap();
    document.queue.clear();
    let error = document.rewrite(original).unwrap_err();
    assert_eq!((error.kind(), error.line()), (ErrorKind::Mismatch, 0));
    assert_eq!(
        error.message(),
        "expected at least 1 instance of 'queue', found 0"
    );

    let mut colour = crate::definitions::health::Colour::parse("[0, 0, 0]").unwrap();
    colour[1] = f64::NAN;
    assert_eq!(colour.rewrite("[0, 0, 0]").unwrap_err().pointer(), "/1");
}

/// In quadratic time this would not end.
#[test]
fn an_item_goes_from_the_front_of_a_long_array() {
    let rows: Vec<_> = (0..30_000)
        .map(|id| format!(r#"{{"n": 0, "id": {id}}}"#))
        .collect();
    let result = edited_value(&format!("[{}]", rows.join(",\n")), |value| {
        items(value).remove(0);
        items(value).iter_mut().for_each(|row| row["n"] = json!(1));
    });
    assert!(result == format!("[{}]", rows[1..].join(",\n")).replace(r#""n": 0"#, r#""n": 1"#));
}

#[test]
fn a_value_at_the_nesting_limit_is_edited_on_a_small_stack() {
    let nested =
        |innermost: &str| format!("{}{innermost}{}", r#"{"a":["#.repeat(128), "]}".repeat(128));
    let edit = move || {
        let result = edited_value(&nested("1"), |value| {
            *value.pointer_mut(&"/a/0".repeat(128)).unwrap() = json!(2)
        });
        assert_eq!(result, nested("2"));
    };
    std::thread::Builder::new()
        .stack_size(2 << 20)
        .spawn(edit)
        .unwrap()
        .join()
        .unwrap();
}
