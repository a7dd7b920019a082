//! Strings of symbols, and one-to-one renamings of symbols.

use super::Sym;
use rustc_hash::{FxHashMap, FxHashSet};
use std::cmp::Ordering;
use std::fmt;
use std::ops::Deref;

/// A string of symbols. Strings order by length and then symbol by symbol.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Str(pub(crate) Vec<Sym>);

impl Str {
    /// The symbols that occur, ascending.
    pub(crate) fn alphabet(&self) -> Vec<Sym> {
        let mut symbols = self.0.clone();
        symbols.sort_unstable();
        symbols.dedup();
        symbols
    }
}

impl Deref for Str {
    type Target = [Sym];

    #[inline]
    fn deref(&self) -> &[Sym] {
        &self.0
    }
}

impl FromIterator<Sym> for Str {
    fn from_iter<I: IntoIterator<Item = Sym>>(symbols: I) -> Str {
        Str(symbols.into_iter().collect())
    }
}

impl Ord for Str {
    fn cmp(&self, other: &Str) -> Ordering {
        self.len().cmp(&other.len()).then_with(|| self.0.cmp(&other.0))
    }
}

impl PartialOrd for Str {
    fn partial_cmp(&self, other: &Str) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Str {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = if self.is_empty() { vec![b'%'] } else { Vec::new() };
        self.iter().for_each(|symbol| symbol.spell(&mut text));
        f.pad(&String::from_utf8_lossy(&text))
    }
}

impl fmt::Debug for Str {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// A one-to-one function on symbols.
pub struct SymMap(FxHashMap<Sym, Sym>);

impl SymMap {
    /// `None` unless the pairs, which are distinct, are a one-to-one function.
    pub fn injection(pairs: &[(Sym, Sym)]) -> Option<SymMap> {
        let images: FxHashSet<&Sym> = pairs.iter().map(|(_, image)| image).collect();
        let map: FxHashMap<Sym, Sym> = pairs.iter().cloned().collect();
        (map.len() == pairs.len() && images.len() == pairs.len()).then_some(SymMap(map))
    }

    pub fn domain_size(&self) -> usize {
        self.0.len()
    }

    pub fn get(&self, symbol: &Sym) -> Option<&Sym> {
        self.0.get(symbol)
    }

    /// `None` if a symbol of the string is outside the domain.
    pub fn rename(&self, string: &[Sym]) -> Option<Str> {
        string.iter().map(|symbol| self.get(symbol).cloned()).collect()
    }
}
