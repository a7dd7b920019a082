//! Seeded property tests, against brute force and against the definitions written out naively.

mod depth;
mod elimination;
mod naive;
mod searches;
mod trees;

use super::{Node, Reg};
use crate::formal::{Str, Sym};
use fastrand::Rng;
use std::collections::BTreeSet;

/// Brute force looks at the strings up to this length.
const LONGEST: usize = 5;

fn reg(text: &str) -> Reg {
    text.parse().unwrap()
}

fn sym(character: u8) -> Sym {
    Sym::basic(character).unwrap()
}

/// A tree of about `size` nodes over `a` and `b`, in which subtrees often repeat, as rules need.
fn random_tree(rng: &mut Rng, size: usize) -> Reg {
    fn grow(rng: &mut Rng, size: usize, earlier: &mut Vec<Reg>) -> Reg {
        let copy = rng.choice(earlier.iter()).filter(|old| old.size() <= size as u64 + 1).cloned();
        let tree = match (copy, rng.u8(..10)) {
            (Some(copy), 0..3) if copy.size() + 3 >= size as u64 => copy,
            (_, 0) if size <= 1 && rng.bool() => Reg::empty_set(),
            (_, 1) if size <= 1 => Reg::empty_str(),
            _ if size <= 1 => Reg::symbol(sym(rng.u8(b'a'..=b'b'))),
            (_, kind) if size == 2 || kind < 2 => Reg::closure(grow(rng, size - 1, earlier)),
            (_, kind) => {
                let left = rng.usize(1..size - 1);
                let (left, right) = (grow(rng, left, earlier), grow(rng, size - 1 - left, earlier));
                if kind < 7 { Reg::concat(left, right) } else { Reg::union(left, right) }
            }
        };
        earlier.push(tree.clone());
        tree
    }
    grow(rng, size, &mut Vec::new())
}

pub fn random_trees(seed: u64, count: usize, largest: usize) -> impl Iterator<Item = Reg> {
    let mut rng = Rng::with_seed(seed);
    (0..count).map(move |_| {
        let size = rng.usize(1..=largest);
        random_tree(&mut rng, size)
    })
}

type Strings = BTreeSet<Str>;

fn joined(left: &Strings, right: &Strings) -> Strings {
    let pairs = left.iter().flat_map(|x| {
        right.iter().take_while(|y| x.len() + y.len() <= LONGEST).map(move |y| (x, y))
    });
    pairs.map(|(x, y)| Str([&x[..], y].concat())).collect()
}

/// The strings of the language up to length [`LONGEST`].
fn language(tree: &Reg) -> Strings {
    match tree.node() {
        Node::EmptyStr => [Str::default()].into(),
        Node::EmptySet => [].into(),
        Node::Sym(symbol) => [Str(vec![symbol.clone()])].into(),
        Node::Union(left, right) => &language(left) | &language(right),
        Node::Concat(left, right) => joined(&language(left), &language(right)),
        Node::Closure(body) => {
            let body = language(body);
            (0..LONGEST).fold([Str::default()].into(), |all, _| &all | &joined(&all, &body))
        }
    }
}
