//! A book with its market, and the reports on it.

use crate::plain::{self, PlainReport, given, keywords, numbers, python, settings, source};
use crate::{Choices, Engine, option, refused, request, threads};
use pricer_books::book::{NamedMatrix, Trades};
use pricer_books::market::{History, NamedMarket};
use pricer_books::plain::{Keys, wrong};
use pricer_books::report::{self, Report, exposure_table, grid_table};
use pricer_books::risk::exposure::{Settings, Simulation};
use pricer_books::risk::{self, Holdings, Question, Run, Shifts, VarSettings};
use pricer_books::trade::Form;
use pricer_core::error::{ErrorKind::InvalidInput, Naming, Result};
use pricer_core::record::Datum;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyList};
use std::cell::Cell;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

/// The limits of a number that the report itself checks.
const ANY: [f64; 2] = [f64::MIN, f64::MAX];

/// The engine, the words for the method and for `sticky`, the tolerance, and the function that is told of progress.
type Job<'py> = (Bound<'py, Engine>, Choices, Option<Bound<'py, PyAny>>, Py<PyAny>);

#[pyclass(frozen)]
pub struct Book {
    forms: Vec<Form>,
    market: Option<NamedMarket>,
    correlation: Option<NamedMatrix>,
    /// The doubts on how the book's file was read.
    notes: Vec<String>,
}

#[pymethods]
impl Book {
    /// The `trades` are a list of dicts, or a file.
    #[new]
    fn new(
        trades: &Bound<PyAny>,
        market: &Bound<PyAny>,
        correlation: &Bound<PyAny>,
        reading: &Bound<PyAny>,
    ) -> PyResult<Self> {
        let market = given("market", market)?.map(NamedMarket::read).transpose().map_err(refused)?;
        let correlation =
            given("correlation", correlation)?.map(NamedMatrix::read).transpose().map_err(refused)?;
        let (mut reading, mut notes) = (settings(reading)?, Vec::new());
        if let Ok(list) = trades.cast::<PyList>() {
            let forms = list.iter().map(|trade| option::datum("book", &trade).map(Form::new));
            return Ok(Self { forms: forms.collect::<PyResult<_>>()?, market, correlation, notes });
        }
        if let Some(market) = &market {
            (reading.as_of, reading.has_market) = (Some(market.date.to_string()), true);
        }
        let file = source(trades, &mut notes)?;
        let Trades { forms, matrix, warnings } = file.trades(&reading, correlation).map_err(refused)?;
        let forms = forms.into_iter().map(|form| form.map_err(|fault| refused(file.error(fault))));
        notes.extend(warnings);
        Ok(Self { forms: forms.collect::<PyResult<_>>()?, market, correlation: matrix, notes })
    }

    /// The trades as dicts, and the notes on how they were read.
    fn trades<'py>(&self, py: Python<'py>) -> PyResult<(Bound<'py, PyAny>, Vec<String>)> {
        let of_one = |form: &Form| {
            let line = if form.line > 0 { format!("line {}: ", form.line) } else { String::new() };
            Vec::from_iter(form.notes.iter().map(|note| format!("{line}{}", note.text(Naming::Python))))
        };
        let trades = Datum::Items(self.forms.iter().map(|form| form.fields.clone()).collect());
        Ok((
            python(py, trades)?,
            self.notes.iter().cloned().chain(self.forms.iter().flat_map(of_one)).collect(),
        ))
    }

    fn prices<'py>(&self, job: Job<'py>) -> PyResult<PlainReport<'py>> {
        self.report(job, &[], |run| self.holdings().answer(run, Question::Prices))
    }

    fn risk<'py>(&self, job: Job<'py>) -> PyResult<PlainReport<'py>> {
        self.report(job, &[], |run| self.holdings().answer(run, Question::Risk))
    }

    fn explain<'py>(&self, job: Job<'py>, to: &Bound<PyAny>) -> PyResult<PlainReport<'py>> {
        let to = NamedMarket::read(option::datum("to", to)?).map_err(refused)?;
        self.report(job, &[], |run| self.holdings().answer(run, Question::Explain(&to)))
    }

    fn var<'py>(
        &self,
        job: Job<'py>,
        history: &Bound<PyAny>,
        reading: &Bound<PyAny>,
        choices: &Bound<PyAny>,
    ) -> PyResult<PlainReport<'py>> {
        let (mut keys, mut notes, usual) = (keywords(choices)?, Vec::new(), VarSettings::default());
        let history =
            History::read(&source(history, &mut notes)?, &settings(reading)?, None).map_err(refused)?;
        let choices = VarSettings {
            confidence: keys.number("confidence", ANY).map_err(refused)?.unwrap_or(usual.confidence),
            window: keys.count("window", u32::MAX).map_err(refused)?.unwrap_or(usual.window),
            ..usual
        };
        self.report(job, &notes, |run| self.holdings().answer(run, Question::ValueAtRisk(&history, choices)))
    }

    /// The `scenarios` are a list of dicts, or a file.
    fn named_scenarios<'py>(
        &self,
        job: Job<'py>,
        scenarios: &Bound<PyAny>,
        reading: &Bound<PyAny>,
    ) -> PyResult<PlainReport<'py>> {
        let mut notes = Vec::new();
        let scenarios = match scenarios.cast::<PyList>() {
            Ok(list) => list.iter().map(|own| option::datum("scenarios", &own)).collect::<PyResult<_>>()?,
            Err(_) => {
                risk::read_scenarios(&source(scenarios, &mut notes)?, &settings(reading)?).map_err(refused)?
            }
        };
        self.report(job, &notes, |run| self.holdings().answer(run, Question::Scenarios(scenarios)))
    }

    fn grid<'py>(&self, job: Job<'py>, axes: &Bound<PyAny>) -> PyResult<PlainReport<'py>> {
        let shifts = shifts(keywords(axes)?).map_err(refused)?;
        self.report(job, &[], |run| {
            let (book, done) = (self.holdings().book()?, Cell::new(0.0));
            let count_one =
                || (run.progress)((done.replace(done.get() + 1.0) + 1.0) / book.positions().len() as f64);
            let grid = risk::scenarios(run.pricer, &book, shifts, run.request, &count_one)?;
            Ok(Report { tables: vec![grid_table(&grid)], notes: run.labelled_notes(book.positions()) })
        })
    }

    fn exposure<'py>(&self, job: Job<'py>, choices: &Bound<PyAny>) -> PyResult<PlainReport<'py>> {
        let choices = exposure_settings(keywords(choices)?).map_err(refused)?;
        self.report(job, &[], |run| {
            let (book, quantiles) = (self.holdings().book()?, choices.quantiles.clone());
            let mut notes = run.labelled_notes(book.positions());
            let mut simulation =
                Simulation::new(run.pricer, book, Settings { request: run.request, ..choices })?;
            let dates = simulation.dates();
            for date in 1..=dates {
                simulation.step()?;
                (run.progress)(date as f64 / dates as f64)?;
            }
            let outcome = simulation.outcome();
            notes.extend(outcome.notes.iter().map(|note| note.to_string()));
            Ok(Report { tables: vec![exposure_table(&outcome, &quantiles)], notes })
        })
    }
}

