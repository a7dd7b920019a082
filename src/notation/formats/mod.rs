//! Notations other than Forlan's own.
