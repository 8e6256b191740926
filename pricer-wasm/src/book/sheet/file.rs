//! A spreadsheet file, and the choice of the sheet that holds a table.

use super::cells::{Finder, Row, split};
use super::matrix::{find_correlations, read_matrix};
use super::number::Decimal;
use super::{Settings, header, options};
use crate::book::{Fault, NamedMatrix};
use crate::error::{ErrorKind::InvalidInput, Phrase, Quoted, Setting};
use crate::phrase;
use crate::record::Field;
use serde::{Deserialize, Serialize};
use std::borrow::Cow;

/// One sheet of a workbook.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Sheet {
    /// On its tab.
    pub name: String,
    /// A hidden sheet is read only if it is named.
    pub is_visible: bool,
    /// In order.
    pub rows: Vec<Row<'static>>,
}

/// A whole file.
pub enum File {
    /// CSV or one of its relatives.
    Text(String),
    /// An xlsx workbook.
    Workbook(Vec<Sheet>),
}

impl File {
    /// The rows of its book, or of its option chain: on the `chosen` sheet, or else on the one that has a header.
    pub fn table(&self, chosen: Option<&str>) -> Result<Cow<'_, [Row<'_>]>, Fault> {
        let sheets = match self {
            Self::Text(text) => {
                let rows = split(text, &header::find)?;
                return Ok(if header::find(&rows).is_some() {
                    rows
                } else {
                    split(text, &header::find_any)?
                }
                .into());
            }
            Self::Workbook(sheets) => sheets,
        };
        if let Some(name) = chosen {
            let found = sheets.iter().find(|sheet| sheet.name.eq_ignore_ascii_case(name));
            let absent = || {
                InvalidInput.at(
                    Setting::Sheet,
                    format!("there is no sheet {}", Quoted(name)),
                    format!("give one of {}", listed(sheets)),
                )
            };
            return Ok(found.ok_or_else(absent)?.rows[..].into());
        }
        let has_strikes = |rows: &[Row]| {
            options::open(rows, &Settings::default()).ok()?.0.get(Field::Strike).map(|column| column.index)
        };
        let remedy = phrase!["name a book's with ", Setting::Sheet, ", or save one as CSV"];
        Ok(the_one(sheets, &[&has_strikes, &header::find, &header::find_any], remedy)?.into())
    }

    /// Its correlations. In a workbook, a sheet that holds a book is passed over.
    pub fn matrix(&self, decimal: Option<Decimal>) -> Result<NamedMatrix, Fault> {
        let sheets = match self {
            Self::Text(text) => return read_matrix(&split(text, &find_correlations)?, decimal),
            Self::Workbook(sheets) => sheets,
        };
        let is_valid = |rows: &[Row]| read_matrix(rows, decimal).ok().map(|_| 0);
        let is_likely = |rows: &[Row]| find_correlations(rows).filter(|_| header::find(rows).is_none());
        read_matrix(
            the_one(sheets, &[&is_valid, &is_likely], "save the correlations in a file of their own".into())?,
            decimal,
        )
    }

    /// Those that a workbook holds beside its book, if it has any.
    pub fn own_matrix(&self, decimal: Option<Decimal>) -> Option<NamedMatrix> {
        matches!(self, Self::Workbook(sheets) if sheets.len() > 1).then(|| self.matrix(decimal).ok())?
    }
}

/// The rows of the one visible sheet in which a table is found, by the first of the `finders` that finds any.
fn the_one<'a>(sheets: &'a [Sheet], finders: &[Finder], remedy: Phrase) -> Result<&'a [Row<'a>], Fault> {
    for find in finders {
        match Vec::from_iter(sheets.iter().filter(|sheet| sheet.is_visible && find(&sheet.rows).is_some()))[..]
        {
            [] => {}
            [sheet] => return Ok(&sheet.rows),
            ref several => {
                let cause = format!("the sheets {} could each be meant", listed(several.iter().copied()));
                return Err(InvalidInput.at(Setting::Sheet, cause, remedy).into());
            }
        }
    }
    Ok(&[])
}

fn listed<'a>(sheets: impl IntoIterator<Item = &'a Sheet>) -> String {
    Vec::from_iter(sheets.into_iter().take(20).map(|sheet| Quoted(&sheet.name).to_string())).join(", ")
}
