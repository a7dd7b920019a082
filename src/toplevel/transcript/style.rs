//! How a file was saved, so that an update saves it the same way.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

pub struct SavedStyle {
    encoding: &'static Encoding,
    marked: bool,
    line_end: &'static str,
}

impl SavedStyle {
    pub fn of(bytes: &[u8]) -> SavedStyle {
        let mark = Encoding::for_bom(bytes).map(|(encoding, _)| encoding);
        let unmarked = || if str::from_utf8(bytes).is_ok() { UTF_8 } else { WINDOWS_1252 };
        let count = |wanted: u8| bytes.iter().filter(|&&byte| byte == wanted).count();
        let (returns, feeds) = (count(b'\r'), count(b'\n'));
        let line_end = match () {
            () if 2 * returns <= feeds => "\n",
            () if 2 * feeds <= returns => "\r",
            () => "\r\n",
        };
        SavedStyle { encoding: mark.unwrap_or_else(unmarked), marked: mark.is_some(), line_end }
    }

    pub fn encode(&self, lines: &[&str]) -> Vec<u8> {
        let mut text = String::from(if self.marked { "\u{feff}" } else { "" });
        text.extend(lines.iter().flat_map(|&line| [line, self.line_end]));
        if self.encoding == UTF_16LE {
            return text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        }
        if self.encoding == UTF_16BE {
            return text.encode_utf16().flat_map(u16::to_be_bytes).collect();
        }
        match self.encoding.encode(&text) {
            (bytes, _, false) => bytes.into_owned(),
            // The code page lacks a character of the new text.
            _ => text.into_bytes(),
        }
    }
}
