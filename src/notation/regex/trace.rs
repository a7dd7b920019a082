//! The messages of the `Trace` functions.

use crate::formal::regex::simplify::{Chain, Event, Rule};
use crate::formal::regex::{Child, rfa};
use crate::notation::{Doc, Message, Notation};

/// What local or global simplification prints for an event.
pub fn simplification(event: &Event) -> Message {
    let verdict = |complete: bool| if complete { "is" } else { "may not be" };
    let nothing = Message::new("");
    match event {
        Event::Rewrote(chain) => with_chain(nothing, chain),
        Event::Reorganized { tree, count: Some(count) } => {
            Message::new(&format!("considered all {count} structural reorganizations of"))
                .item(tree.to_doc())
        }
        Event::Reorganized { tree, count: None } => {
            Message::new("exploration of structural reorganizations of")
                .item(tree.to_doc())
                .words("curtailed")
        }
        Event::LocalResult { tree, complete } => {
            nothing.item(tree.to_doc()).words(verdict(*complete)).words("locally simplified")
        }
        Event::Distance(steps) => {
            Message::new(&format!("considering candidates with explanations of length {steps}"))
        }
        Event::SimplestSoFar(chain) => with_chain(Message::new("simplest result now:"), chain),
        Event::SearchEnded { candidates, largest, complete } => Message::new(&format!(
            "search {} after considering {candidates} candidates with maximum size {largest}",
            if *complete { "completed" } else { "curtailed" }
        )),
        Event::GlobalResult { chain, complete } => {
            with_chain(nothing, chain).words(verdict(*complete)).words("globally simplified")
        }
    }
}

/// What the search over orders of elimination prints for an event.
pub fn elimination(event: &rfa::Event) -> Message {
    match *event {
        rfa::Event::Renaming { states, images } => {
            let pairs =
                states.iter().zip(images).map(|(q, &image)| (q.clone(), states[image].clone()));
            Message::new("using renaming").quoted(pairs.collect::<Vec<_>>().to_doc())
        }
        rfa::Event::Found(tree) => Message::new("found regular expression").quoted(tree.to_doc()),
        rfa::Event::SimplestSoFar(tree) => {
            Message::new("simplest regular expression so far is").quoted(tree.to_doc())
        }
        rfa::Event::Curtailed => Message::new("curtailed"),
    }
}

fn with_chain(start: Message, chain: &Chain) -> Message {
    let with_steps = chain.steps.iter().fold(start, |message, step| {
        let message = message.item(step.before.to_doc());
        let message = match step.rule {
            Rule::Weak if step.path.is_empty() => return message.words("weakly simplifies to"),
            Rule::Weak => message.words("transformed by").item(Doc::literal("weak simplification")),
            Rule::Structural(k) => message.words(&format!("transformed by structural rule {k}")),
            Rule::Reduction(k) => message.words(&format!("transformed by reduction rule {k}")),
        };
        message.words("at position").item(path_doc(&step.path)).words("to")
    });
    with_steps.item(chain.result.to_doc())
}

fn path_doc(path: &[Child]) -> Doc {
    let numbers =
        path.iter().map(|&child| Doc::literal(if child == Child::First { "1" } else { "2" }));
    Doc::separated(",", numbers.collect::<Vec<_>>()).decorate("[", "]")
}
