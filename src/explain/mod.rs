//! Step-by-step accounts of the algorithms.
