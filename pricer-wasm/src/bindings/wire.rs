//! Reads the flat array that `web/api/wire.js` makes of an option.
//!
//! Each field is its place in [`RECORD`] and a value. A value is a shape and a run: a length, then that
//! many numbers. A matrix's run holds its rows' lengths, and a second run their numbers. Text is UTF-16.
//! The run of an object, or of any other list, holds the number of values that follow: for an object,
//! each after its key's run.

use pricer_core::error::Result;
use pricer_core::record::fields::RECORD;
use pricer_core::record::{Datum, Field, Record, check_assets, check_length};

struct Reader<'a>(&'a [f64]);

impl<'a> Reader<'a> {
    fn count(&mut self) -> usize {
        self.0.split_off_first().map_or(0, |&number| number as usize)
    }

    fn run(&mut self) -> &'a [f64] {
        let length = self.count();
        self.0.split_off(..length).unwrap_or_default()
    }

    /// A value that is in `field`. The shapes are numbered as in `wire.js`.
    fn datum(&mut self, field: Field) -> Result<Datum> {
        Ok(match (self.count(), self.run()) {
            (0, &[number]) => Datum::Number(number),
            (1, run) => Datum::List(run.to_vec()),
            (2, run) => Datum::Rows(run.iter().map(|&length| length as usize).collect(), self.run().to_vec()),
            (3, &[count]) => {
                Datum::Items((0..count as usize).map(|_| self.datum(field)).collect::<Result<_>>()?)
            }
            (4, &[count]) => {
                let entry = |_| Ok((text(self.run()), self.datum(field)?));
                Datum::Object((0..count as usize).map(entry).collect::<Result<_>>()?)
            }
            (5, run) => Datum::Text(text(run)),
            (6, _) => Datum::Null,
            // Lists too long to be worth copying, of assets and of times: only their lengths cross.
            (7, &[length]) => check_assets(field.name(), length as usize).map(|()| Datum::Null)?,
            (8, &[length]) => check_length(field, length as usize).map(|()| Datum::Null)?,
            (9, &[flag]) => Datum::Flag(flag != 0.0),
            (_, run) => Datum::Other(text(run)),
        })
    }
}

fn text(units: &[f64]) -> String {
    char::decode_utf16(units.iter().map(|&unit| unit as u16)).map(|c| c.unwrap_or('?')).collect()
}

pub fn record(wire: &[f64]) -> Result<Record> {
    let (mut reader, mut record) = (Reader(wire), Record::default());
    while !reader.0.is_empty() {
        let field = RECORD[reader.count() % RECORD.len()].field;
        record.set(field, reader.datum(field)?)?;
    }
    Ok(record)
}
