//! State elimination, from an automaton to a regular expression.
//!
//! Forlan simplifies every label again at each elimination, and that shows in the result, since a
//! simplifier need not be idempotent. Here a label is left alone once the simplifier has returned
//! it unchanged, so an elimination costs only as much as the labels that it disturbs.

use super::{Event, Parts, Rfa, RfaError};
use crate::formal::Sym;
use crate::formal::automaton::{Automaton, AutomatonError};
use crate::formal::regex::{Reg, sorted_distinct};
use crate::limits;
use rustc_hash::FxHashMap;
use std::collections::{BTreeMap, BTreeSet};
use std::mem;

/// What state elimination needs from its caller. An error from either method ends it.
pub trait Guide {
    type Error: From<RfaError>;

    /// Taken to be a pure function.
    fn simplify(&mut self, label: &Reg) -> Result<Reg, Self::Error>;

    fn observe(&mut self, event: Event) -> Result<(), Self::Error>;
}

/// Remembered results are forgotten past this many nodes, lest they keep every old label alive.
const REMEMBERED_NODES: u64 = 1 << 20;

/// The caller's simplifier, with its recent results.
pub(super) struct Simplifier<'a, G> {
    pub guide: &'a mut G,
    results: FxHashMap<Reg, Reg>,
    nodes: u64,
}

impl<'a, G: Guide> Simplifier<'a, G> {
    pub fn new(guide: &'a mut G) -> Self {
        Simplifier { guide, results: FxHashMap::default(), nodes: 0 }
    }

    fn apply(&mut self, label: &Reg) -> Result<Reg, G::Error> {
        limits::poll();
        if let Some(result) = self.results.get(label) {
            return Ok(result.clone());
        }
        let result = self.guide.simplify(label)?;
        if self.nodes > REMEMBERED_NODES {
            (self.results, self.nodes) = Default::default();
        }
        self.nodes = self.nodes.saturating_add(label.size()).saturating_add(result.size());
        self.results.insert(label.clone(), result.clone());
        Ok(result)
    }
}

/// Labels between states, which are numbered in ascending order.
#[derive(Clone)]
pub(super) struct Graph {
    leaving: Vec<BTreeMap<usize, Reg>>,
    entering: Vec<BTreeSet<usize>>,
    /// The pairs of states whose label the simplifier may yet change.
    unsettled: BTreeSet<(usize, usize)>,
}

impl Graph {
    /// Parallel transitions become the union of their labels.
    fn new(parts: &Parts) -> Graph {
        // With room for the two states that `into_expression` adds.
        let count = parts.states.len() + 2;
        let mut graph = Graph {
            leaving: vec![BTreeMap::new(); count],
            entering: vec![BTreeSet::new(); count],
            unsettled: BTreeSet::new(),
        };
        // Backwards, since unions group to the right and the least label goes first.
        for (source, label, target) in parts.transitions.iter().rev() {
            let (source, target) = (parts.position(source), parts.position(target));
            let label = match graph.leaving[source].remove(&target) {
                Some(greater) => Reg::union(label.clone(), greater),
                None => label.clone(),
            };
            graph.connect(source, label, target);
        }
        graph
    }

    /// Parallel transitions become one, and every label is simplified.
    pub fn merging<G: Guide>(parts: &Parts, simp: &mut Simplifier<G>) -> Result<Graph, G::Error> {
        let mut graph = Graph::new(parts);
        graph.simplify_labels(simp)?;
        Ok(graph)
    }

    fn connect(&mut self, source: usize, label: Reg, target: usize) {
        limits::poll();
        self.leaving[source].insert(target, label);
        self.entering[target].insert(source);
        self.unsettled.insert((source, target));
    }

    fn simplify_labels<G: Guide>(&mut self, simp: &mut Simplifier<G>) -> Result<(), G::Error> {
        for (source, target) in mem::take(&mut self.unsettled) {
            let Some(label) = self.leaving[source].get_mut(&target) else { continue };
            let simplified = simp.apply(label)?;
            if simplified != *label {
                *label = simplified;
                self.unsettled.insert((source, target));
            }
        }
        Ok(())
    }

