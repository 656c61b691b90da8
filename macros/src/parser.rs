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

    /// The text of a character, a boolean or a decimal number, if one comes next.
    pub fn plain_literal(&mut self) -> Option<String> {
        let text = literal::plain_value(&self.peek()?.to_string())?;
        self.at += 1;
        Some(text)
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
        if self.skip_punct(symbol) {
            return Ok(());
        }
        let message = format!("expected `{symbol}`");
        Err(SyntaxError::new(self.span(), message))
    }

    /// Steps over `symbol`, if that comes next.
    pub fn skip_punct(&mut self, symbol: char) -> bool {
        let found = matches!(self.peek(), Some(TokenTree::Punct(it)) if it.as_char() == symbol);
        if found {
            self.at += 1;
        }
        found
    }

    /// Items in parentheses, with commas between them.
    pub fn list<T>(&mut self, item: fn(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let inside = self.group_if(|delimiter| delimiter == Delimiter::Parenthesis);
        inside
            .ok_or_else(|| self.expected("parentheses"))?
            .items(item)
    }

    /// All the tokens, as items with commas between them.
    pub fn items<T>(mut self, mut item: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut items = Vec::new();
        let mut has_item = self.peek().is_some();
        while has_item {
            items.push(item(&mut self)?);
            has_item = self.continues_list()?;
        }
        Ok(items)
    }

    /// Steps over the path of a macro and its `!`, if those come next.
    pub fn macro_path(&mut self) -> Option<Path> {
        let start = self.at;
        if let Ok(path) = self.path()
            && self.skip_punct('!')
        {
            return Some(path);
        }
        self.at = start;
        None
    }

    /// What a macro is called with, in any kind of brackets.
    pub fn macro_arguments(&mut self) -> Result<Self> {
        self.group_if(|_| true)
            .ok_or_else(|| self.expected("parentheses"))
    }

    /// The tokens of a type, up to the next comma that is outside its angle brackets.
    pub fn type_tokens(&mut self) -> Result<TokenStream> {
        let mut tokens = TokenStream::new();
        let mut depth = 0_usize;
        while let Some(token) = self.peek() {
            if let TokenTree::Punct(punct) = token {
                match punct.as_char() {
                    ',' if depth == 0 => break,
                    '<' => depth += 1,
                    '>' => depth = depth.saturating_sub(1),
                    _ => {}
                }
            }
            tokens.extend([token.clone()]);
            self.at += 1;
        }
        if tokens.is_empty() {
            return Err(self.expected("the path of a type"));
        }
        Ok(tokens)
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

    /// A parser of the tokens inside the next group.
    fn group_if(&mut self, is_wanted: fn(Delimiter) -> bool) -> Option<Self> {
        let inside = match self.peek()? {
            TokenTree::Group(group) if is_wanted(group.delimiter()) => {
                Self::new(group.stream(), group.span_close())
            }
            _ => return None,
        };
        self.at += 1;
        Some(inside)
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
