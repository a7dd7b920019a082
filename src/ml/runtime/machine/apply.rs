//! Giving one argument to a function whose shape the compiler did not know.

use super::super::function::{Closure, Partial};
use super::super::release::Fields;
use super::super::value::ill_typed;
use super::super::{Outcome, Shape, Value};
use super::Machine;
use std::rc::Rc;

pub(super) enum Applied {
    Result(Value),
    /// The arguments are in place, and the closure's code is to be run.
    Enter(Rc<Closure>),
}

impl Machine {
    /// The argument is on the stack at `at`, spread over `width` registers.
    #[inline(always)]
    pub(super) fn apply(&mut self, function: &Value, at: usize, width: usize) -> Outcome<Applied> {
        if function.shape() == Some(Shape::tupled(width)) {
            return self.enter(function, at);
        }
        match self.arrange(function, at, width)? {
            Ok(complete) => self.enter(complete, at),
            Err(partial) => Ok(Applied::Result(partial)),
        }
    }

    /// All the arguments are at `at`, as the function's shape lays them out.
    #[inline(always)]
    fn enter(&mut self, function: &Value, at: usize) -> Outcome<Applied> {
        match function {
            Value::Closure(closure) => Ok(Applied::Enter(Rc::clone(closure))),
            Value::Native(native) => (native.body)(self, at).map(Applied::Result),
            _ => ill_typed("function"),
        }
    }

    /// Lays out this argument after the earlier ones and gives the function to enter, or else, if
    /// more are to come, gives the partial application.
    #[inline(never)]
    fn arrange<'a>(
        &mut self,
        function: &'a Value,
        at: usize,
        width: usize,
    ) -> Outcome<Result<&'a Value, Value>> {
        let (given, values) = match function {
            Value::Partial(partial) => (partial.given, &partial.values.0[..]),
            _ => (0, std::slice::from_ref(function)),
        };
        let (function, earlier) = (&values[0], &values[1..]);
        let shape = function.shape().unwrap_or_else(|| ill_typed("function"));
        let wanted = shape.width(given);
        self.need_stack(at + earlier.len() + wanted)?;
        let slots = &mut self.stack[at..];
        reshape(slots, width, wanted);
        if given + 1 < shape.arity() {
            let latest = slots[..wanted].iter_mut().map(Value::take);
            let values = Fields(values.iter().map(Value::copy).chain(latest).collect());
            return Ok(Err(Value::Partial(Rc::new(Partial { given: given + 1, values }))));
        }
        for index in (0..wanted).rev() {
            slots.swap(index, index + earlier.len());
        }
        slots.iter_mut().zip(earlier).for_each(|(slot, value)| slot.set(value.copy()));
        Ok(Ok(function))
    }
}

fn reshape(slots: &mut [Value], width: usize, wanted: usize) {
    if width > wanted {
        let tuple = Value::tuple(&mut slots[..width]);
        slots[0].set(tuple);
    } else if width < wanted {
        let tuple = slots[0].take();
        slots.iter_mut().zip(tuple.fields()).for_each(|(slot, field)| slot.set(field.copy()));
    }
}
