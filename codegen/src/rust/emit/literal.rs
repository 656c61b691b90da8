//! Small values as tokens, spelt as a person would.

use json_shadow_runtime::private::Starts;
use proc_macro2::TokenStream;
use quote::quote;

use crate::model::{Constant, Count};

/// Each kind of value, with its name in the runtime and the bytes that it starts with.
fn kinds() -> [(Starts, TokenStream, TokenStream); 6] {
    [
        (Starts::NULL, quote!(NULL), quote!(b'n')),
        (Starts::BOOLEAN, quote!(BOOLEAN), quote!(b't' | b'f')),
        (Starts::NUMBER, quote!(NUMBER), quote!(b'-' | b'0'..=b'9')),
        (Starts::STRING, quote!(STRING), quote!(b'"')),
        (Starts::ARRAY, quote!(ARRAY), quote!(b'[')),
        (Starts::OBJECT, quote!(OBJECT), quote!(b'{')),
    ]
}

pub fn starts(starts: Starts) -> TokenStream {
    match starts {
        Starts::ANY => return quote!(rt::Starts::ANY),
        Starts::SCALAR => return quote!(rt::Starts::SCALAR),
        _ => {}
    }
    let mut names = kinds()
        .into_iter()
        .filter(|(kind, ..)| kind.overlaps(starts))
        .map(|(_, name, _)| name);
    let first = names.next().unwrap_or(quote!(NONE));
    quote!(rt::Starts::#first #(.or(rt::Starts::#names))*)
}

/// A pattern for the first byte, unless no value starts so.
pub fn first_bytes(starts: Starts) -> Option<TokenStream> {
    let patterns = kinds()
        .into_iter()
        .filter(|(kind, ..)| kind.overlaps(starts))
        .map(|(.., pattern)| pattern);
    (starts != Starts::NONE).then(|| quote!(#(#patterns)|*))
}

pub fn index(index: usize) -> TokenStream {
    integer(index as i128)
}

pub fn integer(value: i128) -> TokenStream {
    let digits = value.unsigned_abs().to_string();
    let size = if digits.len() > 4 {
        number(&grouped(&digits, 3))
    } else {
        number(&digits)
    };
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
    let groups: Vec<_> = digits
        .as_bytes()
        .rchunks(size)
        .rev()
        .map(String::from_utf8_lossy)
        .collect();
    groups.join("_")
}

fn number(text: &str) -> TokenStream {
    text.parse().unwrap_or_default()
}

pub fn count(count: Count) -> TokenStream {
    let (min, max) = (
        integer(count.min.into()),
        count.max.map(|max| integer(max.into())),
    );
    match max {
        None if count.min == 0 => quote!(rt::Count::ANY),
        None => quote!(rt::Count::at_least(#min)),
        Some(max) => quote!(rt::Count::between(#min, #max)),
    }
}

/// A key as it is most likely written, with its quotes and colon.
pub fn written_key(key: &str) -> String {
    format!("{}:", Constant::String(key.into()))
}

/// An expression that serializes as `constant`.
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

/// A `match` on an index that is known to be that of one of the `arms`. Arms that are alike are joined.
pub fn dispatch(on: TokenStream, arms: impl IntoIterator<Item = TokenStream>) -> TokenStream {
    let mut groups: Vec<(Vec<TokenStream>, TokenStream)> = Vec::new();
    let mut places = std::collections::HashMap::new();
    for (at, arm) in arms.into_iter().enumerate() {
        let place = *places.entry(arm.to_string()).or_insert(groups.len());
        if place == groups.len() {
            groups.push((Vec::new(), arm));
        }
        groups[place].0.push(index(at));
    }
    let last = groups.pop().map(|(_, arm)| arm);
    let arms = groups
        .iter()
        .map(|(indices, arm)| quote!(#(#indices)|* => #arm));
    if groups.is_empty() {
        quote!(#last)
    } else {
        quote!(match #on { #(#arms,)* _ => #last })
    }
}
