//! The collections against the standard library's, and under orderings that misbehave.

use super::relation::Relation;
use super::sort::{Duplicates, sort};
use super::{Order, Sequence, set, table, word};
use fastrand::Rng;
use std::cell::{Cell, RefCell};
use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet};

const NUMERIC: Order<u32, ()> = &|a, b| Ok(a.cmp(b));
/// Numbers that differ only in their last digit are equal, but can be told apart.
const BY_TENS: Order<u32, ()> = &|a, b| Ok((a / 10).cmp(&(b / 10)));

fn items<T: Clone>(sequence: &Sequence<T>) -> Vec<T> {
    sequence.iter().cloned().collect()
}

/// Of very different lengths, so that both ways of combining sets are taken.
fn numbers(rng: &mut Rng) -> Vec<u32> {
    let length = [0, 1, 3, 40, 1500][rng.usize(..5)];
    let low = rng.u32(..2) * 20_000;
    (0..length).map(|_| low + rng.u32(..20_000)).collect()
}

fn first_of_each_ten(numbers: impl IntoIterator<Item = u32>) -> Vec<u32> {
    let mut firsts = BTreeMap::new();
    numbers.into_iter().for_each(|number| _ = firsts.entry(number / 10).or_insert(number));
    firsts.into_values().collect()
}

#[test]
fn edited_sequences_agree_with_vectors_and_leave_the_original() {
    let mut rng = Rng::with_seed(1);
    let mut model: Vec<u32> = (0..1100).collect();
    let original = Sequence::from(model.clone());
    let mut sequence = original.clone();
    for step in 0..9000 {
        let index = rng.usize(..=model.len());
        if index == model.len() || (step < 3000 && rng.bool()) {
            model.insert(index, step);
            sequence = sequence.with(Err(index), step);
        } else if step < 3000 {
            model[index] = step;
            sequence = sequence.with(Ok(index), step);
        } else {
            model.remove(index);
            sequence = sequence.without(index);
        }
        assert_eq!((sequence.len(), sequence.get(index)), (model.len(), model.get(index)));
        assert!(step % 100 != 0 || items(&sequence) == model);
    }
    assert!(original.iter().copied().eq(0..1100));
}

#[test]
fn sorting_is_stable_and_keeps_the_first_of_equals() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..100 {
        let list = numbers(&mut rng);
        let mut stable = list.clone();
        stable.sort_by_key(|number| number / 10);
        assert_eq!(sort(list.clone(), Duplicates::Keep, BY_TENS), Ok(stable));
        assert_eq!(sort(list.clone(), Duplicates::Drop, BY_TENS), Ok(first_of_each_ten(list)));
    }
}

#[test]
fn set_operations_keep_the_left_of_equals() -> Result<(), ()> {
    let mut rng = Rng::with_seed(3);
    for _ in 0..300 {
        let [a, b, c] = [(); 3].map(|()| Sequence::from(first_of_each_ten(numbers(&mut rng))));
        let tens: BTreeSet<u32> = b.iter().map(|number| number / 10).collect();
        let (common, only): (Vec<u32>, _) = a.iter().partition(|&n| tens.contains(&(n / 10)));
        let united = first_of_each_ten([items(&a), items(&b)].concat());
        assert_eq!(items(&set::union(&a, &b, BY_TENS)?), united);
        assert_eq!(items(&set::inter(&a, &b, BY_TENS)?), common);
        assert_eq!(items(&set::minus(&a, &b, BY_TENS)?), only);
        assert_eq!(set::subset(&a, &b, BY_TENS)?, only.is_empty());
        let all = first_of_each_ten([united, items(&c)].concat());
        assert_eq!(items(&set::union_all(&[a, b, c], BY_TENS)?), all);
    }
    Ok(())
}

#[test]
fn adding_elements_one_by_one_takes_few_comparisons() -> Result<(), ()> {
    let comparisons = Cell::new(0);
    let counting: Order<u32, ()> = &|a, b| {
        comparisons.set(comparisons.get() + 1);
        Ok(a.cmp(b))
    };
    let (mut rng, mut set) = (Rng::with_seed(4), Sequence::default());
    for _ in 0..10_000 {
        set = set::union(&vec![rng.u32(..)].into(), &set, counting)?;
    }
    assert!(comparisons.get() < 20 * 10_000, "{} comparisons", comparisons.get());
    Ok(())
}

