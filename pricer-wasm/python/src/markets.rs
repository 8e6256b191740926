//! A named market: read from its files, or built from downloads.

use crate::plain::{self, PlainReport, given, keywords, python, settings, source};
use crate::{option, refused, threads};
use pricer_books::market::build::{Choices, Downloads, build};
use pricer_books::market::{self, NamedMarket};
use pricer_books::plain::json;
use pricer_core::error::Naming;
use pyo3::prelude::*;

/// The market in some `files`, and the notes on how they were read.
#[pyfunction]
pub fn read_market<'py>(
    files: Vec<Bound<'py, PyAny>>,
    reading: &Bound<'py, PyAny>,
) -> PyResult<(Bound<'py, PyAny>, Vec<String>)> {
    let mut notes = Vec::new();
    let sources = files.iter().map(|file| source(file, &mut notes)).collect::<PyResult<Vec<_>>>()?;
    let (market, _) = market::read_market(&sources, &settings(reading)?).map_err(refused)?;
    Ok((python(reading.py(), market)?, notes))
}

/// The market that some downloads make, and the report on it.
#[pyfunction]
pub fn build_market<'py>(
    chains: Vec<Bound<'py, PyAny>>,
    rates: Option<Bound<'py, PyAny>>,
    history: Option<Bound<'py, PyAny>>,
    base: &Bound<'py, PyAny>,
    choices: &Bound<'py, PyAny>,
    reading: &Bound<'py, PyAny>,
) -> PyResult<(Bound<'py, PyAny>, PlainReport<'py>)> {
    let (py, mut notes) = (base.py(), Vec::new());
    let mut read = |file: Bound<PyAny>| source(&file, &mut notes);
    let files = Downloads {
        chains: chains.into_iter().map(&mut read).collect::<PyResult<_>>()?,
        rates: rates.map(&mut read).transpose()?,
        history: history.map(&mut read).transpose()?,
        base: given("market", base)?,
    };
    let choices = Choices::read(keywords(choices)?, settings(reading)?, Naming::Python).map_err(refused)?;
    let (market, report) = threads::detached(py, true, || build(files, &choices))?.map_err(refused)?;
    Ok((python(py, market)?, plain::report(py, report, &notes)?))
}

/// The text of a `market`'s file, once the market has been checked.
#[pyfunction]
pub fn market_text(market: &Bound<PyAny>) -> PyResult<String> {
    let market = option::datum("market", market)?;
    NamedMarket::read(market.clone()).map_err(refused)?;
    Ok(json::text(&market))
}
