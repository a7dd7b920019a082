//! What to suggest for a topic that is not a name.

use super::entry::{Entry, title};
use super::fill;
use crate::library::Library;

const MOST_SUGGESTIONS: usize = 10;
/// A topic that is longer than this is no misspelling, and would be slow to compare.
const LONGEST_NAME: usize = 80;

const SCOPE: &str = "It covers Forlan's regular languages, but not its grammars or programs.\n\
                     To see what there is: help \"\";\n";

pub(super) fn suggest(library: &Library, entries: &[Entry], topic: &str) -> String {
    let wanted = topic.to_lowercase();
    let structures = library.structures.iter().filter_map(|structure| {
        let (name, about) = (title(structure), structure.expand(structure.description));
        Some((distance(&wanted, [name].into_iter(), &about)?, format!("structure {name}"), about))
    });
    let members = entries.iter().filter_map(|entry| {
        let distance = distance(&wanted, entry.names().chain([entry.member]), &entry.description)?;
        Some((distance, entry.declaration(&entry.name), entry.account("")))
    });
    let mut found: Vec<_> = structures.chain(members).collect();
    if found.is_empty() {
        return format!("Nothing in the library is like {topic:?}.\n{SCOPE}");
    }
    found.sort_by_key(|&(distance, ..)| distance);
    let mut text = format!("The closest to {topic:?}:\n");
    for (_, declaration, about) in found.iter().take(MOST_SUGGESTIONS) {
        text.extend([fill(declaration, "  ", "    "), fill(about, "      ", "      ")]);
    }
    if found.len() > MOST_SUGGESTIONS {
        text += &format!("and {} more.\n", found.len() - MOST_SUGGESTIONS);
    }
    text
}

/// Best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Distance {
    SameName,
    InName { other_letters: usize },
    Misspelt { edits: usize },
    InDescription,
}

fn distance<'a>(
    wanted: &str,
    names: impl Iterator<Item = &'a str>,
    description: &str,
) -> Option<Distance> {
    let last_part = wanted.rsplit('.').next().unwrap_or_default();
    let of_name = |name: &str| {
        let name = name.to_lowercase();
        if name == wanted {
            return Some(Distance::SameName);
        }
        if name.contains(wanted) {
            return Some(Distance::InName { other_letters: name.len() - wanted.len() });
        }
        let edits = (wanted.len() <= LONGEST_NAME).then(|| strsim::osa_distance(&name, wanted))?;
        // The right member in the wrong structure is a little worse than any misspelling.
        let allowed = (last_part.len() / 3).min(2);
        let edits =
            if name == last_part { Some(allowed + 1) } else { (edits <= allowed).then_some(edits) };
        edits.map(|edits| Distance::Misspelt { edits })
    };
    let description = description.to_lowercase();
    let is_described = wanted.split_whitespace().all(|word| description.contains(word));
    names.filter_map(of_name).min().or(is_described.then_some(Distance::InDescription))
}
