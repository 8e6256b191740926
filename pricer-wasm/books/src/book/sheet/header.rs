//! Finds a book's header, and settles what each of its columns holds.

use super::cells::{Row, TOP_ROWS};
use super::column::{BY_VALUES, Column, Columns, Scale};
use super::heading::{among, headed, letters, recognise};
use super::meaning::{self, IGNORE, mapping};
use super::number::rough;
use super::rivals::Evidence;
use super::settings::Settings;
use super::table::column_called;
use super::term_sheet::{self, Term};
use super::trade::start_column;
use super::unread::Unread;
use crate::book::{Fault, NamedMatrix, Names};
use pricer_core::error::{Error, ErrorKind::InvalidInput, Quoted, Setting};
use pricer_core::phrase;
use pricer_core::record::Field;
use pricer_core::record::fields::{TABLE, Unit};

/// Past this many columns only those with a heading are looked at, and no more than as many again.
const MOST_COLUMNS: usize = 1000;

/// The headings of the results in the page's download of an option, which is a book besides.
const RESULTS: &str = "model method implied_vol error_bar delta cash_delta gamma_per_1pct vega_per_point theta_per_day \
    rho_per_bp cega_per_point";

/// The place of a book's header: of the top rows, the first with the most known headings.
pub fn find(rows: &[Row]) -> Option<usize> {
    let (mut header, mut most) = (None, 2);
    for (place, row) in rows.iter().take(TOP_ROWS).enumerate() {
        let known = row
            .filled()
            .take(MOST_COLUMNS)
            .filter(|(_, cell)| recognise(cell.text(), headed).is_some())
            .count();
        if known > most {
            (header, most) = (Some(place), known);
        }
    }
    header
}

/// The place of a header with known headings; or else, for headings that the user must map, the first row of five
/// texts or more.
pub fn find_any(rows: &[Row]) -> Option<usize> {
    let is_texts =
        |row: &Row| row.filled().count() >= 5 && row.filled().all(|(_, cell)| rough(cell, false).is_none());
    find(rows).or_else(|| rows.iter().take(TOP_ROWS).position(is_texts))
}

/// A book's header, and the rows below it. Of two columns of assets, the one that `matrix` names is read.
pub fn open<'a>(
    rows: &'a [Row],
    settings: &Settings,
    matrix: Option<&NamedMatrix>,
) -> Result<(Header<'a>, &'a [Row<'a>]), Fault> {
    let top = find_any(rows).ok_or_else(|| {
        InvalidInput.at(
            "file",
            "no header was found",
            "give a row of headings: id, strike, maturity, rate, spot, vol",
        )
    })?;
    let names = matrix.map(NamedMatrix::names);
    let is_wanted = |field| field != Field::Price || settings.quotes;
    let is_own =
        |key: &String| column_called(&rows[top], key).is_some() || !settings.columns_elsewhere.contains(key);
    let mut choices = Vec::from_iter(settings.columns.iter().filter(|own| is_own(&own.0)).cloned());
    let start = start_column(&rows[top], &choices).filter(|_| settings.has_market);
    if let Some(start) = start {
        choices.retain(|own| column_called(&rows[top], &own.0) != Some(start));
        choices.push((format!("#{}", start + 1), IGNORE.into()));
    }
    Ok((
        Header { start, ..Header::read(&rows[top], &rows[top + 1..], &choices, names, &is_wanted) },
        &rows[top + 1..],
    ))
}

/// The columns of a book.
pub struct Header<'a> {
    /// The row of headings.
    pub row: &'a Row<'a>,
    /// The columns that are read, in the order of their fields.
    pub columns: Columns<'a>,
    /// The columns that are not read, except those that the user ignores.
    pub unread: Vec<Unread<'a>>,
    /// The column of the trades' start dates, in a book for a named market.
    pub start: Option<usize>,
    /// Whether some row is that of a note.
    has_notes: bool,
    /// Why the rows cannot be read by this header.
    pub fault: Option<Fault>,
}

