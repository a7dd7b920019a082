//! Matching output against wildcards, in at worst quadratic time.

use super::{Kind, Line};

const ANY_TEXT: &str = "[..]";

/// Whether `text` is `pattern` with some text for each `[..]`.
pub(super) fn line_matches(pattern: &str, text: &str) -> bool {
    let Some((first, rest)) = pattern.split_once(ANY_TEXT) else {
        return pattern == text;
    };
    let (middle, last) = rest.rsplit_once(ANY_TEXT).unwrap_or(("", rest));
    let between = text.strip_prefix(first).and_then(|text| text.strip_suffix(last));
    // The leftmost place for a piece leaves the most room for the others.
    let all_found = between.and_then(|between| {
        middle.split(ANY_TEXT).try_fold(between, |text, piece| Some(text.split_once(piece)?.1))
    });
    // The text has lost its trailing spaces, so `Error: [..]` must match a bare `Error:`.
    all_found.is_some() || without_final_wildcard(pattern).is_some_and(|p| line_matches(p, text))
}

fn without_final_wildcard(pattern: &str) -> Option<&str> {
    let mut shorter = pattern.strip_suffix(ANY_TEXT)?.trim_end();
    while let Some(rest) = shorter.strip_suffix(ANY_TEXT) {
        shorter = rest.trim_end();
    }
    Some(shorter)
}

/// Whether `actual` is `expected` with some lines for each `...`.
pub(super) fn lines_match(expected: &[&Line], actual: &[&Line]) -> bool {
    let (mut wanted, mut seen) = (0, 0);
    // Only the latest `...` ever needs to take more lines.
    let mut retry = None;
    while seen < actual.len() {
        match expected.get(wanted) {
            Some(line) if line.kind == Kind::Ellipsis => {
                wanted += 1;
                retry = Some((wanted, seen));
            }
            Some(line) if line_matches(&line.text, &actual[seen].text) => {
                (wanted, seen) = (wanted + 1, seen + 1);
            }
            _ => {
                let Some((after_ellipsis, taken)) = retry else { return false };
                (wanted, seen) = (after_ellipsis, taken + 1);
                retry = Some((wanted, seen));
            }
        }
    }
    expected[wanted..].iter().all(|line| line.kind == Kind::Ellipsis)
}
