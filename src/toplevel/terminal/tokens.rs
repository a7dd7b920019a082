//! Half-typed ML cut into pieces, for colouring and completing. Unlike the parser, it never fails.

use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token {
    /// An alphanumeric name or keyword, with its qualifiers.
    Word,
    Number,
    Text {
        closed: bool,
    },
    Comment,
    Open,
    Close,
    Other,
}

pub(super) fn tokens(code: &str) -> impl Iterator<Item = (Token, Range<usize>)> {
    let mut start = 0;
    std::iter::from_fn(move || {
        let (token, length) = first_token(&code[start..])?;
        start += length;
        Some((token, start - length..start))
    })
}

fn first_token(code: &str) -> Option<(Token, usize)> {
    let first = code.chars().next()?;
    let word = || code.find(|c: char| !is_word_character(c)).unwrap_or(code.len());
    Some(match first {
        '(' if code.starts_with("(*") => (Token::Comment, comment_length(code.as_bytes())),
        '"' => text(code.as_bytes(), 1),
        '#' if code.starts_with("#\"") => text(code.as_bytes(), 2),
        '(' | '[' | '{' => (Token::Open, 1),
        ')' | ']' | '}' => (Token::Close, 1),
        '0'..='9' => (Token::Number, word()),
        'a'..='z' | 'A'..='Z' | '\'' => (Token::Word, word()),
        _ => (Token::Other, first.len_utf8()),
    })
}

fn is_word_character(character: char) -> bool {
    character.is_ascii_alphanumeric() || matches!(character, '_' | '\'' | '.')
}

fn comment_length(code: &[u8]) -> usize {
    let (mut depth, mut index) = (1, 2);
    while depth > 0 && index < code.len() {
        (depth, index) = match code[index..] {
            [b'(', b'*', ..] => (depth + 1, index + 2),
            [b'*', b')', ..] => (depth - 1, index + 2),
            _ => (depth, index + 1),
        };
    }
    index
}

fn text(code: &[u8], mut index: usize) -> (Token, usize) {
    loop {
        index += match code[index..] {
            [] | [b'\n', ..] => return (Token::Text { closed: false }, index),
            [b'"', ..] => return (Token::Text { closed: true }, index + 1),
            [b'\\', next, ..] if next.is_ascii_whitespace() => {
                let rest = &code[index + 1..];
                let after_gap = rest.trim_ascii_start();
                1 + rest.len() - after_gap.len() + usize::from(after_gap.starts_with(b"\\"))
            }
            [b'\\', _, ..] => 2,
            _ => 1,
        };
    }
}
