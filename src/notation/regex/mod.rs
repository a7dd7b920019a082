//! The notation of regular expressions, and of automata labelled with them.