impl Book {
    fn holdings(&self) -> Holdings<'_> {
        Holdings { forms: &self.forms, market: self.market.as_ref(), correlation: self.correlation.clone() }
    }

    /// Does the `work` on every core, tells the job's function of its progress, and stops on Ctrl-C.
    fn report<'py>(
        &self,
        (engine, choices, tolerance, tell): Job<'py>,
        notes: &[String],
        work: impl FnOnce(&Run) -> Result<Report> + Send,
    ) -> PyResult<PlainReport<'py>> {
        let (py, pricer, request) = (engine.py(), &engine.get().0, request(choices, tolerance.as_ref())?);
        let (stop, share) = (AtomicBool::new(false), AtomicU64::new(0));
        let progress = |done: f64| {
            share.store(done.to_bits(), Relaxed);
            let stopped = || InvalidInput.at("progress", "the work was stopped", "start it again");
            if stop.load(Relaxed) { Err(stopped()) } else { Ok(()) }
        };
        let watch = |py: Python| tell.call1(py, (f64::from_bits(share.load(Relaxed)),)).map(drop);
        let run = || work(&Run { pricer, request, naming: Naming::Python, progress: &progress });
        let found = threads::watched(py, &stop, &watch, run)?.map_err(refused)?;
        plain::report(py, found, &[&self.notes, notes].concat())
    }
}

fn shifts(mut keys: Keys) -> Result<Shifts> {
    let mut axis = |key| keys.take(key).map_or(Ok(Vec::new()), |own| numbers(key, own));
    Ok(Shifts {
        spots: axis("spot_shifts")?,
        vols: axis("vol_shifts")?,
        days: axis("days")?,
        correlations: axis("correlation_shifts")?,
        correlations_to_one: axis("correlation_to_one")?,
    })
}

fn exposure_settings(mut keys: Keys) -> Result<Settings> {
    let range = |key: &str, datum: Datum| match datum {
        Datum::List(ends) if ends.len() == 2 => Ok([ends[0], ends[1]]),
        other => Err(wrong(key, &other, "a low end and a high end")),
    };
    let vol_ranges = match keys.take("vol_range") {
        Some(Datum::Object(named)) => named
            .into_iter()
            .map(|(name, own)| Ok((Some(name), range("vol_range", own)?)))
            .collect::<Result<_>>()?,
        Some(for_all) => vec![(None, range("vol_range", for_all)?)],
        None => Vec::new(),
    };
    let usual = Settings::default();
    Ok(Settings {
        paths: keys.count("paths", u32::MAX)?.unwrap_or(usual.paths),
        dates: keys.count("dates", u32::MAX)?.unwrap_or(usual.dates),
        horizon: keys.number("horizon", ANY)?,
        quantiles: keys.take("quantiles").map_or(Ok(usual.quantiles), |own| numbers("quantiles", own))?,
        hazard_rate: keys.number("hazard_rate", ANY)?,
        recovery: keys.number("recovery", ANY)?.unwrap_or(usual.recovery),
        seed: keys.count("seed", u32::MAX)?.map_or(usual.seed, |seed| seed as u32),
        other_correlation: keys.number("other_correlation", ANY)?,
        vol_ranges,
        correlation_range: keys
            .take("correlation_range")
            .map(|own| range("correlation_range", own))
            .transpose()?,
        request: usual.request,
    })
}

/// The bytes of an xlsx workbook that holds the `reports`, each with its name.
#[pyfunction]
pub fn workbook<'py>(
    py: Python<'py>,
    reports: Vec<(String, PlainReport<'py>)>,
) -> PyResult<Bound<'py, PyBytes>> {
    let read = |(name, own)| Ok((name, plain::read_report(own)?));
    let reports = reports.into_iter().map(read).collect::<PyResult<Vec<(String, Report)>>>()?;
    let named = Vec::from_iter(reports.iter().map(|(name, own)| (&name[..], own)));
    Ok(PyBytes::new(py, &report::workbook(&named).map_err(refused)?))
}
