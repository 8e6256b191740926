//! A file with its name, as every front end hands one over.

use super::Fault;
use super::sheet::File;
use crate::plain::json;
use pricer_core::error::{Error, Result};
use pricer_core::record::Datum;

/// A user's file.
pub struct Source {
    /// What a message calls the file.
    pub name: String,
    /// The file's text, or its sheets.
    pub file: File,
}

impl Source {
    /// The error for a `fault` in this file.
    pub fn error(&self, fault: impl Into<Fault>) -> Error {
        fault.into().located().after(format!("{}: ", self.name))
    }

    /// The file's text, if that is JSON.
    pub fn json(&self) -> Option<&str> {
        if let File::Text(text) = &self.file { json::is_json(text).then_some(text) } else { None }
    }

    /// The objects in a file of JSON or JSON Lines, which may stand in one list. There are none in a spreadsheet.
    pub fn objects(&self) -> Result<Option<Vec<Datum>>> {
        let Some(text) = self.json() else { return Ok(None) };
        let each = |value| crate::plain::items(value).unwrap_or_else(|one| vec![one]);
        Ok(Some(json::values(text).map_err(|fault| self.error(fault))?.into_iter().flat_map(each).collect()))
    }
}
