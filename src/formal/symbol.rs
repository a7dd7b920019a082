//! Symbols: a digit, a letter, or commas and symbols between angle brackets.

use std::cmp::Ordering;
use std::fmt;
use std::rc::Rc;

/// The characters of a spelling in ascending order. A character's *code* is its position here,
/// and no character has code 0.
const CHARACTERS: &[u8; 66] = b" ,0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ<>";

const CODES: [u8; 256] = {
    let mut codes = [0; 256];
    let mut code = 1;
    while code < CHARACTERS.len() {
        codes[CHARACTERS[code] as usize] = code as u8;
        code += 1;
    }
    codes
};

const CODE_BITS: usize = 7;
const PACKED_SIZE: usize = 9;

/// A symbol, such as `a`, `0` or `<q,<1>>`. Symbols order by size and then by spelling.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Sym(Spelling);

/// Flat text, so that no operation recurses on the nesting of brackets.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Spelling {
    /// The codes as the digits of one number, whose numeric order is the order on symbols.
    Packed(u64),
    /// More than [`PACKED_SIZE`] characters.
    Long(Rc<[u8]>),
}

impl Sym {
    /// The symbol that is one digit or letter.
    #[inline]
    pub(crate) fn basic(character: u8) -> Option<Sym> {
        character.is_ascii_alphanumeric().then(|| Sym::from_packed(code(character).into()))
    }

