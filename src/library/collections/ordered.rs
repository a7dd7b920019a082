//! Operations that need orderings. A polymorphic structure takes those as a first argument, and a
//! specialised one supplies them; each operation is written once for both.

use crate::formal::collections::Order;
use crate::library::prelude::*;
use crate::ml::runtime::Shape;
use std::cell::RefCell;
use std::cmp::Ordering;

pub type NativeOrder = fn(&Value, &Value) -> Ordering;

/// What an operation is given beside its arguments.
pub(super) struct Ordered<'a, 'm> {
    /// The orderings as they were passed. If there are fewer than three, the last is repeated.
    pub orders: [Order<'a, Value, Abort>; 3],
    pub machine: &'a RefCell<&'m mut Machine>,
}

impl Ordered<'_, '_> {
    pub fn order(&self) -> Order<'_, Value, Abort> {
        self.orders[0]
    }

    pub fn call(&self, function: &Value, argument: &Value) -> Outcome {
        self.machine.borrow_mut().call(function, argument.copy())
    }
}

/// The arguments that follow the orderings.
#[derive(Clone, Copy)]
pub(super) enum Operation {
    One(fn(&Ordered, &Value) -> Fallible),
    Pair(fn(&Ordered, &Value, &Value) -> Fallible),
    Triple(fn(&Ordered, &Value, &Value, &Value) -> Fallible),
    Curried(fn(&Ordered, &Value, &Value) -> Fallible),
}

#[derive(Clone, Copy)]
pub(super) enum Orderings {
    /// The first argument is an ordering, or a tuple of them.
    Argument,
    Supplied(NativeOrder),
}

impl Operation {
    /// The ML function.
    pub fn with(self, orderings: Orderings) -> Value {
        let skip = usize::from(matches!(orderings, Orderings::Argument));
        let count = if matches!(self, Operation::Curried(_)) { 2 } else { 1 };
        let body = move |machine: &mut Machine, at: usize| {
            let mut take = |index, present: bool| {
                if present { machine.take_argument(at + index) } else { Value::UNIT }
            };
            let (given, a, b) = (take(0, skip == 1), take(skip, true), take(skip + 1, count == 2));
            orderings.run(machine, &given, &|ordered| self.run(ordered, &a, &b))
        };
        Value::native(Shape::curried(skip + count), Box::new(body))
    }

    fn run(self, ordered: &Ordered, first: &Value, second: &Value) -> Fallible {
        let part = |index: usize| &first.fields()[index];
        match self {
            Operation::One(body) => body(ordered, first),
            Operation::Pair(body) => body(ordered, part(0), part(1)),
            Operation::Triple(body) => body(ordered, part(0), part(1), part(2)),
            Operation::Curried(body) => body(ordered, first, second),
        }
    }
}

impl Orderings {
    /// `given` is the first argument, if the orderings are one.
    pub fn run(
        self,
        machine: &mut Machine,
        given: &Value,
        work: &dyn Fn(&Ordered) -> Fallible,
    ) -> Outcome {
        let shared = RefCell::new(&mut *machine);
        let functions =
            if given.fields().is_empty() { std::slice::from_ref(given) } else { given.fields() };
        let [a, b, c] = [0, 1, 2].map(|index: usize| {
            let (function, shared) = (&functions[index.min(functions.len() - 1)], &shared);
            move |x: &Value, y: &Value| match self {
                Orderings::Supplied(order) => Ok(order(x, y)),
                Orderings::Argument => {
                    let ordering = shared.borrow_mut().call_spread(function, [x.copy(), y.copy()]);
                    ordering.map(Ordering::from_owned)
                }
            }
        });
        work(&Ordered { orders: [&a, &b, &c], machine: &shared }).finish(machine)
    }
}

/// The result of an operation.
pub(super) fn done<T: IntoValue>(result: Outcome<T>) -> Fallible {
    Ok(result?.into_value())
}

pub(super) fn set_in(value: &Value) -> &Set {
    value.as_host()
}
