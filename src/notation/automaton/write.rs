//! The documents of automata and of their transitions.

use crate::formal::Sym;
use crate::formal::automaton::{Fa, StateId, Transition};
use crate::formal::prefetch::{LOOKAHEAD, prefetch};
use crate::limits;
use crate::notation::basic::pair_doc;
use crate::notation::doc::Items;
use crate::notation::{Doc, Notation};
use std::rc::Rc;

/// The four headings, each with the document of its part.
pub fn automaton_doc(states: Doc, start: Doc, accepting: Doc, transitions: Doc) -> Doc {
    let headings = ["{states}", "{start state}", "{accepting states}", "{transitions}"];
    let parts = headings.into_iter().zip([states, start, accepting, transitions]);
    Doc::spaced(parts.map(|(name, part)| Doc::spaced(vec![Doc::literal(name), part])).collect())
}

/// Ascending transitions, those with the same source and label joined into one family.
pub fn families_doc<L: PartialEq>(
    transitions: &[(Sym, L, Sym)],
    label_doc: impl Fn(&L) -> Doc,
) -> Doc {
    let families = transitions.chunk_by(|a, b| a.0 == b.0 && a.1 == b.1).map(|family| {
        let targets: Vec<_> = family.iter().map(|(_, _, target)| target.clone()).collect();
        family_doc(family[0].0.to_doc(), label_doc(&family[0].1), targets)
    });
    Doc::separated(";", families.collect::<Vec<_>>())
}

fn family_doc(source: Doc, label: Doc, targets: impl Items + 'static) -> Doc {
    limits::poll();
    Doc::spaced(vec![pair_doc(source, label).suffix(" ->"), Doc::separated(" |", targets)])
}

pub(super) fn fa_doc(fa: &Fa) -> Doc {
    let fa = fa.sorted();
    let names = Rc::new(Spellings::new(&fa));
    let list = |states: Vec<StateId>| Doc::separated(",", States { names: names.clone(), states });
    automaton_doc(
        list(fa.state_ids().collect()),
        list(vec![fa.start()]),
        list(fa.accepting_ids().collect()),
        Doc::separated(";", Families::new(&fa, names.clone())),
    )
}

/// Every state's name in one array, since each is written several times.
struct Spellings {
    text: Vec<u8>,
    starts: Vec<usize>,
}

impl Spellings {
    fn new(fa: &Fa) -> Spellings {
        let (mut text, mut starts) = (Vec::new(), vec![0]);
        for state in fa.state_ids() {
            limits::poll_progress(starts.len(), "states named");
            fa.spell_name(state, &mut text);
            starts.push(text.len());
        }
        Spellings { text, starts }
    }

    #[inline]
    fn get(&self, state: StateId) -> &[u8] {
        &self.text[self.starts[state]..self.starts[state.index() + 1]]
    }

    fn doc(&self, state: StateId) -> Doc {
        Sym::from_spelling(self.get(state)).to_doc()
    }
}

struct States {
    names: Rc<Spellings>,
    states: Vec<StateId>,
}

impl Items for States {
    fn count(&self) -> usize {
        self.states.len()
    }

    fn doc(&self, index: usize) -> Doc {
        self.names.doc(self.states[index])
    }

    fn width(&self, index: usize) -> usize {
        self.names.get(self.states[index]).len()
    }

    fn write_flat(&self, index: usize, out: &mut Vec<u8>) {
        out.extend_from_slice(self.names.get(self.states[index]));
    }
}

struct Families {
    names: Rc<Spellings>,
    /// Each label's document, and the flat text from the source's comma to the first target.
    labels: Vec<(Doc, Vec<u8>)>,
    transitions: Vec<Transition>,
    /// Where each family starts in `transitions`, and its width.
    families: Vec<(usize, usize)>,
}

impl Families {
    fn new(fa: &Fa, names: Rc<Spellings>) -> Families {
        let labels = fa.labels().iter().map(|x| (x.to_doc(), format!(", {x} -> ").into_bytes()));
        let labels: Vec<_> = labels.collect();
        let mut transitions = Vec::with_capacity(fa.num_transitions());
        fa.transition_ids().for_each(|transition| transitions.push(transition));
        let (mut families, mut start) = (Vec::new(), 0);
        for family in transitions.chunk_by(|a, b| (a.source, a.label) == (b.source, b.label)) {
            let head = names.get(family[0].source).len() + labels[family[0].label].1.len();
            let targets: usize = family.iter().map(|t| names.get(t.target).len()).sum();
            families.push((start, head + targets + " | ".len() * (family.len() - 1)));
            start += family.len();
        }
        Families { names, labels, transitions, families }
    }

    #[inline]
    fn family(&self, index: usize) -> &[Transition] {
        let end = self.families.get(index + 1).map_or(self.transitions.len(), |next| next.0);
        &self.transitions[self.families[index].0..end]
    }
}

impl Items for Families {
    fn count(&self) -> usize {
        self.families.len()
    }

    fn doc(&self, index: usize) -> Doc {
        let family = self.family(index);
        let states = family.iter().map(|transition| transition.target).collect();
        let (source, label) = (self.names.doc(family[0].source), &self.labels[family[0].label].0);
        family_doc(source, label.clone(), States { names: self.names.clone(), states })
    }

    fn width(&self, index: usize) -> usize {
        self.families[index].1
    }

    fn write_flat(&self, index: usize, out: &mut Vec<u8>) {
        // Targets are in no order, so a large automaton would wait for each name in turn.
        let ahead = |distance| self.transitions.get(self.families[index].0 + distance);
        if let (Some(near), Some(far)) = (ahead(LOOKAHEAD), ahead(2 * LOOKAHEAD)) {
            prefetch(&self.names.starts, far.target.index());
            prefetch(&self.names.text, self.names.starts[near.target]);
        }
        let family = self.family(index);
        out.extend_from_slice(self.names.get(family[0].source));
        let mut before: &[u8] = &self.labels[family[0].label].1;
        for transition in family {
            out.extend_from_slice(std::mem::replace(&mut before, b" | "));
            out.extend_from_slice(self.names.get(transition.target));
        }
    }
}
