//! Constants, and scalars with checks.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::routine::{Bodies, static_name};
use super::{Emitter, literal};
use crate::model::{Base, Constant, Count, Decimal, Kind, Scalar, ShapeId};
use crate::rust::plan::{Builtin, Item, Routine};

impl Emitter<'_> {
    pub(super) fn constant(&self, shape: ShapeId, constant: &Constant) -> Bodies {
        let expected = constant.expected();
        let check = match constant {
            Constant::Null => quote!(r.null(at)),
            Constant::Boolean(true) => quote!(r.keyword(at, "true")),
            Constant::Boolean(false) => quote!(r.keyword(at, "false")),
            Constant::String(text) => {
                let written = constant.to_string();
                quote!(r.exact_string(at, #written, #text))
            }
            Constant::Number(number) => {
                let number = number.as_str();
                quote!(r.number_that(at, #expected, |text| Ok(rt::is_among(text, &[#number]))))
            }
        };
        let read = self.if_stored(shape, || {
            let (check, value) = (self.check(shape), self.path(shape));
            quote!(Ok((#check(r, at)?, #value)))
        });
        Bodies {
            check,
            read,
            support: quote!(),
        }
    }

    pub(super) fn checked(&self, shape: ShapeId, stem: &str, scalar: &Scalar) -> Bodies {
        if let Some(words) = scalar.words() {
            return self.word(shape, stem, scalar, &words);
        }
        let (expected, test) = (scalar.expected(), test_name(stem));
        let (check, support) = match scalar.base {
            Base::Any | Base::Boolean => listed(stem, scalar),
            Base::String => (
                quote!(r.string_that(at, #expected, #test)),
                tests(stem, scalar),
            ),
            Base::Number | Base::Integer | Base::Float => {
                let exact = quote!(r.number_that(at, #expected, #test));
                let check = within(scalar).map(|quick| quote!(#quick.map_or_else(|| #exact, Ok)));
                (check.unwrap_or(exact), tests(stem, scalar))
            }
        };
        let read = self.if_stored(shape, || {
            let (_, read) = self
                .builtin(Builtin::under(&self.plan.model[shape].kind).unwrap_or(Builtin::Scalar));
            let check = self.check(shape);
            quote! {
                #check(r, at)?;
                #read(r, at)
            }
        });
        Bodies {
            check,
            read,
            support,
        }
    }

    fn word(&self, shape: ShapeId, stem: &str, scalar: &Scalar, words: &[&str]) -> Bodies {
        let (expected, keys, values) = (
            scalar.expected(),
            static_name("WORDS", stem),
            static_name("VALUES", stem),
        );
        let mut support = word_table(stem, words);
        if let Some(Item::Words(variants)) = self.plan.items.get(&shape) {
            let (path, names) = (self.path(shape), variants.iter().map(|(name, _)| name));
            support.extend(quote!(static #values: &[#path] = &[#(#path::#names),*];));
        }
        Bodies {
            check: quote!(Ok(r.word(at, #expected, &#keys)?.0)),
            read: self.if_stored(
                shape,
                || quote!(r.word(at, #expected, &#keys).map(|(end, index)| (end, #values[index]))),
            ),
            support,
        }
    }

    /// Whether `name` is a string of the shape `key`, as an `rt::Fit`.
    pub(super) fn fits(&self, key: ShapeId) -> TokenStream {
        match (self.plan.routines.of(key), &self.plan.model[key].kind) {
            (Routine::Own(_, stem), Kind::Scalar(scalar)) if scalar.words().is_some() => {
                let keys = static_name("WORDS", stem);
                quote!(Ok(#keys.find(name).is_some()))
            }
            (Routine::Own(_, stem), Kind::Scalar(scalar)) if !scalar.checks.is_empty() => {
                let test = test_name(stem);
                quote!(#test(name))
            }
            _ => quote!(Ok(true)),
        }
    }
}

fn test_name(stem: &str) -> Ident {
    format_ident!("is_{stem}")
}

/// The function that tests the text of a string or number, and its patterns.
fn tests(stem: &str, scalar: &Scalar) -> TokenStream {
    let checks = &scalar.checks;
    let mut conditions = Vec::new();
    if scalar.base == Base::Integer {
        conditions.push(quote!(rt::is_integer(text)));
    }
    if checks.length != Count::ANY {
        let length = literal::count(checks.length);
        conditions.push(quote!(#length.contains_length_of(text)));
    }
    if let Some(constants) = scalar.constants() {
        let numbers = constants.iter().map(ToString::to_string);
        conditions.push(quote!(rt::is_among(text, &[#(#numbers),*])));
    } else {
        if scalar.base == Base::String && (checks.min.is_some() || checks.max.is_some()) {
            conditions.push(quote!(rt::spells_number(text)));
        }
        let bounds = [(&checks.min, quote!(is_ge)), (&checks.max, quote!(is_le))];
        conditions.extend(bounds.into_iter().filter_map(|(bound, holds)| {
            let bound = bound.as_ref()?.as_str();
            Some(quote!(rt::compare_numbers(text, #bound).#holds()))
        }));
    }
    let names: Vec<_> = (1..=checks.patterns.len())
        .map(|number| static_name(&format!("PATTERN{number}"), stem))
        .collect();
    let patterns = checks.patterns.iter().map(super::pattern::tokens);
    conditions.extend(names.iter().map(|name| quote!(#name.is_match(text)?)));
    let verdict = match (&names[..], conditions.len()) {
        ([pattern], 1) => quote!(#pattern.is_match(text)),
        _ => quote!(Ok(#(#conditions)&&*)),
    };
    let test = test_name(stem);
    quote! {
        #(static #names: rt::Pattern<'static> = #patterns;)*

        #[inline]
        fn #test(text: &str) -> rt::Fit {
            #verdict
        }
    }
}

fn word_table(stem: &str, words: &[&str]) -> TokenStream {
    let keys = static_name("WORDS", stem);
    quote!(static #keys: rt::Keys<'static> = rt::keys![#(#words),*];)
}

/// A call that passes most numbers without comparing their digits, if a range is their only check.
fn within(Scalar { base, checks }: &Scalar) -> Option<TokenStream> {
    if checks.one_of.is_some() || !checks.patterns.is_empty() {
        return None;
    }
    if *base == Base::Integer {
        let whole = |bound: &Option<Decimal>, open: i128| {
            bound
                .as_ref()
                .map_or(Some(open), |bound| bound.as_str().parse().ok())
        };
        let (min, max) = (
            whole(&checks.min, 0)?.max(0),
            whole(&checks.max, i128::MAX)?.min(u64::MAX.into()),
        );
        let (first, last) = (
            literal::integer(min),
            if max == u64::MAX.into() {
                quote!(u64::MAX)
            } else {
                literal::integer(max)
            },
        );
        return (min <= max).then(|| quote!(r.natural_within(at, #first..=#last)));
    }
    let rounded = |bound: &Option<Decimal>, open: f64| {
        bound
            .as_ref()
            .map_or(Some(open), |bound| bound.as_str().parse().ok())
            .map(literal::float)
    };
    let (min, max) = (
        rounded(&checks.min, f64::NEG_INFINITY)?,
        rounded(&checks.max, f64::INFINITY)?,
    );
    Some(quote!(r.number_within(at, #min, #max)))
}

/// The check for one of some constants, of any kinds, and the table of its strings.
fn listed(stem: &str, scalar: &Scalar) -> (TokenStream, TokenStream) {
    let (expected, constants) = (scalar.expected(), scalar.constants().unwrap_or_default());
    let words: Vec<_> = constants
        .iter()
        .filter_map(|constant| constant.as_str())
        .collect();
    let numbers = constants
        .iter()
        .filter(|constant| matches!(constant, Constant::Number(_)));
    let numbers: Vec<_> = numbers.map(ToString::to_string).collect();
    let (keys, table) = (
        static_name("WORDS", stem),
        (!words.is_empty()).then(|| word_table(stem, &words)),
    );
    let strings = table
        .is_some()
        .then(|| quote!(b'"' => Ok(r.word(at, #expected, &#keys)?.0),));
    let numbers = (!numbers.is_empty()).then(
        || quote!(b'-' | b'0'..=b'9' => r.number_that(at, #expected, |text| Ok(rt::is_among(text, &[#(#numbers),*]))),),
    );
    let keywords = constants.iter().filter_map(|constant| match constant {
        Constant::Null => Some(quote!(b'n' => r.null(at),)),
        Constant::Boolean(true) => Some(quote!(b't' => r.keyword(at, "true"),)),
        Constant::Boolean(false) => Some(quote!(b'f' => r.keyword(at, "false"),)),
        Constant::Number(_) | Constant::String(_) => None,
    });
    let refusal = quote!(Err(r.unexpected(at, #expected)));
    let check = if constants.is_empty() {
        refusal
    } else {
        quote!(match r.peek(at) { #strings #numbers #(#keywords)* _ => #refusal })
    };
    (check, quote!(#table))
}
