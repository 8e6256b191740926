//! Plain data, files and reports between Python and Rust.

use crate::{option, refused};
use pricer_books::book::Source;
use pricer_books::book::sheet::{File, Settings};
use pricer_books::plain::{Keys, items, wrong};
use pricer_books::report::{Report, Table};
use pricer_core::error::Result;
use pricer_core::record::Datum;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::{PyDict, PyList};

/// Plain data as a Python object.
pub fn python(py: Python, datum: Datum) -> PyResult<Bound<PyAny>> {
    match items(datum) {
        Ok(items) => {
            let items: PyResult<Vec<_>> = items.into_iter().map(|item| python(py, item)).collect();
            PyList::new(py, items?).map(Bound::into_any)
        }
        Err(Datum::Number(value)) => value.into_bound_py_any(py),
        Err(Datum::Flag(flag)) => flag.into_bound_py_any(py),
        Err(Datum::Text(text)) => text.into_bound_py_any(py),
        Err(Datum::Object(fields)) => {
            let dict = PyDict::new(py);
            fields.into_iter().try_for_each(|(key, own)| dict.set_item(key, python(py, own)?))?;
            Ok(dict.into_any())
        }
        Err(_) => Ok(py.None().into_bound(py)),
    }
}

/// The plain data in an argument, unless it is `None`.
pub fn given(field: &str, value: &Bound<PyAny>) -> PyResult<Option<Datum>> {
    (!value.is_none()).then(|| option::datum(field, value)).transpose()
}

/// The keyword arguments in a dict.
pub fn keywords(dict: &Bound<PyAny>) -> PyResult<Keys> {
    Ok(Keys::any("settings", option::datum("settings", dict)?).map_err(refused)?.at_top())
}

/// The numbers in the `datum` of this `key`. One number is a list of one.
pub fn numbers(key: &str, datum: Datum) -> Result<Vec<f64>> {
    match datum {
        Datum::Number(one) => Ok(vec![one]),
        Datum::List(numbers) => Ok(numbers),
        other => Err(wrong(key, &other, "a list of numbers")),
    }
}

/// How files are read, from the keywords in `reading`.
pub fn settings(reading: &Bound<PyAny>) -> PyResult<Settings> {
    let read = |mut keys: Keys| {
        let meaning = |(heading, path, datum): (String, String, Datum)| match datum {
            Datum::Text(meaning) => Ok((heading, meaning)),
            other => Err(wrong(&path, &other, "the column's meaning, as a text")),
        };
        Ok(Settings {
            as_of: keys.text("as_of")?,
            date_order: keys.text("date_order")?.map(|own| own.parse()).transpose()?,
            decimal: keys.text("decimal")?.map(|own| own.parse()).transpose()?,
            sheet: keys.text("sheet")?,
            columns: keys.named("columns")?.into_iter().map(meaning).collect::<Result<_>>()?,
            ..Settings::default()
        })
    };
    read(keywords(reading)?).map_err(refused)
}

/// The file in a pair of a name and its text or bytes. Any doubt about its encoding joins the `notes`.
pub fn source(pair: &Bound<PyAny>, notes: &mut Vec<String>) -> PyResult<Source> {
    let (name, contents): (String, Bound<PyAny>) = pair.extract()?;
    let Ok(bytes) = contents.extract::<PyBackedBytes>() else {
        return Ok(Source { name, file: File::Text(contents.extract()?) });
    };
    let named = |fault: pricer_books::book::Fault| refused(fault.located().after(format!("{name}: ")));
    let (file, doubt) = File::from_bytes(&bytes, None).map_err(named)?;
    notes.extend(doubt.map(|_| {
        format!("{name} is not UTF-8, and is read as windows-1252; if names look wrong, save it as UTF-8")
    }));
    Ok(Source { name, file })
}

/// A table's name, its headings and its rows.
pub type PlainTable<'py> = (String, Vec<String>, Bound<'py, PyAny>);

/// A report's tables and its notes.
pub type PlainReport<'py> = (Vec<PlainTable<'py>>, Vec<String>);

/// A `report` for Python, with the `notes` on how its files were read before its own.
pub fn report<'py>(py: Python<'py>, report: Report, notes: &[String]) -> PyResult<PlainReport<'py>> {
    let table = |Table { name, columns, rows }| {
        Ok((name, columns, python(py, Datum::Items(rows.into_iter().map(Datum::Items).collect()))?))
    };
    Ok((report.tables.into_iter().map(table).collect::<PyResult<_>>()?, [notes, &report.notes].concat()))
}

/// The report that Python holds.
pub fn read_report((tables, notes): PlainReport) -> PyResult<Report> {
    let row = |cells: PyResult<Bound<PyAny>>| {
        cells?.try_iter()?.map(|cell| option::datum("report", &cell?)).collect::<PyResult<_>>()
    };
    let table = |(name, columns, rows): PlainTable| {
        Ok(Table { name, columns, rows: rows.try_iter()?.map(row).collect::<PyResult<_>>()? })
    };
    Ok(Report { tables: tables.into_iter().map(table).collect::<PyResult<_>>()?, notes })
}
