//! Each stage of the compiler uses only the stages and the crates that it may.
//!
//! The sources are read as tokens, so a path counts wherever it stands: in a `use`, in an
//! expression, or in the arguments of a macro.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};

/// Each stage, and what it may use besides itself and the [`HELPERS`]. The driver may use anything.
const STAGES: &[(&str, &[&str])] = &[
    ("diagnostic", &[]),
    ("source", &["diagnostic", IO]),
    ("pattern", &[]),
    ("model", &["pattern"]),
    ("front", &["diagnostic", "source", "pattern", "model"]),
    ("front::concepts", FOR_A_FRONT_END),
    ("front::json_schema", FOR_A_FRONT_END),
    ("front::json_type", FOR_A_FRONT_END),
    ("front::rules", FOR_A_FRONT_END),
    ("rust", &["diagnostic", "pattern", "model", TOKENS]),
    ("interpret", &["pattern", "model"]),
    ("export", &["pattern", "model"]),
];

const FOR_A_FRONT_END: &[&str] = &["diagnostic", "source", "pattern", "model", "front"];

/// The modules that every stage may use, and that use no stage.
const HELPERS: &[&str] = &["collect", "english", "json", "output", "sort", "trust"];

/// The modules of `front` that belong to no one front end.
const SHARED_BY_FRONT_ENDS: &[&str] = &["budget", "builder", "options", "values"];

const IO: &str = "I/O";
const TOKENS: &str = "a token crate";

/// The root of the crate re-exports the driver, and a glob of it brings in every stage.
const ROOT: &str = "the crate's root";

/// A glob of `front`, or its name alone, is a way to every front end.
const ALL_FRONT_ENDS: &str = "all front ends";

/// The text of each file, by the path of its module, such as `crate::front::rules`.
type Files = BTreeMap<String, String>;

/// The segments of a path.
type Segments = Vec<String>;

fn read_sources() -> Files {
    let mut files = Files::new();
    let src = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    read_folder(&src, "crate", &mut files);
    files.remove("crate::lib");
    files
}

fn read_folder(folder: &Path, module: &str, files: &mut Files) {
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let inner = match path.file_stem().unwrap().to_str().unwrap() {
            "mod" => module.to_owned(),
            name => format!("{module}::{name}"),
        };
        if path.is_dir() {
            read_folder(&path, &inner, files);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            files.insert(inner, fs::read_to_string(&path).unwrap());
        }
    }
}

/// Finds the paths in one module, and makes them absolute.
struct PathFinder<'a> {
    files: &'a Files,
    module: Segments,
    found: Vec<Segments>,
}

