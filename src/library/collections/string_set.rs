//! `StrSet`.

use super::string::{self, compare_strings, exponent};
use super::symbol::compare_symbols;
use crate::formal::SymMap;
use crate::formal::collections::sort::{Duplicates, sort};
use crate::library::basis::{reserve_list, reverse_onto};
use crate::library::prelude::*;
use crate::limits::{poll, reserve};
use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::convert::Infallible;

/// A string with its length, which would otherwise be counted again in every comparison.
#[derive(Clone)]
struct Word {
    length: usize,
    list: Value,
}

impl Word {
    const EMPTY: Word = Word { length: 0, list: Value::NIL };

    fn new(list: &Value) -> Word {
        Word { length: list.items().count(), list: list.copy() }
    }

    /// These symbols and then the word, whose list is shared.
    fn after(&self, symbols: &[Value]) -> Word {
        let list = Value::prepend(symbols.iter().map(Value::copy), self.list.copy());
        Word { length: symbols.len() + self.length, list }
    }

    fn compare(&self, other: &Word) -> Ordering {
        self.length.cmp(&other.length).then_with(|| {
            let unshared = self
                .list
                .items()
                .zip(other.list.items())
                .take_while(|(a, b)| !std::ptr::eq(*a, *b));
            unshared
                .map(|(a, b)| compare_symbols(a, b))
                .find(|order| order.is_ne())
                .unwrap_or(Ordering::Equal)
        })
    }
}

fn words(set: &Set) -> Vec<Word> {
    set.iter().map(Word::new).collect()
}

fn ascending(words: Vec<Word>) -> Vec<Word> {
    let Ok(sorted) = sort(words, Duplicates::Drop, &|a, b| Ok::<_, Infallible>(a.compare(b)));
    sorted
}

fn set_of(ascending: Vec<Word>) -> Set {
    ascending.into_iter().map(|word| word.list).collect()
}

fn concat(left: &[Word], right: &[Word]) -> Vec<Word> {
    let cells: usize = left.iter().map(|word| word.length + 1).sum();
    reserve_list(cells.saturating_mul(right.len()));
    let mut products = Vec::with_capacity(left.len() * right.len());
    for word in left {
        let symbols = Vec::from_value(&word.list);
        products.extend(right.iter().map(|rest| rest.after(&symbols)));
    }
    // Words of one length, each followed by words of one length, come out in order.
    let is_uniform = |words: &[Word]| words.iter().all(|word| word.length == words[0].length);
    if is_uniform(left) && is_uniform(right) { products } else { ascending(products) }
}

fn power(set: Set, count: i64) -> Result<Set, Message> {
    let (base, count) = (words(&set), exponent(count)?);
    match &base[..] {
        [] if count > 0 => return Ok(set),
        [only] => return Ok(vec![string::power(&only.list, count)].into()),
        _ => reserve_power(&base, count),
    }
    Ok(set_of((0..count).fold(vec![Word::EMPTY], |so_far, _| concat(&base, &so_far))))
}

/// Refuses at once a power that is sure to be too large. Words of one length have distinct
/// products, and any two words have `count` products of some `count / 2` symbols.
fn reserve_power(base: &[Word], count: usize) {
    let same_length = base.chunk_by(|a, b| a.length == b.length).map(<[Word]>::len).max();
    reserve_list(same_length.unwrap_or(0).saturating_pow(count.try_into().unwrap_or(u32::MAX)));
    reserve::<u8>(count.saturating_mul(count / 2));
}

fn add_suffixes(symbols: &[Value], found: &mut Vec<Word>) {
    let longer = |rest: &mut Word, symbol| {
        *rest = rest.after(std::slice::from_ref(symbol));
        Some(rest.clone())
    };
    found.push(Word::EMPTY);
    found.extend(symbols.iter().rev().scan(Word::EMPTY, longer));
}

fn add_prefixes(symbols: &[Value], found: &mut Vec<Word>) {
    reserve_list(symbols.len().saturating_mul(symbols.len()) / 2);
    found.extend((0..=symbols.len()).map(|end| Word::EMPTY.after(&symbols[..end])));
}

