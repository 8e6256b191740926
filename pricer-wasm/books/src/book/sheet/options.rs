//! Makes an option of its rows, one per asset.

use super::term_sheet::{self, Units};
use super::unread::{self, Unread};
use super::{cells::Row, group::Group};
use crate::book::{Entry, Fault};
use pricer_core::contract::{Kind, Payoff};
use pricer_core::error::{ErrorKind::InvalidInput, Phrase, Quoted};
use pricer_core::record::{Field, Record};

impl Group<'_> {
    /// The option that the rows make. `notes` are those that every option in the file has.
    pub(super) fn entry(
        &self,
        unread: &[Unread],
        units: &Units,
        width: usize,
        mut notes: Vec<Phrase>,
    ) -> Result<Entry, Fault> {
        self.check_rows(width)?;
        let maturity = match (self.shared(Field::Maturity)?, self.shared(Field::Expiry)?) {
            (Some(_), Some(_)) => {
                return self.reader.refuse(
                    self.rows[0],
                    Field::Expiry,
                    "is given as well as maturity",
                    "give one",
                );
            }
            (maturity, expiry) => maturity.or(expiry),
        };
        let kind = term_sheet::kind(self)?;
        let mut record = Record {
            id: Some(self.id.into()),
            kind,
            payoff: Payoff::ALL[self.shared(Field::Payoff)?.unwrap_or(0.0) as usize],
            // A note's strike is a term of its redemption.
            strike: if kind == Kind::Note { None } else { self.shared(Field::Strike)? },
            maturity,
            rate: self.agreed(Field::Rate, &|row| self.quote(row, Field::Rate))?,
            spots: if self.reader.basis.is_some() { None } else { self.each(Field::Spots)? },
            weights: self.each(Field::Weights)?,
            vols: self.vols()?,
            dividends: Some(self.dividends(&mut notes)?),
            correlation: self.correlation()?,
            initial: self.each(Field::Initial)?,
            average: self.average()?,
            quanto: self.quanto()?,
            exercise: self.exercise()?,
            terms: Default::default(),
        };
        self.stand_in(&mut record)?;
        term_sheet::settle_payoff(self, &mut record)?;
        self.settle_weights(&mut record, &mut notes)?;
        term_sheet::read(self, units, &mut record, &mut notes)?;
        notes.extend(self.doubts().map(Phrase::from));
        let name = |row: &&Row| self.reader.text(row, Field::Assets).unwrap_or_default().into();
        let mut entry = Entry {
            line: self.rows[0].line,
            assets: self.is_given(Field::Assets)?.then(|| self.rows.iter().map(name).collect()),
            quantity: self.quantity(&record, &mut notes)?,
            currency: self.currency(&record, &mut notes)?,
            price: self.shared(Field::Price)?,
            record,
            notes,
            ..Entry::default()
        };
        unread.iter().try_for_each(|unread| unread.check(self.reader.columns, self.rows, &entry))?;
        entry.notes.extend(unread::note(unread, self.rows, kind));
        Ok(entry)
    }

    fn check_rows(&self, width: usize) -> Result<(), Fault> {
        for row in self.rows {
            for column in self.reader.columns.iter() {
                if let Some(error) = row.get(column.index).and_then(|cell| cell.damage(column.name())) {
                    return Err(Fault::in_cell(row.line, column.heading, error));
                }
            }
            if let Some((_, cell)) = row.filled().find(|&(index, _)| index >= width) {
                return Err(Fault::on_line(
                    row.line,
                    InvalidInput.at(
                        "file",
                        format!("{} stands beyond the last heading", Quoted(cell.text())),
                        "put quotes around a cell that holds the separator",
                    ),
                ));
            }
            if self.reader.text(row, Field::Id).is_some_and(|id| id != self.id) {
                let fault = "differs from this option's only in case or spacing";
                return self.reader.refuse(row, Field::Id, fault, "spell them alike, or apart");
            }
        }
        Ok(())
    }
}
