//! Gathers a book's rows, one per asset, into options.

use super::cells::Row;
use super::group::Group;
use super::header::{self, Header};
use super::layout::Layout;
use super::reader::Reader;
use super::settings::Settings;
use super::unread::{self, Unread};
use crate::book::{Entry, Fault};
use pricer_core::contract::{Kind, Payoff};
use pricer_core::error::{ErrorKind::InvalidInput, Phrase, Quoted};
use pricer_core::market::CorrelationForm;
use pricer_core::record::{Field, Record};

const REQUIRED: [Field; 5] = [Field::Id, Field::Strike, Field::Maturity, Field::Rate, Field::Spots];

/// What a spreadsheet held.
pub struct BookContents<'a> {
    /// The options, in order of first appearance. Each is made when it is asked for, and a bad one does not spoil
    /// the others.
    pub entries: &'a mut dyn Iterator<Item = Result<Entry, Fault>>,
    /// What was passed over.
    pub warnings: Vec<String>,
}

/// A book's header, and the rows below it.
pub(super) fn open<'a>(rows: &'a [Row], settings: &Settings) -> Result<(Header<'a>, &'a [Row<'a>]), Fault> {
    let top = header::find_any(rows).ok_or_else(|| {
        InvalidInput.at(
            "file",
            "no header was found",
            "give a row of headings: id, strike, maturity, rate, spot, vol",
        )
    })?;
    let is_wanted = |field| field != Field::Price || settings.quotes;
    Ok((Header::read(&rows[top], &rows[top + 1..], settings, &is_wanted), &rows[top + 1..]))
}

/// What `take` makes of the options in `rows`. A fault of the whole file, such as an ambiguous date, is an `Err`.
pub fn read_book<T>(
    rows: &[Row],
    settings: &Settings,
    take: impl FnOnce(BookContents) -> T,
) -> Result<T, Fault> {
    let (header, rows) = open(rows, settings)?;
    header.check(&REQUIRED)?;
    let Layout { ids, groups, warnings: passed } = Layout::of(&header.columns, header.row, rows)?;
    if groups.is_empty() {
        return Err(InvalidInput
            .at("file", "there are no options below the header", "add a row for each asset")
            .into());
    }
    let mut rows = groups.concat();
    rows.sort_by_key(|row| row.line);
    let reader = Reader::new(&header.columns, &rows, settings)?;
    let (mut warnings, mut notes) = (unused_columns(&header, &rows), Vec::new());
    for (warning, is_likely) in
        header.columns.iter().filter_map(|column| reader.fraction_warning(column, &rows))
    {
        notes.extend(is_likely.then(|| warning.clone().into()));
        warnings.push(warning);
    }
    warnings.extend(passed);

    let width = header
        .row
        .filled()
        .map(|(index, _)| index)
        .chain(header.columns.iter().map(|column| column.index))
        .max()
        .map_or(0, |index| index + 1);
    if let Some(row) = rows.iter().find(|row| row.cells.len() < width && !row.omits_blanks) {
        warnings
            .push(format!("line {} has fewer cells than the header; the last are taken as blank", row.line));
    }
    let entry = |(id, rows): (&String, &Vec<&Row>)| {
        Group { reader: &reader, id, rows }
            .entry(&header.unread, width, notes.clone())
            .map_err(|fault| fault.of(Some(id.clone())))
    };
    Ok(take(BookContents { entries: &mut ids.list().iter().zip(&groups).map(entry), warnings }))
}

fn unused_columns(header: &Header, rows: &[&Row]) -> Vec<String> {
    let warning = |(index, heading): (usize, &str)| match heading {
        "" => (rows.iter().take(1000).any(|row| row.get(index).is_some()))
            .then(|| format!("column {} has no heading, and is not used", index + 1)),
        _ => Some(format!("column {} is not used", Quoted(heading))),
    };
    header.unread.iter().map(|unread| (unread.index, unread.heading)).filter_map(warning).collect()
}

impl Group<'_> {
    /// `notes` are those of every option in the file.
    fn entry(&self, unread: &[Unread], width: usize, mut notes: Vec<Phrase>) -> Result<Entry, Fault> {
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
        let mut record = Record {
            id: Some(self.id.into()),
            kind: Kind::ALL[self.shared(Field::Kind)?.unwrap_or(0.0) as usize],
            payoff: Payoff::ALL[self.shared(Field::Payoff)?.unwrap_or(0.0) as usize],
            strike: self.shared(Field::Strike)?,
            maturity,
            rate: self.agreed(Field::Rate, &|row| self.quote(row, Field::Rate))?,
            spots: self.each(Field::Spots)?,
            weights: self.each(Field::Weights)?,
            vols: self.vols()?,
            dividends: Some(self.dividends(&mut notes)?),
            correlation: self.shared(Field::Correlation)?.map(CorrelationForm::Flat),
            initial: self.each(Field::Initial)?,
            average: self.average()?,
            quanto: self.quanto()?,
            exercise: self.exercise()?,
        };
        self.settle_weights(&mut record, &mut notes)?;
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
        };
        unread.iter().try_for_each(|unread| unread.check(self.reader.columns, self.rows, &entry))?;
        entry.notes.extend(unread::note(unread, self.rows));
        Ok(entry)
    }

    fn check_rows(&self, width: usize) -> Result<(), Fault> {
        for row in self.rows {
            for column in self.reader.columns.iter() {
                if let Some(error) =
                    row.get(column.index).and_then(|cell| cell.damage(column.field.heading()))
                {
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