    fn eliminate<G: Guide>(
        &mut self,
        state: usize,
        simp: &mut Simplifier<G>,
    ) -> Result<(), G::Error> {
        let mut exits = mem::take(&mut self.leaving[state]);
        for &target in exits.keys() {
            self.entering[target].remove(&state);
        }
        let loops = Reg::closure(exits.remove(&state).unwrap_or_else(Reg::empty_str));
        for source in mem::take(&mut self.entering[state]) {
            let Some(entry) = self.leaving[source].remove(&state) else { continue };
            for (&target, exit) in &exits {
                let detour = Reg::concat(entry.clone(), Reg::concat(loops.clone(), exit.clone()));
                let once = simp.apply(&detour)?;
                let mut labels = vec![simp.apply(&once)?];
                labels.extend(self.leaving[source].remove(&target));
                self.connect(source, Reg::sorted_sum(labels), target);
            }
        }
        self.simplify_labels(simp)
    }

    /// Adds a new start state and a new accepting state, and eliminates the others in this order.
    pub fn into_expression<G: Guide>(
        mut self,
        parts: &Parts,
        order: impl IntoIterator<Item = usize>,
        simp: &mut Simplifier<G>,
    ) -> Result<Reg, G::Error> {
        let (first, last) = (parts.states.len(), parts.states.len() + 1);
        self.connect(first, Reg::empty_str(), parts.position(&parts.start));
        for state in &parts.accepting {
            self.connect(parts.position(state), Reg::empty_str(), last);
        }
        for (done, state) in order.into_iter().enumerate() {
            limits::poll_progress(done, "states eliminated");
            self.eliminate(state, simp)?;
        }
        Ok(self.leaving[first].remove(&last).unwrap_or_else(Reg::empty_set))
    }

    /// `parts` with these transitions in place of its own.
    fn into_parts(self, parts: &Parts) -> Parts {
        let Parts { states, start, accepting, .. } = parts.clone();
        let mut transitions = Vec::new();
        for (source, exits) in states.iter().zip(self.leaving) {
            transitions
                .extend(exits.into_iter().map(|(r, x)| (source.clone(), x, states[r].clone())));
        }
        Parts { states, start, accepting, transitions: sorted_distinct(transitions) }
    }
}

impl Rfa {
    /// The automaton with one simplified label for all the transitions between two states.
    pub fn from_fa<G: Guide>(fa: &Automaton, guide: &mut G) -> Result<Rfa, G::Error> {
        let parts = Parts::of_fa(fa);
        Ok(Rfa(Graph::merging(&parts, &mut Simplifier::new(guide))?.into_parts(&parts).into()))
    }

    /// The automaton for the same language without this state.
    pub fn eliminate<G: Guide>(&self, state: &Sym, guide: &mut G) -> Result<Rfa, G::Error> {
        self.0.check_state(state, AutomatonError::InvalidState)?;
        if *state == self.0.start {
            return Err(RfaError::EliminatingStart(state.clone()).into());
        }
        if self.0.accepting.contains(state) {
            return Err(RfaError::EliminatingAccepting(state.clone()).into());
        }
        let index = self.0.position(state);
        let mut graph = Graph::new(&self.0);
        graph.eliminate(index, &mut Simplifier::new(guide))?;
        let mut parts = graph.into_parts(&self.0);
        parts.states.remove(index);
        Ok(Rfa(parts.into()))
    }

    /// An expression for the language, by eliminating the states in ascending order.
    pub fn to_expression<G: Guide>(&self, guide: &mut G) -> Result<Reg, G::Error> {
        let order = 0..self.0.states.len();
        Graph::new(&self.0).into_expression(&self.0, order, &mut Simplifier::new(guide))
    }
}