impl PathFinder<'_> {
    fn scan(&mut self, stream: TokenStream) {
        let tokens: Vec<TokenTree> = stream.into_iter().collect();
        let mut rest = &tokens[..];
        while let [first, after_first @ ..] = rest {
            rest = match (first, after_first) {
                // The paths in `quote!` are those of generated code.
                (_, [bang, TokenTree::Group(_), after @ ..])
                    if is_word(first, "quote") && is_punct(bang, '!') =>
                {
                    after
                }
                (_, [name, TokenTree::Group(body), after @ ..]) if is_word(first, "mod") => {
                    self.module.push(name.to_string());
                    self.scan(body.stream());
                    self.module.pop();
                    after
                }
                // This is a visibility, such as `pub(in crate::front)`.
                (_, [TokenTree::Group(scope), after @ ..])
                    if is_word(first, "pub") && scope.to_string().starts_with("(in ") =>
                {
                    after
                }
                _ if is_word(first, "use") => self.path(after_first, Vec::new()),
                (TokenTree::Ident(_), _) if after_separator(after_first).is_some() => {
                    self.path(rest, Vec::new())
                }
                (TokenTree::Group(group), _) => {
                    self.scan(group.stream());
                    after_first
                }
                _ => after_first,
            };
        }
    }

    /// Reads the rest of a path that starts with `prefix`, and returns the tokens after it.
    fn path<'t>(&mut self, tokens: &'t [TokenTree], mut prefix: Segments) -> &'t [TokenTree] {
        let mut rest = after_separator(tokens).unwrap_or(tokens);
        while let [TokenTree::Ident(segment), after @ ..] = rest {
            if segment != "self" || prefix.is_empty() {
                prefix.push(segment.to_string());
            }
            rest = after;
            match after_separator(rest) {
                Some(after) => rest = after,
                None => {
                    self.add(prefix);
                    return rest;
                }
            }
        }
        if let [TokenTree::Group(group), after @ ..] = rest
            && group.delimiter() == Delimiter::Brace
        {
            let list: Vec<TokenTree> = group.stream().into_iter().collect();
            for branch in list.split(|token| is_punct(token, ',')) {
                if !branch.is_empty() {
                    self.path(branch, prefix.clone());
                }
            }
            return after;
        }
        // The path ends in a glob or in generic arguments.
        self.add(prefix);
        rest
    }

    fn add(&mut self, path: Segments) {
        let Some(first) = path.first() else { return };
        let child = format!("{}::{first}", self.module.join("::"));
        if first != "self" && first != "super" && !self.files.contains_key(&child) {
            self.found.push(path);
            return;
        }
        let mut absolute = self.module.clone();
        for segment in path {
            match segment.as_str() {
                "self" => {}
                "super" => drop(absolute.pop()),
                _ => absolute.push(segment),
            }
        }
        self.found.push(absolute);
    }
}

fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(ident) if ident == word)
}

fn is_punct(token: &TokenTree, c: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == c)
}

/// The tokens after a leading `::`, if there is one.
fn after_separator(tokens: &[TokenTree]) -> Option<&[TokenTree]> {
    match tokens {
        [TokenTree::Punct(first), second, after @ ..]
            if first.as_char() == ':' && first.spacing() == Spacing::Joint =>
        {
            is_punct(second, ':').then_some(after)
        }
        _ => None,
    }
}

/// The stage or the kind of crate that an absolute path leads into. Other paths are free to all.
fn destination(path: &[String], files: &Files) -> Option<String> {
    let segments: Vec<&str> = path.iter().map(String::as_str).collect();
    let is_module = |length: usize| files.contains_key(&path[..length].join("::"));
    let destination = match segments[..] {
        ["crate", "front"] => ALL_FRONT_ENDS,
        ["crate", "front", child, ..] if is_module(3) && !SHARED_BY_FRONT_ENDS.contains(&child) => {
            return Some(format!("front::{child}"));
        }
        ["crate", stage, ..] if is_module(2) => stage,
        ["crate", ..] => ROOT,
        ["std", "fs" | "net", ..] | ["ureq" | "rustls", ..] => IO,
        ["proc_macro2" | "quote" | "syn" | "prettyplease", ..] => TOKENS,
        _ => return None,
    };
    Some(destination.to_owned())
}

/// What `stage` may use besides itself and the helpers, or `None` if it is not in the table.
fn allowed_for(stage: &str) -> Option<&'static [&'static str]> {
    if HELPERS.contains(&stage) {
        return Some(&[]);
    }
    let &(_, allowed) = STAGES.iter().find(|&&(name, _)| name == stage)?;
    Some(allowed)
}

/// A line for each path in `module` that leads where it may not.
fn violations_in(module: &str, files: &Files) -> Vec<String> {
    let mut finder = PathFinder {
        files,
        module: module.split("::").map(str::to_owned).collect(),
        found: Vec::new(),
    };
    let stage = match module {
        "crate::front" => "front".to_owned(),
        _ => destination(&finder.module, files).unwrap(),
    };
    if stage == "driver" {
        return Vec::new();
    }
    let Some(allowed) = allowed_for(&stage) else {
        return vec![format!("{module} is in no stage of the table")];
    };

    finder.scan(files[module].parse().unwrap());
    let mut violations = Vec::new();
    for path in finder.found {
        if let Some(used) = destination(&path, files)
            && used != stage
            && !HELPERS.contains(&used.as_str())
            && !allowed.contains(&used.as_str())
        {
            violations.push(format!("{module} uses {used}: {}", path.join("::")));
        }
    }
    violations
}

