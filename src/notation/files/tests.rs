use super::*;
use crate::limits::{Stop, guard, stop};

fn decoded(bytes: &[u8]) -> String {
    String::from_utf8(decode(bytes.to_vec())).unwrap()
}

fn names_in(folder: &Path) -> Vec<String> {
    let entries = fs::read_dir(folder).unwrap();
    entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect()
}

#[test]
fn every_encoding_gives_the_same_text() {
    let text = "{states} é, “B”\nnext\n";
    for mark in ["", "\u{feff}"] {
        let marked = format!("{mark}{text}").replace('\n', "\r\n");
        assert_eq!(decoded(marked.as_bytes()), text);
        for order in [u16::to_le_bytes, u16::to_be_bytes] {
            assert_eq!(decoded(&marked.encode_utf16().flat_map(order).collect::<Vec<_>>()), text);
        }
    }
    assert_eq!(decoded(&WINDOWS_1252.encode(text).0), text);
    assert_eq!(decoded(b"\xc3\xa9 \xe9"), "é é");
    assert!(decoded(b"<?xml version='1.0' encoding='windows-1253'?>\xeb").ends_with('λ'));
}

#[test]
fn a_lone_carriage_return_ends_a_line_only_where_most_do() {
    assert_eq!(decoded(b"a\rb\rc\n"), "a\nb\nc\n");
    assert_eq!(decoded(b"a\rb\nc\r\r\n"), "a\rb\nc\n");
}

#[test]
fn only_spaces_are_made_plain() {
    assert_eq!(plain_spaces(b"a\xc2\xa0\xc3\xa9\xe2\x80\x8b\xc3".to_vec()), b"a \xc3\xa9\xc3");
}

#[test]
fn a_failure_or_a_stop_leaves_the_old_file_and_no_other() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("old");
    fs::write(&path, "old").unwrap();
    let failed = write_atomically(&path, |out| out.write_all(b"new").and(Err(ErrorKind::Other)?));
    assert!(failed.is_err());
    assert!(guard(|| write_atomically(&path, |_| stop(Stop::Interrupted))).is_err());
    assert_eq!(read_text(&path).unwrap(), b"old");
    assert_eq!(names_in(folder.path()), ["old"]);
}

#[cfg(unix)]
#[test]
fn writing_follows_links_and_keeps_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = tempfile::tempdir().unwrap();
    let (file, link) = (folder.path().join("file"), folder.path().join("link"));
    symlink("file", &link).unwrap();
    write_atomically(&link, |out| out.write_all(b"first")).unwrap();
    fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
    write_atomically(&link, |out| out.write_all(b"second")).unwrap();
    assert!(link.is_symlink());
    assert_eq!(fs::read(&file).unwrap(), b"second");
    assert_eq!(fs::metadata(&file).unwrap().permissions().mode() & 0o777, 0o640);
}
