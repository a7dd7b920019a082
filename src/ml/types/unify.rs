//! Unification. It looks through abbreviations to compare, but a variable is bound to the other
//! side as that is spelt.

use super::{Constraint, Fields, Form, Shape, Type};
use crate::limits;
use crate::ml::syntax::ast::Label;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// Why two types differ, in terms of the innermost parts at fault.
pub enum Mismatch {
    Clash {
        wanted: Type,
        found: Type,
    },
    /// A type would have to contain itself.
    Circular,
    NoEquality(Type),
    NotOneOf(Vec<Form>),
    MissingField(Label),
}

type Unified = Result<(), Mismatch>;

pub fn unify(wanted: &Type, found: &Type) -> Unified {
    Unifier::default().unify(wanted, found)
}

#[derive(Default)]
struct Unifier {
    /// The pairs already made equal, kept alive so that their addresses stay theirs.
    done: FxHashMap<(usize, usize), (Type, Type)>,
}

impl Unifier {
    fn unify(&mut self, wanted: &Type, found: &Type) -> Unified {
        let (wanted, found) = (wanted.resolved(), found.resolved());
        let (left, right) = (wanted.expanded(), found.expanded());
        if left.id() == right.id() {
            return Ok(());
        }
        let clash = || Mismatch::Clash { wanted: wanted.clone(), found: found.clone() };
        let comparable = match (left.shape(), right.shape()) {
            _ if is_flexible(&right) => return self.bind(&right, &wanted, clash),
            _ if is_flexible(&left) => return self.bind(&left, &found, clash),
            (Shape::Apply(a, _), Shape::Apply(b, _)) => Rc::ptr_eq(a, b),
            (Shape::Arrow(_), Shape::Arrow(_)) => true,
            (Shape::Record(a), Shape::Record(b)) => {
                a.iter().map(|field| &field.0).eq(b.iter().map(|field| &field.0))
            }
            _ => false,
        };
        if !comparable {
            return Err(clash());
        }
        let (ours, theirs) = (left.parts(), right.parts());
        if ours.is_empty() || self.done.insert((wanted.id(), found.id()), (wanted, found)).is_some()
        {
            return Ok(());
        }
        // What a function accepts is wanted of its caller, so the roles swap there.
        let swapped = usize::from(matches!(left.shape(), Shape::Arrow(_)));
        limits::deep(|| {
            ours.iter().zip(&theirs).enumerate().try_for_each(|(index, (ours, theirs))| {
                if index < swapped { self.unify(theirs, ours) } else { self.unify(ours, theirs) }
            })
        })
    }

    fn bind(&mut self, variable: &Type, spelt: &Type, clash: impl Fn() -> Mismatch) -> Unified {
        let Some((level, equality, constraint)) =
            variable.as_variable().map(|it| (it.level, it.equality, it.constraint.clone()))
        else {
            return Err(clash());
        };
        let meaning = spelt.expanded();
        let solution = match constraint {
            Constraint::OneOf(_) => meaning.clone(),
            _ if is_flexible(&meaning) => meaning.clone(),
            _ => spelt.clone(),
        };
        let solution = without_variable(solution, variable)?;
        match constraint {
            Constraint::OneOf(forms) => restrict(&meaning, forms)?,
            Constraint::HasFields(fields) => self.require_fields(&meaning, fields, clash)?,
            Constraint::None | Constraint::Rigid(_) => {}
        }
        if equality {
            require_equality(&solution)?;
        }
        solution.confine(level);
        variable.solve(solution);
        Ok(())
    }

    fn require_fields(
        &mut self,
        ty: &Type,
        fields: Fields,
        clash: impl Fn() -> Mismatch,
    ) -> Unified {
        let mut known = match (ty.shape(), ty.as_variable().map(|it| it.constraint.clone())) {
            (Shape::Record(known), _) => known.clone(),
            (_, Some(Constraint::HasFields(known))) => known,
            (_, Some(Constraint::None)) => Vec::new(),
            _ => return Err(clash()),
        };
        let open = ty.as_variable().map(|it| (it.level, it.equality));
        for (label, mut field) in fields {
            if let Some((level, equality)) = open {
                field = without_variable(field, ty)?;
                field.confine(level);
                if equality {
                    require_equality(&field)?;
                }
            }
            match known.binary_search_by(|other| other.0.cmp(&label)) {
                Ok(index) => limits::deep(|| self.unify(&field, &known[index].1))?,
                Err(index) if open.is_some() => known.insert(index, (label, field)),
                Err(_) => return Err(Mismatch::MissingField(label)),
            }
        }
        if let Some(mut variable) = ty.as_variable() {
            variable.constraint = Constraint::HasFields(known);
        }
        Ok(())
    }
}

fn is_flexible(ty: &Type) -> bool {
    ty.as_variable().is_some_and(|variable| !matches!(variable.constraint, Constraint::Rigid(_)))
}

/// The occurs check. An abbreviation may ignore an argument, so expanding it is a second chance.
fn without_variable(ty: Type, variable: &Type) -> Result<Type, Mismatch> {
    if ty.variables().iter().all(|other| other.id() != variable.id()) {
        return Ok(ty);
    }
    let mut occurs = false;
    ty.search(Type::expanded, |part| {
        occurs |= part.id() == variable.id();
        !occurs
    });
    if occurs { Err(Mismatch::Circular) } else { Ok(fully_expanded(&ty)) }
}

fn fully_expanded(ty: &Type) -> Type {
    let ty = ty.expanded();
    let expand = |part: &Type| limits::deep(|| fully_expanded(part));
    match ty.shape() {
        Shape::Variable(_) => ty.clone(),
        Shape::Apply(tycon, arguments) => {
            Type::apply(tycon, arguments.iter().map(expand).collect())
        }
        Shape::Arrow(parts) => Type::arrow(expand(&parts[0]), expand(&parts[1])),
        Shape::Record(fields) => {
            Type::record(fields.iter().map(|(label, ty)| (label.clone(), expand(ty))).collect())
        }
    }
}

fn restrict(ty: &Type, mut forms: Vec<Form>) -> Unified {
    let refusal = Mismatch::NotOneOf(forms.clone());
    let Some(mut variable) = ty.as_variable() else {
        return if ty.form().is_some_and(|form| forms.contains(&form)) {
            Ok(())
        } else {
            Err(refusal)
        };
    };
    match &variable.constraint {
        Constraint::None => {}
        Constraint::OneOf(others) => forms.retain(|form| others.contains(form)),
        Constraint::HasFields(_) | Constraint::Rigid(_) => return Err(refusal),
    }
    variable.constraint = Constraint::OneOf(forms);
    Ok(())
}

fn require_equality(ty: &Type) -> Unified {
    let mut obstacle = ty.equality_obstacle();
    if obstacle.is_none() {
        ty.search_compared_parts(|part| match part.as_variable() {
            Some(it) if matches!(it.constraint, Constraint::Rigid(_)) && !it.equality => {
                obstacle = Some(part.clone());
            }
            Some(mut variable) => variable.equality = true,
            None => {}
        });
    }
    obstacle.map_or(Ok(()), |part| Err(Mismatch::NoEquality(part)))
}
