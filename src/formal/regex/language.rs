//! Questions about an expression's language that need no automaton.

use super::fold::Folded;
use super::{Node, Reg, sorted_distinct};
use crate::formal::{Str, Sym};
use crate::limits;
use rustc_hash::FxHashMap;
use std::iter;

impl Reg {
    pub(crate) fn has_empty_string(&self) -> bool {
        self.language().has_empty_string
    }

    /// Whether the language has no string at all.
    pub(crate) fn has_no_string(&self) -> bool {
        self.language().is_empty()
    }

    pub(crate) fn is_finite(&self) -> bool {
        !self.language().is_infinite
    }

    /// The least string of the language: a shortest one, and of those the first.
    pub(crate) fn least_string(&self) -> Option<Str> {
        let least = self.fold(|tree, folded: Folded<Option<Rope>>| match folded {
            Folded::EmptySet => None,
            Folded::EmptyStr | Folded::Closure(_) => Some(Rope(0, Reg::empty_str())),
            Folded::Sym(_) => Some(Rope(1, tree.clone())),
            Folded::Concat(left, right) => Some(left?.then(right?)),
            Folded::Union(left, right) => left.into_iter().chain(right).reduce(Rope::lesser),
        })?;
        limits::reserve::<Sym>(least.0);
        Some(least.symbols().cloned().collect())
    }

    /// The strings of the language in ascending order, unless there are infinitely many.
    pub(crate) fn strings(&self) -> Option<Vec<Str>> {
        self.is_finite().then(|| Lister::default().strings(&self.weakly_simplify()))
    }
}

/// A string's length, and the string as a tree of concatenations, so that joining copies nothing.
#[derive(Clone)]
struct Rope(usize, Reg);

impl Rope {
    fn then(self, other: Rope) -> Rope {
        match (self.0, other.0) {
            (0, _) => other,
            (_, 0) => self,
            (m, n) => Rope(m.saturating_add(n), Reg::concat(self.1, other.1)),
        }
    }

    fn lesser(self, other: Rope) -> Rope {
        let differ_in_spelling = self.0 == other.0 && self.1 != other.1;
        let is_less =
            if differ_in_spelling { self.symbols().lt(other.symbols()) } else { self.0 < other.0 };
        if is_less { self } else { other }
    }

    fn symbols(&self) -> impl Iterator<Item = &Sym> {
        let mut pending = vec![&self.1];
        iter::from_fn(move || {
            loop {
                limits::poll();
                match pending.pop()?.node() {
                    Node::Sym(symbol) => return Some(symbol),
                    node => pending.extend(node.children().rev()),
                }
            }
        })
    }
}

/// Lists the language of a weakly simplified expression that has no closure.
#[derive(Default)]
struct Lister<'a> {
    shared: FxHashMap<&'a Reg, Vec<Str>>,
}

impl<'a> Lister<'a> {
    fn strings(&mut self, tree: &'a Reg) -> Vec<Str> {
        if let Some(strings) = self.shared.get(tree) {
            return strings.clone();
        }
        let strings = limits::deep(|| match tree.node() {
            Node::EmptySet => Vec::new(),
            Node::EmptyStr | Node::Closure(_) => vec![Str::default()],
            Node::Sym(symbol) => vec![Str(vec![symbol.clone()])],
            Node::Union(..) => {
                sorted_distinct(tree.summands().flat_map(|s| self.strings(s)).collect())
            }
            Node::Concat(..) => tree.factors().fold(vec![Str::default()], |prefixes, factor| {
                concatenations(prefixes, &self.strings(factor))
            }),
        });
        if tree.is_shared() && strings.len() > 1 {
            self.shared.insert(tree, strings.clone());
        }
        strings
    }
}

fn concatenations(mut prefixes: Vec<Str>, suffixes: &[Str]) -> Vec<Str> {
    if let [suffix] = suffixes {
        // In place, so that a long word takes linear time.
        for prefix in &mut prefixes {
            limits::poll();
            prefix.0.extend_from_slice(suffix);
        }
        return prefixes;
    }
    limits::reserve::<Str>(prefixes.len().saturating_mul(suffixes.len()));
    let mut strings = Vec::with_capacity(prefixes.len() * suffixes.len());
    for prefix in &prefixes {
        for suffix in suffixes {
            limits::poll();
            strings.push(Str([&prefix[..], suffix].concat()));
        }
    }
    sorted_distinct(strings)
}
