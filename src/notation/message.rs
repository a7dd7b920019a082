//! Forlan's messages, which wrap like prose.

use super::Doc;
use std::fmt;

/// A message, usually the reason why an input or an argument was refused.
#[derive(Clone)]
pub struct Message(Vec<Doc>);

impl Message {
    /// Each word of `text` is an item.
    pub(crate) fn new(text: &str) -> Message {
        Message(Vec::new()).words(text)
    }

    pub(crate) fn from_items(items: Vec<Doc>) -> Message {
        Message(items)
    }

    pub(crate) fn words(mut self, text: &str) -> Message {
        self.0.extend(text.split_ascii_whitespace().map(Doc::atom));
        self
    }

    pub(crate) fn item(mut self, doc: Doc) -> Message {
        self.0.push(doc);
        self
    }

    pub(crate) fn quoted(self, doc: Doc) -> Message {
        self.item(doc.quote())
    }

    pub(crate) fn to_doc(&self) -> Doc {
        Doc::spaced(self.0.clone())
    }
}

/// The message on one line.
impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.to_doc().render_string(i64::MAX))
    }
}

impl fmt::Debug for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Message {}
