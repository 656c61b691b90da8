//! Constants, and scalars with checks.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::collect::PushAll;
use crate::model::{Constant, Shortcut};
use crate::rust::emit::{literal, name};
use crate::rust::plan::check::{Keyword, NumberPlan, NumberType, ScalarPlan, TextTest};

/// The table of words and the test function of a scalar, as far as it has them.
pub fn support(stem: &str, scalar: &ScalarPlan) -> TokenStream {
    let mut tokens = TokenStream::new();
    if let Some(words) = scalar.words() {
        let name = name::words(stem);
        let words = literal::words(words);
        tokens.extend(quote!(const #name: rt::Keys<'_> = #words;));
    }
    if let Some(conditions) = scalar.conditions() {
        tokens.extend(test_function(stem, conditions));
    }
    tokens
}

pub fn body(stem: &str, scalar: &ScalarPlan) -> TokenStream {
    match scalar {
        &ScalarPlan::Keyword(it) => keyword(it),
        ScalarPlan::ExactString(text) => {
            let written = Constant::String(text.clone()).to_string();
            quote!(r.exact_string(at, #written, #text))
        }
        ScalarPlan::Words { expected, .. } => word(stem, expected),
        ScalarPlan::String { expected, .. } => {
            let test = name::test(stem);
            quote!(r.checked_string(at, #expected, #test))
        }
        ScalarPlan::Number { expected, number } => number_with_shortcut(stem, expected, number),
        ScalarPlan::Listed {
            expected,
            words,
            number,
            keywords,
        } => {
            let mut arms = Vec::new();
            if words.is_some() {
                let word = word(stem, expected);
                arms.push(quote!(b'"' => #word));
            }
            if let Some(number) = number {
                let number = exact_number(stem, expected, number);
                arms.push(quote!(b'-' | b'0'..=b'9' => #number));
            }
            arms.push_all(keywords.iter().copied().map(keyword_arm));
            literal::match_first_byte(&arms, expected)
        }
    }
}

fn keyword(keyword: Keyword) -> TokenStream {
    match keyword {
        Keyword::Null => quote!(r.null(at)),
        Keyword::True => quote!(r.keyword(at, "true")),
        Keyword::False => quote!(r.keyword(at, "false")),
    }
}

fn keyword_arm(it: Keyword) -> TokenStream {
    let first_byte = match it {
        Keyword::Null => quote!(b'n'),
        Keyword::True => quote!(b't'),
        Keyword::False => quote!(b'f'),
    };
    let check = keyword(it);
    quote!(#first_byte => #check)
}

fn word(stem: &str, expected: &str) -> TokenStream {
    let words = name::words(stem);
    quote!(Ok(r.word(at, #expected, &#words)?.0))
}

fn number_with_shortcut(stem: &str, expected: &str, number: &NumberPlan) -> TokenStream {
    let exact = exact_number(stem, expected, number);
    let Some(shortcut) = number.shortcut.map(shortcut) else {
        return exact;
    };
    quote! {
        match #shortcut {
            Some(end) => Ok(end),
            None => #exact,
        }
    }
}

fn shortcut(shortcut: Shortcut) -> TokenStream {
    match shortcut {
        Shortcut::Naturals { min, max } => {
            let min = literal::integer(min.into());
            let max = match max {
                u64::MAX => quote!(u64::MAX),
                max => literal::integer(max.into()),
            };
            quote!(r.natural_within(at, #min..=#max))
        }
        Shortcut::Floats { min, max } => {
            let min = literal::float(f64::from_bits(min));
            let max = literal::float(f64::from_bits(max));
            quote!(r.number_within(at, #min, #max))
        }
    }
}

fn exact_number(stem: &str, expected: &str, number: &NumberPlan) -> TokenStream {
    let test = name::test(stem);
    let Some(respelling) = &number.respelling else {
        return quote!(r.checked_number(at, #expected, #test));
    };
    let method = match respelling.held_as {
        NumberType::Float => quote!(checked_float),
        NumberType::Number => quote!(checked_decimal),
    };
    let inexact = &respelling.inexact;
    quote!(r.#method(at, #expected, #test, &[#(#inexact),*]))
}

/// The function that tests the text of a string or number.
fn test_function(stem: &str, conditions: &[TextTest]) -> TokenStream {
    let name = name::test(stem);
    let budget = if conditions.iter().any(TextTest::is_pattern) {
        quote!(budget)
    } else {
        quote!(_)
    };
    let verdict = match conditions {
        [TextTest::Matches(pattern)] => search(pattern.index()),
        _ => {
            let conditions = conditions.iter().map(condition);
            quote!(Ok(#(#conditions)&&*))
        }
    };
    quote! {
        #[inline]
        fn #name(text: &str, #budget: &mut rt::Budget) -> rt::Fit {
            #verdict
        }
    }
}

fn condition(condition: &TextTest) -> TokenStream {
    match condition {
        TextTest::IsInteger => quote!(rt::is_integer(text)),
        TextTest::IsWhole => quote!(rt::is_whole(text)),
        TextTest::Above(bound) => quote!(rt::compare_numbers(text, #bound).is_gt()),
        TextTest::Below(bound) => quote!(rt::compare_numbers(text, #bound).is_lt()),
        TextTest::MultipleOf(divisor) => quote!(rt::is_multiple(text, #divisor)),
        TextTest::HasFormat(format) => {
            let variant = format_ident!("{}", format!("{format:?}"));
            quote!(rt::Format::#variant.accepts(text))
        }
        TextTest::SpellsNumber => quote!(rt::spells_number(text)),
        TextTest::Length(length) => {
            let length = literal::count(*length);
            quote!(#length.contains_length_of(text))
        }
        TextTest::Among(numbers) => quote!(rt::is_among(text, &[#(#numbers),*])),
        TextTest::AtLeast(min) => quote!(rt::compare_numbers(text, #min).is_ge()),
        TextTest::AtMost(max) => quote!(rt::compare_numbers(text, #max).is_le()),
        TextTest::Matches(pattern) => {
            let search = search(pattern.index());
            quote!(#search?)
        }
    }
}

fn search(pattern: usize) -> TokenStream {
    let pattern = name::pattern(pattern);
    quote!(#pattern.search(text, budget))
}
