//! The indices that algorithms use in place of states and labels.

use crate::limits::{self, Stop};
use std::ops::{Index, IndexMut};

/// An index as 32 bits. The largest value is kept free to mean "none".
#[inline]
pub(super) fn narrow(index: usize) -> u32 {
    if index >= u32::MAX as usize {
        too_many();
    }
    index as u32
}

#[cold]
fn too_many() -> ! {
    limits::stop(Stop::TooLarge("an automaton cannot have 2^32 states or transitions".into()))
}

macro_rules! index_type {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub(super) u32);

        impl $name {
            #[inline]
            pub fn new(index: usize) -> $name {
                $name(narrow(index))
            }

            #[inline]
            pub fn index(self) -> usize {
                self.0 as usize
            }

            /// The first `count` indices.
            #[inline]
            pub fn all(count: usize) -> impl DoubleEndedIterator<Item = $name> + Clone + use<> {
                (0..narrow(count)).map($name)
            }
        }

        index_type!(@indexes $name, [T]);
        index_type!(@indexes $name, Vec<T>);
    };
    (@indexes $name:ident, $container:ty) => {
        impl<T> Index<$name> for $container {
            type Output = T;

            #[inline]
            fn index(&self, id: $name) -> &T {
                &self[id.0 as usize]
            }
        }

        impl<T> IndexMut<$name> for $container {
            #[inline]
            fn index_mut(&mut self, id: $name) -> &mut T {
                &mut self[id.0 as usize]
            }
        }
    };
}

index_type! {
    /// A state of one automaton.
    StateId
}

index_type! {
    /// A label of one automaton. Indices are in the order of the labels.
    LabelId
}

impl StateId {
    pub(super) const NONE: StateId = StateId(u32::MAX);

    #[inline]
    pub(super) fn shifted(self, offset: usize) -> StateId {
        StateId::new(self.index() + offset)
    }
}

/// Where each of `count` states stands in `list`, or `StateId::NONE`.
pub(super) fn positions(list: &[StateId], count: usize) -> Vec<StateId> {
    let mut positions = vec![StateId::NONE; count];
    StateId::all(list.len()).for_each(|position| positions[list[position]] = position);
    positions
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Transition {
    pub source: StateId,
    pub label: LabelId,
    pub target: StateId,
}

impl Transition {
    pub(super) fn turned(self) -> Transition {
        Transition { source: self.target, label: self.label, target: self.source }
    }
}
