//! What there is to say about each member of a structure.

use crate::library::registry::{
    Builtin, Definition, ExceptionDeclaration, Library, Structure, TypeDeclaration,
};

pub(super) const EXTENSION: &str = " An extension: not in Forlan.";

pub(super) struct Entry {
    /// Qualified by the structure.
    pub name: String,
    pub member: &'static str,
    /// What stands before and after the name in its declaration.
    around_name: (String, String),
    pub description: String,
    /// ML code, with its semicolon.
    pub example: Option<String>,
    top_level_names: Vec<&'static str>,
    pub is_extension: bool,
}

/// Our own structures, then those of the Basis, each by name.
pub(super) fn listed_structures(library: &Library) -> Vec<&Structure> {
    let mut structures: Vec<_> = library.structures.iter().collect();
    structures.sort_by_key(|structure| (structure.is_basis, structure.name.to_lowercase()));
    structures
}

pub(super) fn title(structure: &Structure) -> &'static str {
    if structure.name.is_empty() { "toplevel" } else { structure.name }
}

/// Types and exceptions as declared, then values by name.
pub(super) fn entries(structure: &Structure) -> Vec<Entry> {
    let mut values: Vec<_> = structure.values.iter().collect();
    values.sort_by_key(|builtin| builtin.name.to_lowercase());
    let types = structure.types.iter().map(|declared| Entry::of_type(structure, declared));
    let exceptions =
        structure.exceptions.iter().map(|declared| Entry::of_exception(structure, declared));
    let values = values.into_iter().map(|builtin| Entry::of_value(structure, builtin));
    types.chain(exceptions).chain(values).collect()
}

impl Entry {
    fn new(structure: &Structure, member: &'static str, before: &str, after: &str) -> Entry {
        let dot = if structure.name.is_empty() { "" } else { "." };
        let aliases = structure.aliases.iter().filter(|alias| alias.member == member);
        Entry {
            name: [structure.name, dot, member].concat(),
            member,
            around_name: (before.to_owned(), structure.expand(after)),
            description: String::new(),
            example: None,
            top_level_names: aliases.map(|alias| alias.top_level).collect(),
            is_extension: structure.is_extension,
        }
    }

    fn of_value(structure: &Structure, builtin: &Builtin) -> Entry {
        let mut description = structure.expand(builtin.description);
        if !builtin.overloads.is_empty() {
            description += &format!(" Here 'a is one of {}.", builtin.overloads.join(", "));
        }
        let example = structure.expand(builtin.example) + ";";
        let entry = Entry::new(structure, builtin.name, "", &format!(" : {}", builtin.ml_type));
        Entry { description, example: Some(example), is_extension: builtin.is_extension, ..entry }
    }

    fn of_exception(structure: &Structure, declared: &ExceptionDeclaration) -> Entry {
        let entry =
            Entry::new(structure, declared.exception.name, "exception ", &of(declared.argument));
        let description = structure.expand(declared.description);
        Entry { description, is_extension: declared.is_extension, ..entry }
    }

    fn of_type(structure: &Structure, declared: &TypeDeclaration) -> Entry {
        let parameters: Vec<_> =
            ('a'..).take(declared.arity).map(|name| format!("'{name}")).collect();
        let parameters = match &parameters[..] {
            [] => String::new(),
            [only] => format!("{only} "),
            several => format!("({}) ", several.join(",")),
        };
        let (keyword, definition) = match declared.definition {
            Definition::Abstract => ("type", String::new()),
            Definition::Abbreviation(meaning) => ("type", format!(" = {meaning}")),
            Definition::Datatype(constructors) => {
                let spelled =
                    constructors.iter().map(|&(name, argument)| name.to_owned() + &of(argument));
                ("datatype", format!(" = {}", spelled.collect::<Vec<_>>().join(" | ")))
            }
        };
        let entry =
            Entry::new(structure, declared.name, &format!("{keyword} {parameters}"), &definition);
        Entry {
            top_level_names: Vec::from_iter(declared.is_top_level.then_some(declared.name)),
            ..entry
        }
    }

    pub fn is_called(&self, name: &str) -> bool {
        self.names().any(|own| own == name)
    }

    /// The qualified name, and then those at the top level.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        [&*self.name].into_iter().chain(self.top_level_names.iter().copied())
    }

    pub fn declaration(&self, name: &str) -> String {
        [&self.around_name.0, name, &self.around_name.1].concat()
    }

    /// The description and the other facts, as sentences. Names stand between `quote`s.
    pub fn account(&self, quote: &str) -> String {
        let mut text = self.description.clone();
        let others: Vec<_> = self.names().filter(|&name| name != self.name).collect();
        if !others.is_empty() {
            let names = others.join(&format!("{quote} and {quote}"));
            text += &format!(" Also called {quote}{names}{quote}.");
        }
        if self.is_extension {
            text += EXTENSION;
        }
        text.trim_start().to_owned()
    }
}

fn of(argument: Option<&str>) -> String {
    argument.map_or(String::new(), |argument| format!(" of {argument}"))
}
