//! Weak simplification, and the standardized and weakly simplified forms.

use super::tree::Form;
use super::{Node, Reg};
use crate::limits;
use rustc_hash::{FxHashMap, FxHashSet};
use std::cmp::Ordering;
use std::collections::VecDeque;

impl Reg {
    /// Whether unions and concatenations group to the right, summands are in order, and no closure
    /// can shift past the next factor.
    pub(crate) fn is_standardized(&self) -> bool {
        self.form() >= Form::Standardized
    }

    /// Whether weak simplification would change nothing.
    pub(crate) fn is_weakly_simplified(&self) -> bool {
        self.form() == Form::WeaklySimplified
    }

    /// One pass of weak simplification, which is not idempotent.
    pub(crate) fn weakly_simplify(&self) -> Reg {
        WeakSimplifier::default().simplify(self)
    }

    #[inline]
    fn form(&self) -> Form {
        self.known_form().get().unwrap_or_else(|| self.work_out_form())
    }

    fn work_out_form(&self) -> Form {
        let of_children =
            || self.node().children().map(Reg::form).fold(self.root_form(), Form::min);
        let form = limits::deep(of_children);
        self.known_form().set(Some(form));
        form
    }

    /// The best form that the root allows, however tidy its children are.
    fn root_form(&self) -> Form {
        let has_waste = match self.node() {
            Node::EmptyStr | Node::EmptySet | Node::Sym(_) => false,
            Node::Closure(body) => body.is_constant() || body.as_closure().is_some(),
            Node::Concat(left, right) => {
                if left.as_concat().is_some() || shifts_past(left, first_factor(right)).is_some() {
                    return Form::Any;
                }
                left.is_constant() || right.is_constant()
            }
            Node::Union(left, right) => {
                let order = left.cmp(right.as_union().map_or(right, |(first, _)| first));
                if left.as_union().is_some() || order == Ordering::Greater {
                    return Form::Any;
                }
                order == Ordering::Equal
                    || [left, right].iter().any(|x| *x.node() == Node::EmptySet)
            }
        };
        if has_waste { Form::Standardized } else { Form::WeaklySimplified }
    }
}

fn first_factor(tree: &Reg) -> &Reg {
    tree.as_concat().map_or(tree, |(first, _)| first)
}

/// The body of `factor`, if it is a closure whose body starts with `next`.
fn shifts_past<'a>(factor: &'a Reg, next: &Reg) -> Option<&'a Reg> {
    factor.as_closure().filter(|body| first_factor(body) == next)
}

/// Weak simplification that remembers its results.
///
/// By definition each union and concatenation joins the lists of its simplified children, which
/// would be quadratic on a long nest of either. So a whole nest is gathered before a tree is built.
#[derive(Default)]
pub(super) struct WeakSimplifier {
    results: FxHashMap<Reg, Reg>,
}

impl WeakSimplifier {
    pub fn simplify(&mut self, tree: &Reg) -> Reg {
        if tree.is_weakly_simplified() {
            return tree.clone();
        }
        if let Some(result) = self.results.get(tree) {
            return result.clone();
        }
        let result = limits::deep(|| self.simplify_anew(tree));
        self.results.insert(tree.clone(), result.clone());
        result
    }

    fn simplify_anew(&mut self, tree: &Reg) -> Reg {
        if tree.has_no_string() {
            return Reg::empty_set();
        }
        if is_unit(tree) {
            return Reg::empty_str();
        }
        let tree = without_neutral_parts(tree);
        match tree.node() {
            Node::Closure(body) => {
                let body = self.simplify(body);
                if body.as_closure().is_some() { body } else { Reg::closure(body) }
            }
            Node::Concat(..) => Reg::product(self.factors(tree)),
            Node::Union(..) => Reg::sorted_sum(self.summands(tree)),
            _ => tree.clone(),
        }
    }

    /// The summands of the simplified union, in any order and perhaps repeated.
    fn summands(&mut self, union: &Reg) -> Vec<Reg> {
        let (mut summands, mut pending, mut seen) = (Vec::new(), vec![union], FxHashSet::default());
        while let Some(tree) = pending.pop() {
            limits::poll();
            let tree = without_neutral_parts(tree);
            match tree.as_union() {
                Some(_) if tree.is_shared() && !seen.insert(tree) => {}
                Some((left, right)) => pending.extend([right, left]),
                None => summands.extend(self.simplify(tree).summands().cloned()),
            }
        }
        summands
    }

    /// The factors of the simplified tree, whose language has a string other than `%`.
    fn factors(&mut self, tree: &Reg) -> VecDeque<Reg> {
        let tree = without_neutral_parts(tree);
        match tree.as_concat() {
            // The order of shifts matters, so the lists are joined just as the tree groups them.
            Some((left, right)) if !tree.is_weakly_simplified() => {
                limits::deep(|| join_shifting(self.factors(left), self.factors(right)))
            }
            _ => self.simplify(tree).factors().cloned().collect(),
        }
    }
}

/// Whether the language is just the empty string: exactly the trees that simplify to `%`.
fn is_unit(tree: &Reg) -> bool {
    tree.has_empty_string() && !tree.language().has_longer_string
}

/// Steps down past the factors that simplify to `%` and the summands that simplify to `$`.
fn without_neutral_parts(mut tree: &Reg) -> &Reg {
    loop {
        tree = match tree.node() {
            Node::Concat(unit, other) | Node::Concat(other, unit) if is_unit(unit) => other,
            Node::Union(empty, other) | Node::Union(other, empty) if empty.has_no_string() => other,
            _ => return tree,
        }
    }
}

/// Joins two lists in which nothing can shift, always shifting the rightmost closure that can.
fn join_shifting(mut left: VecDeque<Reg>, mut right: VecDeque<Reg>) -> VecDeque<Reg> {
    // Nothing shifts within `right`, nor within this many of the first factors of `left`.
    let mut settled = left.len();
    while let Some(factor) = left.pop_back() {
        limits::poll();
        let Some(body) = right.front().and_then(|next| shifts_past(&factor, next)) else {
            right.push_front(factor);
            if left.len() < settled {
                break;
            }
            continue;
        };
        settled = settled.min(left.len());
        let mut body: VecDeque<Reg> = body.factors().cloned().collect();
        while let Some(passed) = right.pop_front_if(|next| *next == body[0]) {
            left.push_back(passed);
            body.rotate_left(1);
        }
        right.push_front(Reg::closure(Reg::product(body)));
    }
    // Moving the shorter list keeps a nest of any shape within O(n log n).
    limits::reserve::<Reg>(left.len() + right.len());
    if left.len() >= right.len() {
        left.extend(right);
        return left;
    }
    left.into_iter().rev().for_each(|factor| right.push_front(factor));
    right
}
