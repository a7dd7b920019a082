//! Positions in a tree: paths, and a cursor that can replace the subtree under it.

use super::fold::Folded;
use super::{Node, Reg};
use crate::limits;
use rustc_hash::FxHashSet;

/// One move of a path down from the root. A closure's body is its first child.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Child {
    First = 1,
    Second = 2,
}

/// A subtree, with the way to it from the root.
pub(super) struct Cursor<'a> {
    ancestors: Vec<(&'a Reg, Child)>,
    subtree: &'a Reg,
}

impl<'a> Cursor<'a> {
    pub fn at_root(tree: &'a Reg) -> Cursor<'a> {
        Cursor { ancestors: Vec::with_capacity(32), subtree: tree }
    }

    fn at(tree: &'a Reg, path: &[Child]) -> Option<Cursor<'a>> {
        let mut cursor = Cursor::at_root(tree);
        path.iter().all(|&child| cursor.descend(child)).then_some(cursor)
    }

    pub fn subtree(&self) -> &'a Reg {
        self.subtree
    }

    fn descend(&mut self, child: Child) -> bool {
        let Some(below) = self.subtree.child(child) else { return false };
        self.ancestors.push((self.subtree, child));
        self.subtree = below;
        true
    }

    /// Moves to the next node in preorder, if there is one.
    pub fn advance(&mut self) -> bool {
        limits::poll();
        if self.descend(Child::First) {
            return true;
        }
        while let Some((parent, came_from)) = self.ancestors.pop() {
            self.subtree = parent;
            if came_from == Child::First && self.descend(Child::Second) {
                return true;
            }
        }
        false
    }

    /// The whole tree, with `subtree` in the cursor's place.
    pub fn replaced(&self, subtree: Reg) -> Reg {
        self.ancestors.iter().rev().fold(subtree, |new, &(parent, child)| {
            match (parent.node(), child) {
                (Node::Concat(_, right), Child::First) => Reg::concat(new, right.clone()),
                (Node::Concat(left, _), Child::Second) => Reg::concat(left.clone(), new),
                (Node::Union(_, right), Child::First) => Reg::union(new, right.clone()),
                (Node::Union(left, _), Child::Second) => Reg::union(left.clone(), new),
                _ => Reg::closure(new),
            }
        })
    }
}

impl Reg {
    #[inline]
    fn child(&self, child: Child) -> Option<&Reg> {
        match (self.node(), child) {
            (
                Node::Closure(first) | Node::Concat(first, _) | Node::Union(first, _),
                Child::First,
            ) => Some(first),
            (Node::Concat(_, second) | Node::Union(_, second), Child::Second) => Some(second),
            _ => None,
        }
    }

    pub(crate) fn is_leaf(&self) -> bool {
        self.size() == 1
    }

    /// The subtree at the path, if the path leads to one.
    pub(crate) fn select(&self, path: &[Child]) -> Option<&Reg> {
        path.iter().try_fold(self, |tree, &child| tree.child(child))
    }

    /// The tree with another subtree at the path, if the path leads to one.
    pub(crate) fn update(&self, path: &[Child], subtree: Reg) -> Option<Reg> {
        Some(Cursor::at(self, path)?.replaced(subtree))
    }

    /// The path to the node that comes after `skipped` others in preorder.
    pub(super) fn path_to(&self, mut skipped: u64) -> Vec<Child> {
        let (mut tree, mut path) = (self, Vec::new());
        while skipped > 0
            && let Some(first) = tree.child(Child::First)
        {
            skipped -= 1;
            match tree.child(Child::Second) {
                Some(second) if skipped >= first.size() => {
                    skipped -= first.size();
                    path.push(Child::Second);
                    tree = second;
                }
                _ => {
                    path.push(Child::First);
                    tree = first;
                }
            }
        }
        path
    }

    /// The leftmost of the longest paths.
    pub(crate) fn longest_path(&self) -> Vec<Child> {
        let mut taller_on_the_right = FxHashSet::default();
        self.fold(|tree, heights: Folded<usize>| match heights {
            Folded::EmptyStr | Folded::EmptySet | Folded::Sym(_) => 0,
            Folded::Closure(body) => body + 1,
            Folded::Concat(left, right) | Folded::Union(left, right) => {
                if right > left {
                    taller_on_the_right.insert(tree.identity());
                }
                left.max(right) + 1
            }
        });
        let taller_child = |tree: &Reg| {
            if taller_on_the_right.contains(&tree.identity()) {
                Child::Second
            } else {
                Child::First
            }
        };
        let mut cursor = Cursor::at_root(self);
        while cursor.descend(taller_child(cursor.subtree)) {}
        cursor.ancestors.into_iter().map(|(_, child)| child).collect()
    }
}
