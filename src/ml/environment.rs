//! What names mean: values, types, structures and signatures.

use crate::limits;
use crate::ml::runtime::Value;
use crate::ml::runtime::ir::Var;
use crate::ml::syntax::Fixities;
use crate::ml::syntax::ast::Name;
use crate::ml::types::{Equality, Form, TyCon, Type, Variant};
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};
use std::cell::{Cell, OnceCell};
use std::fmt;
use std::rc::Rc;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Namespace {
    Value,
    Type,
    Structure,
    Signature,
}

impl fmt::Display for Namespace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Namespace::Value => "value",
            Namespace::Type => "type",
            Namespace::Structure => "structure",
            Namespace::Signature => "signature",
        })
    }
}

pub type Key = (Namespace, Name);

#[derive(Clone)]
pub enum Item {
    Value(Rc<Binding>),
    Type(Rc<TyCon>),
    Structure(Structure),
    Signature(Rc<Signature>),
}

impl Item {
    pub fn namespace(&self) -> Namespace {
        match self {
            Item::Value(_) => Namespace::Value,
            Item::Type(_) => Namespace::Type,
            Item::Structure(_) => Namespace::Structure,
            Item::Signature(_) => Namespace::Signature,
        }
    }
}

/// Anything in which names can be looked up.
pub trait Scope {
    fn find(&self, key: &Key) -> Option<&Item>;

    /// Everything in it, for suggestions.
    fn all(&self) -> Vec<(&Name, &Item)>;

    /// What a qualified name means.
    fn find_path(&self, namespace: Namespace, qualifiers: &[Name], name: &Name) -> Option<&Item> {
        let Some((outermost, inner)) = qualifiers.split_first() else {
            return self.find(&(namespace, name.clone()));
        };
        let mut item = self.find(&(Namespace::Structure, outermost.clone()))?;
        let keys = inner.iter().map(|name| (Namespace::Structure, name)).chain([(namespace, name)]);
        for (namespace, name) in keys {
            let Item::Structure(structure) = item else { return None };
            item = structure.members.find(&(namespace, name.clone()))?;
        }
        Some(item)
    }
}

/// Named items, in the order of their declarations.
#[derive(Clone, Default)]
pub struct Members(IndexMap<Key, Item, FxBuildHasher>);

impl Members {
    pub fn insert(&mut self, name: Name, item: Item) {
        self.0.insert((item.namespace(), name), item);
    }

    pub fn iter(&self) -> impl Iterator<Item = (&Name, &Item)> {
        self.0.iter().map(|((_, name), item)| (name, item))
    }

    /// The members that some declarations leave, each in the place of its last declaration.
    pub fn declared(entries: Vec<(Key, Item)>) -> Members {
        let mut members = IndexMap::default();
        for (key, item) in entries.into_iter().rev() {
            members.entry(key).or_insert(item);
        }
        members.reverse();
        Members(members)
    }
}

impl Scope for Members {
    fn find(&self, key: &Key) -> Option<&Item> {
        self.0.get(key)
    }

    fn all(&self) -> Vec<(&Name, &Item)> {
        self.iter().collect()
    }
}

/// The members of a structure, in front of what surrounds it.
pub struct Inside<'a>(pub &'a Members, pub &'a dyn Scope);

impl Scope for Inside<'_> {
    fn find(&self, key: &Key) -> Option<&Item> {
        self.0.find(key).or_else(|| self.1.find(key))
    }

    fn all(&self) -> Vec<(&Name, &Item)> {
        self.0.iter().chain(self.1.all()).collect()
    }
}

impl Drop for Members {
    fn drop(&mut self) {
        limits::deep_in_drop(|| self.0.clear());
    }
}

/// Without functors a structure needs no value at run time: it only names other things.
#[derive(Clone)]
pub struct Structure {
    pub members: Rc<Members>,
    /// Its signature, if that has a name.
    pub signature: Option<(Name, Rc<Signature>)>,
}

