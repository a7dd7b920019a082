//! Bottom-up computations that visit a shared subtree once, and the rewritings made that way.

use super::{Node, Reg};
use crate::formal::{Sym, SymMap};
use crate::limits;
use rustc_hash::{FxHashMap, FxHashSet};

/// A node whose children have been replaced by their results.
pub enum Folded<'a, T> {
    EmptyStr,
    EmptySet,
    Sym(&'a Sym),
    Closure(T),
    Concat(T, T),
    Union(T, T),
}

struct Fold<'a, T, F> {
    combine: F,
    results: FxHashMap<&'a Reg, T>,
}

impl<'a, T: Clone, F: FnMut(&'a Reg, Folded<'a, T>) -> T> Fold<'a, T, F> {
    fn visit(&mut self, tree: &'a Reg) -> T {
        let shared = tree.is_shared();
        if shared && let Some(result) = self.results.get(tree) {
            return result.clone();
        }
        let folded = limits::deep(|| match tree.node() {
            Node::EmptyStr => Folded::EmptyStr,
            Node::EmptySet => Folded::EmptySet,
            Node::Sym(symbol) => Folded::Sym(symbol),
            Node::Closure(body) => Folded::Closure(self.visit(body)),
            Node::Concat(left, right) => Folded::Concat(self.visit(left), self.visit(right)),
            Node::Union(left, right) => Folded::Union(self.visit(left), self.visit(right)),
        });
        let result = (self.combine)(tree, folded);
        if shared {
            self.results.insert(tree, result.clone());
        }
        result
    }
}

impl Folded<'_, Reg> {
    fn build(self) -> Reg {
        match self {
            Folded::EmptyStr => Reg::empty_str(),
            Folded::EmptySet => Reg::empty_set(),
            Folded::Sym(symbol) => Reg::symbol(symbol.clone()),
            Folded::Closure(body) => Reg::closure(body),
            Folded::Concat(left, right) => Reg::concat(left, right),
            Folded::Union(left, right) => Reg::union(left, right),
        }
    }
}

impl Reg {
    /// Combines results from the leaves up. The copies of a subtree share one result.
    pub(crate) fn fold<'a, T: Clone>(
        &'a self,
        combine: impl FnMut(&'a Reg, Folded<'a, T>) -> T,
    ) -> T {
        Fold { combine, results: FxHashMap::default() }.visit(self)
    }

    /// The symbols that occur in the tree, ascending.
    pub(crate) fn alphabet(&self) -> Vec<Sym> {
        let mut symbols = FxHashSet::default();
        self.fold(|_, folded| {
            if let Folded::Sym(symbol) = folded {
                symbols.insert(symbol);
            }
        });
        let mut symbols: Vec<Sym> = symbols.into_iter().cloned().collect();
        symbols.sort_unstable();
        symbols
    }

    /// The tree with the children of every concatenation swapped.
    pub(crate) fn reversed(&self) -> Reg {
        self.fold(|_, folded| match folded {
            Folded::Concat(left, right) => Reg::concat(right, left),
            other => other.build(),
        })
    }

    /// `None` if a symbol is outside the renaming's domain.
    pub(crate) fn renamed(&self, renaming: &SymMap) -> Option<Reg> {
        let mut covered = true;
        let renamed = self.fold(|_, folded| match folded {
            Folded::Sym(symbol) => {
                let image = renaming.get(symbol);
                covered &= image.is_some();
                Reg::symbol(image.unwrap_or(symbol).clone())
            }
            other => other.build(),
        });
        covered.then_some(renamed)
    }

    /// An expression for the prefixes of this one's strings.
    pub(crate) fn prefixes(&self) -> Reg {
        self.weakly_simplify().fold(|tree, folded| match (folded, tree.node()) {
            (Folded::Sym(_), _) => Reg::union(Reg::empty_str(), tree.clone()),
            (Folded::Closure(of_body), _) => Reg::concat(tree.clone(), of_body),
            (Folded::Concat(of_left, of_right), Node::Concat(left, _)) => {
                Reg::union(of_left, Reg::concat(left.clone(), of_right))
            }
            (other, _) => other.build(),
        })
    }
}