impl<'a> Header<'a> {
    /// Reads the `row` of headings, with the rows `below` for evidence. The user's `choices` of meanings come
    /// first, and only fields that are `wanted` count.
    pub fn read(
        row: &'a Row,
        below: &'a [Row],
        choices: &[(String, String)],
        names: Option<&Names>,
        wanted: &dyn Fn(Field) -> bool,
    ) -> Self {
        let mut header = Self {
            row,
            columns: Columns::default(),
            unread: Vec::new(),
            start: None,
            has_notes: false,
            fault: None,
        };
        // Titles, footers and repeated headers hold no evidence.
        let has_data =
            |other: &&Row| other.filled().filter(|(_, cell)| rough(cell, false).is_some()).nth(1).is_some();
        let rows: Vec<&Row> = below.iter().filter(has_data).collect();
        let chosen = header.chosen(choices);
        let (mut candidates, mut open) = (Vec::new(), Vec::new());
        let is_download = row.filled().any(|(_, cell)| cell.text() == "cega_per_point");
        let is_looked_at = |index: &usize| *index < MOST_COLUMNS || row.get(*index).is_some();
        for index in (0..row.cells.len()).filter(is_looked_at).take(2 * MOST_COLUMNS) {
            let heading = row.cells[index].text();
            if let Some(error) = row.cells[index].damage("a heading") {
                header.refuse(heading, Error { field: "file".into(), ..error });
            }
            match chosen.iter().rfind(|(place, _)| *place == index) {
                Some((_, column)) => candidates.extend(column.clone()),
                None if is_download && among(RESULTS, heading).is_some() => {}
                None => {
                    open.push(index);
                    candidates.extend(meanings(index, heading, &rows));
                }
            }
        }
        if wanted(Field::Barrier) {
            header.columns.0 = term_sheet::take_columns(row, &open, &mut candidates, &rows);
        }
        candidates.sort_by_key(|column| column.rank);
        let is_paired = |column: &mut Column| column.pairing.is_some() && wanted(Field::Correlation);
        header.columns.0.extend(candidates.extract_if(.., is_paired));
        // The weights and the assets are judged by the other fields.
        let mut fields = Vec::from_iter(TABLE.iter().map(|spec| spec.field).filter(|&field| wanted(field)));
        fields.sort_by_key(|field| matches!(field, Field::Weights | Field::Assets));
        for field in fields {
            header.settle(field, &candidates, &rows, names);
        }
        header.drop_unneeded();
        header.columns.0.sort_by_key(|column| (column.field == Field::Currency, column.field as usize));
        open.retain(|&index| header.columns.iter().all(|column| column.index != index));
        let unread = |index: usize| Unread::new(index, row, &header.columns, &candidates, &rows);
        let of_notes =
            header.columns.iter().filter(|column| column.term.is_some_and(Term::is_unread_in_options));
        let of_notes = of_notes.map(|column| unread(column.index).except_in_notes());
        header.unread = open.into_iter().map(unread).chain(of_notes).collect();
        header.has_notes = term_sheet::has_notes(header.columns.iter(), &rows);
        header
    }

    /// The places of the columns that the user has mapped, each with its meaning unless it is ignored.
    fn chosen(&mut self, choices: &[(String, String)]) -> Vec<(usize, Option<Column<'a>>)> {
        let (row, mut chosen) = (self.row, Vec::new());
        for (key, meaning) in choices {
            let refusal = |cause: String, remedy: &str| {
                InvalidInput.at(Setting::Column, phrase![Setting::Column, cause], remedy)
            };
            let Some(index) = column_called(row, key) else {
                let error = refusal(
                    format!(" names {}, which heads no column", Quoted(key)),
                    "give a heading, or a column's number, as in #3",
                );
                self.fault.get_or_insert(Fault::on_line(row.line, error));
                continue;
            };
            let heading = row.cells[index].text();
            let column = term_sheet::named(index, heading, meaning)
                .or_else(|| Column::named(index, heading, meaning))
                .map(|column| Column { is_chosen: true, ..column });
            if column.is_none() && letters(meaning) != IGNORE {
                let remedy = format!("give one of: {}", meaning::meanings().join(", "));
                self.refuse(heading, refusal(format!(" maps it to {}", Quoted(meaning)), &remedy));
            }
            chosen.push((index, column));
        }
        chosen
    }

