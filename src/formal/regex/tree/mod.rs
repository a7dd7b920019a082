//! The tree of a regular expression, in which equal subtrees are one object.
//!
//! Every node is looked up in an index before it is made. So equality and hashing take one step,
//! ordering follows one path, and whatever is remembered about a subtree holds for all its copies,
//! even in an expression with exponentially many paths.

mod index;

use crate::formal::Sym;
use crate::limits;
use std::cell::Cell;
use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::mem;
use std::rc::Rc;

/// A regular expression, such as `(0 + 1)*11`. Cloning shares the tree.
///
/// Expressions compare as trees, not by their languages: `0 + 1` differs from `1 + 0`.
#[derive(Clone)]
pub struct Reg(Rc<Shared>);

/// The root of an expression. The variants are in ascending tree order.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Node {
    EmptyStr,
    EmptySet,
    Sym(Sym),
    Closure(Reg),
    Concat(Reg, Reg),
    Union(Reg, Reg),
}

struct Shared {
    node: Node,
    size: u64,
    language: Language,
    form: Cell<Option<Form>>,
    /// Part of the index: one node whose last child this is, and how many more the table has.
    first_parent: Cell<Option<Rc<Shared>>>,
    listed_parents: Cell<u32>,
}

/// What the children of a node say about its language.
#[derive(Clone, Copy)]
pub(super) struct Language {
    pub has_empty_string: bool,
    pub has_longer_string: bool,
    pub is_infinite: bool,
}

/// How tidy a tree is. Each form has the properties of those before it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Form {
    Any,
    Standardized,
    WeaklySimplified,
}

impl Reg {
    /// Polls, so a loop that builds expressions need not.
    fn new(node: Node) -> Reg {
        limits::poll();
        if let Some(old) = index::find(&node) {
            return Reg(old);
        }
        let size = node.children().fold(1u64, |n, child| n.saturating_add(child.size()));
        let (language, form) = (Language::of(&node), Cell::new(None));
        let (first_parent, listed_parents) = Default::default();
        let shared = Rc::new(Shared { node, size, language, form, first_parent, listed_parents });
        index::insert(shared.clone());
        Reg(shared)
    }

    pub(crate) fn empty_str() -> Reg {
        Reg::new(Node::EmptyStr)
    }

    pub(crate) fn empty_set() -> Reg {
        Reg::new(Node::EmptySet)
    }

    pub(crate) fn symbol(symbol: Sym) -> Reg {
        Reg::new(Node::Sym(symbol))
    }

    pub(crate) fn closure(body: Reg) -> Reg {
        Reg::new(Node::Closure(body))
    }

    pub(crate) fn concat(left: Reg, right: Reg) -> Reg {
        Reg::new(Node::Concat(left, right))
    }

    pub(crate) fn union(left: Reg, right: Reg) -> Reg {
        Reg::new(Node::Union(left, right))
    }

    #[inline]
    pub(crate) fn node(&self) -> &Node {
        &self.0.node
    }

    /// The number of nodes, counting every copy of a subtree, or `u64::MAX` if there are more.
    #[inline]
    pub(crate) fn size(&self) -> u64 {
        self.0.size
    }

    #[inline]
    pub(super) fn language(&self) -> Language {
        self.0.language
    }

    /// The form, if it has been worked out.
    #[inline]
    pub(super) fn known_form(&self) -> &Cell<Option<Form>> {
        &self.0.form
    }

    /// Whether a walk may meet this subtree by two routes, so that remembering it can pay.
    #[inline]
    pub(crate) fn is_shared(&self) -> bool {
        self.size() > 1 && !self.is_last_handle()
    }

    /// A number that no other live tree has.
    #[inline]
    pub(super) fn identity(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }

    /// Whether only this handle and the index hold the node.
    #[inline]
    fn is_last_handle(&self) -> bool {
        Rc::strong_count(&self.0) == 2
    }

    /// Takes the node out of the index, and moves the children that die with it to `dying`.
    fn dismantle(&mut self, dying: &mut Vec<Reg>) {
        index::remove(&self.0);
        let Some(shared) = Rc::get_mut(&mut self.0) else { return };
        let mut release = |child: Reg| {
            if child.is_last_handle() {
                dying.push(child);
            }
        };
        match mem::replace(&mut shared.node, Node::EmptyStr) {
            Node::Closure(body) => release(body),
            Node::Concat(left, right) | Node::Union(left, right) => {
                release(right);
                release(left);
            }
            Node::EmptyStr | Node::EmptySet | Node::Sym(_) => {}
        }
    }

    #[inline(never)]
    fn free(&mut self) {
        let mut dying = Vec::new();
        self.dismantle(&mut dying);
        while let Some(mut next) = dying.pop() {
            next.dismantle(&mut dying);
        }
    }
}

impl Drop for Reg {
    #[inline]
    fn drop(&mut self) {
        if self.is_last_handle() {
            self.free();
        }
    }
}

impl Node {
    /// From left to right.
    #[inline]
    pub fn children(&self) -> impl DoubleEndedIterator<Item = &Reg> {
        let (first, second) = match self {
            Node::EmptyStr | Node::EmptySet | Node::Sym(_) => (None, None),
            Node::Closure(body) => (Some(body), None),
            Node::Concat(left, right) | Node::Union(left, right) => (Some(left), Some(right)),
        };
        first.into_iter().chain(second)
    }
}

impl Language {
    fn of(node: &Node) -> Language {
        let (has_empty_string, has_longer_string, is_infinite) = match node {
            Node::EmptyStr => (true, false, false),
            Node::EmptySet => (false, false, false),
            Node::Sym(_) => (false, true, false),
            Node::Closure(body) => {
                let grows = body.language().has_longer_string;
                (true, grows, grows)
            }
            Node::Concat(left, right) | Node::Union(left, right) => {
                let (a, b) = (left.language(), right.language());
                let longer = a.has_longer_string || b.has_longer_string;
                let infinite = a.is_infinite || b.is_infinite;
                match node {
                    Node::Union(..) => (a.has_empty_string || b.has_empty_string, longer, infinite),
                    _ if a.is_empty() || b.is_empty() => (false, false, false),
                    _ => (a.has_empty_string && b.has_empty_string, longer, infinite),
                }
            }
        };
        Language { has_empty_string, has_longer_string, is_infinite }
    }

    pub fn is_empty(self) -> bool {
        !self.has_empty_string && !self.has_longer_string
    }
}

impl PartialEq for Reg {
    #[inline]
    fn eq(&self, other: &Reg) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Reg {}

impl Hash for Reg {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_usize(self.identity());
    }
}

/// Tree order: by the kind of root, then by symbol or by the first pair of children that differ.
impl Ord for Reg {
    fn cmp(&self, other: &Reg) -> Ordering {
        let (mut a, mut b) = (self, other);
        while a != b {
            (a, b) = match (a.node(), b.node()) {
                (Node::Closure(x), Node::Closure(y)) => (x, y),
                (Node::Concat(x, x_rest), Node::Concat(y, y_rest))
                | (Node::Union(x, x_rest), Node::Union(y, y_rest)) => {
                    if x == y {
                        (x_rest, y_rest)
                    } else {
                        (x, y)
                    }
                }
                (x, y) => return x.cmp(y),
            };
        }
        Ordering::Equal
    }
}

impl PartialOrd for Reg {
    #[inline]
    fn partial_cmp(&self, other: &Reg) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Debug for Reg {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        limits::deep(|| self.node().fmt(f))
    }
}
