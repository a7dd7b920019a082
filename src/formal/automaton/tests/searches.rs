//! The isomorphism and the labeled path that are chosen, against trying them all.

use super::super::Lp;
use super::*;

fn permutations(items: &[Sym]) -> Vec<Vec<Sym>> {
    let starting_with = |first: usize| {
        let rest = permutations(&[&items[..first], &items[first + 1..]].concat());
        rest.into_iter().map(move |rest| [&items[first..=first], &rest].concat())
    };
    if items.is_empty() { vec![vec![]] } else { (0..items.len()).flat_map(starting_with).collect() }
}

fn visit(model: &Model, state: &Sym, order: &mut Vec<Sym>) {
    if !order.contains(state) {
        order.push(state.clone());
        model.transitions.iter().filter(|t| t.0 == *state).for_each(|t| visit(model, &t.2, order));
    }
}

fn least_isomorphism(from: &Model, to: &Model) -> Option<Vec<(Sym, Sym)>> {
    let mut order = Vec::new();
    let roots = [&from.start].into_iter().chain(&from.accepting).chain(&from.states);
    roots.for_each(|root| visit(from, root, &mut order));
    let images = permutations(&Vec::from_iter(to.states.clone())).into_iter();
    let image = images.filter(|image| image.len() == order.len()).find(|image| {
        from.renamed(|q| image[order.iter().position(|p| p == q).unwrap()].clone()) == *to
    })?;
    let mut pairs: Vec<_> = order.into_iter().zip(image).collect();
    pairs.sort();
    Some(pairs)
}

/// Cycles of these lengths beside a start state, which refinement alone cannot tell apart.
fn cycles(lengths: &[usize]) -> Model {
    let (name, label) = (|index| Sym::canonical(index, 100), Str(symbols("a")));
    let mut model = Model::starting_at(name(0));
    for &length in lengths {
        let first = model.states.len();
        for step in 0..length {
            let (state, next) = (name(first + step), name(first + (step + 1) % length));
            model.states.insert(state.clone());
            model.transitions.insert((state, label.clone(), next));
        }
    }
    model
}

fn shuffled(rng: &mut Rng, model: &Model) -> Model {
    let old = Vec::from_iter(model.states.clone());
    let mut new = old.clone();
    rng.shuffle(&mut new);
    model.renamed(|state| new[old.binary_search(state).unwrap()].clone())
}

#[test]
fn the_least_isomorphism_is_found() {
    const SHAPES: [&[usize]; 5] = [&[5], &[2, 3], &[3, 2], &[1, 2, 2], &[2, 2, 1]];
    for_seeds(400, |rng| {
        let kind = rng.u8(..3);
        let make = |rng: &mut Rng| match kind {
            0 => Model::of(&random::<Deterministic>(rng, 5)),
            1 => random_model::<Symbols>(rng, 5),
            _ => cycles(SHAPES[rng.usize(..SHAPES.len())]),
        };
        let from = make(rng);
        let to = if rng.bool() { make(rng) } else { from.clone() };
        let (from, to) = (shuffled(rng, &from), shuffled(rng, &to));
        let expected = least_isomorphism(&from, &to);
        assert_eq!(from.build().find_isomorphism(&to.build()).ok(), expected);
        assert_eq!(from.build().is_isomorphic(&to.build()), expected.is_some());
    });
}

/// Backtracking through the interchangeable loops would take 600! steps.
#[test]
fn symmetry_does_not_hide_a_difference() {
    let with_loops = |rest: &[usize]| cycles(&[&[1; 600], rest].concat());
    assert!(!with_loops(&[6]).build().is_isomorphic(&with_loops(&[3, 3]).build()));
    let (from, to) = (with_loops(&[6, 3]), shuffled(&mut Rng::with_seed(1), &with_loops(&[3, 6])));
    let found = from.build().find_isomorphism(&to.build()).unwrap();
    assert!(from.build().is_isomorphism(&to.build(), &found));
}

#[test]
fn the_least_of_the_shortest_paths_is_found() {
    let strings = all_strings(3);
    for_seeds(300, |rng| {
        let fa = random::<AnyStrings>(rng, 3).closure();
        let model = Model::of(&fa);
        for string in strings.iter().filter(|string| model.accepts(string)) {
            // Paths of one more step each time, kept in ascending order.
            let mut paths = vec![Lp::at(model.start.clone())];
            let is_wanted =
                |p: &&Lp| p.label() == *string && model.accepting.contains(p.end_state());
            while !paths.iter().any(|path| is_wanted(&path)) {
                let longer = paths.iter().flat_map(|path| {
                    let steps = model.transitions.iter().cloned();
                    steps.filter_map(|(p, x, q)| path.join(&Lp::cons(p, x, Lp::at(q))).ok())
                });
                paths = longer.filter(|path| string.starts_with(&path.label())).collect();
            }
            let found = fa.find_accepting_path(string).unwrap();
            assert!(found.compare(paths.iter().find(is_wanted).unwrap()).is_eq());
            assert_eq!(fa.check_path(&found), Ok(()));
        }
    });
}
