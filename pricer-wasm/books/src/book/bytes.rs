//! A whole spreadsheet from its bytes: a workbook, or text in any encoding.

use super::sheet::{File, MAX_BYTES};
use super::{Fault, workbook};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use pricer_core::error::ErrorKind::{InvalidInput, Limit};

/// The warning for text whose encoding had to be assumed.
const NOT_UTF_8: &str =
    "the file is not UTF-8, and is read as windows-1252; if names look wrong, give --encoding";

impl File {
    /// The spreadsheet in `bytes`, and perhaps a warning. `encoding` counts where the text does not show its own.
    pub fn from_bytes(
        bytes: &[u8],
        encoding: Option<&'static Encoding>,
    ) -> Result<(Self, Option<&'static str>), Fault> {
        let refuse = |cause: &str, remedy| Err(InvalidInput.at("file", cause, remedy).into());
        match bytes {
            _ if bytes.len() > MAX_BYTES => {
                let cause = format!("the spreadsheet is past the limit of {} MiB", MAX_BYTES >> 20);
                return Err(Limit.at("file", cause, "split it, or use JSON Lines").into());
            }
            [b'P', b'K', 3, 4, ..] => return Ok((Self::Workbook(workbook::sheets(bytes)?), None)),
            [0xd0, 0xcf, 0x11, 0xe0, ..] => {
                return refuse("this is an old or locked workbook", "save it as xlsx or CSV");
            }
            [0x1f, 0x8b, ..] => return refuse("the file is compressed", "unpack it first"),
            _ => {}
        }
        let known =
            evident_encoding(bytes).or(encoding).or_else(|| str::from_utf8(bytes).ok().map(|_| UTF_8));
        match known.unwrap_or(WINDOWS_1252).decode(bytes) {
            (_, used, true) => {
                refuse(&format!("the file is not {} text throughout", used.name()), "save it as UTF-8")
            }
            (text, ..) if text.contains('\0') => {
                refuse("the file holds NUL bytes, so it is not text", "save it as UTF-8 or xlsx")
            }
            (text, ..) => Ok((Self::Text(text.into_owned()), known.is_none().then_some(NOT_UTF_8))),
        }
    }
}

/// The encoding that a byte-order mark names, or UTF-16 where every other byte is zero.
pub fn evident_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    match bytes {
        [1..=255, 0, 1..=255, 0, ..] => Some(UTF_16LE),
        [0, 1..=255, 0, 1..=255, ..] => Some(UTF_16BE),
        _ => Encoding::for_bom(bytes).map(|(encoding, _)| encoding),
    }
}
