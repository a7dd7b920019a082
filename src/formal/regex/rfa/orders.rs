//! The search for the order of elimination that gives the simplest expression.

use super::elimination::{Graph, Simplifier};
use super::{Guide, Parts};
use crate::formal::Sym;
use crate::formal::automaton::Automaton;
use crate::formal::regex::Reg;
use crate::limits;
use std::num::NonZeroUsize;

/// What a trace reports.
pub enum Event<'a> {
    /// The state at each index is about to be given the name at that index of `images`.
    Renaming {
        states: &'a [Sym],
        images: &'a [usize],
    },
    Found(&'a Reg),
    SimplestSoFar(&'a Reg),
    Curtailed,
}

/// The least, in the total order, of the expressions for the first `limit` renamings of the states.
pub fn simplest_elimination<G: Guide>(
    fa: &Automaton,
    limit: Option<NonZeroUsize>,
    guide: &mut G,
) -> Result<Reg, G::Error> {
    let mut simp = Simplifier::new(guide);
    let parts = Parts::of_fa(fa);
    let states = &parts.states[..];
    let mut images: Vec<usize> = (0..states.len()).collect();
    simp.guide.observe(Event::Renaming { states, images: &images })?;
    // Labels do not depend on the names of states, so one graph serves every renaming.
    let graph = Graph::merging(&parts, &mut simp)?;
    let mut found = graph.clone().into_expression(&parts, inverse(&images), &mut simp)?;
    let mut least = found.clone();
    for tried in 1.. {
        simp.guide.observe(Event::Found(&found))?;
        simp.guide.observe(Event::SimplestSoFar(&least))?;
        if !next_permutation(&mut images) {
            break;
        }
        if limit.is_some_and(|limit| tried == limit.get()) {
            simp.guide.observe(Event::Curtailed)?;
            break;
        }
        limits::poll_progress(tried, "renamings tried");
        simp.guide.observe(Event::Renaming { states, images: &images })?;
        found = graph.clone().into_expression(&parts, inverse(&images), &mut simp)?;
        if found != least && found.ranked() < least.ranked() {
            least = found.clone();
        }
    }
    Ok(least)
}

fn inverse(permutation: &[usize]) -> Vec<usize> {
    let mut inverse = vec![0; permutation.len()];
    for (index, &image) in permutation.iter().enumerate() {
        inverse[image] = index;
    }
    inverse
}

/// Moves to the next permutation in lexicographic order, if there is one.
fn next_permutation(items: &mut [usize]) -> bool {
    let Some(pivot) = items.windows(2).rposition(|pair| pair[0] < pair[1]) else { return false };
    let (value, tail) = (items[pivot], &mut items[pivot + 1..]);
    tail.reverse();
    let successor = tail.partition_point(|&item| item < value);
    items.swap(pivot, pivot + 1 + successor);
    true
}
