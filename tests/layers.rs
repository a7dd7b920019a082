//! Imports point one way, as `docs/architecture.md` says.

use std::fs;
use std::path::{Path, PathBuf};

/// Each folder of `src`, and the others that it may name.
const LAYERS: [(&str, &[&str]); 8] = [
    ("limits", &[]),
    ("formal", &["limits"]),
    ("notation", &["limits", "formal"]),
    ("explain", &["limits", "formal", "notation"]),
    ("ml", &["limits"]),
    ("library", &["limits", "formal", "notation", "explain", "ml"]),
    ("toplevel", &["limits", "formal", "notation", "ml", "library"]),
    ("cli", &["limits", "formal", "notation", "explain", "library", "toplevel"]),
];

/// Tests are left out: they may read their inputs with a higher layer.
fn sources(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let entries = entries.filter(|path| path.file_stem().is_some_and(|stem| stem != "tests"));
    entries.flat_map(|path| if path.is_dir() { sources(&path) } else { vec![path] }).collect()
}

#[test]
fn imports_point_one_way() {
    let mut faults = Vec::new();
    for (layer, allowed) in LAYERS {
        for file in sources(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(layer)) {
            let text = fs::read_to_string(&file).unwrap();
            for path in text.split("crate::").skip(1) {
                let named = path.split(|c: char| !c.is_ascii_lowercase()).next().unwrap();
                if named != layer && !allowed.contains(&named) {
                    faults.push(format!("{} names crate::{named}", file.display()));
                }
            }
        }
    }
    assert_eq!(faults, [""; 0]);
}
