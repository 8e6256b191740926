//! The rows of one option, and what they must agree on.

use super::{cells::Row, reader::Reader};
use crate::book::Fault;
use pricer_core::{error::Quoted, record::Field};

/// The rows of one option.
pub struct Group<'a> {
    pub reader: &'a Reader<'a>,
    pub id: &'a str,
    pub rows: &'a [&'a Row<'a>],
}

impl Group<'_> {
    /// A number of the option, on which the rows that give it must agree.
    pub fn shared(&self, field: Field) -> Result<Option<f64>, Fault> {
        self.agreed(field, &|row| self.reader.number(row, field))
    }

    /// What `read` makes of a cell of the option, on which the rows that give it must agree.
    pub fn agreed<T: PartialEq>(
        &self,
        field: Field,
        read: &dyn Fn(&Row) -> Result<Option<T>, Fault>,
    ) -> Result<Option<T>, Fault> {
        let mut first: Option<(T, &Row)> = None;
        for row in self.rows {
            match (&first, read(row)?) {
                (None, Some(value)) => first = Some((value, row)),
                (Some((known, earlier)), Some(value)) if value != *known => {
                    return self.differs(field, row, earlier);
                }
                _ => {}
            }
        }
        Ok(first.map(|(value, _)| value))
    }

    fn differs<T>(&self, field: Field, row: &Row, earlier: &Row) -> Result<T, Fault> {
        let [here, there] = [row, earlier].map(|row| Quoted(self.reader.text(row, field).unwrap_or("")));
        let remedy = match field {
            Field::Side => "an option has one; a short asset has a negative weight",
            _ => "an option has one",
        };
        self.reader.refuse(row, field, &format!("is {here}, but {there} on line {}", earlier.line), remedy)
    }

    /// A number of each asset. All rows or none must give it.
    pub fn each(&self, field: Field) -> Result<Option<Vec<f64>>, Fault> {
        let numbers = self.rows.iter().filter_map(|row| self.reader.number(row, field).transpose());
        self.is_given(field)?.then(|| numbers.collect()).transpose()
    }

    /// Whether every row gives a field. It is a fault if only some do.
    pub fn is_given(&self, field: Field) -> Result<bool, Fault> {
        let is_blank = |row: &Row| self.reader.text(row, field).is_none();
        match self.rows.iter().find(|row| is_blank(row)) {
            None => Ok(true),
            Some(_) if field != Field::Spots && self.rows.iter().all(|row| is_blank(row)) => Ok(false),
            Some(row) => self.reader.refuse(row, field, "is blank", "give one on each of the option's rows"),
        }
    }
}
