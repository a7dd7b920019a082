use crate::formal::regex::Reg;
use crate::formal::regex::rfa::{Parts, Rfa};
use crate::formal::regex::tests::random_trees;
use crate::formal::{Sym, SymMap};
use crate::notation::Notation;

const WIDTHS: [i64; 7] = [-1, 0, 1, 4, 9, 30, 80];

fn assert_reads_back<T: Notation + PartialEq>(value: &T, width: i64) {
    let text = value.to_doc().render_string(width);
    assert!(T::parse(text.as_bytes()).is_ok_and(|read| read == *value), "{text}");
}

fn symbols<const N: usize>(spellings: [&str; N]) -> [Sym; N] {
    spellings.map(|text| Sym::parse(text.as_bytes()).unwrap())
}

#[test]
fn printed_expressions_read_back_at_any_width() {
    let [a, b, long] = symbols(["a", "b", "<q,<long,1>>"]);
    let renaming = SymMap::injection(&[(a.clone(), a), (b, long)]).unwrap();
    for tree in random_trees(1, 500, 40) {
        let tree = tree.renamed(&renaming).unwrap();
        WIDTHS.into_iter().for_each(|width| assert_reads_back(&tree, width));
    }
}

#[test]
fn printed_automata_read_back_at_any_width() {
    let states = symbols(["A", "0", "<q,<1>>"]);
    let (mut rng, mut labels) = (fastrand::Rng::with_seed(2), random_trees(2, 1000, 4));
    for _ in 0..100 {
        let pairs = states.iter().flat_map(|q| states.iter().map(move |r| (q.clone(), r.clone())));
        let chosen = pairs.filter(|_| rng.bool()).zip(&mut labels);
        let transitions = chosen.map(|((q, r), label)| (q, label, r)).collect();
        let accepting = states.iter().filter(|_| rng.bool()).cloned().collect();
        let start = rng.choice(&states).unwrap().clone();
        let rfa =
            Rfa::new(Parts { states: states.to_vec(), start, accepting, transitions }).unwrap();
        WIDTHS.into_iter().for_each(|width| assert_reads_back(&rfa, width));
    }
}

#[test]
fn nesting_has_no_limit() {
    for (open, close) in [("(", "b)"), ("(", " + b)"), ("b(", ")*"), ("", "*"), ("b + ", "")] {
        let text = format!("{}ab{}c", open.repeat(100_000), close.repeat(100_000));
        let tree: Reg = text.parse().unwrap();
        assert!(tree.size() > 100_000);
        assert_reads_back(&tree, i64::MAX);
    }
}
