//! Gathers a book's rows, one per asset, into options.

use super::cells::Row;
use super::header::{self, Header};
use super::reader::Reader;
use super::{BookContents, Settings};
use crate::book::{Entry, Fault, Names};
use crate::contract::{Kind, Payoff};
use crate::error::{ErrorKind::InvalidInput, Quoted};
use crate::market::CorrelationForm;
use crate::record::{Field, Record};

const REQUIRED: [Field; 5] = [Field::Id, Field::Strike, Field::Maturity, Field::Rate, Field::Spots];

/// The options in `rows`. A fault of the whole file, such as an ambiguous date, is an `Err`.
pub fn read_book(rows: &[Row], settings: &Settings) -> Result<BookContents, Fault> {
    let top = header::find(rows).ok_or_else(|| {
        InvalidInput.at(
            "file",
            "no header was found",
            "give a row of headings: id, strike, maturity, rate, spot, vol",
        )
    })?;
    let (headings, rows) = (&rows[top], &rows[top + 1..]);
    let reader = Reader::new(Header::read(headings, settings.quotes, &REQUIRED)?, rows, settings)?;
    let mut warnings = unused_columns(&reader.header, headings, rows);
    warnings.extend(reader.header.columns().filter_map(|column| reader.fraction_warning(column, rows)));

    let (mut ids, mut groups, mut current) = (Names::default(), Vec::<Vec<&Row>>::new(), None);
    // Exports that were joined repeat their header.
    for row in rows.iter().filter(|row| row.cells != headings.cells) {
        let label = row.filled().next().map_or("", |(_, cell)| &cell.text);
        if matches!(label, "Total" | "TOTAL" | "total" | "Totals")
            && reader.text(row, Field::Assets).is_none()
        {
            warnings.push(format!("line {} is taken for a total, and is not used", row.line));
            continue;
        }
        // Merged cells leave the id on an option's first row alone.
        current = reader.text(row, Field::Id).map(|id| ids.place(id)).or(current);
        let blank = || {
            reader.fault(
                row,
                Field::Id,
                InvalidInput.at("id", "id is blank", "give one, or remove a row that is no option"),
            )
        };
        let place = current.ok_or_else(blank)?;
        groups.resize(ids.list().len(), Vec::new());
        groups[place].push(row);
    }
    if groups.is_empty() {
        return Err(InvalidInput
            .at("file", "there are no options below the header", "add a row for each asset")
            .into());
    }

    let width = headings.filled().last().map_or(0, |(index, _)| index + 1);
    if let Some(row) = rows.iter().find(|row| row.cells.len() < width) {
        warnings
            .push(format!("line {} has fewer cells than the header; the last are taken as blank", row.line));
    }
    let entry = |(id, rows): (&String, &Vec<&Row>)| {
        Group { reader: &reader, id, rows }.entry(width).map_err(|fault| fault.of(Some(id.clone())))
    };
    Ok(BookContents { entries: ids.list().iter().zip(&groups).map(entry).collect(), warnings })
}

fn unused_columns(header: &Header, headings: &Row, rows: &[Row]) -> Vec<String> {
    let warning = |index: usize| match headings.get(index) {
        _ if header.columns().any(|column| column.index == index) => None,
        Some(heading) => Some(format!("column {} is not used", Quoted(&heading.text))),
        None => (rows.iter().take(1000).any(|row| row.get(index).is_some()))
            .then(|| format!("column {} has no heading, and is not used", index + 1)),
    };
    (0..headings.cells.len().min(1000)).filter_map(warning).collect()
}

/// The rows of one option.
pub(super) struct Group<'a> {
    pub reader: &'a Reader<'a>,
    id: &'a str,
    pub rows: &'a [&'a Row<'a>],
}

