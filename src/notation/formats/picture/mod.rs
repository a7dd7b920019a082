//! Pictures of automata.
//!
//! A `Diagram` says what is shown. `grid` places its states, `route` draws the arrows between them,
//! and `layout` keeps the best of several tries. DOT leaves all that to Graphviz.

mod caption;
mod diagram;
mod dot;
mod geometry;
mod grid;
mod layout;
mod route;
pub mod svg;
#[cfg(test)]
mod tests;
pub mod tikz;

use super::listing::Listing;
use super::{Problem, Writer};
use crate::formal::automaton::Fa;
use diagram::Diagram;
use geometry::{Frame, Point, point};
use layout::Layout;
use route::Shape;
use rustc_hash::FxHashMap;
use std::io::{self, Write};

const MOST_STATES: usize = 100;
const MOST_ARROWS: usize = 250;
const LONGEST_CAPTION: usize = 600;

const ADVICE: &str = "export it to a .dot file for Graphviz";

type Draw = fn(&Diagram, &Layout, &mut dyn Write) -> io::Result<()>;

pub fn writer(fa: &Fa, draw: Draw) -> Result<Writer, Problem> {
    // Before the names are spelled, which can be the larger job.
    check_limit(fa.num_states(), MOST_STATES, "states")?;
    let diagram = Diagram::of(&Listing::of(fa));
    let layout = lay_out(&diagram)?;
    Ok(Box::new(move |out| draw(&diagram, &layout, out)))
}

pub fn dot_writer(fa: &Fa) -> Writer {
    let diagram = Diagram::of(&Listing::of(fa));
    Box::new(move |out| dot::write(&diagram, out))
}

fn lay_out(diagram: &Diagram) -> Result<Layout, Problem> {
    check_limit(diagram.states.len(), MOST_STATES, "states")?;
    check_limit(diagram.arrows.len(), MOST_ARROWS, "arrows")?;
    let names = diagram.states.iter().map(|state| state.name.len());
    let longest = names.chain(diagram.arrows.iter().map(|arrow| arrow.label.len())).max();
    check_limit(longest.unwrap_or(0), LONGEST_CAPTION, "characters in one name or label")?;
    let tangled =
        || Problem::new(format!("too tangled to draw with every label legible; {ADVICE}"));
    Layout::of(diagram).ok_or_else(tangled)
}

fn check_limit(count: usize, limit: usize, what: &str) -> Result<(), Problem> {
    if count <= limit {
        return Ok(());
    }
    Err(Problem::new(format!(
        "too large to draw: {count} {what}, and the limit is {limit}; {ADVICE}"
    )))
}

/// Whole pixels for a program that draws the arrows itself.
pub struct Positions {
    pub states: Vec<[i64; 2]>,
    /// The control point of a quadratic curve, for each pair of states whose arrow is bent.
    pub bends: FxHashMap<(usize, usize), [i64; 2]>,
}

impl Positions {
    /// An automaton too large to draw is set in columns.
    pub fn of(listing: &Listing) -> Positions {
        let mut diagram = Diagram::of(listing);
        // JFLAP's circles have one size, and it stacks an arrow's labels.
        diagram.states.iter_mut().for_each(|state| state.name.truncate(3));
        diagram.arrows.iter_mut().for_each(|arrow| arrow.label = "0".to_owned());
        let (states, routes) = match lay_out(&diagram) {
            Ok(layout) => (layout.states, layout.routes),
            Err(_) => (layout::in_columns(&diagram), Vec::new()),
        };
        let middles = routes.iter().map(|route| route.curve.at(0.5));
        let corner = Frame::around(states.iter().map(|s| s.centre).chain(middles)).corners()[0];
        let pixels = |p: Point| {
            let Point { x, y } = (p - corner) * 1.2 + point(80.0, 110.0);
            [x, y].map(|value| svg::rounded(value) as i64)
        };
        let bent = diagram.arrows.iter().zip(&routes).filter_map(|(arrow, route)| {
            let chord = (states[arrow.from].centre + states[arrow.to].centre) * 0.5;
            let is_bent = matches!(route.shape, Shape::Bend(bend) if bend != 0.0);
            is_bent.then(|| ((arrow.from, arrow.to), pixels(route.curve.at(0.5) * 2.0 - chord)))
        });
        Positions {
            bends: bent.collect(),
            states: states.iter().map(|s| pixels(s.centre)).collect(),
        }
    }
}
