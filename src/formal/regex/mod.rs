//! Regular expressions, and automata labelled with them.
