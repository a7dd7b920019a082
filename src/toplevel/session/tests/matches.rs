//! The verdicts on random matches, and what they compute, against trying every value.

use super::Toplevel;

/// A pattern of type `bool option * bool * order`, or of a part of it.
struct Pattern {
    text: String,
    /// The values that it matches, as text.
    values: Vec<String>,
}

/// The patterns for a type whose values are `all`, where `precise` makes one with a constructor.
fn pattern(
    random: &mut fastrand::Rng,
    all: &[&str],
    precise: fn(&mut fastrand::Rng, &[&str]) -> Pattern,
) -> Pattern {
    match random.u8(..6) {
        0..3 => Pattern { text: "_".into(), values: all.iter().map(|it| it.to_string()).collect() },
        3 => {
            let (a, b) = (precise(random, all), precise(random, all));
            Pattern {
                text: format!("({} | {})", a.text, b.text),
                values: [a.values, b.values].concat(),
            }
        }
        _ => precise(random, all),
    }
}

const BOOLS: [&str; 2] = ["true", "false"];
const OPTIONS: [&str; 3] = ["NONE", "SOME true", "SOME false"];
const ORDERS: [&str; 3] = ["LESS", "EQUAL", "GREATER"];

fn constant(random: &mut fastrand::Rng, all: &[&str]) -> Pattern {
    let text = all[random.usize(..all.len())].to_string();
    Pattern { values: vec![text.clone()], text }
}

fn option(random: &mut fastrand::Rng, all: &[&str]) -> Pattern {
    if random.bool() {
        return constant(random, all);
    }
    let inner = pattern(random, &BOOLS, constant);
    let values = inner.values.iter().map(|value| format!("SOME {value}")).collect();
    Pattern { text: format!("SOME {}", inner.text), values }
}

fn triples(a: &[impl AsRef<str>], b: &[impl AsRef<str>], c: &[impl AsRef<str>]) -> Vec<String> {
    let mut all = Vec::new();
    for (a, b) in a.iter().flat_map(|a| b.iter().map(move |b| (a.as_ref(), b.as_ref()))) {
        all.extend(c.iter().map(|c| format!("({a}, {b}, {})", c.as_ref())));
    }
    all
}

fn triple(random: &mut fastrand::Rng) -> Pattern {
    let a = pattern(random, &OPTIONS, option);
    let (b, c) = (pattern(random, &BOOLS, constant), pattern(random, &ORDERS, constant));
    let text = format!("({}, {}, {})", a.text, b.text, c.text);
    Pattern { text, values: triples(&a.values, &b.values, &c.values) }
}

#[test]
fn verdicts_agree_with_brute_force() {
    let mut random = fastrand::Rng::with_seed(7);
    let mut toplevel = Toplevel::new();
    let all = triples(&OPTIONS, &BOOLS, &ORDERS);
    toplevel.enter(format!("val all = [{}];", all.join(", ")));
    for _ in 0..1500 {
        let rules: Vec<Pattern> = (0..random.usize(1..6)).map(|_| triple(&mut random)).collect();
        let first_match = |value| rules.iter().position(|rule| rule.values.contains(value));
        let chosen: Vec<Option<usize>> = all.iter().map(first_match).collect();
        let clauses: Vec<_> =
            rules.iter().zip(0..).map(|(it, n)| format!("{} => {n}", it.text)).collect();
        let code =
            format!("map (fn x => (case x of {}) handle Match => 9) all;", clauses.join(" | "));
        let printed = toplevel.enter(&code);
        if (0..rules.len()).any(|rule| !chosen.contains(&Some(rule))) {
            assert!(printed.starts_with("Error: this rule can never apply"), "{code}\n{printed}");
            continue;
        }
        assert_eq!(printed.starts_with("Warning: "), chosen.contains(&None), "{code}\n{printed}");
        let results: Vec<_> = chosen.iter().map(|rule| rule.unwrap_or(9).to_string()).collect();
        let echo = format!("val it = [{}] : int list\n", results.join(","));
        assert!(printed.ends_with(&echo), "{code}\n{printed}");
    }
}
