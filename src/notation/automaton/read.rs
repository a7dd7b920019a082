//! Reading the headings and the transition families of an automaton.

use crate::formal::Sym;
use crate::formal::automaton::{Assembler, Fa};
use crate::notation::basic::read_string_into;
use crate::notation::{Lexer, Message, Notation, Token};

/// What comes before the transitions. The sets are ascending.
pub struct Header {
    pub states: Vec<Sym>,
    pub start: Sym,
    pub accepting: Vec<Sym>,
}

impl Header {
    /// Reads up to and including `{transitions}`.
    pub fn read(lexer: &mut Lexer) -> Result<Header, Message> {
        lexer.expect_heading("{states}")?;
        let states = Vec::read(lexer)?;
        lexer.expect_heading("{startstate}")?;
        let start = lexer.symbol()?;
        lexer.expect_heading("{acceptingstates}")?;
        let accepting = Vec::read(lexer)?;
        lexer.expect_heading("{transitions}")?;
        Ok(Header { states, start, accepting })
    }
}

/// Reads `q, label -> r | s; …`, and calls `add` for each transition.
pub fn read_families<L>(
    lexer: &mut Lexer,
    mut read_label: impl FnMut(&mut Lexer) -> Result<L, Message>,
    mut add: impl FnMut(&Sym, &L, Sym),
) -> Result<(), Message> {
    let mut more = lexer.peek() == Token::Symbol;
    while more {
        let source = lexer.symbol()?;
        lexer.expect(Token::Mark(b','))?;
        let label = read_label(lexer)?;
        lexer.expect(Token::Arrow)?;
        loop {
            add(&source, &label, lexer.symbol()?);
            if !lexer.eat(Token::Mark(b'|')) {
                break;
            }
        }
        more = lexer.eat(Token::Mark(b';'));
    }
    Ok(())
}

pub(super) fn read_fa(lexer: &mut Lexer) -> Result<Fa, Message> {
    let Header { states, start, accepting } = Header::read(lexer)?;
    let mut assembler = Assembler::new(states);
    let label = std::cell::RefCell::new(Vec::new());
    let read_label = |lexer: &mut Lexer| {
        label.borrow_mut().clear();
        read_string_into(lexer, &mut label.borrow_mut())
    };
    read_families(lexer, read_label, |source, (), target| {
        assembler.add(source, &label.borrow(), target);
    })?;
    Ok(assembler.finish(&start, &accepting)?)
}
