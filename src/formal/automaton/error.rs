//! Why an automaton, a path or an argument was refused.

use super::Tran;
use crate::formal::{Str, Sym};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum AutomatonError {
    InvalidStartState(Sym),
    InvalidAcceptingState(Sym),
    InvalidStateInTransition(Sym),
    InvalidLabel(Str),
    NoTransition { state: Sym, symbol: Sym },
    SeveralTransitions { state: Sym, symbol: Sym },
    NotAState,
    NotAllStates,
    SourcesNotAllStates,
    TargetsNotAllStates,
    InvalidState(Sym),
    NotInAlphabet(Sym),
    InvalidTransition(Tran),
    InvalidStatesRenaming,
    InvalidAlphabetRenaming,
    NotIsomorphic,
    NothingToIntersect,
    NoSuchPath,
    IncompatiblePaths,
    OutOfRange,
    NegativeArgument,
    FirstTwoIncompatible,
    MiddleNotACycle,
    LastTwoIncompatible,
    MiddleLabelEmpty,
    NoStateRepetition,
    FoundMiddleLabelEmpty,
}
