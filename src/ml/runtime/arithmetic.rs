//! The overloaded operators, on 63-bit ints and on whatever else they accept.

use super::exception::{DIV, OVERFLOW};
use super::{Outcome, Value};
use std::cmp::Ordering;

pub const MAX_INT: i64 = (1 << 62) - 1;
pub const MIN_INT: i64 = -(1 << 62);

/// Raises `Overflow` unless the number is an ML int.
#[inline(always)]
pub fn checked_int(number: i64) -> Outcome<i64> {
    if (MIN_INT..=MAX_INT).contains(&number) { Ok(number) } else { Err(OVERFLOW.raise()) }
}

#[inline(always)]
pub(super) fn add(a: &Value, b: &Value) -> Outcome {
    match (a, b) {
        (Value::Int(a), Value::Int(b)) => checked_int(a + b).map(Value::Int),
        _ => Ok(Value::real(a.as_real() + b.as_real())),
    }
}

#[inline(always)]
pub(super) fn subtract(a: &Value, b: &Value) -> Outcome {
    match (a, b) {
        (Value::Int(a), Value::Int(b)) => checked_int(a - b).map(Value::Int),
        _ => Ok(Value::real(a.as_real() - b.as_real())),
    }
}

#[inline(always)]
pub(super) fn multiply(a: &Value, b: &Value) -> Outcome {
    match (a, b) {
        (Value::Int(a), Value::Int(b)) => checked_int(a.saturating_mul(*b)).map(Value::Int),
        _ => Ok(Value::real(a.as_real() * b.as_real())),
    }
}

/// `div`, which rounds down.
#[inline(always)]
pub(super) fn divide(a: &Value, b: &Value) -> Outcome {
    let (a, b) = (a.as_int(), b.as_int());
    let quotient = a.checked_div(b).ok_or_else(|| DIV.raise())?;
    checked_int(quotient - i64::from(a % b != 0 && (a < 0) != (b < 0))).map(Value::Int)
}

/// `mod`, which has the sign of the divisor.
#[inline(always)]
pub(super) fn modulo(a: &Value, b: &Value) -> Outcome {
    let (a, b) = (a.as_int(), b.as_int());
    let rest = a.checked_rem(b).ok_or_else(|| DIV.raise())?;
    Ok(Value::Int(if rest != 0 && (rest < 0) != (b < 0) { rest + b } else { rest }))
}

/// A set of outcomes of a comparison, as bits.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Test(u8);

impl Test {
    pub const LESS: Test = Test(0b0001);
    pub const EQUAL: Test = Test(0b0010);
    pub const GREATER: Test = Test(0b0100);
    pub const LESS_EQUAL: Test = Test(0b0011);
    pub const GREATER_EQUAL: Test = Test(0b0110);
    pub const NOT_EQUAL: Test = Test::EQUAL.negated();
    /// A NaN, or a constructor with an argument against one without.
    const UNORDERED: u8 = 0b1000;

    pub const fn negated(self) -> Test {
        Test(self.0 ^ 0b1111)
    }

    #[inline(always)]
    fn accepts(self, ordering: Option<Ordering>) -> bool {
        self.0 & ordering.map_or(Test::UNORDERED, |ordering| 1 << (ordering as i8 + 1)) != 0
    }

    #[inline(always)]
    pub fn holds_of_int(self, a: &Value, b: i64) -> bool {
        let Value::Int(a) = *a else { return self.accepts(None) };
        self.0 & (1 + u8::from(a >= b) + 2 * u8::from(a > b)) != 0
    }

    #[inline(always)]
    pub fn holds(self, a: &Value, b: &Value) -> bool {
        if let Value::Int(b) = b { self.holds_of_int(a, *b) } else { self.holds_of_boxed(a, b) }
    }

    #[inline(never)]
    fn holds_of_boxed(self, a: &Value, b: &Value) -> bool {
        self.accepts(match (a, b) {
            (Value::Real(_), _) => a.as_real().partial_cmp(&b.as_real()),
            (Value::String(a), Value::String(b)) => Some(a.cmp(b)),
            _ => a.equals(b).then_some(Ordering::Equal),
        })
    }
}
