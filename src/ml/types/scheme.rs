//! Polymorphism. A scheme is a type with generic variables, which each use copies.

use super::{Constraint, GENERIC, Shape, TyCon, Type, Variable};
use crate::limits;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// Copies types with some variables and constructors replaced, sharing whatever does not change.
#[derive(Default)]
pub struct Rewriter {
    /// By the address of each node met: the node, kept alive, and what it becomes.
    nodes: FxHashMap<usize, (Type, Type)>,
    tycons: FxHashMap<*const TyCon, Rc<TyCon>>,
}

impl Rewriter {
    pub fn replacing(variables: &[Type], types: &[Type]) -> Rewriter {
        let pairs = variables.iter().zip(types);
        let nodes = pairs.map(|(from, to)| (from.id(), (from.clone(), to.clone()))).collect();
        Rewriter { nodes, tycons: FxHashMap::default() }
    }

    /// Call it before rewriting any type that holds `from`.
    pub fn replace_tycon(&mut self, from: &Rc<TyCon>, to: Rc<TyCon>) {
        self.tycons.insert(Rc::as_ptr(from), to);
    }

    pub fn tycon(&self, tycon: &Rc<TyCon>) -> Rc<TyCon> {
        self.tycons.get(&Rc::as_ptr(tycon)).unwrap_or(tycon).clone()
    }

    pub fn rewrite(&mut self, ty: &Type) -> Type {
        let ty = ty.resolved();
        if let Some((_, known)) = self.nodes.get(&ty.id()) {
            return known.clone();
        }
        let copy = limits::deep(|| self.copy(&ty)).unwrap_or_else(|| ty.clone());
        self.nodes.insert(ty.id(), (ty, copy.clone()));
        copy
    }

    /// `None` if nothing in it changes.
    fn copy(&mut self, ty: &Type) -> Option<Type> {
        let is_unaffected = ty.0.is_closed.get() && self.tycons.is_empty();
        if is_unaffected || matches!(ty.shape(), Shape::Variable(_)) {
            return None;
        }
        let old = ty.parts();
        let new: Vec<Type> = old.iter().map(|part| self.rewrite(part)).collect();
        let changed = old.iter().zip(&new).any(|(old, new)| old.resolved().id() != new.id());
        match ty.shape() {
            Shape::Apply(tycon, _) => {
                let replacement = self.tycon(tycon);
                (changed || !Rc::ptr_eq(tycon, &replacement))
                    .then(|| Type::apply(&replacement, new))
            }
            Shape::Record(fields) if changed => {
                Some(Type::record(fields.iter().map(|field| field.0.clone()).zip(new).collect()))
            }
            _ => changed.then(|| Type::arrow(new[0].clone(), new[1].clone())),
        }
    }
}

impl Type {
    /// A copy in which `fresh` has replaced each generic variable.
    pub fn instantiate(&self, mut fresh: impl FnMut(&Variable) -> Type) -> Type {
        let (mut generics, mut copies) = (Vec::new(), Vec::new());
        for ty in self.variables() {
            if let Some(variable) = ty.as_variable().filter(|variable| variable.level == GENERIC) {
                generics.push(ty.clone());
                copies.push(fresh(&variable));
            }
        }
        Rewriter::replacing(&generics, &copies).rewrite(self)
    }

    /// Makes generic the variables that nothing at `level` knows, and says whether any is.
    /// An overloaded operand or a partly known record stays one type, to be settled by later uses.
    pub fn generalise(&self, level: u32) -> bool {
        let variables = self.variables();
        let is_pending = |variable: &Variable| {
            matches!(variable.constraint, Constraint::OneOf(_) | Constraint::HasFields(_))
        };
        for ty in &variables {
            if ty.as_variable().is_some_and(|variable| is_pending(&variable)) {
                ty.confine(level);
            }
        }
        let mut is_polymorphic = false;
        for mut variable in variables.iter().filter_map(Type::as_variable) {
            if variable.level > level {
                (variable.level, variable.constraint) = (GENERIC, Constraint::None);
                is_polymorphic = true;
            }
        }
        is_polymorphic
    }

    /// Keeps its variables from being generalised by any declaration inside `level`.
    pub fn confine(&self, level: u32) {
        for mut variable in self.variables().iter().filter_map(Type::as_variable) {
            if variable.level != GENERIC {
                variable.level = variable.level.min(level);
            }
        }
    }
}
