//! Freeing values of any depth on a bounded native stack.

use super::Value;
use std::cell::{Cell, RefCell};
use std::mem::ManuallyDrop;

/// Values nested deeper than this are set aside, and freed by the outermost drop.
const MAX_DEPTH: u32 = 24;

thread_local! {
    static DEPTH: Cell<u32> = const { Cell::new(0) };
    /// Without a destructor, so that it is still there while other thread-locals are dropped.
    static SET_ASIDE: RefCell<ManuallyDrop<Vec<Value>>> =
        const { RefCell::new(ManuallyDrop::new(Vec::new())) };
}

/// The values inside another. Every chain of values passes through one of these.
pub struct Fields<T: AsMut<[Value]>>(pub(super) T);

impl<T: AsMut<[Value]>> Drop for Fields<T> {
    #[inline]
    fn drop(&mut self) {
        let values = self.0.as_mut();
        if values.iter().any(|value| !matches!(value, Value::Int(_))) {
            release(values);
        }
    }
}

fn release(values: &mut [Value]) {
    let depth = DEPTH.get();
    if depth == MAX_DEPTH {
        let boxed = values.iter_mut().filter(|value| !matches!(value, Value::Int(_)));
        return SET_ASIDE.with_borrow_mut(|aside| aside.extend(boxed.map(Value::take)));
    }
    DEPTH.set(depth + 1);
    values.iter_mut().for_each(|value| value.set(Value::UNIT));
    if depth == 0 {
        while let Some(value) = SET_ASIDE.with_borrow_mut(|aside| aside.pop()) {
            drop(value);
        }
    }
    DEPTH.set(depth);
}
