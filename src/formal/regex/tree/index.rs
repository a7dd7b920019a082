//! Finding a live node by its contents. The index holds one reference to each, until its last
//! handle is dropped.
//!
//! Most nodes are the only parent of their last child, as along a word or a long union. Such a node
//! is kept in that child, which is in the cache anyway, and only the others go in a hash table.

use super::{Node, Shared};
use rustc_hash::{FxBuildHasher, FxHashSet};
use std::borrow::Borrow;
use std::cell::RefCell;
use std::hash::{Hash, Hasher};
use std::mem::ManuallyDrop;
use std::rc::Rc;

/// The table keeps up to this many slots, however few are in use.
const SMALL_TABLE: usize = 1 << 12;

thread_local! {
    /// It has no destructor, so that it outlasts any thread-local expression.
    static TABLE: RefCell<ManuallyDrop<FxHashSet<Listed>>> =
        const { RefCell::new(ManuallyDrop::new(FxHashSet::with_hasher(FxBuildHasher))) };
}

fn last_child(node: &Node) -> Option<&Shared> {
    node.children().next_back().map(|child| &*child.0)
}

#[inline]
pub(super) fn find(node: &Node) -> Option<Rc<Shared>> {
    if let Some(child) = last_child(node) {
        let first = child.first_parent.take();
        let found = first.as_ref().filter(|parent| parent.node == *node).cloned();
        child.first_parent.set(first);
        if found.is_some() || child.listed_parents.get() == 0 {
            return found;
        }
    }
    TABLE.with_borrow(|table| table.get(node).map(|listed| listed.0.clone()))
}

#[inline]
pub(super) fn insert(new: Rc<Shared>) {
    if let Some(child) = last_child(&new.node) {
        let Some(first) = child.first_parent.take() else {
            return child.first_parent.set(Some(new.clone()));
        };
        child.first_parent.set(Some(first));
        child.listed_parents.update(|count| count + 1);
    }
    TABLE.with_borrow_mut(|table| table.insert(Listed(new)));
}

pub(super) fn remove(old: &Rc<Shared>) {
    if let Some(child) = last_child(&old.node) {
        match child.first_parent.take() {
            Some(first) if Rc::ptr_eq(&first, old) => return,
            other => child.first_parent.set(other),
        }
        child.listed_parents.update(|count| count - 1);
    }
    TABLE.with_borrow_mut(|table| {
        table.remove(&old.node);
        if table.capacity() > SMALL_TABLE.max(table.len() * 64) {
            table.shrink_to(SMALL_TABLE / 2);
        }
    });
}

/// An entry of the table.
struct Listed(Rc<Shared>);

impl Borrow<Node> for Listed {
    fn borrow(&self) -> &Node {
        &self.0.node
    }
}

impl PartialEq for Listed {
    fn eq(&self, other: &Listed) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Listed {}

impl Hash for Listed {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.node.hash(state);
    }
}