    /// Chooses the column of `field` among the `candidates`.
    fn settle(&mut self, field: Field, candidates: &[Column<'a>], rows: &[&Row], names: Option<&Names>) {
        let evidence = Evidence { settled: &self.columns, rows, names };
        let is_rival =
            |column: &&Column| column.field == field && (column.is_plainly_named() || evidence.fits(column));
        let rivals: Vec<&Column> = candidates.iter().filter(is_rival).collect();
        if field == Field::Currency {
            return self.columns.0.extend(rivals.into_iter().cloned());
        }
        let name = field.heading();
        match (!rivals.is_empty()).then(|| evidence.choose(rivals)) {
            None => {}
            Some(Ok(column)) if column.scale == Scale::Unknown => {
                let wanted = match field.spec().unit {
                    Unit::Years => "years, days or months, or dates",
                    Unit::Fraction if field == Field::Dividends => {
                        "yields, or cash amounts with their ex-dates"
                    }
                    Unit::Fraction => "fractions, or percentages under a heading with (%)",
                    _ => "plain amounts",
                };
                let cause = format!("{name} cannot be read in this heading's unit");
                self.refuse(column.heading, InvalidInput.at(name, cause, format!("give {wanted}")));
            }
            Some(Ok(column)) => self.columns.0.push(column.clone()),
            Some(Err([first, other])) => {
                let cause = format!(
                    "there is a column {} already, and either could be the {name}",
                    Quoted(first.heading)
                );
                let key = if first.heading.eq_ignore_ascii_case(other.heading) {
                    &format!("#{}", other.index + 1)
                } else {
                    other.heading
                };
                self.refuse(other.heading, InvalidInput.at(Setting::Column, cause, mapping(key, name)));
            }
        }
    }

    /// Drops an id whose column holds the words of another field, and a basket level that no shares of value need.
    fn drop_unneeded(&mut self) {
        let id = self.columns.get(Field::Id).filter(|id| !letters(id.heading).ends_with("id"));
        let is_shared =
            |id: &Column| self.columns.iter().filter(|column| column.index == id.index).count() > 1;
        let has_shares = self.columns.get(Field::Weights).is_some_and(|weights| weights.is_of_value);
        let dropped = [id.is_some_and(is_shared).then_some(Field::Id), (!has_shares).then_some(Field::Level)];
        self.columns.0.retain(|column| !dropped.contains(&Some(column.field)));
    }

    fn refuse(&mut self, heading: &str, error: Error) {
        self.fault.get_or_insert(Fault::in_cell(self.row.line, heading, error));
    }

    /// Refuses a header that has a fault, or that lacks a `required` field. An expiry will do for a maturity, and
    /// an average for a strike. A note needs no strike.
    pub fn check(&self, required: &[Field]) -> Result<(), Fault> {
        let is_lacking = |&field: &Field| {
            let other = match field {
                Field::Maturity => Field::Expiry,
                Field::Strike if self.has_notes => return false,
                Field::Strike => Field::AverageOf,
                _ => field,
            };
            self.columns.get(field).or(self.columns.get(other)).is_none()
        };
        let lack = required.iter().copied().find(is_lacking).map(Field::heading).map(|name| {
            let remedy = phrase![
                "add it, or name the one that holds it with ",
                Setting::Column,
                format!(" \"HEADING={name}\"")
            ];
            let is_of_market = matches!(name, "rate" | "spot") && self.columns.get(Field::Spots).is_none();
            let remedy = if is_of_market {
                phrase![remedy, "; or give a market with ", Setting::Market]
            } else {
                remedy
            };
            Fault::on_line(
                self.row.line,
                InvalidInput.at(name, format!("the header has no column \"{name}\""), remedy),
            )
        });
        self.fault.clone().or(lack).map_or(Ok(()), Err)
    }
}

/// What a column may hold. A column's values count above its heading, but an id or an asset may be any word.
fn meanings<'a>(index: usize, heading: &'a str, rows: &[&Row]) -> Vec<Column<'a>> {
    match (Column::named(index, heading, heading), Column::evident(index, heading, rows)) {
        (Some(named), Some(evident)) if named.field != evident.field => match (named.field, evident.field) {
            (Field::Id, Field::Kind) if evident.rank == BY_VALUES => vec![named, evident],
            (Field::Assets, Field::Kind) if evident.rank == BY_VALUES => vec![evident],
            (Field::Id | Field::Assets | Field::Currency, _) => vec![named],
            _ => vec![evident],
        },
        (named, evident) => Vec::from_iter(named.or(evident)),
    }
}
