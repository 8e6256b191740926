//! Refuses a small file that would unpack into much memory, before any part of it is parsed.
//!
//! Worksheets are read cell by cell. But the shared strings, the styles and the list of sheets are held whole,
//! and so is the text between any two tags.

use super::damaged;
use crate::book::Fault;
use crate::book::sheet::MAX_BYTES;
use pricer_core::error::{ErrorKind::Limit, Quoted};
use std::io::{BufRead, BufReader, Cursor};
use zip::ZipArchive;

/// The ends of the names of the parts that are held whole.
const HELD_WHOLE: [&str; 4] = ["sharedstrings.xml", "styles.xml", "workbook.xml", ".rels"];

/// The most tags in all the parts that are held whole: four for each of a million strings.
const MAX_TAGS: usize = 4_000_000;

/// The most bytes from one tag to the next. Excel's longest cell has 32,767 characters.
const MAX_RUN: usize = 1 << 20;

/// The most bytes in all the worksheets, unpacked.
const MAX_SHEET_BYTES: usize = 1 << 30;

/// Unpacks the parts that will be parsed, and keeps nothing of them. The sizes that an archive states may be false.
pub fn check(bytes: &[u8]) -> Result<(), Fault> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let (mut held_bytes, mut sheet_bytes, mut tags) = (0, 0, 0);
    for index in 0..archive.len() {
        let name = archive.name_for_index(index).and_then(Result::ok).unwrap_or_default().into_owned();
        let lower_case = name.to_ascii_lowercase();
        let is_held = HELD_WHOLE.iter().any(|end| lower_case.ends_with(end));
        if !(is_held || lower_case.contains("sheet") && lower_case.ends_with(".xml")) {
            continue;
        }
        let (mut part, mut run) = (BufReader::new(archive.by_index(index).map_err(damaged)?), 0);
        while let chunk @ [_, ..] = part.fill_buf().map_err(damaged)? {
            let (length, starts) = (chunk.len(), chunk.iter().filter(|&&byte| byte == b'<').count());
            part.consume(length);
            run = if starts == 0 { run + length } else { 0 };
            match is_held {
                true => (held_bytes, tags) = (held_bytes + length, tags + starts),
                false => sheet_bytes += length,
            }
            let limit = match () {
                _ if run > MAX_RUN => format!("{} MiB in one text", MAX_RUN >> 20),
                _ if held_bytes > MAX_BYTES || tags > MAX_TAGS => {
                    format!("{} MiB of shared strings and styles, or a million such strings", MAX_BYTES >> 20)
                }
                _ if sheet_bytes > MAX_SHEET_BYTES => format!("{} MiB of worksheets", MAX_SHEET_BYTES >> 20),
                _ => continue,
            };
            let cause = format!("the workbook's part {} unpacks past the limit of {limit}", Quoted(&name));
            return Err(Limit.at("file", cause, "save the book's sheet alone, or as CSV").into());
        }
    }
    Ok(())
}
