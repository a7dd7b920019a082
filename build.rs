//! Lists the lessons of `sessions/`, so that the binary can carry them.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=sessions");
    let files = fs::read_dir("sessions")?.map(|entry| Ok(entry?.path()));
    let mut files = files.collect::<io::Result<Vec<PathBuf>>>()?;
    files.retain(|file| file.extension().is_some_and(|extension| extension == "sess"));
    files.sort();
    let lessons: String = files.iter().filter_map(|file| lesson(file)).collect();
    let folder = env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR");
    fs::write(Path::new(&folder).join("lessons.rs"), format!("&[\n{lessons}]\n"))
}

fn lesson(file: &Path) -> Option<String> {
    let name = file.file_stem()?.to_str()?;
    let path =
        format!("concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/sessions/\", {name:?}, \".sess\")");
    Some(format!("    Lesson {{ name: {name:?}, text: include_str!({path}) }},\n"))
}
