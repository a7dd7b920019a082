//! A quick test for containment, which may miss one but never claims a false one.

use super::weak::WeakSimplifier;
use super::{Node, Reg};
use crate::formal::Sym;
use crate::limits;
use rustc_hash::FxHashMap;

/// An answer that took fewer comparisons is cheaper to find again than to remember.
const WORTH_REMEMBERING: u64 = 16;

/// The test, with what it has learned from earlier questions.
#[derive(Default)]
pub struct ObviousSubset {
    weak: WeakSimplifier,
    answers: FxHashMap<(Reg, Reg), bool>,
    comparisons: u64,
}

impl ObviousSubset {
    pub fn test(&mut self, small: &Reg, large: &Reg) -> bool {
        let (small, large) = (self.weak.simplify(small), self.weak.simplify(large));
        self.within(&small, &large)
    }

    fn within(&mut self, small: &Reg, large: &Reg) -> bool {
        self.comparisons += 1;
        match small.node() {
            _ if small == large => return true,
            Node::EmptySet => return true,
            Node::EmptyStr => return large.has_empty_string(),
            Node::Sym(_) if large.is_leaf() => return false,
            _ => {}
        }
        let pair = (small.clone(), large.clone());
        if let Some(&answer) = self.answers.get(&pair) {
            return answer;
        }
        let before = self.comparisons;
        let answer = limits::deep(|| self.within_by_parts(small, large));
        if self.comparisons - before >= WORTH_REMEMBERING {
            self.answers.insert(pair, answer);
        }
        answer
    }

    fn within_by_parts(&mut self, small: &Reg, large: &Reg) -> bool {
        match (small.node(), large.node()) {
            (Node::Union(first, rest), _) => self.within(first, large) && self.within(rest, large),
            (_, Node::Union(..)) => large.summands().any(|summand| self.within(small, summand)),
            (_, Node::Concat(left, right)) => {
                left.has_empty_string() && self.within(small, right)
                    || right.has_empty_string() && self.within(small, left)
                    || small.as_concat().is_some_and(|(first, rest)| {
                        self.each_within((first, left), (rest, right))
                            || left.as_closure().is_some()
                                && self.each_within((first, left), (rest, large))
                            || right.as_closure().is_some()
                                && self.each_within((rest, right), (first, large))
                    })
            }
            (Node::Sym(_), Node::Closure(body)) => self.within(small, body),
            (Node::Closure(body), Node::Closure(_)) => self.within(body, large),
            (Node::Concat(first, rest), Node::Closure(body)) => {
                self.within(small, body) || self.each_within((first, large), (rest, large))
            }
            _ => false,
        }
    }

    fn each_within(&mut self, one: (&Reg, &Reg), other: (&Reg, &Reg)) -> bool {
        self.within(one.0, one.1) && self.within(other.0, other.1)
    }
}

impl Reg {
    /// Whether the language has the string of this one symbol. For that the test is exact.
    pub(crate) fn has_symbol(&self, symbol: Sym) -> bool {
        ObviousSubset::default().within(&Reg::symbol(symbol), self)
    }
}
