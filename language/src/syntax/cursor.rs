//! A place among the tokens, which the readers of statements and of expressions move on.

use super::lexer::{FOREIGN_WORDS, Fault, Token, is_reserved, tokens};
use super::{Name, Proc};

/// The deepest nesting of statements and expressions.
const DEEPEST: usize = 250;

pub type Parsed<T> = Result<T, Fault>;

pub struct Parser {
    tokens: Vec<(Token, u32)>,
    position: usize,
    depth: usize,
    /// The procedures that are open, for the locals that they declare on the way.
    pub open: Vec<Proc>,
}

impl Parser {
    pub fn new(text: &str) -> Parsed<Parser> {
        Ok(Parser { tokens: tokens(text)?, position: 0, depth: 0, open: Vec::new() })
    }

    pub fn peek(&self) -> &Token {
        self.ahead(0)
    }

    pub fn ahead(&self, count: usize) -> &Token {
        &self.tokens[(self.position + count).min(self.tokens.len() - 1)].0
    }

    pub fn line(&self) -> u32 {
        self.tokens[self.position].1
    }

    /// The line of the token that was taken last.
    pub fn last_line(&self) -> u32 {
        self.tokens[self.position.saturating_sub(1)].1
    }

    pub fn advance(&mut self) {
        self.position = (self.position + 1).min(self.tokens.len() - 1);
    }

    /// Whether a keyword or a mark comes next.
    pub fn sees(&self, text: &str) -> bool {
        matches!(self.peek(), Token::Word(word) if word == text)
            || matches!(self.peek(), Token::Mark(mark) if *mark == text)
    }

    pub fn takes(&mut self, text: &str) -> bool {
        let sees = self.sees(text);
        self.position += usize::from(sees);
        sees
    }

    pub fn expect(&mut self, text: &str) -> Parsed<()> {
        if self.takes(text) { Ok(()) } else { self.expected(&format!("`{text}`")) }
    }

    pub fn fail<T>(&self, message: impl Into<String>) -> Parsed<T> {
        Err((self.line(), message.into()))
    }

    pub fn foreign<T>(&self, construct: &str) -> Parsed<T> {
        self.fail(format!("{construct} is outside the subset"))
    }

    pub fn expected<T>(&self, wanted: &str) -> Parsed<T> {
        let found = match self.peek() {
            Token::Word(word) if FOREIGN_WORDS.contains(&word.as_str()) => {
                return self.foreign(&format!("`{word}`"));
            }
            Token::Mark("{") => return self.foreign("a set in braces"),
            Token::Mark(
                mark @ ("$" | "||" | "@" | "@@" | "+=" | "-=" | "*=" | "/=" | "~" | "%" | "&"),
            ) => {
                return self.foreign(&format!("the operator `{mark}`"));
            }
            Token::Word(word) | Token::Quoted(word) => format!("`{}`", word.escape_debug()),
            Token::Mark(mark) => format!("`{mark}`"),
            Token::Exact(_) | Token::Float(_) => "a number".into(),
            Token::Text(_) => "a string".into(),
            Token::End => "the end of the text".into(),
        };
        self.fail(format!("expected {wanted}, found {found}"))
    }

    /// Reads something one level further in.
    pub fn nested<T>(&mut self, read: impl FnOnce(&mut Parser) -> Parsed<T>) -> Parsed<T> {
        let outer = self.depth;
        self.deepen(1)?;
        let result = read(self);
        self.depth = outer;
        result
    }

    pub fn deepen(&mut self, levels: usize) -> Parsed<()> {
        self.depth += levels;
        if self.depth > DEEPEST {
            return self.fail(format!("this is nested, or chained, more than {DEEPEST} deep"));
        }
        Ok(())
    }

    pub fn name(&mut self) -> Parsed<Name> {
        let name = match self.peek() {
            Token::Word(word) if !is_reserved(word) => word,
            Token::Quoted(name) => name,
            _ => return self.expected("a name"),
        };
        let name = name.as_str().into();
        self.advance();
        Ok(name)
    }
}
