//! Searching in strings.

/// Whether `part` occurs in `whole`, in linear time (Knuth, Morris and Pratt).
pub fn occurs_in<T: PartialEq>(part: &[T], whole: &[T]) -> bool {
    // `borders[n]` is the length of the longest proper prefix of `part[..n]` that also ends it.
    let mut borders = vec![0; part.len() + 1];
    let extend = |borders: &[usize], mut matched: usize, next: &T| {
        while matched > 0 && part[matched] != *next {
            matched = borders[matched];
        }
        matched + usize::from(part[matched] == *next)
    };
    for length in 1..part.len() {
        borders[length + 1] = extend(&borders, borders[length], &part[length]);
    }
    let mut matched = 0;
    part.is_empty()
        || whole.iter().any(|next| {
            matched = extend(&borders, matched, next);
            matched == part.len()
        })
}