/// The violations of the real sources, once the file of `module` has nothing in it but `code`.
fn planted(module: &str, code: &str) -> Vec<String> {
    let mut files = read_sources();
    files.insert(module.to_owned(), code.to_owned());
    violations_in(module, &files)
}

#[track_caller]
fn assert_caught(module: &str, code: &str, used: &str) {
    let violations = planted(module, code);
    assert_eq!(violations.len(), 1, "{code}: {violations:?}");
    let expected = format!("{module} uses {used}: ");
    assert!(violations[0].starts_with(&expected), "{violations:?}");
}

#[test]
fn no_stage_uses_what_it_may_not() {
    let files = read_sources();
    for (stage, _) in STAGES {
        let module = format!("crate::{stage}");
        assert!(files.contains_key(&module), "{module} was not read");
    }
    let violations: Vec<String> = files
        .keys()
        .flat_map(|module| violations_in(module, &files))
        .collect();
    assert!(violations.is_empty(), "\n{}", violations.join("\n"));
}

#[test]
fn a_planted_import_is_caught_however_it_is_written() {
    for code in [
        "use crate::interpret::Interpreter;",
        "use crate::interpret as matcher;",
        "use crate::interpret::*;",
        "use crate::{model::{Kind, Model}, interpret::{self}};",
        "use {crate::interpret, std::fmt};",
        "use super::super::super::interpret::Interpreter;",
        "mod inner { use super::super::super::super::interpret; }",
        "fn f(matcher: &crate::interpret::Interpreter) {}",
        "fn f() { assert!(crate::interpret::Interpreter::stack_size(1) > 0); }",
        "fn f() { Vec::<crate::interpret::Interpreter>::new(); }",
    ] {
        assert_caught("crate::front::rules::shapes", code, "interpret");
    }
}

#[test]
fn the_root_and_its_re_exports_are_for_the_driver() {
    for code in [
        "use crate::Language;",
        "use super::super::Error;",
        "use crate::*;",
        "use crate as root;",
    ] {
        assert_caught("crate::model::label", code, ROOT);
    }
    assert!(planted("crate::driver::error", "use crate::Language;").is_empty());
}

#[test]
fn a_front_end_uses_no_other() {
    let rules = "crate::front::rules";
    assert_caught(rules, "use super::concepts::lower;", "front::concepts");
    assert_caught(rules, "use super::*;", ALL_FRONT_ENDS);
    assert_caught("crate::front", "pub use rules::lower;", "front::rules");
    assert_caught("crate::front::builder", "use super::rules;", "front::rules");
    assert!(planted(rules, "use super::{OverLimit, builder::NameTable};").is_empty());
}

#[test]
fn tokens_and_io_stay_in_their_stages() {
    assert_caught("crate::pattern", "use quote::quote;", TOKENS);
    assert_caught("crate::export", "fn f(_: ::syn::Path) {}", TOKENS);
    assert_caught("crate::model", "use std::{fmt, fs::File};", IO);
    assert_caught("crate::rust", "fn f() { ureq::get(URL); }", IO);
    assert!(planted("crate::source", "use std::net::TcpStream;").is_empty());
}

#[test]
fn comments_strings_and_generated_code_do_not_count() {
    let code = r#"
        /// See [`crate::front::rules`].
        fn f() -> (&str, TokenStream) { ("std::fs", quote!(crate::interpret::run(std::net::X))) }
    "#;
    assert_eq!(planted("crate::rust", code), Vec::<String>::new());
}

#[test]
fn a_new_stage_or_front_end_must_enter_the_table() {
    for module in ["crate::optimise", "crate::front::another"] {
        let expected = format!("{module} is in no stage of the table");
        assert_eq!(planted(module, ""), [expected]);
    }
}
