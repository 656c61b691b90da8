//! Small values as tokens, spelt as a person would.

use std::ops::RangeInclusive;

use json_shadow_runtime::private::Starts;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::collect::CollectVec;
use crate::model::{Constant, Count, KeySet};
use crate::rust::plan::{Dispatch, Doc};

/// A kind of value.
struct Start {
    kind: Starts,
    /// Its name in the runtime.
    name: TokenStream,
    /// A pattern for the bytes that it starts with.
    bytes: TokenStream,
}

fn kinds_in(starts: Starts) -> impl Iterator<Item = Start> {
    let start = |kind, name, bytes| Start { kind, name, bytes };
    let all = [
        start(Starts::NULL, quote!(NULL), quote!(b'n')),
        start(Starts::BOOLEAN, quote!(BOOLEAN), quote!(b't' | b'f')),
        start(Starts::NUMBER, quote!(NUMBER), quote!(b'-' | b'0'..=b'9')),
        start(Starts::STRING, quote!(STRING), quote!(b'"')),
        start(Starts::ARRAY, quote!(ARRAY), quote!(b'[')),
        start(Starts::OBJECT, quote!(OBJECT), quote!(b'{')),
    ];
    all.into_iter().filter(move |it| it.kind.overlaps(starts))
}

pub fn starts(starts: Starts) -> TokenStream {
    match starts {
        Starts::NONE => quote!(rt::Starts::NONE),
        Starts::ANY => quote!(rt::Starts::ANY),
        Starts::SCALAR => quote!(rt::Starts::SCALAR),
        _ => {
            let mut names = kinds_in(starts).map(|start| start.name);
            let first = names.next();
            quote!(rt::Starts::#first #(.or(rt::Starts::#names))*)
        }
    }
}

/// A `match` on the first byte of a value. If no arm takes it, the message says what is `expected`.
pub fn by_first_byte(
    arms: impl IntoIterator<Item = (Starts, TokenStream)>,
    expected: &str,
) -> TokenStream {
    let mut printed = Vec::new();
    for (starts, body) in arms {
        if starts != Starts::NONE {
            let bytes = kinds_in(starts).map(|start| start.bytes);
            printed.push(quote!(#(#bytes)|* => #body));
        }
    }
    match_first_byte(&printed, expected)
}

/// The same, for `arms` that have their patterns already.
pub fn match_first_byte(arms: &[TokenStream], expected: &str) -> TokenStream {
    let refusal = quote!(Err(r.unexpected(at, #expected)));
    if arms.is_empty() {
        return refusal;
    }
    quote!(match r.peek(at) { #(#arms,)* _ => #refusal })
}

/// A `match` on `index`, which is known to be in range. A single arm needs none.
pub fn dispatch<T>(
    index: &TokenStream,
    dispatch: &Dispatch<T>,
    action: impl Fn(&T) -> TokenStream,
) -> TokenStream {
    let Some((last, others)) = dispatch.arms.split_last() else {
        return quote!(Err(rt::Failed));
    };
    let last = action(&last.action);
    if others.is_empty() {
        return last;
    }
    let arms = others.iter().map(|arm| {
        let runs = arm.indices.iter().map(run);
        let action = action(&arm.action);
        quote!(#(#runs)|* => #action)
    });
    quote!(match #index { #(#arms,)* _ => #last })
}

/// The name of the parameter that a `dispatch` looks at, or `_` if it needs none.
pub fn index_parameter<T>(name: &TokenStream, dispatch: &Dispatch<T>) -> TokenStream {
    if dispatch.arms.len() > 1 {
        name.clone()
    } else {
        quote!(_)
    }
}

/// A reference to an array of indices.
pub fn indices(indices: &[usize]) -> TokenStream {
    let indices = indices.iter().copied().map(index);
    quote!(&[#(#indices),*])
}

fn run(indices: &RangeInclusive<usize>) -> TokenStream {
    let first = index(*indices.start());
    let last = index(*indices.end());
    match indices.end() - indices.start() {
        0 => first,
        1 => quote!(#first | #last),
        _ => quote!(#first..=#last),
    }
}

/// An expression that runs the `statements`, if there are any, and then is `value`.
pub fn block(statements: &TokenStream, value: &TokenStream) -> TokenStream {
    if statements.is_empty() {
        return value.clone();
    }
    quote!({ #statements #value })
}

pub fn index(index: usize) -> TokenStream {
    integer(index as i128)
}

/// The name of a tuple's field.
pub fn position(index: usize) -> Literal {
    Literal::usize_unsuffixed(index)
}

pub fn integer(value: i128) -> TokenStream {
    let mut digits = value.unsigned_abs().to_string();
    if digits.len() > 4 {
        digits = grouped(&digits, 3);
    }
    let size = number(&digits);
    if value < 0 { quote!(-#size) } else { size }
}

pub fn float(value: f64) -> TokenStream {
    match value {
        f64::INFINITY => quote!(f64::INFINITY),
        f64::NEG_INFINITY => quote!(f64::NEG_INFINITY),
        _ => number(&format!("{value:?}")),
    }
}

pub fn mask(bits: u64) -> TokenStream {
    match bits {
        0 => quote!(0),
        1..=0xFFFF => number(&format!("0b{}", grouped(&format!("{bits:b}"), 4))),
        _ => number(&format!("0x{}", grouped(&format!("{bits:X}"), 4))),
    }
}

fn grouped(digits: &str, size: usize) -> String {
    let groups = digits.as_bytes().rchunks(size).rev();
    let groups = groups.map(String::from_utf8_lossy).collect_vec();
    groups.join("_")
}

fn number(text: &str) -> TokenStream {
    text.parse().unwrap_or_default()
}

pub fn count(count: Count) -> TokenStream {
    let min = integer(count.min.into());
    match count.max {
        None if count.min == 0 => quote!(rt::Count::ANY),
        None => quote!(rt::Count::at_least(#min)),
        Some(max) => {
            let max = integer(max.into());
            quote!(rt::Count::between(#min, #max))
        }
    }
}

/// An `rt::Keys`.
pub fn words(words: &KeySet) -> TokenStream {
    let hashing = hashing(words);
    let names = &words.names;
    quote!(rt::words![#hashing; #(#names),*])
}

/// The keys of an `rt::Object`.
pub fn members(keys: &KeySet) -> TokenStream {
    let hashing = hashing(keys);
    let members = keys.names.iter().map(|key| {
        let quoted = Constant::String(key.clone()).to_string();
        if quoted.contains('\\') {
            let written = format!("{quoted}:");
            quote!(#key => #written)
        } else {
            quote!(#key)
        }
    });
    quote!(rt::members![#hashing; #(#members),*])
}

fn hashing(keys: &KeySet) -> TokenStream {
    let slots = index(keys.hashing.slots);
    let seed = Literal::u8_unsuffixed(keys.hashing.seed);
    quote!(#slots, #seed)
}

/// A reference to something that serializes as `constant`.
pub fn serializable(constant: &Constant) -> TokenStream {
    match constant {
        Constant::Null => quote!(&()),
        Constant::Boolean(value) => quote!(&#value),
        Constant::String(text) => quote!(#text),
        Constant::Number(number) => {
            let text = number.as_str();
            quote!(&rt::Numeral(#text))
        }
    }
}

pub fn doc(doc: &Doc) -> TokenStream {
    let indented = |line: &String| match line.as_str() {
        "" => String::new(),
        line => format!(" {line}"),
    };
    let lines = doc.0.iter().map(indented);
    quote!(#(#[doc = #lines])*)
}