fn add_substrings(symbols: &[Value], found: &mut Vec<Word>) {
    reserve_list(symbols.len().saturating_mul(symbols.len()) / 2);
    (0..=symbols.len()).for_each(|end| add_suffixes(&symbols[..end], found));
}

type AddParts = fn(&[Value], &mut Vec<Word>);

fn parts(strings: &Set, add: AddParts) -> Set {
    let mut found = Vec::new();
    strings.iter().for_each(|string| add(&Vec::from_value(string), &mut found));
    set_of(ascending(found))
}

fn alphabet(set: Set) -> SetOf<Sym> {
    let mut symbols = BTreeSet::new();
    symbols.extend(set.iter().flat_map(Value::items).inspect(|_| poll()).map(Sym::from_value));
    SetOf(symbols.into_iter().collect())
}

fn rename(set: Set, SetOf(pairs): SetOf<(Sym, Sym)>) -> Result<Set, Message> {
    let renamed = SymMap::injection(&pairs).and_then(|map| {
        let rename = |list| Some(Word::new(&map.rename(&Str::from_value(list))?.into_value()));
        set.iter().map(rename).collect()
    });
    let renamed =
        renamed.ok_or_else(|| Message::new("invalid alphabet renaming for string set"))?;
    Ok(set_of(ascending(renamed)))
}

fn reverse(set: Set) -> Set {
    set_of(ascending(set.iter().map(|list| Word::new(&reverse_onto(list, Value::NIL))).collect()))
}

#[rustfmt::skip]
pub(super) fn declare(library: &mut Library) {
    let s = library.structure("StrSet", "Finite languages. Set has size, toList, filter and more.");
    s.define("t", "str set").define("e", "str").define("text", "%, 0, 011");
    s.define("b", r#"(StrSet.fromString "0, 1")"#).define("x", r#"(Str.fromString "011")"#);
    s.notation::<SetOf<Str>>().set_functions(compare_strings);
    s.alias("stringToStrSet", "fromString").alias("strSetToString", "toString");
    s.function("concat", "str set * str set -> str set",
        "Each string of the first set followed by each of the second.",
        "{show} (StrSet.concat ({a}, {b}))",
        |a: Set, b: Set| set_of(concat(&words(&a), &words(&b))));
    s.function("power", "str set * int -> str set", "The concatenation of n copies of a set.",
        "{show} (StrSet.power ({b}, 3))", power);
    s.function("rev", "str set -> str set", "The reversals.", "{show} (StrSet.rev {a})", reverse);
    s.function("alphabet", "str set -> sym set", "The symbols that occur.",
        "SymSet.toString (StrSet.alphabet {a})", alphabet);
    s.function("renameAlphabet", "str set * sym_rel -> str set",
        "Replaces symbols by a one-to-one function.",
        r#"{show} (StrSet.renameAlphabet ({a}, SymRel.fromString "(0, a), (1, b)"))"#, rename);

    let mut of_string = |name, description, example, add: AddParts| {
        s.function(name, "str -> str set", description, example,
            move |string: Value| parts(&vec![string].into(), add));
    };
    of_string("prefixes", "The prefixes of a string.", "{show} (StrSet.prefixes {x})",
        add_prefixes);
    of_string("suffixes", "The suffixes of a string.", "{show} (StrSet.suffixes {x})",
        add_suffixes);
    of_string("substrings", "The substrings of a string.", "{show} (StrSet.substrings {x})",
        add_substrings);

    let mut of_set = |name, description, example, add: AddParts| {
        s.function(name, "str set -> str set", description, example,
            move |set: Set| parts(&set, add));
    };
    of_set("prefix", "The prefixes of the elements.", "{show} (StrSet.prefix {a})", add_prefixes);
    of_set("suffix", "The suffixes of the elements.", "{show} (StrSet.suffix {a})", add_suffixes);
    of_set("substring", "The substrings of the elements.", "{show} (StrSet.substring {a})",
        add_substrings);
}
