//! Reads the few kinds of token that arguments are made of.
//!
//! syn could do it, but would be the dearest crate in the build of every user.

use json_shadow_codegen::{is_name, is_segment};
use proc_macro2::{Delimiter, Ident, Spacing, Span, TokenStream, TokenTree};

use crate::literal;

pub type Result<T> = std::result::Result<T, SyntaxError>;

#[derive(Debug)]
pub struct SyntaxError {
    pub span: Span,
    pub message: String,
}

impl SyntaxError {
    pub fn new(span: Span, message: String) -> Self {
        Self { span, message }
    }
}

/// A path without generic arguments.
pub struct Path {
    pub has_leading_colons: bool,
    pub segments: Vec<Ident>,
}

pub struct Parser {
    tokens: Vec<TokenTree>,
    /// The index of the next token.
    at: usize,
    /// Where an error is reported if the tokens end too soon.
    end: Span,
}

impl Parser {
    pub fn new(input: TokenStream, end: Span) -> Self {
        let mut tokens = Vec::new();
        flatten(input, &mut tokens);
        Self { tokens, at: 0, end }
    }

    /// Where the next token is.
    pub fn span(&self) -> Span {
        match self.peek() {
            Some(TokenTree::Group(group)) => group.span_open(),
            Some(token) => token.span(),
            None => self.end,
        }
    }

    /// The value of a string literal.
    pub fn string(&mut self) -> Result<String> {
        let value = match self.peek() {
            Some(TokenTree::Literal(token)) => literal::string_value(&token.to_string()),
            _ => None,
        };
        let value = value.ok_or_else(|| self.expected("string literal"))?;
        self.at += 1;
        Ok(value)
    }

    /// An identifier or a keyword.
    pub fn word(&mut self) -> Result<Ident> {
        self.word_if(|_| true).ok_or_else(|| self.expected("ident"))
    }

    /// An identifier that is no keyword.
    pub fn name(&mut self) -> Result<Ident> {
        self.word_if(is_name).ok_or_else(|| self.expected_name())
    }

    pub fn path(&mut self) -> Result<Path> {
        let has_leading_colons = self.skip_colons();
        let first = self
            .word_if(is_segment)
            .ok_or_else(|| self.expected_name())?;
        let mut segments = vec![first];
        while self.skip_colons() {
            let segment = self.word_if(is_segment);
            segments.push(segment.ok_or_else(|| self.expected("path segment after `::`"))?);
        }
        Ok(Path {
            has_leading_colons,
            segments,
        })
    }

    pub fn punct(&mut self, symbol: char) -> Result<()> {
        match self.peek() {
            Some(TokenTree::Punct(punct)) if punct.as_char() == symbol => {
                self.at += 1;
                Ok(())
            }
            _ => Err(SyntaxError::new(
                self.span(),
                format!("expected `{symbol}`"),
            )),
        }
    }

    /// Items in parentheses, with commas between them.
    pub fn list<T>(&mut self, item: fn(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut inside = match self.peek() {
            Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Parenthesis => {
                Self::new(group.stream(), group.span_close())
            }
            _ => return Err(self.expected("parentheses")),
        };
        self.at += 1;

        let mut items = Vec::new();
        let mut has_item = inside.peek().is_some();
        while has_item {
            items.push(item(&mut inside)?);
            has_item = inside.continues_list()?;
        }
        Ok(items)
    }

    /// Steps over the comma after an item, which the last need not have, and tells whether another
    /// item follows.
    pub fn continues_list(&mut self) -> Result<bool> {
        if self.peek().is_some() {
            self.punct(',')?;
        }
        Ok(self.peek().is_some())
    }

    fn peek(&self) -> Option<&TokenTree> {
        self.tokens.get(self.at)
    }

    fn word_if(&mut self, is_wanted: fn(&Ident) -> bool) -> Option<Ident> {
        let word = match self.peek()? {
            TokenTree::Ident(word) if is_wanted(word) => word.clone(),
            _ => return None,
        };
        self.at += 1;
        Some(word)
    }

    /// Steps over `::`, if that comes next.
    fn skip_colons(&mut self) -> bool {
        let [TokenTree::Punct(first), TokenTree::Punct(second), ..] = &self.tokens[self.at..]
        else {
            return false;
        };
        let found =
            first.as_char() == ':' && first.spacing() == Spacing::Joint && second.as_char() == ':';
        if found {
            self.at += 2;
        }
        found
    }

    fn expected_name(&self) -> SyntaxError {
        match self.peek() {
            Some(TokenTree::Ident(word)) => {
                self.expected(&format!("identifier, found keyword `{word}`"))
            }
            _ => self.expected("identifier"),
        }
    }

    fn expected(&self, what: &str) -> SyntaxError {
        let message = match self.peek() {
            Some(_) => format!("expected {what}"),
            None => format!("unexpected end of input, expected {what}"),
        };
        SyntaxError::new(self.span(), message)
    }
}

/// Opens the invisible groups that `macro_rules!` puts around fragments such as `$file:literal`.
fn flatten(input: TokenStream, tokens: &mut Vec<TokenTree>) {
    for token in input {
        match token {
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                flatten(group.stream(), tokens);
            }
            other => tokens.push(other),
        }
    }
}
