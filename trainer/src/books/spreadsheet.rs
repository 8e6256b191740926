//! A whole spreadsheet: a workbook, or text in any encoding.

use anyhow::{Result, bail, ensure};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use pricer_books::book::sheet::{File, MAX_BYTES};
use pricer_books::book::workbook;
use std::io::Read;
use std::path::Path;

/// The spreadsheet in `input`. `encoding` counts where the text does not show its own.
pub fn read(input: impl Read, path: &Path, encoding: Option<&'static Encoding>) -> Result<File> {
    let mut bytes = Vec::new();
    input.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    ensure!(
        bytes.len() <= MAX_BYTES,
        "the spreadsheet is past the limit of {} MiB; split it, or use JSON Lines",
        MAX_BYTES >> 20
    );
    match bytes[..] {
        [b'P', b'K', 3, 4, ..] => return Ok(File::Workbook(workbook::sheets(&bytes)?)),
        [0xd0, 0xcf, 0x11, 0xe0, ..] => {
            bail!("this is an old or locked workbook; save it as xlsx or CSV")
        }
        [0x1f, 0x8b, ..] => bail!("the file is compressed; unpack it first"),
        _ => {}
    }
    let known = evident_encoding(&bytes).or(encoding).or_else(|| str::from_utf8(&bytes).ok().map(|_| UTF_8));
    let (text, used, malformed) = known.unwrap_or(WINDOWS_1252).decode(&bytes);
    ensure!(!malformed, "the file is not {} text throughout; save it as UTF-8", used.name());
    ensure!(!text.contains('\0'), "the file holds NUL bytes, so it is not text; save it as UTF-8 or xlsx");
    if known.is_none() {
        super::warn(
            path,
            "the file is not UTF-8, and is read as windows-1252; if names look wrong, give --encoding",
        );
    }
    Ok(File::Text(text.into_owned()))
}

/// The encoding that a byte-order mark names, or UTF-16 where every other byte is zero.
pub fn evident_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    match bytes {
        [1..=255, 0, 1..=255, 0, ..] => Some(UTF_16LE),
        [0, 1..=255, 0, 1..=255, ..] => Some(UTF_16BE),
        _ => Encoding::for_bom(bytes).map(|(encoding, _)| encoding),
    }
}