    /// The symbol `<…>` of these parts, `None` being a comma.
    pub(crate) fn compound<'a>(parts: impl IntoIterator<Item = Option<&'a Sym>>) -> Sym {
        let mut text = vec![b'<'];
        for part in parts {
            match part {
                Some(symbol) => {
                    crate::limits::reserve::<u8>(text.len() + symbol.size());
                    symbol.spell(&mut text);
                }
                None => text.push(b','),
            }
        }
        text.push(b'>');
        Sym::from_spelling(&text)
    }

    /// The caller knows `text` to be the spelling of one symbol.
    #[inline]
    pub(crate) fn from_spelling(text: &[u8]) -> Sym {
        if text.len() > PACKED_SIZE {
            return Sym(Spelling::Long(text.into()));
        }
        Sym::from_packed(text.iter().fold(0, |key, &c| key << CODE_BITS | u64::from(code(c))))
    }

    /// The lexer's fast path: the symbol that starts with `<` and goes on with `rest`, if it is
    /// short, unnested and unspaced, and how many bytes of `rest` it takes.
    #[inline]
    pub(crate) fn short_compound(rest: &[u8]) -> Option<(Sym, usize)> {
        let mut key = u64::from(code(b'<'));
        for (index, &character) in rest.first_chunk::<{ PACKED_SIZE - 1 }>()?.iter().enumerate() {
            key = key << CODE_BITS | u64::from(code(character));
            if !(1..code(b'<')).contains(&code(character)) {
                return (character == b'>').then(|| (Sym::from_packed(key), index + 1));
            }
        }
        None
    }

    /// The `index`th of `count` canonical state names: `A`, `B`, … or `<1>`, `<2>`, ….
    pub(crate) fn canonical(index: usize, count: usize) -> Sym {
        if count <= 26 {
            return Sym::from_spelling(&[b'A' + index as u8]);
        }
        let mut text = [b'>'; 22];
        let (mut start, mut rest) = (text.len() - 1, index + 1);
        while rest > 0 {
            start -= 1;
            text[start] = b'0' + (rest % 10) as u8;
            rest /= 10;
        }
        text[start - 1] = b'<';
        Sym::from_spelling(&text[start - 1..])
    }

    /// A short symbol as one word, for holding it without an allocation. Words order as symbols do.
    #[inline]
    pub(crate) fn packed(&self) -> Option<u64> {
        match self.0 {
            Spelling::Packed(key) => Some(key),
            Spelling::Long(_) => None,
        }
    }

    /// The inverse of [`Sym::packed`].
    #[inline]
    pub(crate) fn from_packed(key: u64) -> Sym {
        Sym(Spelling::Packed(key))
    }

    /// The length of the spelling.
    #[inline]
    pub(crate) fn size(&self) -> usize {
        match &self.0 {
            Spelling::Packed(key) => (64 - key.leading_zeros() as usize).div_ceil(CODE_BITS),
            Spelling::Long(text) => text.len(),
        }
    }

    /// Appends the spelling.
    #[inline]
    pub(crate) fn spell(&self, out: &mut Vec<u8>) {
        match &self.0 {
            Spelling::Packed(key) => {
                // Copying a fixed size and cutting back is faster than a copy of varying size.
                let (size, end) = (self.size(), out.len());
                let aligned = key << ((PACKED_SIZE - size) * CODE_BITS);
                let text: [u8; PACKED_SIZE] = std::array::from_fn(|i| {
                    let code = aligned >> ((PACKED_SIZE - 1 - i) * CODE_BITS) & 127;
                    CHARACTERS[(code as usize).min(CHARACTERS.len() - 1)]
                });
                out.extend_from_slice(&text);
                out.truncate(end + size);
            }
            Spelling::Long(text) => out.extend_from_slice(text),
        }
    }

    pub(crate) fn spelling(&self) -> Vec<u8> {
        let mut text = Vec::new();
        self.spell(&mut text);
        text
    }

    /// The digit or letter, if that is what this symbol is.
    pub(crate) fn as_basic(&self) -> Option<u8> {
        self.packed().and_then(|key| CHARACTERS.get(usize::try_from(key).ok()?).copied())
    }

    /// What stands between the brackets, `None` being a comma. A basic symbol has no parts.
    pub(crate) fn parts(&self) -> Vec<Option<Sym>> {
        let text = self.spelling();
        let (mut parts, mut start, mut depth) = (Vec::new(), 1, 0usize);
        for end in 1..text.len() - 1 {
            match text[end] {
                b'<' => depth += 1,
                b'>' => depth -= 1,
                _ => {}
            }
            if depth == 0 {
                parts.push((text[end] != b',').then(|| Sym::from_spelling(&text[start..=end])));
                start = end + 1;
            }
        }
        parts
    }

    /// `<self>`.
    pub(crate) fn wrapped(&self) -> Sym {
        Sym::compound([Some(self)])
    }

    /// Dictionary order, whatever the sizes: how symbols compare as parts of a longer one.
    pub(crate) fn cmp_spelling(&self, other: &Sym) -> Ordering {
        let aligned = |key: u64, symbol: &Sym| key << ((PACKED_SIZE - symbol.size()) * CODE_BITS);
        match (&self.0, &other.0) {
            (Spelling::Packed(a), Spelling::Packed(b)) => {
                aligned(*a, self).cmp(&aligned(*b, other))
            }
            (Spelling::Long(a), Spelling::Long(b)) => compare_spellings(a, b),
            _ => compare_spellings(&self.spelling(), &other.spelling()),
        }
    }
}

#[inline]
fn code(character: u8) -> u8 {
    CODES[usize::from(character)]
}

/// Dictionary order on spellings, by the order on their characters.
pub(super) fn compare_spellings(a: &[u8], b: &[u8]) -> Ordering {
    match a.iter().zip(b).find(|(x, y)| x != y) {
        Some((&x, &y)) => code(x).cmp(&code(y)),
        None => a.len().cmp(&b.len()),
    }
}

impl Ord for Sym {
    #[inline]
    fn cmp(&self, other: &Sym) -> Ordering {
        match (&self.0, &other.0) {
            (Spelling::Packed(a), Spelling::Packed(b)) => a.cmp(b),
            (Spelling::Packed(_), Spelling::Long(_)) => Ordering::Less,
            (Spelling::Long(_), Spelling::Packed(_)) => Ordering::Greater,
            (Spelling::Long(a), Spelling::Long(b)) => {
                a.len().cmp(&b.len()).then_with(|| compare_spellings(a, b))
            }
        }
    }
}

impl PartialOrd for Sym {
    #[inline]
    fn partial_cmp(&self, other: &Sym) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Sym {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&String::from_utf8_lossy(&self.spelling()))
    }
}

impl fmt::Debug for Sym {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