pub struct Signature {
    pub members: Rc<Members>,
    /// The types that it declares, which each use of it replaces. Their paths start inside it.
    pub own_types: Vec<Rc<TyCon>>,
}

impl Signature {
    /// Whether it lets a structure choose what this type is.
    pub fn leaves_open(&self, tycon: &Rc<TyCon>) -> bool {
        tycon.definition.is_none() && self.own_types.iter().any(|own| Rc::ptr_eq(own, tycon))
    }
}

/// Where a value is: in a variable while its unit runs, and here ever after.
pub struct Slot {
    pub variable: Var,
    value: OnceCell<Value>,
}

impl Slot {
    pub fn empty(variable: Var) -> Rc<Slot> {
        Rc::new(Slot { variable, value: OnceCell::new() })
    }

    pub fn holding(value: Value) -> Rc<Slot> {
        Rc::new(Slot { variable: Var(0), value: value.into() })
    }

    pub fn value(&self) -> Option<&Value> {
        self.value.get()
    }

    pub fn is_empty(&self) -> bool {
        self.value().is_none()
    }

    pub fn fill(&self, value: Value) {
        self.value.get_or_init(|| value);
    }
}

#[derive(Clone)]
pub enum Access {
    Variable(Rc<Slot>),
    /// One of the variants of a datatype, by its index.
    Variant(Form, Rc<[Variant]>, usize),
    /// The slot holds the exception's name.
    Exception {
        name: Rc<Slot>,
        has_argument: bool,
    },
}

pub struct Binding {
    ty: OnceCell<Type>,
    /// A built-in's type is made when first wanted, so that starting up does not pay for them all.
    make_type: Option<Box<dyn Fn() -> Type>>,
    /// False spares a use the search for generic variables.
    pub is_polymorphic: Cell<bool>,
    pub access: Access,
    /// Whether patterns match against it. A signature can make a constructor a mere value.
    pub is_constructor: bool,
}

impl Binding {
    pub fn new(ty: Type, access: Access) -> Binding {
        Binding { ty: ty.into(), ..Binding::untyped(access) }
    }

    pub fn built_in(make_type: impl Fn() -> Type + 'static, access: Access) -> Binding {
        Binding { make_type: Some(Box::new(make_type)), ..Binding::untyped(access) }
    }

    fn untyped(access: Access) -> Binding {
        let is_constructor = !matches!(access, Access::Variable(_));
        let (ty, is_polymorphic) = (OnceCell::new(), Cell::new(true));
        Binding { ty, make_type: None, is_polymorphic, access, is_constructor }
    }

    pub fn is_built_in(&self) -> bool {
        self.make_type.is_some()
    }

    pub fn ty(&self) -> &Type {
        self.ty.get_or_init(|| self.make_type.as_ref().expect("it was made with one of the two")())
    }

    pub fn slot(&self) -> Option<&Rc<Slot>> {
        match &self.access {
            Access::Variable(slot) | Access::Exception { name: slot, .. } => Some(slot),
            Access::Variant(..) => None,
        }
    }

    /// Whether it is a constructor that takes an argument.
    pub fn has_argument(&self) -> bool {
        match &self.access {
            Access::Variable(_) => false,
            Access::Variant(_, variants, index) => variants[*index].argument.is_some(),
            Access::Exception { has_argument, .. } => *has_argument,
        }
    }
}

/// The constructors of a datatype, as values.
pub fn constructors(tycon: &Rc<TyCon>) -> Vec<(Name, Item)> {
    let variants = tycon.variants();
    let bind = |(index, variant): (usize, &Variant)| {
        let result = tycon.own_type();
        let ty = variant.argument.iter().fold(result, |to, from| Type::arrow(from.clone(), to));
        let binding = Binding::new(ty, Access::Variant(tycon.form, variants.clone(), index));
        (variant.name.clone(), Item::Value(Rc::new(binding)))
    };
    variants.iter().enumerate().map(bind).collect()
}

