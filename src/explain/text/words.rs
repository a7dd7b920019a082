//! Numbers, lists, sets and strings as they stand in a sentence.

use crate::explain::MOST_SYMBOLS;
use crate::formal::{Str, Sym};
use std::fmt::Display;

/// `12,345`.
pub fn number(n: usize) -> String {
    if n < 1000 { n.to_string() } else { format!("{},{:03}", number(n / 1000), n % 1000) }
}

/// The first form for one thing, and the second for any other number.
pub fn agree<'a>(n: usize, one: &'a str, many: &'a str) -> &'a str {
    if n == 1 { one } else { many }
}

/// `1 state`, `2 states`, `3 classes`.
pub fn count(n: usize, noun: &str) -> String {
    let plural = if noun.ends_with('s') { "es" } else { "s" };
    format!("{}~{noun}{}", number(n), agree(n, "", plural))
}

/// `A`, `A and B`, `A, B and C`.
pub fn list(items: impl IntoIterator<Item = impl Display>) -> String {
    match &texts(items)[..] {
        [others @ .., last] if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        items => items.concat(),
    }
}

/// A list of the first of `total` things, which ends by counting the rest.
pub fn list_some(items: impl IntoIterator<Item = impl Display>, total: usize) -> String {
    let mut items = texts(items);
    if items.len() < total {
        items.push(format!("{}~more", number(total - items.len())));
    }
    list(items)
}

pub fn symbol_list(symbols: &[Sym]) -> String {
    list_some(symbols.iter().take(MOST_SYMBOLS), symbols.len())
}

/// `{A, B}`.
pub fn set(items: impl IntoIterator<Item = impl Display>) -> String {
    format!("{{{}}}", texts(items).join(",~"))
}

/// `"011"`, or a description of a string that is empty or too long to read.
pub fn string(string: &[Sym]) -> String {
    let shown = Str(string[..string.len().min(MOST_SYMBOLS)].to_vec());
    match string.len() {
        0 => "the empty string~%".into(),
        1..=MOST_SYMBOLS => format!("\"{shown}\""),
        length => format!("a string of {} that starts \"{shown}\"", count(length, "symbol")),
    }
}

fn texts(items: impl IntoIterator<Item = impl Display>) -> Vec<String> {
    items.into_iter().map(|item| item.to_string()).collect()
}
