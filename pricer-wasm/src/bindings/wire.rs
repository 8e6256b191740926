//! Reads the flat array that `web/api/wire.js` makes of an option.
//!
//! Each field is its place in [`RECORD`], a shape, and a run: a length, then that many numbers.
//! A matrix's run holds its rows' lengths, and a second run their numbers. Text is UTF-16.

use crate::error::Result;
use crate::record::fields::RECORD;
use crate::record::{Datum, Record, check_assets};

struct Reader<'a>(&'a [f64]);

impl<'a> Reader<'a> {
    fn count(&mut self) -> usize {
        self.0.split_off_first().map_or(0, |&number| number as usize)
    }

    fn run(&mut self) -> &'a [f64] {
        let length = self.count();
        self.0.split_off(..length).unwrap_or_default()
    }
}

fn text(units: &[f64]) -> String {
    char::decode_utf16(units.iter().map(|&unit| unit as u16)).map(|c| c.unwrap_or('?')).collect()
}

pub fn record(wire: &[f64]) -> Result<Record> {
    let (mut reader, mut record) = (Reader(wire), Record::default());
    while !reader.0.is_empty() {
        let (field, shape, run) = (RECORD[reader.count() % RECORD.len()].field, reader.count(), reader.run());
        let datum = match (shape, run) {
            (0, &[number]) => Datum::Number(number),
            (1, _) => Datum::List(run.to_vec()),
            (2, _) => Datum::Rows(run.iter().map(|&length| length as usize).collect(), reader.run().to_vec()),
            (3, _) => Datum::Chain(run.to_vec()),
            (4, _) => Datum::Text(text(run)),
            // A list too long to be worth copying: only its length crosses.
            (6, &[length]) => return check_assets(field.name(), length as usize).map(|()| record),
            _ => Datum::Other(text(run)),
        };
        record.set(field, datum)?;
    }
    Ok(record)
}
