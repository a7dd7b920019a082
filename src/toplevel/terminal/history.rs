//! Where the history of the prompt is kept.

use std::env;
use std::fs;
use std::path::PathBuf;

/// The history file, with its folder made, or nothing if history is not to be saved.
pub(super) fn history_file() -> Option<PathBuf> {
    let file = match env::var_os("FORLAN_HISTORY") {
        Some(chosen) => PathBuf::from(chosen),
        None => data_folder()?.join("forlan").join("history"),
    };
    // Absolute, since the session may change directory. An empty name fails here, as it should.
    let file = std::path::absolute(file).ok()?;
    fs::create_dir_all(file.parent()?).ok()?;
    // Saving changes the file's permissions, which must not happen to `/dev/null`.
    fs::metadata(&file).map_or(true, |found| found.is_file()).then_some(file)
}

fn data_folder() -> Option<PathBuf> {
    let variable = if cfg!(windows) { "LOCALAPPDATA" } else { "XDG_DATA_HOME" };
    let usual =
        if cfg!(target_os = "macos") { "Library/Application Support" } else { ".local/share" };
    let chosen = env::var_os(variable).map(PathBuf::from).filter(|folder| folder.is_absolute());
    chosen.or_else(|| Some(env::home_dir()?.join(usual)))
}
