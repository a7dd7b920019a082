//! Exceptions, and the other ways in which a computation ends early.
//!
//! A value of type `exn` is the pair of an exception name and an argument, `()` if there is none.

use super::Value;
use crate::limits::Stop;

pub type Outcome<T = Value> = Result<T, Abort>;

/// Why there is no result. ML can handle only `Raise`.
pub enum Abort {
    /// An exception, of type `exn`.
    Raise(Value),
    /// Ctrl-C.
    Interrupted,
    /// `OS.Process.exit`, with the status of the process.
    Exit(u8),
    /// Nobody reads the output any more.
    OutputClosed,
    /// A file being used had a static error, which has been reported.
    Rejected,
}

impl From<Stop> for Abort {
    fn from(stop: Stop) -> Abort {
        match stop {
            Stop::Interrupted => Abort::Interrupted,
            limit => LIMIT.raise_with(Value::string(limit.to_string())),
        }
    }
}

/// A built-in exception. It must be a `static`, since its address identifies it.
pub struct Exception {
    pub name: &'static str,
    message: Wording,
}

enum Wording {
    Fixed(&'static str),
    OfArgument(fn(&Value) -> Vec<u8>),
}

impl Exception {
    /// An exception whose message is its name.
    pub const fn named(name: &'static str) -> Exception {
        Exception::worded(name, name)
    }

    const fn worded(name: &'static str, message: &'static str) -> Exception {
        Exception { name, message: Wording::Fixed(message) }
    }

    /// An exception whose message depends on its argument.
    pub const fn carrying(name: &'static str, message: fn(&Value) -> Vec<u8>) -> Exception {
        Exception { name, message: Wording::OfArgument(message) }
    }

    /// The exception name, as `Constructor::KnownException` wants it.
    pub fn value(&'static self) -> Value {
        Value::Exception(self)
    }

    pub fn packet(&'static self, argument: Value) -> Value {
        Value::pair(self.value(), argument)
    }

    #[cold]
    pub fn raise(&'static self) -> Abort {
        self.raise_with(Value::UNIT)
    }

    #[cold]
    pub fn raise_with(&'static self, argument: Value) -> Abort {
        Abort::Raise(self.packet(argument))
    }
}

pub static BIND: Exception = Exception::worded("Bind", "nonexhaustive binding failure");
pub static CHR: Exception = Exception::named("Chr");
pub static DIV: Exception = Exception::worded("Div", "divide by zero");
pub static DOMAIN: Exception = Exception::worded("Domain", "domain error");
pub static EMPTY: Exception = Exception::named("Empty");
pub static FAIL: Exception =
    Exception::carrying("Fail", |text| [b"Fail: ", text.as_bytes()].concat());
pub static LIMIT: Exception = Exception::carrying("Limit", |text| text.as_bytes().to_vec());
pub static MATCH: Exception = Exception::worded("Match", "nonexhaustive match failure");
pub static OPTION: Exception = Exception::named("Option");
pub static OVERFLOW: Exception = Exception::worded("Overflow", "overflow");
pub static SIZE: Exception = Exception::worded("Size", "size");
pub static SUBSCRIPT: Exception = Exception::worded("Subscript", "subscript out of bounds");

/// `exnName`.
pub fn name(packet: &Value) -> &[u8] {
    match &packet.fields()[0] {
        Value::Exception(exception) => exception.name.as_bytes(),
        declared => declared.as_bytes(),
    }
}

/// `exnMessage`.
pub fn message(packet: &Value) -> Vec<u8> {
    let [Value::Exception(exception), argument] = packet.fields() else {
        return name(packet).to_vec();
    };
    match exception.message {
        Wording::Fixed(text) => text.into(),
        Wording::OfArgument(word) => crate::limits::deep_in_drop(|| word(argument)),
    }
}

/// What the toplevel prints for an exception that nothing handled, line feeds included.
pub fn report(packet: &Value) -> Vec<u8> {
    let (name, message) = (name(packet), message(packet));
    let detail = if name == message { Vec::new() } else { [b" [", &message[..], b"]"].concat() };
    [b"\nuncaught exception ", name, &detail, b"\n"].concat()
}
