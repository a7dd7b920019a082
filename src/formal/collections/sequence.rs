//! An immutable sequence whose edited copies share most of it: a B-tree indexed by position.

use super::{Position, partition_point};
use crate::limits::poll;
use std::cmp::Ordering;
use std::rc::Rc;

const FANOUT: usize = 32;

/// Getting, inserting and removing take logarithmic time, and cloning constant time.
pub struct Sequence<T>(Rc<Node<T>>);

/// Only the root may be empty. Nodes that shrink are not merged, since that only lowers the tree.
enum Node<T> {
    Leaf(Vec<T>),
    Branch { len: usize, children: Vec<Sequence<T>> },
}

impl<T> Clone for Sequence<T> {
    fn clone(&self) -> Self {
        Sequence(Rc::clone(&self.0))
    }
}

impl<T> Default for Sequence<T> {
    fn default() -> Self {
        Sequence::leaf(Vec::new())
    }
}

impl<T> From<Vec<T>> for Sequence<T> {
    fn from(items: Vec<T>) -> Self {
        if items.len() <= FANOUT {
            return Sequence::leaf(items);
        }
        let mut level = in_nodes(items, Sequence::leaf);
        while level.len() > FANOUT {
            level = in_nodes(level, Sequence::branch);
        }
        Sequence::branch(level)
    }
}

impl<T> FromIterator<T> for Sequence<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Vec::from_iter(items).into()
    }
}

fn in_nodes<U, T>(parts: Vec<U>, node: fn(Vec<U>) -> Sequence<T>) -> Vec<Sequence<T>> {
    let count = parts.len().div_ceil(FANOUT);
    let mut parts = parts.into_iter();
    (0..count).inspect(|_| poll()).map(|_| node(parts.by_ref().take(FANOUT).collect())).collect()
}

/// One node, or two if the parts are too many.
fn split<U, T>(
    mut parts: Vec<U>,
    node: fn(Vec<U>) -> Sequence<T>,
) -> (Sequence<T>, Option<Sequence<T>>) {
    let second = (parts.len() > FANOUT).then(|| node(parts.split_off(FANOUT / 2)));
    (node(parts), second)
}

/// The child that holds `index`, or the last for the index after the end, and the index within it.
fn locate<T>(children: &[Sequence<T>], mut index: usize) -> (usize, usize) {
    let mut child = 0;
    while child + 1 < children.len() && index >= children[child].len() {
        index -= children[child].len();
        child += 1;
    }
    (child, index)
}

impl<T> Sequence<T> {
    fn leaf(items: Vec<T>) -> Self {
        Sequence(Rc::new(Node::Leaf(items)))
    }

    fn branch(children: Vec<Self>) -> Self {
        if children.is_empty() {
            return Sequence::default();
        }
        Sequence(Rc::new(Node::Branch { len: children.iter().map(Sequence::len).sum(), children }))
    }

    pub fn len(&self) -> usize {
        match &*self.0 {
            Node::Leaf(items) => items.len(),
            Node::Branch { len, .. } => *len,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    pub fn get(&self, index: usize) -> Option<&T> {
        match &*self.0 {
            Node::Leaf(items) => items.get(index),
            Node::Branch { children, .. } => {
                let (child, index) = locate(children, index);
                children[child].get(index)
            }
        }
    }

    pub fn first(&self) -> Option<&T> {
        self.get(0)
    }

    pub fn last(&self) -> Option<&T> {
        self.get(self.len().checked_sub(1)?)
    }

    /// The items in order. The iterator polls.
    pub fn iter(&self) -> Iter<'_, T> {
        let mut iter = Iter { leaf: [].iter(), branches: Vec::new(), remaining: self.len() };
        iter.enter(self);
        iter
    }

    /// Binary search. `probe` says how an item compares with the one that is wanted.
    pub fn search<E>(&self, probe: &dyn Fn(&T) -> Result<Ordering, E>) -> Result<Position, E> {
        let not_after = |item: Option<&T>| item.map_or(Ok(true), |item| Ok(probe(item)?.is_le()));
        match &*self.0 {
            Node::Leaf(items) => {
                let end = partition_point(items.len(), |index| not_after(items.get(index)))?;
                let found = end > 0 && probe(&items[end - 1])?.is_eq();
                Ok(if found { Ok(end - 1) } else { Err(end) })
            }
            Node::Branch { children, .. } => {
                let later = &children[1..];
                let child = partition_point(later.len(), |index| not_after(later[index].first()))?;
                let before: usize = children[..child].iter().map(Sequence::len).sum();
                let position = children[child].search(probe)?;
                Ok(position.map(|index| before + index).map_err(|index| before + index))
            }
        }
    }
}

impl<T: Clone> Sequence<T> {
    /// A copy with the item in place of the one found, or inserted where none was.
    pub fn with(&self, position: Position, item: T) -> Self {
        let (Ok(index) | Err(index)) = position;
        self.spliced(index, position.is_ok().into(), Some(item))
    }

    pub fn without(&self, index: usize) -> Self {
        self.spliced(index, 1, None)
    }

    fn spliced(&self, index: usize, removed: usize, added: Option<T>) -> Self {
        match self.splice_below(index, removed, added) {
            (root, None) => root,
            (first, Some(second)) => Sequence::branch(vec![first, second]),
        }
    }

    fn splice_below(&self, index: usize, removed: usize, added: Option<T>) -> (Self, Option<Self>) {
        match &*self.0 {
            Node::Leaf(items) => {
                let (before, after) = (items[..index].iter(), items[index + removed..].iter());
                split(before.cloned().chain(added).chain(after.cloned()).collect(), Sequence::leaf)
            }
            Node::Branch { children, .. } => {
                let (child, index) = locate(children, index);
                let (first, second) = children[child].splice_below(index, removed, added);
                let mut children = children.clone();
                let edited = Some(first).filter(|node| !node.is_empty()).into_iter().chain(second);
                children.splice(child..=child, edited);
                split(children, Sequence::branch)
            }
        }
    }
}

pub struct Iter<'a, T> {
    leaf: std::slice::Iter<'a, T>,
    branches: Vec<std::slice::Iter<'a, Sequence<T>>>,
    remaining: usize,
}

impl<'a, T> Iter<'a, T> {
    fn enter(&mut self, node: &'a Sequence<T>) {
        poll();
        match &*node.0 {
            Node::Leaf(items) => self.leaf = items.iter(),
            Node::Branch { children, .. } => self.branches.push(children.iter()),
        }
    }
}

impl<'a, T> Iterator for Iter<'a, T> {
    type Item = &'a T;

    #[inline]
    fn next(&mut self) -> Option<&'a T> {
        loop {
            if let Some(item) = self.leaf.next() {
                self.remaining -= 1;
                return Some(item);
            }
            match self.branches.last_mut()?.next() {
                Some(child) => self.enter(child),
                None => _ = self.branches.pop(),
            }
        }
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.remaining, Some(self.remaining))
    }
}
