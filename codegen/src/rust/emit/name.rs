//! The names of the functions and tables in the matcher. Each is a role and a stem from the plan.

use proc_macro2::Ident;
use quote::format_ident;

/// Validates a value.
pub fn check(stem: &str) -> Ident {
    format_ident!("check_{stem}")
}

/// Validates a value as the alternative with an index.
pub fn attempt(stem: &str) -> Ident {
    format_ident!("try_{stem}")
}

/// Applies the guards to a value that has matched.
pub fn guard(stem: &str) -> Ident {
    format_ident!("guard_{stem}")
}

/// Tests the text of a string or number.
pub fn test(stem: &str) -> Ident {
    format_ident!("is_{stem}")
}

/// Tests a name for the wildcard with an index.
pub fn fits(stem: &str) -> Ident {
    format_ident!("fits_{stem}")
}

/// Validates a value and returns it.
pub fn read(stem: &str) -> Ident {
    format_ident!("read_{stem}")
}

/// Validates a value and returns it as the user's type.
pub fn read_replaced(stem: &str) -> Ident {
    format_ident!("convert_{stem}")
}

/// Writes the user's type for a record as a document.
pub fn write_replaced(stem: &str) -> Ident {
    format_ident!("restore_{stem}")
}

/// Reads a value as the alternative with an index.
pub fn build(stem: &str) -> Ident {
    format_ident!("build_{stem}")
}

/// Reads a flattened object into the parts of its record.
pub fn fill(stem: &str) -> Ident {
    format_ident!("fill_{stem}")
}

/// Writes a record, or one of its objects, as a document.
pub fn write(stem: &str) -> Ident {
    format_ident!("write_{stem}")
}

pub fn object(stem: &str) -> Ident {
    table("OBJECT", stem)
}

pub fn wildcards(stem: &str) -> Ident {
    table("WILDCARDS", stem)
}

pub fn choice(stem: &str) -> Ident {
    table("CHOICE", stem)
}

pub fn words(stem: &str) -> Ident {
    table("WORDS", stem)
}

/// The variants of an enum, in the order of its words.
pub fn variants(stem: &str) -> Ident {
    table("VARIANTS", stem)
}

pub fn pattern(index: usize) -> Ident {
    format_ident!("PATTERN_{index}")
}

fn table(role: &str, stem: &str) -> Ident {
    format_ident!("{role}_{}", stem.to_ascii_uppercase())
}
