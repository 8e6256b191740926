//! A spreadsheet file, and the choice of the sheet that holds a table.

use super::cells::{Finder, Row, split};
use super::found::FoundBook;
use super::matrix::{find_correlations, read_matrix};
use super::number::Decimal;
use super::{header, settings::Settings};
use crate::book::{Fault, NamedMatrix};
use bincode::config::standard;
use pricer_core::error::{Error, ErrorKind::InvalidInput, Phrase, Quoted, Setting};
use pricer_core::phrase;
use pricer_core::record::Field;
use serde::{Deserialize, Serialize};
use std::borrow::Cow;

/// One sheet of a workbook.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Sheet {
    /// The name on the sheet's tab.
    pub name: String,
    /// A hidden sheet is read only if it is named.
    pub is_visible: bool,
    /// The sheet's rows, from the top down.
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
    /// A workbook's sheets, as they pass from one wasm module to another.
    pub fn packed(sheets: &[Sheet]) -> Vec<u8> {
        bincode::serde::encode_to_vec(sheets, standard()).expect("a vector takes any bytes")
    }

    /// The workbook that [`Self::packed`] made `bytes` of.
    pub fn unpacked(bytes: &[u8]) -> Result<Self, Error> {
        let sheets = bincode::serde::decode_from_slice(bytes, standard().with_limit::<{ 1 << 30 }>());
        let refusal = |_| InvalidInput.at("file", "the workbook's cells are damaged", "open its file again");
        Ok(Self::Workbook(sheets.map_err(refusal)?.0))
    }

    /// The file's book, whose correlations may come from `matrix`.
    pub fn book(&self, settings: &Settings, matrix: Option<NamedMatrix>) -> Result<FoundBook<'_>, Fault> {
        let is_own = matrix.is_none() && matches!(self, Self::Workbook(sheets) if sheets.len() > 1);
        let matrix = if is_own { self.matrix(settings.decimal).ok() } else { matrix };
        let rows = self.table(settings.sheet.as_deref())?;
        Ok(FoundBook { rows, settings: settings.clone(), matrix, is_own_matrix: is_own })
    }

    /// The rows of the file's book or option chain: on the `chosen` sheet, or else on the one that has a header.
    pub fn table(&self, chosen: Option<&str>) -> Result<Cow<'_, [Row<'_>]>, Fault> {
        let sheets = match self {
            Self::Text(text) => {
                let known = Some(split(text, &header::find)?).filter(|rows| header::find(rows).is_some());
                return Ok(known.map_or_else(|| split(text, &header::find_any), Ok)?.into());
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
            let (header, _) = header::open(rows, &Settings::default(), None).ok()?;
            header.columns.get(Field::Strike).map(|column| column.index)
        };
        let remedy = phrase!["name a book's with ", Setting::Sheet, ", or save one as CSV"];
        Ok(the_one(sheets, &[&has_strikes, &header::find, &header::find_any], remedy)?.into())
    }

    /// The rows of each visible sheet; or those of the text, split at the separator under which `header` finds one.
    pub(crate) fn sheets(&self, header: Finder) -> Result<Vec<Cow<'_, [Row<'_>]>>, Fault> {
        match self {
            Self::Text(text) => Ok(vec![split(text, header)?.into()]),
            Self::Workbook(sheets) => Ok(sheets
                .iter()
                .filter(|sheet| sheet.is_visible)
                .map(|sheet| sheet.rows[..].into())
                .collect()),
        }
    }

    /// The file's correlations. In a workbook, a sheet that holds a book is passed over.
    pub fn matrix(&self, decimal: Option<Decimal>) -> Result<NamedMatrix, Fault> {
        let sheets = match self {
            Self::Text(text) => return read_matrix(&split(text, &find_correlations)?, decimal, false),
            Self::Workbook(sheets) => sheets,
        };
        let is_valid = |rows: &[Row]| read_matrix(rows, decimal, false).ok().map(|_| 0);
        let is_likely = |rows: &[Row]| find_correlations(rows).filter(|_| header::find(rows).is_none());
        read_matrix(
            the_one(sheets, &[&is_valid, &is_likely], "save the correlations in a file of their own".into())?,
            decimal,
            false,
        )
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
