//! The pairs of states that two runs on the same string can be in.

use super::{Pair, next_pair, symbols};
use crate::formal::Str;
use crate::formal::automaton::Dfa;
use crate::limits;
use rustc_hash::FxHashSet;

pub struct ReachedPair {
    pub pair: Pair,
    /// The least string that leads to it.
    pub string: Str,
}

/// The pairs that strings lead to from `start`, breadth first, or `None` if there are more than
/// `most`. Two runs that meet stay together, so pairs of one state twice are left out.
pub fn reachable_pairs(dfa: &Dfa, start: Pair, most: usize) -> Option<Vec<ReachedPair>> {
    let mut found = vec![ReachedPair { pair: start, string: Str::default() }];
    let (mut seen, mut done) = (FxHashSet::from_iter([start]), 0);
    while done < found.len() {
        limits::poll();
        for symbol in symbols(dfa) {
            let pair = next_pair(dfa, found[done].pair, symbol);
            if pair.0 != pair.1 && seen.insert(pair) {
                if found.len() == most {
                    return None;
                }
                let string = Str([&found[done].string[..], &dfa.labels()[symbol]].concat());
                found.push(ReachedPair { pair, string });
            }
        }
        done += 1;
    }
    Some(found)
}