/// The bindings among `items` and inside their structures whose unit has not yet run.
pub fn new_bindings<'a>(
    items: impl Iterator<Item = (&'a Name, &'a Item)>,
) -> Vec<(&'a Name, &'a Rc<Binding>)> {
    let mut pending: Vec<_> = items.collect();
    let (mut found, mut entered) = (Vec::new(), FxHashSet::default());
    let mut next = 0;
    while let Some(&(name, item)) = pending.get(next) {
        match item {
            Item::Value(binding) if binding.slot().is_some_and(|slot| slot.is_empty()) => {
                found.push((name, binding));
            }
            Item::Structure(structure) if entered.insert(Rc::as_ptr(&structure.members)) => {
                pending.extend(structure.members.iter());
            }
            _ => {}
        }
        next += 1;
    }
    found
}

/// The types that the language's own phrases have, whatever has become of their names.
pub struct CoreTypes {
    pub int: Type,
    pub real: Type,
    pub char: Type,
    pub string: Type,
    pub bool: Type,
    pub exn: Type,
    pub list: Rc<TyCon>,
}

/// The top level.
pub struct Environment {
    pub members: Members,
    pub fixities: Fixities,
    pub core: CoreTypes,
}

impl Environment {
    /// The built-in types with their constructors, and nothing else.
    pub fn new() -> Environment {
        use Equality::{Always, IfArguments, Never};
        let a = Type::generic("'a");
        let tycon = |name: &str, arity, equality, form| {
            Rc::new(TyCon::new(vec![name.into()], vec![a.clone(); arity], equality, form))
        };
        let variant = |name: &str, argument| Variant { name: name.into(), argument };
        let all = [
            tycon("int", 0, IfArguments, Form::Int),
            tycon("real", 0, Never, Form::Real),
            tycon("char", 0, IfArguments, Form::Char),
            tycon("string", 0, IfArguments, Form::String),
            tycon("bool", 0, IfArguments, Form::Other),
            tycon("exn", 0, Never, Form::Exn),
            tycon("list", 1, IfArguments, Form::List),
            tycon("ref", 1, Always, Form::Ref),
            tycon("option", 1, IfArguments, Form::Other),
            tycon("order", 0, IfArguments, Form::Other),
            tycon("array", 1, Always, Form::Array),
            tycon("vector", 1, IfArguments, Form::Vector),
            Rc::new(TyCon::abbreviation(vec!["unit".into()], Vec::new(), Type::unit())),
        ];
        let [int, real, char, string, bool, exn, list, reference, option, order, ..] = &all;
        let cell = Type::tuple(vec![a.clone(), list.own_type()]);
        bool.set_variants(vec![variant("false", None), variant("true", None)]);
        list.set_variants(vec![variant("::", Some(cell)), variant("nil", None)]);
        reference.set_variants(vec![variant("ref", Some(a.clone()))]);
        option.set_variants(vec![variant("NONE", None), variant("SOME", Some(a.clone()))]);
        order.set_variants(["LESS", "EQUAL", "GREATER"].map(|name| variant(name, None)).into());
        let mut members = Members::default();
        for tycon in &all {
            members.insert(tycon.path[0].clone(), Item::Type(tycon.clone()));
            constructors(tycon).into_iter().for_each(|(name, item)| members.insert(name, item));
        }
        let [int, real, char, string, bool, exn] =
            [int, real, char, string, bool, exn].map(TyCon::own_type);
        let core = CoreTypes { int, real, char, string, bool, exn, list: list.clone() };
        Environment { members, fixities: standard_fixities(), core }
    }
}

fn standard_fixities() -> Fixities {
    use crate::ml::syntax::ast::Fixity;
    let rows = [
        (7, false, "* / div mod"),
        (6, false, "+ - ^"),
        (5, true, ":: @"),
        (4, false, "= <> < <= > >="),
        (3, false, ":= o"),
        (0, false, "before"),
    ];
    let entries = |(precedence, to_the_right, names): (u8, bool, &'static str)| {
        names.split(' ').map(move |name| (name.into(), Fixity { precedence, to_the_right }))
    };
    rows.into_iter().flat_map(entries).collect()
}
