//! The tokens of Forlan's notation, read from a stream so that a large file is never held whole.

use super::doc::escape;
use super::{Doc, Message};
use crate::formal::Sym;
use crate::limits;
use std::io::Read;

const BUFFER: usize = 64 << 10;

static IS_MARK: [bool; 256] = {
    let (mut table, mut marks) = ([false; 256], b"|,$%+;*~()".as_slice());
    while let [mark, rest @ ..] = marks {
        (table[*mark as usize], marks) = (true, rest);
    }
    table
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    /// One of `| , $ % + ; * ~ ( )`.
    Mark(u8),
    /// `->`
    Arrow,
    /// `=>`
    DoubleArrow,
    Symbol,
    Heading,
    End,
}

/// One token of look-ahead over a text.
pub struct Lexer<'a> {
    source: &'a mut dyn Read,
    buffer: Vec<u8>,
    position: usize,
    line: usize,
    token: Token,
    token_line: usize,
    /// The value of a `Token::Symbol`.
    symbol: Sym,
    /// The text of a `Token::Heading`, and scratch space for symbols.
    spelling: Vec<u8>,
    /// A lexical error ends the tokens, and later replaces whatever the parser made of that.
    fault: Option<Message>,
}

impl<'a> Lexer<'a> {
    /// A read that fails counts as the end of the text; it is for the source to remember why.
    pub fn new(source: &'a mut dyn Read, size_hint: usize) -> Lexer<'a> {
        let mut lexer = Lexer {
            source,
            buffer: Vec::with_capacity(size_hint.clamp(1, BUFFER)),
            position: 0,
            line: 1,
            token: Token::End,
            token_line: 1,
            symbol: Sym::from_packed(0),
            spelling: Vec::new(),
            fault: None,
        };
        lexer.advance();
        lexer
    }

    /// Reads a phrase that is the whole text. A lexical error anywhere wins over any other.
    pub fn read_all<T>(
        mut self,
        phrase: impl FnOnce(&mut Self) -> Result<T, Message>,
    ) -> Result<T, Message> {
        let result = phrase(&mut self).and_then(|value| self.expect(Token::End).map(|()| value));
        while self.token != Token::End {
            self.advance();
        }
        self.fault.map_or(result, Err)
    }

    #[inline]
    pub fn peek(&self) -> Token {
        self.token
    }

    /// Takes the next token if it is this one.
    #[inline(always)]
    pub fn eat(&mut self, token: Token) -> bool {
        let found = self.token == token;
        if found {
            self.advance();
        }
        found
    }

    #[inline(always)]
    pub fn expect(&mut self, token: Token) -> Result<(), Message> {
        if self.eat(token) { Ok(()) } else { Err(self.expected(token)) }
    }

    /// `heading` is in lower case, with its braces and no spaces.
    pub fn expect_heading(&mut self, heading: &str) -> Result<(), Message> {
        if self.spelling == heading.as_bytes() && self.eat(Token::Heading) {
            return Ok(());
        }
        Err(self.here().words(&format!("\"{heading}\" expected")))
    }

    /// Takes the next token if it is a symbol.
    #[inline(always)]
    pub fn take_symbol(&mut self) -> Option<Sym> {
        if self.token != Token::Symbol {
            return None;
        }
        let symbol = self.symbol.clone();
        self.advance();
        Some(symbol)
    }

    #[inline(always)]
    pub fn symbol(&mut self) -> Result<Sym, Message> {
        self.take_symbol().ok_or_else(|| self.unexpected())
    }

    /// The error for a next token that cannot continue the text.
    #[cold]
    pub fn unexpected(&self) -> Message {
        self.here().item(self.show(self.token)).words("unexpected")
    }

    #[cold]
    fn expected(&self, token: Token) -> Message {
        match token {
            Token::End | Token::Symbol | Token::Heading => self.unexpected(),
            _ => self.here().item(self.show(token)).words("expected"),
        }
    }

    fn here(&self) -> Message {
        Message::new(&format!("line {}:", self.token_line))
    }

    fn show(&self, token: Token) -> Doc {
        match token {
            Token::Mark(mark) => Doc::atom([mark]).quote(),
            Token::Arrow => Doc::literal("\"->\""),
            Token::DoubleArrow => Doc::literal("\"=>\""),
            Token::Symbol => Doc::symbol(&self.symbol).quote(),
            Token::Heading => Doc::atom(&self.spelling).quote(),
            Token::End => Doc::literal("end-of-file"),
        }
    }

    /// Moves to the next token.
    #[inline(always)]
    pub fn advance(&mut self) {
        if !self.advance_quickly() {
            self.advance_carefully();
        }
    }

    /// The commonest tokens, after at most one space or line feed and well inside the buffer.
    #[inline(always)]
    fn advance_quickly(&mut self) -> bool {
        let Some(window) = self.buffer[self.position..].first_chunk::<16>() else { return false };
        let line_feed = window[0] == b'\n';
        let (skipped, first, rest) = match line_feed || window[0] == b' ' {
            true => (1, window[1], &window[2..]),
            false => (0, window[0], &window[1..]),
        };
        let (token, length) = if IS_MARK[usize::from(first)] {
            (Token::Mark(first), 1)
        } else if first == b'<' {
            let Some((symbol, length)) = Sym::short_compound(rest) else { return false };
            (self.found(symbol), length + 1)
        } else if first == b'-' && rest[0] == b'>' {
            (Token::Arrow, 2)
        } else {
            let Some(symbol) = Sym::basic(first) else { return false };
            (self.found(symbol), 1)
        };
        self.line += usize::from(line_feed);
        (self.token, self.token_line) = (token, self.line);
        self.position += skipped + length;
        true
    }

    #[inline(never)]
    fn advance_carefully(&mut self) {
        let first = self.next_significant();
        self.token_line = self.line;
        self.token = match first {
            None => Token::End,
            Some(byte) if IS_MARK[usize::from(byte)] => Token::Mark(byte),
            Some(b'<') => self.compound_symbol(),
            Some(b'-') => self.finish_arrow(Token::Arrow),
            Some(b'=') => self.finish_arrow(Token::DoubleArrow),
            Some(b'{') => self.heading(),
            Some(byte) => match Sym::basic(byte) {
                Some(symbol) => self.found(symbol),
                None => self.stray(byte),
            },
        };
    }

    #[inline]
    fn found(&mut self, symbol: Sym) -> Token {
        self.symbol = symbol;
        Token::Symbol
    }

    #[inline]
    fn finish_arrow(&mut self, arrow: Token) -> Token {
        if self.next_significant() == Some(b'>') {
            return arrow;
        }
        self.fail(self.token_lines().item(self.show(arrow)).words("unfinished"))
    }

    fn compound_symbol(&mut self) -> Token {
        self.spelling.clear();
        self.spelling.push(b'<');
        let mut depth = 1usize;
        while depth > 0 {
            let Some(byte) = self.next_significant() else { return self.bad("symbol:") };
            self.spelling.push(byte);
            match byte {
                b'<' => depth += 1,
                b'>' => depth -= 1,
                _ if byte == b',' || byte.is_ascii_alphanumeric() => {}
                _ => return self.bad("symbol prefix:"),
            }
        }
        self.found(Sym::from_spelling(&self.spelling))
    }

    #[cold]
    fn heading(&mut self) -> Token {
        self.spelling.clear();
        self.spelling.push(b'{');
        loop {
            let Some(byte) = self.next_significant() else { return self.bad("heading:") };
            self.spelling.push(byte.to_ascii_lowercase());
            match byte {
                b'}' => return Token::Heading,
                _ if byte.is_ascii_alphabetic() => {}
                _ => return self.bad("heading prefix:"),
            }
        }
    }

    #[cold]
    fn stray(&mut self, byte: u8) -> Token {
        let shown = Doc::atom(escape(byte));
        self.fail(self.here().words("unexpected character:").quoted(shown))
    }

    #[cold]
    fn bad(&mut self, what: &str) -> Token {
        self.fail(self.token_lines().words("bad").words(what).quoted(Doc::escaped(&self.spelling)))
    }

    #[cold]
    fn token_lines(&self) -> Message {
        if self.line == self.token_line {
            return self.here();
        }
        Message::new(&format!("lines {} - {}:", self.token_line, self.line))
    }

    #[cold]
    fn fail(&mut self, fault: Message) -> Token {
        self.fault.get_or_insert(fault);
        self.buffer.clear();
        self.position = 0;
        Token::End
    }

    /// The next byte that is neither white space nor in a comment.
    #[inline(always)]
    fn next_significant(&mut self) -> Option<u8> {
        loop {
            let byte = self.next_byte()?;
            if byte > b'#' {
                return Some(byte);
            }
            self.line += usize::from(byte == b'\n');
            if byte == b'#' {
                self.skip_comment()?;
            } else if byte != b' ' && !(9..=13).contains(&byte) {
                return Some(byte);
            }
        }
    }

    #[cold]
    fn skip_comment(&mut self) -> Option<()> {
        while self.next_byte()? != b'\n' {}
        self.line += 1;
        Some(())
    }

    #[inline(always)]
    fn next_byte(&mut self) -> Option<u8> {
        let byte = match self.buffer.get(self.position) {
            Some(&byte) => byte,
            None => self.refill()?,
        };
        self.position += 1;
        Some(byte)
    }

    #[cold]
    fn refill(&mut self) -> Option<u8> {
        limits::poll_progress(self.line, "lines read");
        self.buffer.resize(self.buffer.capacity(), 0);
        let filled = match self.fault {
            None => self.source.read(&mut self.buffer).unwrap_or(0),
            Some(_) => 0,
        };
        self.buffer.truncate(filled);
        self.position = 0;
        self.buffer.first().copied()
    }
}
