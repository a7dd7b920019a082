//! The types of built-ins, which the library gives as text.

use crate::ml::syntax::ast::{Label, Name, Ty, TyKind};
use crate::ml::syntax::parse_type;
use crate::ml::types::{TyCon, Type};
use std::rc::Rc;

/// Reads types in which every name is known in advance.
pub struct TypeReader<'a> {
    /// The type constructor that a name such as `Reg.concr` means.
    pub lookup: &'a dyn Fn(&str) -> Option<Rc<TyCon>>,
    /// The type variables so far. Any other that is met is added as a generic one.
    pub variables: Vec<(Name, Type)>,
}

impl TypeReader<'_> {
    /// `None` if the text is not a type, or names one that `lookup` does not know.
    pub fn read(&mut self, text: &str) -> Option<Type> {
        self.ty(&parse_type(text).ok()?)
    }

    fn ty(&mut self, ty: &Ty) -> Option<Type> {
        Some(match &**ty {
            TyKind::Variable(name) => {
                let known = self.variables.iter().find(|it| it.0 == *name).cloned();
                let new = || self.variables.push_mut((name.clone(), Type::generic(name))).clone();
                known.unwrap_or_else(new).1
            }
            TyKind::Apply(arguments, path) => {
                let tycon = (self.lookup)(&path.to_string());
                let tycon = tycon.filter(|tycon| tycon.parameters.len() == arguments.len())?;
                Type::apply(&tycon, self.all(arguments)?)
            }
            TyKind::Record(fields) => {
                let field = |(label, ty): &(Label, Ty)| Some((label.clone(), self.ty(ty)?));
                Type::record(fields.iter().map(field).collect::<Option<_>>()?)
            }
            TyKind::Tuple(parts) => Type::tuple(self.all(parts)?),
            TyKind::Arrow(from, to) => Type::arrow(self.ty(from)?, self.ty(to)?),
        })
    }

    fn all(&mut self, tys: &[Ty]) -> Option<Vec<Type>> {
        tys.iter().map(|ty| self.ty(ty)).collect()
    }
}
