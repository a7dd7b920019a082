//! The transcripts of `sessions/`, which `build.rs` puts into the binary.

use super::transcript::Transcript;

pub struct Lesson {
    /// The file's name without `.sess`, such as `05-table-filling`.
    pub name: &'static str,
    text: &'static str,
}

/// In the order of their names.
pub static LESSONS: &[Lesson] = include!(concat!(env!("OUT_DIR"), "/lessons.rs"));

impl Lesson {
    pub fn transcript(&self) -> Transcript {
        Transcript::parse(self.text)
    }

    pub fn title(&self) -> String {
        self.transcript().first_note().unwrap_or_default().trim_end_matches('.').to_owned()
    }

    pub fn number(&self) -> Option<u32> {
        self.name.split_once('-')?.0.parse().ok()
    }

    /// The name without the number.
    pub fn short_name(&self) -> &'static str {
        self.number().and(self.name.split_once('-')).map_or(self.name, |(_, rest)| rest)
    }
}

/// The lessons that `wanted` fits best: by number or name, else as a prefix, else as a part.
pub fn find<'a>(lessons: &'a [Lesson], wanted: &str) -> Vec<&'a Lesson> {
    // A missing file must not be taken for a lesson that is only like it.
    if let Some(name) = wanted.strip_suffix(".sess") {
        return lessons.iter().filter(|lesson| lesson.name == name).collect();
    }
    let wanted = wanted.to_lowercase().replace([' ', '_'], "-");
    if let Ok(number) = wanted.parse() {
        return lessons.iter().filter(|lesson| lesson.number() == Some(number)).collect();
    }
    let tests: [fn(&str, &str) -> bool; 3] = [
        |name, text| name == text,
        |name, text| name.starts_with(text),
        |name, text| name.contains(text),
    ];
    let fitting = |fits: fn(&str, &str) -> bool| -> Vec<_> {
        let names_fit = |l: &&Lesson| fits(l.name, &wanted) || fits(l.short_name(), &wanted);
        lessons.iter().filter(names_fit).collect()
    };
    tests.into_iter().map(fitting).find(|found| !found.is_empty()).unwrap_or_default()
}

#[cfg(test)]
mod tests;