impl Group<'_> {
    fn entry(&self, width: usize) -> Result<Entry, Fault> {
        self.check_rows(width)?;
        let maturity = match (self.shared(Field::Maturity)?, self.shared(Field::Expiry)?) {
            (Some(_), Some(_)) => {
                return Err(self.refuse(
                    self.rows[0],
                    Field::Expiry,
                    "is given as well as maturity",
                    "give one",
                ));
            }
            (maturity, expiry) => maturity.or(expiry),
        };
        let record = Record {
            id: Some(self.id.into()),
            kind: Kind::ALL[self.shared(Field::Kind)?.unwrap_or(0.0) as usize],
            payoff: Payoff::ALL[self.shared(Field::Payoff)?.unwrap_or(0.0) as usize],
            strike: self.shared(Field::Strike)?,
            maturity,
            rate: self.agreed(Field::Rate, &|row| self.quote(row, Field::Rate))?,
            spots: self.each(Field::Spots)?,
            weights: self.each(Field::Weights)?,
            vols: self.vols()?,
            dividends: Some(self.dividends()?),
            correlation: self.shared(Field::Correlation)?.map(CorrelationForm::Flat),
            initial: self.each(Field::Initial)?,
            average: self.average()?,
            quanto: self.quanto()?,
            exercise: self.exercise()?,
        };
        let name = |row: &&Row| self.reader.text(row, Field::Assets).unwrap_or_default().into();
        Ok(Entry {
            line: self.rows[0].line,
            record,
            assets: self.is_given(Field::Assets)?.then(|| self.rows.iter().map(name).collect()),
            quantity: self.shared(Field::Quantity)?,
            price: self.shared(Field::Price)?,
            notes: Vec::new(),
        })
    }

    fn check_rows(&self, width: usize) -> Result<(), Fault> {
        for row in self.rows {
            if let Some((_, cell)) = row.filled().find(|&(index, _)| index >= width) {
                return Err(Fault::on_line(
                    row.line,
                    InvalidInput.at(
                        "file",
                        format!("{} stands beyond the last heading", Quoted(&cell.text)),
                        "put quotes around a cell that holds the separator",
                    ),
                ));
            }
            if self.reader.text(row, Field::Id).is_some_and(|id| id != self.id) {
                let fault = "differs from this option's only in case or spacing";
                return Err(self.refuse(row, Field::Id, fault, "spell them alike, or apart"));
            }
        }
        Ok(())
    }

    /// A number of the option, on which the rows that give it must agree.
    pub(super) fn shared(&self, field: Field) -> Result<Option<f64>, Fault> {
        self.agreed(field, &|row| self.reader.number(row, field))
    }

    /// Likewise for whatever `read` makes of a row's cell.
    pub(super) fn agreed<T: PartialEq>(
        &self,
        field: Field,
        read: &dyn Fn(&Row) -> Result<Option<T>, Fault>,
    ) -> Result<Option<T>, Fault> {
        let mut first: Option<(T, &Row)> = None;
        for row in self.rows {
            match (&first, read(row)?) {
                (None, Some(value)) => first = Some((value, row)),
                (Some((known, earlier)), Some(value)) if value != *known => {
                    return Err(self.differs(field, row, earlier));
                }
                _ => {}
            }
        }
        Ok(first.map(|(value, _)| value))
    }

    fn differs(&self, field: Field, row: &Row, earlier: &Row) -> Fault {
        let [here, there] = [row, earlier].map(|row| Quoted(self.reader.text(row, field).unwrap_or("")));
        self.refuse(
            row,
            field,
            &format!("is {here}, but {there} on line {}", earlier.line),
            "an option has one",
        )
    }

    /// A number of each asset. All rows or none must give it.
    fn each(&self, field: Field) -> Result<Option<Vec<f64>>, Fault> {
        let numbers = self.rows.iter().filter_map(|row| self.reader.number(row, field).transpose());
        self.is_given(field)?.then(|| numbers.collect()).transpose()
    }

    /// Whether every row gives a field. It is a fault if only some do.
    pub(super) fn is_given(&self, field: Field) -> Result<bool, Fault> {
        let is_blank = |row: &Row| self.reader.text(row, field).is_none();
        match self.rows.iter().find(|row| is_blank(row)) {
            None => Ok(true),
            Some(_) if field != Field::Spots && self.rows.iter().all(|row| is_blank(row)) => Ok(false),
            Some(row) => Err(self.refuse(row, field, "is blank", "give one on each of the option's rows")),
        }
    }

    pub(super) fn refuse(&self, row: &Row, field: Field, fault: &str, remedy: &str) -> Fault {
        self.reader.fault(
            row,
            field,
            InvalidInput.at(field.heading(), format!("{} {fault}", field.heading()), remedy),
        )
    }
}
