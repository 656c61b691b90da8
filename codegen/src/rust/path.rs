//! The Rust paths and identifiers that a user writes in options.
//!
//! They are read here rather than by syn, which would otherwise be built for every user of the
//! macros.

use std::iter::Peekable;

use proc_macro2::token_stream::IntoIter;
use proc_macro2::{Group, Ident, Spacing, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use crate::collect::CollectVec;

/// The keywords of all editions that can be raw identifiers.
pub const KEYWORDS: &[&str] = &[
    "abstract", "as", "async", "await", "become", "box", "break", "const", "continue", "do", "dyn",
    "else", "enum", "extern", "false", "final", "fn", "for", "gen", "if", "impl", "in", "let",
    "loop", "macro", "match", "mod", "move", "mut", "override", "priv", "pub", "ref", "return",
    "static", "struct", "trait", "true", "try", "type", "typeof", "unsafe", "unsized", "use",
    "virtual", "where", "while", "yield",
];

/// The keywords that can be segments of a path, and cannot be raw identifiers.
pub const PATH_KEYWORDS: &[&str] = &["Self", "crate", "self", "super"];

/// Whether `word` can be the name of an item. `gen` can, since only edition 2024 reserves it.
pub fn is_name(word: &Ident) -> bool {
    match word.to_string().as_str() {
        "_" => false,
        "gen" => true,
        word => !KEYWORDS.contains(&word) && !PATH_KEYWORDS.contains(&word),
    }
}

/// Whether `word` can be a segment of a path.
pub fn is_segment(word: &Ident) -> bool {
    is_name(word) || PATH_KEYWORDS.contains(&word.to_string().as_str())
}

/// Returns `None` unless `text` is the name of an item.
pub fn parse_name(text: &str) -> Option<Ident> {
    let path = Path::parse(text)?;
    path.as_ident().filter(|word| is_name(word)).cloned()
}

/// The text of `name`, without the `r#` of a raw identifier.
pub fn unraw(name: &Ident) -> String {
    name.to_string().trim_start_matches("r#").to_owned()
}

/// A path such as `Ord`, `self::Marker` or `::json_shadow`.
#[derive(Clone, Debug)]
pub struct Path {
    has_leading_colons: bool,
    /// There is at least one.
    segments: Vec<Segment>,
}

#[derive(Clone, Debug)]
struct Segment {
    name: Ident,
    /// Generic arguments with their angle brackets, or nothing. It is left to rustc to judge them.
    arguments: TokenStream,
}

type Tokens = Peekable<IntoIter>;

impl Path {
    /// Returns `None` unless `text` is a path.
    pub fn parse(text: &str) -> Option<Self> {
        let mut tokens = text.parse::<TokenStream>().ok()?.into_iter().peekable();
        let has_leading_colons = skip_colons(&mut tokens);
        let mut segments = vec![Segment::parse(&mut tokens)?];
        while skip_colons(&mut tokens) {
            segments.push(Segment::parse(&mut tokens)?);
        }
        tokens.next().is_none().then_some(Self {
            has_leading_colons,
            segments,
        })
    }

    /// The identifier, if the path is nothing more.
    pub fn as_ident(&self) -> Option<&Ident> {
        match &self.segments[..] {
            [only] if !self.has_leading_colons && only.arguments.is_empty() => Some(&only.name),
            _ => None,
        }
    }

    /// The name of each segment.
    pub fn names(&self) -> Vec<String> {
        let names = self.segments.iter().map(|segment| segment.name.to_string());
        names.collect_vec()
    }

    /// The path to the same item from a module that is `depth` levels below the user's.
    ///
    /// At depth 2, `self::a` is `super::super::a` and `super::a` is `super::super::super::a`. Other
    /// paths stay.
    pub fn relative(&self, depth: usize) -> TokenStream {
        descend(self.to_token_stream(), depth)
    }
}

/// Rewrites each path in `tokens` that starts with `self` or `super`, also among generic arguments.
fn descend(tokens: TokenStream, depth: usize) -> TokenStream {
    let supers = vec![quote!(super); depth];
    let mut descended = TokenStream::new();
    let mut starts_path = true;
    for token in tokens {
        match &token {
            TokenTree::Ident(word) if starts_path && word == "self" => {
                descended.extend(quote!(#(#supers)::*));
            }
            TokenTree::Ident(word) if starts_path && word == "super" => {
                descended.extend(quote!(#(#supers::)* super));
            }
            TokenTree::Group(group) => {
                Group::new(group.delimiter(), descend(group.stream(), depth))
                    .to_tokens(&mut descended);
            }
            _ => token.to_tokens(&mut descended),
        }
        starts_path = !matches!(&token, TokenTree::Punct(punct) if punct.as_char() == ':');
    }
    descended
}

impl ToTokens for Path {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let colons = self.has_leading_colons.then(|| quote!(::));
        let segments = &self.segments;
        tokens.extend(quote!(#colons #(#segments)::*));
    }
}

impl Segment {
    fn parse(tokens: &mut Tokens) -> Option<Self> {
        let name = match tokens.next()? {
            TokenTree::Ident(word) if is_segment(&word) => word,
            _ => return None,
        };
        let mut arguments = TokenStream::new();
        let mut ahead = tokens.clone();
        if skip_colons(&mut ahead) && is_at(&mut ahead, '<') {
            *tokens = ahead;
            arguments.extend(quote!(::));
        }
        if is_at(tokens, '<') {
            arguments.extend(angle_bracketed(tokens)?);
        }
        Some(Self { name, arguments })
    }
}

impl ToTokens for Segment {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.name.to_tokens(tokens);
        self.arguments.to_tokens(tokens);
    }
}

fn is_at(tokens: &mut Tokens, symbol: char) -> bool {
    matches!(tokens.peek(), Some(TokenTree::Punct(punct)) if punct.as_char() == symbol)
}

/// Steps over `::`, if that comes next.
fn skip_colons(tokens: &mut Tokens) -> bool {
    let mut ahead = tokens.clone();
    let Some(TokenTree::Punct(first)) = ahead.next() else {
        return false;
    };
    let found =
        first.as_char() == ':' && first.spacing() == Spacing::Joint && is_at(&mut ahead, ':');
    if found {
        tokens.nth(1);
    }
    found
}

/// Takes the tokens from a `<` to the `>` that closes it.
fn angle_bracketed(tokens: &mut Tokens) -> Option<Vec<TokenTree>> {
    let mut taken = Vec::new();
    let mut depth = 0;
    let mut follows_minus = false;
    loop {
        if is_at(tokens, '<') {
            depth += 1;
        } else if is_at(tokens, '>') && !follows_minus {
            depth -= 1;
        }
        // The `>` of an arrow closes nothing.
        follows_minus = is_at(tokens, '-');
        taken.push(tokens.next()?);
        if depth == 0 {
            return Some(taken);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[cfg(feature = "format")]
    #[test]
    fn paths_and_names_are_those_that_syn_reads() {
        let texts = "a| a :: b |::a::b|a::|::|a: :b|a:b|a:::b|a b||1|a.b|(a)|a(b)|\"a|é|_|_a|gen|type|r#type|a::fn|\
            self|Self::a|super::super::a|crate::a|a /* b */|a<T>|a::<T>::b|a<b<c>>|a<fn() -> b>|a<T|a<T>>|a<T> b|<T>::a";
        for text in texts.split('|') {
            let theirs = syn::parse_str::<syn::Path>(text).ok();
            let ours =
                Path::parse(text).map(|path| syn::parse2::<syn::Path>(quote!(#path)).unwrap());
            let print = |path: syn::Path| quote!(#path).to_string();
            assert_eq!(ours.map(print), theirs.map(print), "{text}");
            assert_eq!(parse_name(text), syn::parse_str(text).ok(), "{text}");
        }
    }

    #[test]
    fn only_a_path_from_self_or_super_depends_on_the_module() {
        let relative = |text| {
            Path::parse(text)
                .unwrap()
                .relative(2)
                .to_string()
                .replace(' ', "")
        };
        assert_eq!(relative("self"), "super::super");
        assert_eq!(relative("self::a::b"), "super::super::a::b");
        assert_eq!(relative("super::a"), "super::super::super::a");
        assert_eq!(relative("crate::a"), "crate::a");
        assert_eq!(relative("::a"), "::a");
        assert_eq!(
            relative("A<(self::B, super::super::C)>"),
            "A<(super::super::B,super::super::super::super::C)>"
        );
    }
}