#[test]
fn tables_keep_the_older_key_and_the_newer_value() -> Result<(), ()> {
    let mut rng = Rng::with_seed(5);
    let entries: Vec<(u32, u32)> = (0..3000).map(|value| (rng.u32(..20_000), value)).collect();
    let mut model = BTreeMap::new();
    for &(key, value) in &entries {
        model.entry(key / 10).or_insert((key, value)).1 = value;
    }
    let table = table::update(Sequence::default(), entries, BY_TENS)?;
    assert!(table.iter().eq(model.values()));
    for ten in 0..2000 {
        let wanted = model.get(&ten).map(|(_, value)| value);
        assert_eq!(table::lookup(&table, &(ten * 10), BY_TENS)?, wanted);
    }
    Ok(())
}

type Pairs = BTreeSet<(u32, u32)>;

fn pairs(rng: &mut Rng) -> Pairs {
    (0..rng.usize(..9)).map(|_| (rng.u32(..4), rng.u32(..4))).collect()
}

fn relation<'a>(pairs: &Pairs, order: Order<'a, u32, ()>) -> Relation<'a, u32, ()> {
    Relation { pairs: pairs.iter().copied().collect(), left: order, right: order }
}

fn composed(first: &Pairs, second: &Pairs) -> Pairs {
    let onward = |&(a, b): &(u32, u32)| second.range((b, 0)..(b + 1, 0)).map(move |&(_, c)| (a, c));
    first.iter().flat_map(onward).collect()
}

#[test]
fn relations_agree_with_their_definitions() -> Result<(), ()> {
    let mut rng = Rng::with_seed(6);
    for _ in 0..2000 {
        let (model, next) = (pairs(&mut rng), pairs(&mut rng));
        let r = relation(&model, NUMERIC);
        let inverse: Pairs = model.iter().map(|&(a, b)| (b, a)).collect();
        let closure = (0..4).fold(model.clone(), |so_far, _| &so_far | &composed(&so_far, &model));
        let single = |pairs: &Pairs| pairs.iter().is_sorted_by(|x, y| x.0 < y.0);
        assert!(r.inverse()?.pairs.iter().eq(&inverse));
        assert!(r.then(&relation(&next, NUMERIC))?.pairs.iter().eq(&composed(&model, &next)));
        assert!(r.transitive_closure()?.pairs.iter().eq(&closure));
        assert!(r.symmetric_closure()?.pairs.iter().eq(&(&model | &inverse)));
        assert_eq!(r.is_transitive()?, model == closure);
        assert_eq!(r.is_symmetric()?, model == inverse);
        assert_eq!(r.is_antisymmetric()?, (&model & &inverse).iter().all(|(a, b)| a == b));
        assert_eq!(r.is_injection()?, single(&model) && single(&inverse));
    }
    Ok(())
}

#[test]
fn an_ordering_that_answers_at_random_invents_no_elements() -> Result<(), ()> {
    let answers = RefCell::new(Rng::with_seed(7));
    let random: Order<u32, ()> = &|_, _| Ok(answers.borrow_mut().i8(-1..=1).cmp(&0));
    let mut rng = Rng::with_seed(8);
    for _ in 0..200 {
        let (a, b) = (numbers(&mut rng), numbers(&mut rng));
        let given: BTreeSet<u32> = a.iter().chain(&b).copied().collect();
        let (a, b) = (set::from_items(a, random)?, Sequence::from(b));
        for operation in [set::union, set::inter, set::minus] {
            assert!(operation(&a, &b, random)?.iter().all(|element| given.contains(element)));
        }
        let r = relation(&pairs(&mut rng), random);
        let derived = r.then(&r)?.transitive_closure()?.updated(&0, &1)?;
        assert!(derived.pairs.iter().all(|&(a, b)| a < 4 && b < 4));
    }
    Ok(())
}

#[test]
fn a_failing_ordering_stops_the_sort() {
    let failing: Order<u32, &str> = &|&a, _| if a == 2 { Err("two") } else { Ok(Ordering::Less) };
    assert_eq!(sort(vec![1, 2, 3], Duplicates::Keep, failing), Err("two"));
}

#[test]
fn substring_search_agrees_with_trying_every_place() {
    let mut rng = Rng::with_seed(9);
    for _ in 0..5000 {
        let [part, whole] =
            [6, 14].map(|most| Vec::from_iter((0..rng.usize(..most)).map(|_| rng.bool())));
        let found = (0..=whole.len()).any(|start| whole[start..].starts_with(&part));
        assert_eq!(word::occurs_in(&part, &whole), found);
    }
}
